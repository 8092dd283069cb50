namespace ReplicateWeights.Replication;

/// <summary>
/// c = scale · R: the variance over the mean squared deviation of the replicates. It is 4 for SDR, 1 for the bootstrap,
/// and nearly R for a jackknife.
/// </summary>
internal static class Amplification
{
    // A variance may amplify the replicates' deviations as SDR's does, and no more, if it is to measure what jumps.
    private const double MostForJumps = 4.5;

    /// <summary>Whether replicates move too little to measure a statistic that jumps, such as a quantile.</summary>
    public static bool IsTooGreatForJumps(VarianceFormula formula, int count) => Of(formula, count) > MostForJumps;

    public static double Of(VarianceFormula formula, int count) =>
        formula.Scale * (formula.ReplicateScales?.Sum() ?? count);

    public static double Of(IReplicateDesign design) => Of(design.Formula, design.ReplicateCount);
}
