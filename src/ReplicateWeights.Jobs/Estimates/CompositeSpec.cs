using ReplicateWeights.Estimation;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary>
/// <c>statistic = "composite"</c>: the AK estimator of a total, Y′ = (1 − K)·Ŷ + K·(Y′ last time + Δ) + A·β, in every
/// replicate. Each cell also gets the total of the groups that stay, which the next run needs.
/// </summary>
internal sealed class CompositeSpec : TableSpec
{
    public const string Composite = "composite";
    private const string Staying = "staying";

    private static readonly Allowed Share = new(value => value is > 0 and < 1, "a share between 0 and 1, such as 0.75");
    private static readonly Allowed Weight = new(value => value is >= 0 and < 1, "a number from 0 to below 1");

    // Rotation groups are samples of one population, so their weights differ little.
    private const double MostShareGap = 0.1;

    private readonly RunName? run;
    private readonly Filter? incoming;
    private readonly Filter? outgoing;
    private readonly double continuingShare;
    private readonly double k;
    private readonly double a;

    public CompositeSpec(KeyReader keys)
        : base(keys, Composite)
    {
        run = RunName.Read(keys);
        incoming = Filter.Read(keys, "incoming");
        outgoing = Filter.Read(keys, "outgoing");
        if (incoming is null || outgoing is null)
        {
            keys.Problems.Add(
                "it needs filters for the groups that were not in the last run and those that will not be in the next, "
                    + "such as incoming = { month_in_sample = [1, 5] } and outgoing = { month_in_sample = [4, 8] }."
            );
        }

        keys.Require("overlap", "the share of the groups that continue, such as 0.75");
        keys.Require("k", "the weight of the last composite, such as 0.4");
        continuingShare = keys.Number("overlap", Share) ?? 0.5;
        k = keys.Number("k", Weight) ?? 0;
        a = keys.Number("a", Weight, 0);
    }

    public override IEnumerable<RunName> Runs => run is null ? [] : [run];

    public override void Declare(ColumnNeeds needs)
    {
        base.Declare(needs);
        needs.Where(incoming);
        needs.Where(outgoing);
    }

    protected override KnownTotal[] TotalsBehind(string? variable, IReadOnlyList<string> columns) =>
        [new(columns, variable)];

    protected override IEnumerable<CellFigure> EstimateCells(EstimationInput input, DomainSet cells)
    {
        bool[] isIncoming = input.Sample.Meeting(incoming)!;
        bool[] isOutgoing = input.Sample.Meeting(outgoing)!;
        RequireOverlap(input.FullSample, isIncoming, "incoming");
        RequireOverlap(input.FullSample, isOutgoing, "outgoing");
        ILookup<(string?, string?, string), Figure> last = LastFigures(input)
            .ToLookup(figure => (figure.Variable?.ToUpperInvariant(), figure.Level, figure.Domain.Key));

        foreach (string? variable in Variables.DefaultIfEmpty())
        {
            SumStatistic sum = variable is null
                ? SumStatistic.Count
                : SumStatistic.Total(input.Sample.Numbers(variable));
            ReplicatedEstimate[] TotalsAmong(Func<int, bool> keeps) =>
                SumStatistic.EstimateAll([sum], input.Weights, cells.Rows.Where(keeps), input.Units)[0];
            ReplicatedEstimate[] all = TotalsAmong(_ => true);
            ReplicatedEstimate[] continuing = TotalsAmong(row => !isIncoming[row]);
            ReplicatedEstimate[] staying = TotalsAmong(row => !isOutgoing[row]);
            for (int cell = 0; cell < all.Length; cell++)
            {
                ReplicatedEstimate? Last(string level) =>
                    last[(variable?.ToUpperInvariant(), level, cells.Domains[cell].Key)].FirstOrDefault()?.Estimate;
                Figure composite =
                    Last(Composite) is { Value: not double.NaN } before && Last(Staying) is { } stayed
                        ? new Figure(
                            variable,
                            Composite,
                            Compose(all[cell], continuing[cell], before, stayed, staying[cell])
                        )
                        : new Figure(variable, Composite, all[cell]) { Flag = Flags.SeriesStart };
                yield return new CellFigure(cell, composite);

                // It counts the cell's rows, so that it is 0 and not undefined where none of them stays.
                yield return new CellFigure(
                    cell,
                    new Figure(variable, Staying, all[cell].Replaced(r => staying[cell].Values[r]))
                );
            }
        }
    }

    private ReplicatedEstimate Compose(
        ReplicatedEstimate all,
        ReplicatedEstimate continuing,
        ReplicatedEstimate before,
        ReplicatedEstimate stayed,
        ReplicatedEstimate staying
    )
    {
        if (stayed.Value != 0 && stayed.Values.SequenceEqual(staying.Values))
        {
            throw new InvalidInputException(
                "the earlier run has this very sample, and a composite needs the one before. "
                    + "To make a release again, retract it first."
            );
        }

        return all.Replaced(r =>
        {
            double change = (continuing.Values[r] - stayed.Values[r]) / continuingShare;
            double ofIncoming = all.Values[r] - continuing.Values[r];
            double beta = ofIncoming - ((1 - continuingShare) / continuingShare * continuing.Values[r]);
            return ((1 - k) * all.Values[r]) + (k * (before.Values[r] + change)) + (a * beta);
        });
    }

    private List<Figure> LastFigures(EstimationInput input)
    {
        if (run is null || input.EarlierRuns[run] is not { } last || !last.Has(Name))
        {
            return [];
        }

        List<Figure> figures = last.FiguresOf(Name);
        if (!last.Chain.SharesReplicatesWith(input.Chain) || figures.Exists(figure => figure.OtherVariance is not null))
        {
            throw new InvalidInputException(
                $"a composite is made replicate by replicate, and run {last.RunId} has none that match this run's. "
                    + "Give the replicates coordinate_with, and use no imputed variable here."
            );
        }

        return figures;
    }

    /// <summary>A wrong share would bias every composite, and more each month.</summary>
    private void RequireOverlap(double[] weights, bool[] isLeftOut, string key)
    {
        double share = weights.Where((_, row) => !isLeftOut[row]).Sum() / weights.Sum();
        if (Math.Abs(share - continuingShare) > MostShareGap)
        {
            throw new InvalidInputException(
                $"the rows outside {key} have {share:0%} of the weight, and overlap is {continuingShare:0%}. Correct one of them."
            );
        }
    }
}
