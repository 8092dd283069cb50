using ReplicateWeights.Estimation;
using ReplicateWeights.Pipeline.Jobs;
using ReplicateWeights.Pipeline.Samples;

namespace ReplicateWeights.Pipeline.Estimates;

/// <summary>Totals, means, ratios and proportions: everything that is a weighted sum, or a ratio of two.</summary>
internal sealed class SumSpec : TableSpec
{
    private const int MostCategories = 1000;
    private readonly string? denominator;
    private readonly string? interval;
    private readonly IReadOnlyList<string> area = [];

    public SumSpec(Keys keys, string statistic, PrecisionSpec precision)
        : base(keys, statistic)
    {
        denominator = statistic == "ratio" ? keys.RequiredText("denominator", "the column to divide by") : null;
        interval = statistic == "proportion" ? ReadInterval(keys, precision) : null;
        Variances = new VarianceMethods(keys);
        if (precision.IsAcs && IsCount && (area = keys.Names("area")).Except(By).Any())
        {
            keys.Refuse("area", "it must be some of the by columns. List it there too.");
        }
    }

    public VarianceMethods Variances { get; }

    private bool IsCount => Statistic == "total" && Variables.Count == 0;

    public override void Declare(ColumnNeeds needs)
    {
        base.Declare(needs);
        needs.Number(Location, denominator, NumberRule.Any);
    }

    public List<(string? Variable, string? Level, SumStatistic Statistic)> StatisticsOf(Sample sample) => IsCount
        ? [(null, null, SumStatistic.Count)]
        : [.. Variables.SelectMany(variable => Statistic switch
        {
            "total" => [(variable, null, SumStatistic.Total(sample.Numbers(variable)))],
            "mean" => [(variable, null, SumStatistic.Mean(sample.Numbers(variable)))],
            "ratio" => [(variable, null, SumStatistic.Ratio(sample.Numbers(variable), sample.Numbers(denominator!)))],
            _ => Proportions(variable, sample.Labels(variable)),
        })];

    protected override void DeclareVariable(ColumnNeeds needs, string variable)
    {
        if (Statistic == "proportion")
        {
            needs.Labels(Location, [variable]);
        }
        else
        {
            base.DeclareVariable(needs, variable);
        }
    }

    protected override IEnumerable<(int Cell, Figure Figure)> EstimateCells(EstimationInput input, DomainSet cells)
    {
        List<(string? Variable, string? Level, SumStatistic Statistic)> wanted = StatisticsOf(input.Sample);
        ReplicatedEstimate[][] estimates = SumStatistic.EstimateAll([.. wanted.Select(item => item.Statistic)], input.Weights, cells.Rows, input.Design);
        double[][] simple = [.. wanted.Select((item, s) => item.Statistic.SrsVariances(input.Run.FullSample, cells.Rows, estimates[s]))];
        (string, double[]?)[][] variances = [.. wanted.Select((item, s) => Variances.Compute(input, item.Statistic, cells.Rows, estimates[s]))];
        Func<Domain, double>? ifZero = !IsCount ? null : input.Precision.IsAcs ? input.Precision.ZeroCountVariances(input, area) : _ => double.NaN;
        for (int cell = 0; cell < cells.Rows.Count; cell++)
        {
            for (int s = 0; s < wanted.Count; s++)
            {
                foreach ((string method, double[]? direct) in variances[s])
                {
                    yield return (cell, new Figure(wanted[s].Variable, wanted[s].Level, estimates[s][cell])
                    {
                        OtherVariance = direct is null ? null : (method, direct[cell]),
                        ProportionInterval = interval,
                        SrsVariance = simple[s][cell],
                        ZeroCountVariance = ifZero?.Invoke(cells.Domains[cell]),
                    });
                }
            }
        }
    }

    // The categories are those of the whole sample, so that a cell shows its zeros. A column with no values keeps one row, to say so.
    private static IEnumerable<(string?, string?, SumStatistic)> Proportions(string variable, Categories categories) => categories.Count switch
    {
        0 => [(variable, null, SumStatistic.Proportion(categories, 0))],
        <= MostCategories => DomainSet.ReadingOrder(categories).Select(code => ((string?)variable, (string?)categories.Labels[code], SumStatistic.Proportion(categories, code))),
        _ => throw new InvalidInputException(
            $"column {Phrase.Quote(variable)} has {Phrase.Count(categories.Count, "category", "categories")}, and the limit for proportions is {MostCategories}. Group them, or count with by."),
    };
}
