using ReplicateWeights.Estimation;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary>
/// The difference, ratio or linear combination of earlier estimates, of this run or of others. What a side leaves open
/// is paired cell by cell.
/// </summary>
internal sealed class ComparisonSpec : EstimateSpec
{
    private const int MostSides = 1000;

    private readonly ComparisonSide[] sides;
    private readonly bool areIndependent;

    public ComparisonSpec(KeyReader keys, string statistic, IReadOnlyList<EstimateSpec> earlier)
        : base(keys, statistic)
    {
        bool isCombination = statistic == "combination";
        sides = [.. keys.Tables("of").Select(side => new ComparisonSide(side, earlier, hasCoefficient: isCombination))];
        areIndependent = keys.FlagIfGiven("independent");
        if (isCombination && sides.Length is 0 or > MostSides)
        {
            keys.Refuse(
                "of",
                $"give 1 to {MostSides:N0} terms, such as [{{ estimate = \"income\" }}, "
                    + "{ estimate = \"income\", run = \"last_year\", coefficient = -1 }]."
            );
        }
        else if (!isCombination && sides.Length != 2)
        {
            keys.Refuse(
                "of",
                "give two sides, such as [{ estimate = \"income\", domain = { sex = 1 } }, "
                    + "{ estimate = \"income\", domain = { sex = 2 } }]."
            );
        }
    }

    public override IEnumerable<(RunName Run, string Estimate)> OfEarlierRuns =>
        sides.Where(side => side.Run is not null).Select(side => (side.Run!, side.Estimate));

    public override IEnumerable<string> Estimates =>
        sides.Where(side => side.Run is null).Select(side => side.Estimate);

    private bool IsRatio => Statistic == "ratio";

    public override List<Figure> Estimate(EstimationInput input)
    {
        // A series that names itself has no change in its first run, and no annual average in its first eleven.
        if (Runs.Any(name => input.EarlierRuns[name] is null))
        {
            return
            [
                new Figure(Variable: null, Level: null, input.NoEstimate)
                {
                    Flag = Flags.NoEarlierRun,
                    CellIsEmpty = true,
                },
            ];
        }

        List<SideGroup> groups = SideGroups.Of(sides, input, areIndependent);
        (List<Figure[]> sets, List<Figure> unpaired) = CellPairing.Of([.. sides.Select(side => side.Select(input))]);
        if (sets.Count == 0)
        {
            throw new InvalidInputException(
                "its sides have no cell in common. Give them the same by columns, or fix the others under domain."
            );
        }

        // A cell that some side lacks would vanish from the table, so it is kept with no value.
        Figure WithoutValue(Figure figure) =>
            new(figure.Variable, figure.Level, input.NoEstimate) { Domain = figure.Domain, CellIsEmpty = true };
        return [.. sets.Select(set => Judged(Combine(set, groups), set, input)), .. unpaired.Select(WithoutValue)];
    }

    /// <summary>A side with no variance does not limit the degrees of freedom.</summary>
    private static int LimitOn(Figure side) =>
        side.ZeroReason is null ? side.DegreesOfFreedom?.Value ?? int.MaxValue : int.MaxValue;

    private Figure Combine(Figure[] set, List<SideGroup> groups)
    {
        Figure combined = CellPairing.Heading(set) with
        {
            NullValue = IsRatio ? 1 : 0,
            CellIsEmpty = set.Any(figure => figure.CellIsEmpty),
            IsSuppressed = set.Any(figure => figure.IsSuppressed),
            Flag = set.Select(figure => figure.Flag).FirstOrDefault(flag => flag is not null),
            IsRough = set.Any(figure => figure.IsRough),
            DegreesOfFreedom = new Lazy<int>(() => set.Min(LimitOn)),
        };
        if (
            groups is [{ HasOwnReplicates: true }]
            && !Enumerable.Range(0, set.Length).Any(side => LacksReplicates(set, side))
        )
        {
            return combined with { Estimate = Apply([.. set.Select(figure => figure.Estimate)]) };
        }

        // Its replicates would not be this run's, so only their variance is kept.
        return combined with
        {
            Estimate = Varied(set, groups[0]),
            OtherVariance = (VarianceMethods.Combined, groups.Sum(group => VarianceIn(group, set))),
            OtherDegreesOfFreedom = groups.Min(group => group.Formula.DegreesOfFreedom),
        };
    }

    private bool LacksReplicates(Figure[] set, int side) =>
        sides[side].Run is not null && set[side].OtherVariance is not null;

    private ReplicatedEstimate Apply(ReplicatedEstimate[] values) =>
        Statistic switch
        {
            "ratio" => values[0].Over(values[1]),
            "difference" => values[0].Minus(values[1]),
            _ => values
                .Select((value, side) => value.Times(sides[side].Coefficient))
                .Aggregate((sum, next) => sum.Plus(next)),
        };

    /// <summary>The result in one group's replicates, while the other sides stand still.</summary>
    private ReplicatedEstimate Varied(Figure[] set, SideGroup group)
    {
        int width = set[group.Sides[0]].Estimate.Values.Length;
        ReplicatedEstimate Still(ReplicatedEstimate estimate) =>
            new([.. Enumerable.Repeat(estimate.Value, width)], Support.Of(estimate.RowCount), needsSeveralUnits: false);
        return Apply([
            .. set.Select((figure, side) => group.Sides.Contains(side) ? figure.Estimate : Still(figure.Estimate)),
        ]);
    }

    private double VarianceIn(SideGroup group, Figure[] set)
    {
        if (group.Sides is [int only] && set[only].OtherVariance is (not VarianceMethods.Combined, double variance))
        {
            return Math.Pow(SlopeOf(only, set), 2) * variance;
        }

        foreach (
            int side in group.Sides.Where(side =>
                LacksReplicates(set, side) || set[side].OtherVariance?.Method == VarianceMethods.Combined
            )
        )
        {
            throw new InvalidInputException(
                $"estimate {Phrase.Quote(sides[side].Estimate)} has the variance {Phrase.Quote(set[side].OtherVariance!.Value.Method)}, "
                    + "and so no replicates to give its covariance with the rest. Combine estimates that have them."
            );
        }

        return Varied(set, group).Variance(group.Formula);
    }

    private double SlopeOf(int side, Figure[] set) =>
        IsRatio
            ? (side == 0 ? 1 : set[0].Estimate.Value / set[1].Estimate.Value) / set[1].Estimate.Value
            : sides[side].Coefficient;

    /// <summary>A comparison knows no more of its variance than its sides know of theirs.</summary>
    private Figure Judged(Figure comparison, Figure[] set, EstimationInput input)
    {
        if (input.IsUncorrected)
        {
            return comparison;
        }

        bool comparesWithItself = Statistic != "combination" && set[0].Estimate == set[1].Estimate;
        if (comparesWithItself || set.All(side => side.ZeroReason is not null))
        {
            return comparison with { ZeroReason = set[0].ZeroReason ?? Flags.Constant };
        }

        // A proportion of 0 or 1 adds nothing, as in any other program; the other side's variance still shows.
        static bool IsBlind(Figure side) => side is { IsUninformed: true, IsAtBoundary: false };
        double size = IsRatio
            ? Math.Abs(comparison.Estimate.Value)
            : Math.Abs(sides[0].Coefficient * set[0].Estimate.Value);
        bool isZero = Math.Sqrt(comparison.VarianceUnder(input.Formula)) <= VarianceFormula.RoundingNoise * size;
        return comparison with { IsUninformed = isZero || set.Any(IsBlind) };
    }
}
