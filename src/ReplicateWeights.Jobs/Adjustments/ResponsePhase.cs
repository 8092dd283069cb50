using ReplicateWeights.Computing;
using ReplicateWeights.Jobs.Designs;
using ReplicateWeights.Jobs.Values;
using ReplicateWeights.Replication;
using ReplicateWeights.Weighting;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary>
/// Response, or subsampling, as a phase of sampling, whose variance a finite population correction must not remove.
/// </summary>
internal sealed class ResponsePhase
{
    // Past this, a variance is lower than the studies allow.
    public const double MostLostShare = 0.15;

    private readonly FinalWeights before;
    private readonly long seed;
    private readonly Disposition[] dispositions;
    private readonly Func<int, double> chanceOf;
    private readonly Categories units;
    private readonly double[] inclusions;

    /// <param name="input">What the step works on.</param>
    /// <param name="dispositions">Each row's outcome.</param>
    /// <param name="unitColumns">The columns of rows that respond together, if the job says.</param>
    /// <param name="chanceOf">A respondent's chance of responding.</param>
    public ResponsePhase(
        StepInput input,
        Disposition[] dispositions,
        IReadOnlyList<string> unitColumns,
        Func<int, double> chanceOf
    )
    {
        before = input.Before;
        this.dispositions = dispositions;
        this.chanceOf = chanceOf;

        // Shards that shared their signs would move in step.
        seed = SeededHash.OfName(input.Seed, before.Base.Shard ?? "");
        Categories? together = unitColumns.Count == 0 ? null : input.Sample.Combined(unitColumns);
        IReadOnlyList<SamplingLevel> levels = before.Base.Levels;
        SamplingLevel? responding = levels.FirstOrDefault(level =>
            level.Clusters is { } clusters
            && (together is null ? RespondAsOne(clusters) : LieInside(clusters, together))
        );
        units = together ?? responding?.Clusters ?? new Categories([.. Rows], new string[dispositions.Length]);

        // Supplied weights have no levels, and are taken to have no correction.
        SamplingLevel? level = responding ?? (levels.Count > 0 ? levels[^1] : null);
        inclusions = [.. Rows.Select(row => (level?.InclusionOf(row) ?? 0) * (before.ResponseRates?[row] ?? 1))];
        if (together is not null)
        {
            GiveEachUnitOneInclusion();
        }
    }

    private IEnumerable<int> Rows => Enumerable.Range(0, dispositions.Length);

    private ResponseVariance Variance => new(inclusions, units, before.Formula, seed);

    /// <summary>
    /// Whether a correction can have removed any of the variance of response; or, if it is not to be restored, much of
    /// it.
    /// </summary>
    public static bool Matters(FinalWeights before, bool isRestored) =>
        before.Base.GreatestFraction > (isRestored ? 0 : MostLostShare);

    public bool AreOneUnit(ReadOnlySpan<int> rows) => rows.ToArray().DistinctBy(row => units[row]).Take(2).Count() == 1;

    /// <summary>Whether the replicates held the variance of choosing among these rows already.</summary>
    public bool VaryTogether(ReadOnlySpan<int> rows) =>
        SampledUnitsAmong(rows.ToArray()) == 1 && inclusions[rows[0]] <= MostLostShare;

    /// <summary>
    /// Replicates vary the sample's units apart, so they miss what the members of a group of several have in common.
    /// Were those alike, each pair would add (1 − π)(1 − p) to the variance of one.
    /// </summary>
    /// <param name="result">What the step gave.</param>
    /// <param name="key">Where the job names the groups.</param>
    /// <param name="check">The check that warns.</param>
    public StepResult WarnOfWideGroups(StepResult result, string key, string check)
    {
        double missed = 0;
        double held = 0;
        Categories respondents = units.Where(row => dispositions[row] == Disposition.Respondent);
        for (int group = 0; group < respondents.Count; group++)
        {
            if (respondents.RowsOf(group) is [int first, ..] rows)
            {
                double size = SampledUnitsAmong(rows.ToArray());
                missed += size * (size - 1) * (1 - inclusions[first]) * (1 - RateOf(first));
                held += size;
            }
        }

        return missed <= MostLostShare * held
            ? result
            : result.Doubting(
                check,
                $"{key}: its groups hold several of the sample's units, which the replicates vary apart. If members of a "
                    + "group are alike, standard errors are too small. Give the groups as cluster in [sample]."
            );
    }

    /// <summary>An adjustment by classes, made again with the variance restored.</summary>
    public StepResult Restored(ResponseFit fit)
    {
        Categories varied = fit.Classes.Where(Varies);
        if (!Rows.Any(Varies))
        {
            return StepResult.Of(fit.Adjustment, before);
        }

        RestoredResponse restored = Variance.Restore(before.Weights, dispositions, fit);
        return StepResult.Of(fit.Adjustment with { Weights = restored.Weights }, With(restored.Terms, varied));
    }

    /// <summary>The weights with the phase's terms, for a step to adjust; and the record of those terms.</summary>
    /// <param name="kept">The rows that responded, by class.</param>
    public (IReplicateWeights Varied, FinalWeights Before) Vary(Categories kept)
    {
        if (!Rows.Any(Varies))
        {
            return (before.Weights, before);
        }

        AddedVariance terms = Variance.TermsOf(before.Weights, kept, RateOf);
        return (terms, With([terms], kept.Where(Varies)));
    }

    /// <summary>
    /// The weights as they were, with a warning if that leaves out much. The true variance goes with 1 − πp.
    /// </summary>
    public FinalWeights Ignoring(string location)
    {
        double LostShare(int row) =>
            RateOf(row) < 1 ? inclusions[row] * (1 - RateOf(row)) / (1 - (inclusions[row] * RateOf(row))) : 0;
        List<double> lost = [.. Rows.Select(LostShare).Where(share => share > MostLostShare)];
        return lost.Count == 0
            ? before
            : before.Doubting(
                Doubt.ResponseVariance,
                $"{location}: the finite population correction also removes the variance of who responds, which is up to "
                    + $"{lost.Max():0%} of the variance from {Phrase.Count(lost.Count, "respondent")}. "
                    + "Set response_variance = true there, or edition = 2."
            );
    }

    private FinalWeights With(IReadOnlyList<AddedVariance> terms, Categories varied)
    {
        double RateOfClass(int code) => RateOf(varied.RowsOf(code)[0]);
        return before with
        {
            Unadjusted = terms.Aggregate(before.Unadjusted, (weights, added) => added.AppliedTo(weights)),
            Units = NestedDesigns.WithLaterUnits(before.Units, varied, row => units[row], RateOfClass),
            ResponseRates = [.. Rows.Select(row => RateOf(row) * (before.ResponseRates?[row] ?? 1))],
        };
    }

    /// <summary>Members who came from different units must still keep one weight.</summary>
    private void GiveEachUnitOneInclusion()
    {
        for (int unit = 0; unit < units.Count; unit++)
        {
            int[] members = units.RowsOf(unit).ToArray();
            double greatest = members.Max(row => inclusions[row]);
            Array.ForEach(members, row => inclusions[row] = greatest);
        }
    }

    private int SampledUnitsAmong(int[] rows) => rows.DistinctBy(before.Units.UnitOf).Count();

    private bool Varies(int row) => inclusions[row] > 0 && RateOf(row) < 1;

    /// <summary>It is 1 for any row but a respondent.</summary>
    private double RateOf(int row) => dispositions[row] == Disposition.Respondent ? chanceOf(row) : 1;

    private bool RespondAsOne(Categories clusters)
    {
        int? OutcomeOf(int row) =>
            dispositions[row] == Disposition.Ineligible || before.FullSample[row] == 0
                ? null
                : (dispositions[row] == Disposition.Respondent ? 1 : 0);
        return IsSameThroughout(clusters, OutcomeOf);
    }

    private bool LieInside(Categories clusters, Categories together) =>
        IsSameThroughout(clusters, row => together[row] == Categories.None ? null : together[row]);

    /// <summary>Whether no cluster has two values. Null is no value.</summary>
    private bool IsSameThroughout(Categories clusters, Func<int, int?> valueOf)
    {
        int?[] valueOfCluster = new int?[clusters.Count];
        return Rows.All(row => valueOf(row) is not { } value || (valueOfCluster[clusters[row]] ??= value) == value);
    }
}
