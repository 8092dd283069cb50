using ReplicateWeights.Estimation;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary>
/// The National Center for Health Statistics' standards for presenting proportions (Parker and others, 2017). They rest
/// on Korn and Graubard's 95% interval, whichever the job reports.
/// </summary>
internal sealed class NchsStandards
{
    private const double LeastSize = 30;
    private const double NarrowWidth = 0.05;
    private const double WideWidth = 0.3;
    private const double MostRelativeWidth = 1.3;
    private const double LeastDf = 8;

    public NchsStandards(EstimateRow row, double degreesOfFreedom)
    {
        double p = row.Estimate;
        bool isAtBoundary = ProportionIntervals.IsAtBoundary(p);
        double effectiveN = isAtBoundary ? row.N : p * (1 - p) / row.Variance;
        (double lower, double upper) =
            isAtBoundary || row.Variance > 0
                ? ProportionIntervals.KornGraubard(
                    p,
                    row.Variance,
                    (int)row.N,
                    new Confidence(0.95, Math.Max(1, degreesOfFreedom))
                )
                : (double.NaN, double.NaN);
        double width = upper - lower;
        bool IsTooWideFor(double share) => width > NarrowWidth && width > MostRelativeWidth * share;

        Faults = Among(
            (Flags.SmallN, row.N < LeastSize),
            (Flags.SmallEffectiveN, !(effectiveN >= LeastSize)),
            (Flags.WideInterval, width >= WideWidth || IsTooWideFor(p))
        );
        Notes =
            Faults.Count > 0
                ? []
                : Among(
                    ("review", isAtBoundary || degreesOfFreedom < LeastDf),
                    ("unreliable_complement", IsTooWideFor(1 - p))
                );
    }

    /// <summary>The reasons to suppress it.</summary>
    public List<string> Faults { get; }

    /// <summary>What must be reviewed or footnoted before it is presented.</summary>
    public List<string> Notes { get; }

    private static List<string> Among(params (string Flag, bool Applies)[] rules) =>
        [.. rules.Where(rule => rule.Applies).Select(rule => rule.Flag)];
}
