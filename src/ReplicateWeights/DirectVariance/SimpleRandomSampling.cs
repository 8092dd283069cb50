using ReplicateWeights.Replication;

namespace ReplicateWeights.DirectVariance;

/// <summary>(1 − f) · n · s²(ỹ).</summary>
internal sealed class SimpleRandomSampling() : DirectEstimator("srs", 2)
{
    internal override double Variance(WeightedSequence y, Stratum stratum) =>
        (1 - stratum.SamplingFraction) * y.Count * y.SumOfSquaredDeviations() / (y.Count - 1);
}
