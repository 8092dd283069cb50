using ReplicateWeights.Replication;

namespace ReplicateWeights.Weighting;

/// <summary>Multiplies each row's weights by a number of its own, the same in every replicate.</summary>
/// <param name="inner">The weights.</param>
/// <param name="factors">One for each row. A row with no weight may lack it.</param>
internal sealed class RowFactors(IReplicateWeights inner, double[] factors) : IReplicateWeights, IFillsBlocks
{
    public int RowCount => inner.RowCount;

    public int ReplicateCount => inner.ReplicateCount;

    public void Fill(int row, Span<double> weights)
    {
        inner.Fill(row, weights);
        Multiply(row, weights);
    }

    public void FillBlock(ReadOnlySpan<int> rows, Span<double> block, int width)
    {
        WeightBlocks.Fill(inner, rows, block, width);
        for (int i = 0; i < rows.Length; i++)
        {
            Multiply(rows[i], block.Slice(i * width, width));
        }
    }

    private void Multiply(int row, Span<double> weights)
    {
        double factor = double.IsNaN(factors[row]) ? 0 : factors[row];
        foreach (ref double weight in weights)
        {
            weight *= factor;
        }
    }
}
