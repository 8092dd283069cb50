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

    public override IEnumerable<(RunName Run, string Estimate)> OfEarlierRuns => run is null ? [] : [(run, Name)];

    public double Overlap => continuingShare;

    public override void Declare(ColumnNeeds needs)
    {
        base.Declare(needs);
        needs.Where(incoming);
        needs.Where(outgoing);
    }

    /// <summary>A cell that this sample lacks is carried on, or the composites would no longer add up.</summary>
    public override List<Figure> Estimate(EstimationInput input)
    {
        List<Figure> figures = base.Estimate(input);
        HashSet<(string?, string)> tables = [.. figures.Select(TableOf)];
        HashSet<(string?, string)> cells = [.. figures.Select(CellOf)];
        List<Figure> earlier = LastFigures(input);
        RequireAnotherSample(figures, earlier);
        ReplicatedEstimate none = NothingIn(input);
        foreach (
            IGrouping<(string?, string), Figure> cell in earlier
                .Where(figure => tables.Contains(TableOf(figure)))
                .GroupBy(CellOf)
        )
        {
            if (!cells.Contains(cell.Key) && cell.ToArray() is [var before, var stayed])
            {
                var empty = new Figure(before.Variable, Staying, none)
                {
                    Domain = before.Domain,
                    CellIsEmpty = true,
                    IsKnownWithoutRows = true,
                };
                figures.Add(
                    empty with
                    {
                        Level = Composite,
                        Estimate = Compose(none, none, before.Estimate, stayed.Estimate),
                    }
                );
                figures.Add(empty);
            }
        }

        return figures;
    }

    protected override KnownTotal[] TotalsBehind(string? variable, IReadOnlyList<string> columns) =>
        [new(columns, variable)];

    protected override IEnumerable<CellFigure> EstimateCells(EstimationInput input, DomainSet cells)
    {
        bool[] isIncoming = input.Sample.Meeting(incoming)!;
        bool[] isOutgoing = input.Sample.Meeting(outgoing)!;
        RequireOverlap(input.FullSample, isIncoming, "incoming");
        RequireOverlap(input.FullSample, isOutgoing, "outgoing");
        List<Figure> earlier = LastFigures(input);
        HashSet<(string?, string)> earlierTables = [.. earlier.Select(TableOf)];
        ILookup<(string?, string), Figure> last = earlier.ToLookup(CellOf);
        ReplicatedEstimate none = NothingIn(input);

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
                var plain = new Figure(variable, Composite, all[cell])
                {
                    Domain = cells.Domains[cell],
                    IsKnownWithoutRows = true,
                };

                // A cell that the last table lacked had nothing in it.
                ReplicatedEstimate Last(string level) =>
                    last[CellOf(plain)].FirstOrDefault(figure => figure.Level == level)?.Estimate ?? none;
                Figure composite = earlierTables.Contains(TableOf(plain))
                    ? plain with
                    {
                        Estimate = Compose(all[cell], continuing[cell], Last(Composite), Last(Staying)),
                    }
                    : plain with
                    {
                        Flag = Flags.SeriesStart,
                    };
                yield return new CellFigure(cell, composite);

                // It counts the cell's rows, so that it is 0 and not undefined where none of them stays.
                yield return new CellFigure(
                    cell,
                    plain with
                    {
                        Level = Staying,
                        Estimate = all[cell].Replaced(r => staying[cell].Values[r]),
                    }
                );
            }
        }
    }

    /// <summary>A small cell, or a controlled one, may be the same in two months. A whole table is not.</summary>
    private static void RequireAnotherSample(List<Figure> figures, List<Figure> earlier)
    {
        const double LeastSpread = 1e-6;
        static IEnumerable<double[]> StayingIn(List<Figure> table) =>
            table.Where(figure => figure.Level == Staying).Select(figure => figure.Estimate.Values);
        bool varies = StayingIn(figures).Any(values => ReplicatedEstimate.SpreadOf(values) > LeastSpread);
        if (
            varies
            && StayingIn(figures)
                .SelectMany(values => values)
                .SequenceEqual(StayingIn(earlier).SelectMany(values => values))
        )
        {
            throw new InvalidInputException(
                "the earlier run has this very sample, and a composite needs the one before. "
                    + "To make a release again, retract it first."
            );
        }
    }

    private static (string? Variable, string Domain) CellOf(Figure figure) =>
        (figure.Variable?.ToUpperInvariant(), figure.Domain.Key);

    private static (string? Variable, string Columns) TableOf(Figure figure) =>
        (
            figure.Variable?.ToUpperInvariant(),
            new Domain([.. figure.Domain.Cells.Select(cell => (cell.Column, (string?)null))]).Key
        );

    private static ReplicatedEstimate NothingIn(EstimationInput input) => input.NoEstimate.Replaced(_ => 0);

    private ReplicatedEstimate Compose(
        ReplicatedEstimate all,
        ReplicatedEstimate continuing,
        ReplicatedEstimate before,
        ReplicatedEstimate stayed
    )
    {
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
