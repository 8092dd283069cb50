using ReplicateWeights.DirectVariance;
using ReplicateWeights.Estimation;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary>One statistic that a <see cref="SumSpec"/> asks for, with the names of its rows.</summary>
internal sealed record NamedSum(string? Variable, string? Level, SumStatistic Statistic);

/// <summary>Totals, means, ratios and proportions: everything that is a weighted sum, or a ratio of two.</summary>
internal sealed class SumSpec : TableSpec
{
    private const int MostCategories = 1000;

    private readonly string? denominator;
    private readonly string? interval;
    private readonly bool usesSkewInterval;
    private readonly string? endCorrection;
    private readonly IReadOnlyList<string> area;

    // Null stands for the replicates.
    private readonly DirectEstimator?[] variances;

    public SumSpec(KeyReader keys, string statistic, PrecisionSpec precision)
        : base(keys, statistic)
    {
        denominator = statistic == "ratio" ? keys.RequiredText("denominator", "the column to divide by") : null;
        interval = statistic == "proportion" ? ReadProportionInterval(keys, precision) : null;
        usesSkewInterval = statistic != "proportion" && keys.ChoiceIfGiven("interval", "plain", "skew") == "skew";
        variances = VarianceMethods.ReadList(keys);

        bool isMeanOrTotal = statistic is "mean" or "total";
        endCorrection = isMeanOrTotal ? EndCorrections.Read(keys) : null;
        bool spansWholeList = isMeanOrTotal && Variables.Count > 0 && By.Count == 0 && Where is null;
        if ((endCorrection is not null || keys.Has("model_sd")) && !spansWholeList)
        {
            keys.Problems.Add(
                "end_correction and model_sd describe one variable along the whole list. "
                    + "Use them for a mean or total, without by or where."
            );
        }

        area = precision.IsAcs && IsCount ? keys.Names("area") : [];
        if (area.Except(By).Any())
        {
            keys.Refuse("area", "it must be some of the by columns. List it there too.");
        }
    }

    public override bool UsesOrder =>
        endCorrection is not null || variances.Any(direct => direct is not null && direct != DirectEstimator.Srs);

    private bool IsCount => Statistic == "total" && Variables.Count == 0;

    public override void Declare(ColumnNeeds needs)
    {
        base.Declare(needs);
        needs.Number(Location, denominator, NumberRule.Any);
    }

    public List<NamedSum> SumsOf(Sample sample) =>
        IsCount
            ? [new NamedSum(null, null, SumStatistic.Count)]
            : [.. Variables.SelectMany(variable => SumsOf(variable, sample))];

    protected override bool IsOfCategories => Statistic == "proportion";

    protected override Func<int, bool> HasValues(Sample sample, string? variable)
    {
        Func<int, bool> hasNumerator = base.HasValues(sample, variable);
        Func<int, bool> hasDenominator = HasNumber(sample, denominator);
        return row => hasNumerator(row) && hasDenominator(row);
    }

    protected override KnownTotal[] TotalsBehind(string? variable, IReadOnlyList<string> columns) =>
        Statistic switch
        {
            "total" => [new(columns, variable)],
            "proportion" => [new([.. columns, variable!], null), new(columns, null)],
            _ => [new(columns, variable), new(columns, denominator)],
        };

    protected override IEnumerable<CellFigure> EstimateCells(EstimationInput input, DomainSet cells)
    {
        List<NamedSum> sums = SumsOf(input.Sample);
        SumStatistic[] statistics = [.. sums.Select(sum => sum.Statistic)];
        ReplicatedEstimate[][] estimates = SumStatistic.EstimateAll(statistics, input.Weights, cells.Rows, input.Units);

        // A column of the table for each sum and variance method, with a figure for each cell.
        List<Figure[]> columns =
        [
            .. sums.SelectMany((sum, index) => ColumnsOf(sum, estimates[index], input, cells.Rows)),
        ];
        if (endCorrection is not null)
        {
            columns = columns.ConvertAll<Figure[]>(column => [EndCorrected(column.Single(), input)]);
        }

        double[]? ifZero = IsCount ? input.Precision.ZeroCountVariances(input, cells, area) : null;
        IEnumerable<CellFigure> FiguresOf(int cell) =>
            columns.Select(column => new CellFigure(cell, column[cell] with { ZeroCountVariance = ifZero?[cell] }));
        return Enumerable.Range(0, cells.Rows.Count).SelectMany(FiguresOf);
    }

    private IEnumerable<NamedSum> SumsOf(string variable, Sample sample)
    {
        if (Statistic == "proportion")
        {
            return Proportions(variable, sample.Labels(variable));
        }

        double[] y = sample.Numbers(variable);
        SumStatistic sum = Statistic switch
        {
            "total" => SumStatistic.Total(y),
            "mean" => SumStatistic.Mean(y),
            _ => SumStatistic.Ratio(y, sample.Numbers(denominator!)),
        };
        return [new NamedSum(variable, null, sum)];
    }

    // The categories are those of the whole sample, so that a cell shows its zeros.
    public static IEnumerable<NamedSum> Proportions(string variable, Categories categories)
    {
        if (categories.Count > MostCategories)
        {
            throw new InvalidInputException(
                $"column {Phrase.Quote(variable)} has {Phrase.Count(categories.Count, "category", "categories")}, "
                    + $"and the limit for proportions is {MostCategories}. Group them, or count with by."
            );
        }

        if (categories.Count == 0)
        {
            // One row, to say that the column has no values.
            return [new NamedSum(variable, null, SumStatistic.Proportion(categories, 0))];
        }

        return ReadingOrder
            .Of(categories)
            .Select(code => new NamedSum(variable, categories.Labels[code], SumStatistic.Proportion(categories, code)));
    }

    private IEnumerable<Figure[]> ColumnsOf(
        NamedSum sum,
        ReplicatedEstimate[] estimates,
        EstimationInput input,
        Categories cells
    )
    {
        bool withReplacement = input.Precision.ComparesWithReplacement(input);
        double[] srsVariances = sum.Statistic.SrsVariances(input.FullSample, cells, estimates, withReplacement);

        // A proportion's own intervals allow for its skew.
        double[]? skewnesses = interval is null
            ? sum.Statistic.Skewnesses(input.Units, input.FullSample, cells, estimates)
            : null;
        Figure FigureOf(ReplicatedEstimate estimate, int cell) =>
            new(sum.Variable, sum.Level, estimate)
            {
                ProportionInterval = interval,
                SrsVariance = srsVariances[cell],
                Skewness = skewnesses?[cell] ?? double.NaN,
                UsesSkewInterval = usesSkewInterval,
            };
        Figure[] replicated = [.. estimates.Select(FigureOf)];

        foreach (DirectEstimator? method in variances)
        {
            if (method is null)
            {
                yield return replicated;
                continue;
            }

            double[] direct = method.Variances(input.Design, input.FullSample, sum.Statistic, cells, estimates);
            double degreesOfFreedom = method.DegreesOfFreedom(input.Design);
            Figure WithDirect(Figure figure, double variance) =>
                figure with
                {
                    OtherVariance = (method.Name, variance),
                    OtherDegreesOfFreedom = degreesOfFreedom,
                };
            yield return [.. replicated.Zip(direct, WithDirect)];
        }
    }

    private Figure EndCorrected(Figure figure, EstimationInput input)
    {
        double toTotal = EndCorrections.ToTotal(endCorrection!, input.Sample.Numbers(figure.Variable!), input);
        return figure with { Estimate = figure.Estimate.ShiftedBy(toTotal / figure.Estimate.Denominator) };
    }
}
