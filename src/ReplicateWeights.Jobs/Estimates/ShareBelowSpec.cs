using ReplicateWeights.Estimation;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary>
/// <c>statistic = "share_below"</c> and <c>"relative_median_poverty_gap"</c>: how many are under a fraction of the
/// median, and how far under.
/// </summary>
internal sealed class ShareBelowSpec : TableSpec
{
    private readonly double fraction;
    private readonly string? interval;
    private readonly bool usesOwnMedian;
    private readonly Filter? medianWhere;

    public ShareBelowSpec(KeyReader keys, string statistic, PrecisionSpec precision)
        : base(keys, statistic)
    {
        fraction = keys.Number("fraction", Allowed.Positive, 0.6);
        interval = statistic == "share_below" ? ReadProportionInterval(keys, precision) : null;
        usesOwnMedian = keys.Choice("median", "sample", "cell") == "cell";
        medianWhere = usesOwnMedian ? null : Filter.Read(keys, "median_where");
    }

    public override void Declare(ColumnNeeds needs)
    {
        base.Declare(needs);
        needs.Where(medianWhere);
    }

    protected override IEnumerable<CellFigure> EstimateCells(EstimationInput input, DomainSet cells)
    {
        foreach (string variable in Variables)
        {
            double[] y = input.Sample.Numbers(variable);
            ReplicatedEstimate[] medians = MedianOfEachCell(input, y, cells.Rows);
            ReplicatedEstimate[] shares = interval is null
                ? Inequality.MedianGap(input.Weights, y, fraction, medians, cells.Rows, input.Units)
                : Inequality.ShareBelow(input.Weights, y, fraction, medians, cells.Rows, input.Units);
            foreach ((int cell, ReplicatedEstimate share) in shares.Index())
            {
                var figure = new Figure(variable, Field.Show(fraction), share)
                {
                    ProportionInterval = interval,
                    IsRough = true,
                };
                yield return new CellFigure(cell, figure);
            }
        }
    }

    private ReplicatedEstimate[] MedianOfEachCell(EstimationInput input, double[] y, Categories cells)
    {
        ReplicatedEstimate[] MediansOver(Categories domains) =>
            [.. Quantiles.Estimate(input.Weights, y, [0.5], domains, input.Units).Select(quantiles => quantiles[0])];

        if (usesOwnMedian)
        {
            return MediansOver(cells);
        }

        Categories everyone = DomainSet.Of(input.Sample, [], input.Sample.Meeting(medianWhere)).Rows;
        return [.. Enumerable.Repeat(MediansOver(everyone)[0], cells.Count)];
    }
}
