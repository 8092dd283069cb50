using ReplicateWeights.Jobs.Keys;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary>A <c>reliability</c> table: when an estimate is too weak to publish.</summary>
internal sealed class ReliabilityRule
{
    private static readonly Allowed Cv = new(cv => cv is > 0 and < 5, "a fraction such as 0.3, not a percentage");

    private readonly int? minN;
    private readonly double? maxCv;
    private readonly double? minEffectiveN;
    private readonly double? minDf;
    private readonly double? maxWidth;
    private readonly double? maxRelativeWidth;
    private readonly bool followsNchs;
    private readonly bool suppresses;

    private ReliabilityRule(KeyReader keys)
    {
        followsNchs = keys.ChoiceIfGiven("preset", "none", "nchs") == "nchs";
        minN = keys.Integer("min_n", 1, int.MaxValue);
        maxCv = keys.Number("max_cv", Cv);
        minEffectiveN = keys.Number("min_effective_n", Allowed.Positive);
        minDf = keys.Number("min_df", Allowed.Positive);
        maxWidth = keys.Number("max_ci_width", Allowed.Positive);
        maxRelativeWidth = keys.Number(
            "max_relative_ci_width",
            Cv with
            {
                Description = "a fraction such as 1.3, not a percentage",
            }
        );
        suppresses = keys.Flag("suppress", true);
        keys.Finish();
    }

    public static ReliabilityRule? Read(KeyReader parent) =>
        parent.Table("reliability") is { } keys ? new ReliabilityRule(keys) : null;

    /// <param name="row">The row.</param>
    /// <param name="isProportion">Whether it is one.</param>
    /// <param name="degreesOfFreedom">Those that its cell supports, whatever its interval uses.</param>
    public EstimateRow Apply(EstimateRow row, bool isProportion, Func<double> degreesOfFreedom)
    {
        bool hasFigure = !double.IsNaN(row.Estimate) && double.IsNaN(row.NumeratorDf);
        List<string> faults = row.N < minN ? [Flags.SmallN] : [];
        faults.AddRange(hasFigure ? FaultsOfPrecision(row, degreesOfFreedom) : []);
        List<string> notes = [];
        if (followsNchs && isProportion && hasFigure && row.Variance != 0)
        {
            var verdict = new NchsStandards(row, degreesOfFreedom());
            faults.AddRange(verdict.Faults);
            notes.AddRange(verdict.Notes);
        }

        return faults
            .Concat(notes)
            .Aggregate(row, (flagged, flag) => flagged.Flagged(flag))
            .Flagged(EstimateRow.Suppressed, suppresses && faults.Count > 0);
    }

    /// <summary>An estimate whose variance is unknown cannot show that it meets a limit that depends on it.</summary>
    private IEnumerable<string> FaultsOfPrecision(EstimateRow row, Func<double> degreesOfFreedom)
    {
        // A proportion of 0 or 1 has no SE, but its interval shows how little it may mean.
        bool isUnknown = double.IsNaN(row.Se) && !(row.Has(Flags.Boundary) && double.IsFinite(row.CiLower));
        bool isExact = row.Se == 0;
        double width = row.CiUpper - row.CiLower;
        double effectiveN = row.Deff > 0 ? row.N / row.Deff : row.N;
        (string Flag, bool Applies)[] rules =
        [
            ("high_cv", maxCv is not null && (row.Cv > maxCv || isUnknown)),
            (Flags.SmallEffectiveN, minEffectiveN is not null && !isExact && (effectiveN < minEffectiveN || isUnknown)),
            (Flags.FewDf, minDf is not null && !isExact && degreesOfFreedom() < minDf),
            (Flags.WideInterval, maxWidth is not null && !(width <= maxWidth)),
            (Flags.WideInterval, maxRelativeWidth is not null && !(width <= maxRelativeWidth * Math.Abs(row.Estimate))),
        ];
        return rules.Where(rule => rule.Applies).Select(rule => rule.Flag);
    }
}
