using ReplicateWeights.Computing;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Weighting;

/// <summary>dᵣ · F(x′λᵣ), with a λ for every replicate.</summary>
internal sealed class CalibratedWeights(IReplicateWeights inner, SparseRows x, CalibrationDistance distance)
    : IReplicateWeights
{
    public IReplicateWeights Inner => inner;

    public SparseRows X => x;

    public CalibrationDistance Distance => distance;

    public int RowCount => inner.RowCount;

    public int ReplicateCount => inner.ReplicateCount;

    /// <summary>R + 1 values for each column of x, which the fit sets.</summary>
    public double[] Lambda { get; } = new double[x.ColumnCount * (inner.ReplicateCount + 1)];

    public void Factors(int row, Span<double> factors)
    {
        x.Predict(row, Lambda, ReplicateCount + 1, factors);
        distance.Apply(factors);
    }

    public void Fill(int row, Span<double> weights)
    {
        Span<double> factors = stackalloc double[weights.Length];
        Factors(row, factors);
        inner.Fill(row, weights);
        Lanes.Multiply(weights, factors);
    }

    /// <summary>The weights, and their derivatives d · F′.</summary>
    public void FillWithSlopes(int row, Span<double> weights, Span<double> slopes)
    {
        Span<double> before = stackalloc double[weights.Length];
        inner.Fill(row, before);
        Factors(row, weights);
        weights.CopyTo(slopes);
        distance.Differentiate(slopes);
        Lanes.Multiply(weights, before);
        Lanes.Multiply(slopes, before);
    }
}
