using ReplicateWeights.Replication;

namespace ReplicateWeights.DirectVariance;

/// <summary>Ash's SD1: (1 − f) · n / (2(n − 1)) · Σ (ỹᵢ − ỹᵢ₋₁)².</summary>
internal sealed class SuccessiveDifferences() : DirectEstimator("sd1", 2)
{
    internal override double Variance(WeightedSequence y, Stratum stratum) =>
        (1 - stratum.SamplingFraction) * y.Count / (2.0 * (y.Count - 1)) * y.SumOfSquaredContrasts([-1, 1]);
}
