namespace ReplicateWeights.Replication;

/// <summary>variance = scale · Σ cᵣ (θᵣ − θ)², centred by default on the full-sample estimate θ.</summary>
/// <param name="Scale">4 / R for successive difference replication.</param>
/// <param name="DegreesOfFreedom">The design's degrees of freedom.</param>
/// <param name="ReplicateScales">cᵣ, or null where all are 1.</param>
public sealed record VarianceFormula(
    double Scale,
    double DegreesOfFreedom,
    IReadOnlyList<double>? ReplicateScales = null
)
{
    /// <summary>
    /// Replicates that all lie this close to the estimate, relatively, differ from it by rounding alone.
    /// </summary>
    internal const double RoundingNoise = 1e-12;

    /// <summary>Whether θ is instead the plain mean of the replicates whose cᵣ is above 0.</summary>
    public bool IsCentredOnMean { get; init; }

    /// <summary>
    /// The variance. Undefined (NaN) replicates are left out, and the rest scaled up to stand for them.
    /// </summary>
    public double Variance(double estimate, ReadOnlySpan<double> replicates)
    {
        double centre = IsCentredOnMean ? MeanOf(replicates, estimate) : estimate;
        double sum = 0;
        double largest = 0;
        double defined = 0;
        double all = 0;
        for (int r = 0; r < replicates.Length; r++)
        {
            double deviation = replicates[r] - centre;
            double share = ReplicateScales?[r] ?? 1;
            all += share;
            if (!double.IsNaN(deviation) && share != 0)
            {
                sum += share * deviation * deviation;
                largest = Math.Max(largest, Math.Abs(deviation));
                defined += share;
            }
        }

        if (defined == 0)
        {
            return double.NaN;
        }

        bool isRoundingAlone = largest <= RoundingNoise * Math.Abs(estimate);
        return isRoundingAlone ? 0 : Scale * sum * (all / defined);
    }

    internal double[] Deviations(double estimate, ReadOnlySpan<double> replicates)
    {
        double centre = IsCentredOnMean ? MeanOf(replicates, estimate) : estimate;
        return Array.ConvertAll(replicates.ToArray(), value => value - centre);
    }

    /// <summary>
    /// NaN if the estimate is, or with fewer than two replicates. Summing deviations keeps the digits that differ.
    /// </summary>
    private double MeanOf(ReadOnlySpan<double> replicates, double estimate)
    {
        double sum = 0;
        int count = 0;
        for (int r = 0; r < replicates.Length; r++)
        {
            if (!double.IsNaN(replicates[r]) && (ReplicateScales?[r] ?? 1) > 0)
            {
                sum += replicates[r] - estimate;
                count++;
            }
        }

        return count < 2 ? double.NaN : estimate + (sum / count);
    }
}
