using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Columns;

/// <summary>
/// Weights whose rows are those of other weights, in any order and any number of times. Row −1 has none.
/// </summary>
internal sealed class WeightsOfRows(IReplicateWeights whole, int[] rows) : IReplicateWeights, IFillsBlocks
{
    public int RowCount => rows.Length;

    public int ReplicateCount => whole.ReplicateCount;

    public void Fill(int row, Span<double> weights)
    {
        if (rows[row] < 0)
        {
            weights.Clear();
        }
        else
        {
            whole.Fill(rows[row], weights);
        }
    }

    public void FillBlock(ReadOnlySpan<int> own, Span<double> block, int width)
    {
        Span<int> theirs = stackalloc int[own.Length];
        for (int i = 0; i < own.Length; i++)
        {
            theirs[i] = Math.Max(0, rows[own[i]]);
        }

        WeightBlocks.Fill(whole, theirs, block, width);
        for (int i = 0; i < own.Length; i++)
        {
            if (rows[own[i]] < 0)
            {
                block.Slice(i * width, width).Clear();
            }
        }
    }
}
