using ReplicateWeights.Estimation;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary>Makes one figure for each cell out of an estimate's figures in each imputation, by Rubin's rules.</summary>
internal sealed class Pooling(EstimateSpec spec, IReadOnlyList<EstimationInput> inputs)
{
    public List<Figure> Of(IReadOnlyList<List<Figure>> imputations)
    {
        List<Dictionary<Cell, Figure>> byCell =
        [
            .. imputations.Select(own => own.DistinctBy(CellOf).ToDictionary(CellOf)),
        ];
        List<HashSet<(string?, string)>> tables =
        [
            .. imputations.Select(own =>
                own.Where(HasRows).Select(figure => (figure.Variable, figure.Domain.Key)).ToHashSet()
            ),
        ];

        ILookup<(string?, string), string?>[] terms =
        [
            .. imputations.Select(own =>
                own.ToLookup(figure => (figure.Variable, figure.Domain.Key), figure => figure.Level)
            ),
        ];

        // With other categories a model may have another reference, and so coefficients that mean something else.
        bool IsAnotherModel(int m, Figure example) =>
            spec is RegressionSpec
            && !terms[m]
                [(example.Variable, example.Domain.Key)]
                .SequenceEqual(terms[0][(example.Variable, example.Domain.Key)]);

        Figure In(int m, Figure example)
        {
            Figure? found = byCell[m].GetValueOrDefault(CellOf(example));
            bool isZero =
                spec.Statistic == "total"
                || (spec.Statistic == "proportion" && tables[m].Contains((example.Variable, example.Domain.Key)));
            return found is not null && HasRows(found) && !IsAnotherModel(m, example)
                ? found
                : Absent(example, isZero ? 0 : double.NaN);
        }

        // A cell that only some imputations fill is in the table too.
        IEnumerable<IGrouping<Cell, Figure>> cells = imputations.SelectMany(own => own).GroupBy(CellOf);
        Figure PoolCell(IGrouping<Cell, Figure> same) =>
            same.FirstOrDefault(HasRows) is { } example
                ? Pool(example, [.. imputations.Select((_, m) => In(m, example))])
                : same.First();
        return [.. cells.Select(PoolCell)];
    }

    // Controls are met only to a tolerance.
    private static bool AreAlike(double first, double second) => Math.Abs(first - second) <= 1e-7 * Math.Abs(second);

    private static bool HasRows(Figure figure) => figure.Estimate.RowCount > 0;

    private static Cell CellOf(Figure figure) =>
        new(figure.Variable, figure.Level, figure.Domain.Key, MethodOf(figure));

    private static string? MethodOf(Figure figure) => figure.Test?.Method ?? figure.OtherVariance?.Method;

    private static Figure Absent(Figure example, double value) =>
        new(
            example.Variable,
            example.Level,
            new ReplicatedEstimate([.. example.Estimate.Values.Select(_ => value)], default, needsSeveralUnits: false)
        )
        {
            ZeroReason = Flags.Constant,
        };

    private Figure Pool(Figure example, Figure[] figures)
    {
        if (example.Test is not null)
        {
            return PoolTests(example, figures);
        }

        // Nothing that was imputed enters it.
        if (figures.All(figure => figure.Estimate.Values.SequenceEqual(example.Estimate.Values)))
        {
            return example;
        }

        if (
            figures.All(figure =>
                figure.ZeroReason is not null && AreAlike(figure.Estimate.Value, example.Estimate.Value)
            )
        )
        {
            return example;
        }

        double[] estimates = Array.ConvertAll(figures, figure => figure.Estimate.Value);
        string method = VarianceMethods.ImputedWith(MethodOf(example));
        if (Array.Exists(estimates, double.IsNaN))
        {
            return example with
            {
                Estimate = example.Estimate.Replaced(_ => double.NaN),
                OtherVariance = (method, double.NaN),
            };
        }

        var rules = RubinsRules.Of(estimates, figures.Select((figure, m) => VarianceOf(figure, inputs[m].Formula)));

        // A category that an imputation lacks is a share of 0 of all its rows.
        IEnumerable<Figure> counted = spec.Statistic == "proportion" ? figures.Where(HasRows) : figures;
        int rows = (int)Math.Round(counted.Average(figure => figure.Estimate.RowCount));
        double[] mean =
        [
            .. example.Estimate.Values.Select((_, r) => figures.Average(figure => figure.Estimate.Values[r])),
        ];
        return example with
        {
            Estimate = new ReplicatedEstimate(mean, Support.Of(Math.Max(1, rows)), needsSeveralUnits: false),
            OtherVariance = (method, rules.Variance),
            ImputationShare = rules.Share,
            OtherDegreesOfFreedom = double.IsFinite(rules.Share) ? rules.DegreesOfFreedom(CompleteDf(figures)) : null,
            DegreesOfFreedom = null,
            Limits = null,
            ZeroReason = rules.Variance == 0 ? example.ZeroReason : null,
            IsUninformed = rules.Variance == 0 && example.ZeroReason is null,
            IsSuppressed = figures.Any(figure => figure.IsSuppressed),
            Flag = figures.Select(figure => figure.Flag).FirstOrDefault(flag => flag is not null),
            SrsVariance = figures.Where(HasRows).Average(figure => figure.SrsVariance),
            Skewness = figures.Where(HasRows).Average(figure => figure.Skewness),
        };
    }

    /// <summary>
    /// A proportion of 0 or 1 adds nothing; any other variance that is unknown leaves the whole unknown.
    /// </summary>
    private static double VarianceOf(Figure figure, VarianceFormula formula) =>
        figure switch
        {
            { ZeroReason: not null } => 0,
            { IsUninformed: true, IsAtBoundary: false } => double.NaN,
            _ => figure.VarianceUnder(formula),
        };

    private double CompleteDf(Figure[] figures) =>
        Math.Max(1, figures.Where(HasRows).Min(figure => inputs[0].DegreesOfFreedomOf(figure)));

    /// <summary>Imputations whose tables or models have different terms give no test.</summary>
    private Figure PoolTests(Figure example, Figure[] figures)
    {
        JointTest first = example.Test!;
        if (!figures.All(figure => figure.Test?.Terms.SequenceEqual(first.Terms) == true))
        {
            return example with { Test = first with { Run = (_, _, _) => FTest.Undefined } };
        }

        (double[] values, double[,] covariances, RubinsRules rules) = RubinsRules.Of([
            .. figures.Select(figure => (figure.Test!.Values, figure.Test.Covariances)),
        ]);
        return rules.Share is 0 or double.NaN
            ? example
            : example with
            {
                Test = first with { Values = values, Covariances = covariances },
                ImputationShare = rules.Share,
                OtherDegreesOfFreedom = rules.DegreesOfFreedom(CompleteDf(figures)),
                DegreesOfFreedom = null,
            };
    }

    private sealed record Cell(string? Variable, string? Level, string Domain, string? Method);
}
