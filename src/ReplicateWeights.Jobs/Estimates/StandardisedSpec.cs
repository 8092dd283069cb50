using ReplicateWeights.Estimation;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary>
/// A mean or proportion with <c>standardise</c>: Σ (a class's share of a standard population) × (its own).
/// </summary>
internal sealed class StandardisedSpec : TableSpec
{
    private readonly string? interval;
    private readonly IReadOnlyList<string> classes;
    private readonly List<(string Name, double Size)> population;

    public StandardisedSpec(KeyReader keys, string statistic, PrecisionSpec precision)
        : base(keys, statistic)
    {
        interval = statistic == "proportion" ? ReadProportionInterval(keys, precision) : null;
        KeyReader standard = keys.TableWithDefaults("standardise");
        standard.Require("by", "the column, or list of columns, that forms the classes");
        standard.Require("population", "each class's size or share, such as { young = 0.6, old = 0.4 }");
        classes = standard.Names("by");
        KeyReader? sizes = standard.Table("population");

        // In a fixed order, since a stored job does not keep the order of its keys.
        population =
        [
            .. (sizes?.Given ?? [])
                .Order(StringComparer.Ordinal)
                .Select(name => (name, sizes!.Number(name, Allowed.Positive) ?? 1)),
        ];
        standard.Finish();
        if (classes.Intersect(By, StringComparer.OrdinalIgnoreCase).Any())
        {
            standard.Refuse(
                "by",
                "a cell of one class cannot be standardised over them. Leave that column out of the estimate's by."
            );
        }
    }

    public override void Declare(ColumnNeeds needs)
    {
        base.Declare(needs);
        needs.Labels(Location, classes);
    }

    protected override bool IsOfCategories => interval is not null;

    protected override IEnumerable<CellFigure> EstimateCells(EstimationInput input, DomainSet cells)
    {
        double total = population.Sum(entry => entry.Size);
        Categories strata = input.Sample.Combined(classes);
        int[] classOfRow = KeyMatching
            .Of([strata], [Categories.Of(population.Select(entry => entry.Name))], ignoresCase: false)
            .RowsOfOther;
        int CodeOf(int row) =>
            cells.Rows[row] < 0 || classOfRow[row] < 0
                ? Categories.None
                : (cells.Rows[row] * population.Count) + classOfRow[row];
        var parts = new Categories(
            [.. Enumerable.Range(0, classOfRow.Length).Select(CodeOf)],
            new string[cells.Rows.Count * population.Count]
        );

        foreach (string variable in Variables)
        {
            RequireClasses(input, cells.Rows, variable, strata, classOfRow);
            List<NamedSum> sums = interval is null
                ? [new NamedSum(variable, null, SumStatistic.Mean(input.Sample.Numbers(variable)))]
                : [.. SumSpec.Proportions(variable, input.Sample.Labels(variable))];
            ReplicatedEstimate[][] means = SumStatistic.EstimateAll(
                sums.ConvertAll(sum => sum.Statistic),
                input.Weights,
                parts,
                input.Units
            );
            for (int cell = 0; cell < cells.Rows.Count; cell++)
            {
                foreach ((NamedSum sum, ReplicatedEstimate[] ofParts) in sums.Zip(means))
                {
                    ReplicatedEstimate[] own = ofParts[(cell * population.Count)..((cell + 1) * population.Count)];
                    yield return new CellFigure(
                        cell,
                        new Figure(variable, sum.Level, Average(own, total)) { ProportionInterval = interval }
                    );
                }
            }
        }
    }

    /// <summary>It has no value if a class has no rows, and no variance if one lies inside one unit.</summary>
    private ReplicatedEstimate Average(ReplicatedEstimate[] ofClasses, double total)
    {
        double ValueIn(int r) => ofClasses.Select((mean, c) => population[c].Size * mean.Values[r]).Sum() / total;
        Support support = default;
        Array.ForEach(ofClasses, mean => support.Add(mean.Support));
        double[] values = [.. Enumerable.Range(0, ofClasses[0].Values.Length).Select(ValueIn)];
        return new ReplicatedEstimate(values, support, needsSeveralUnits: true)
        {
            IsInsideOneUnit = ofClasses.Any(mean => mean.IsInsideOneUnit),
        };
    }

    private void RequireClasses(
        EstimationInput input,
        Categories cells,
        string variable,
        Categories strata,
        int[] classOfRow
    )
    {
        Func<int, bool> hasValue = HasValues(input.Sample, variable);
        List<int> outside =
        [
            .. Enumerable
                .Range(0, classOfRow.Length)
                .Where(row => classOfRow[row] < 0 && cells[row] >= 0 && hasValue(row) && input.FullSample[row] != 0),
        ];
        if (outside.Count > 0)
        {
            throw new InvalidInputException(
                $"the standard population has no class {KeyMatching.DescribeKeys([strata], outside)}, in "
                    + $"{input.Sample.Ids.Describe(outside)}. Add it, or leave those rows out with where."
            );
        }
    }
}
