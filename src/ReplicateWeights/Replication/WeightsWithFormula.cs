namespace ReplicateWeights.Replication;

/// <summary>Weights that were built in layers, with the formula of the design that they started from.</summary>
internal sealed class WeightsWithFormula(IReplicateWeights inner, VarianceFormula formula)
    : IReplicateDesign,
        IFillsBlocks
{
    public VarianceFormula Formula => formula;

    public int RowCount => inner.RowCount;

    public int ReplicateCount => inner.ReplicateCount;

    public void Fill(int row, Span<double> weights) => inner.Fill(row, weights);

    public void FillBlock(ReadOnlySpan<int> rows, Span<double> block, int width) =>
        WeightBlocks.Fill(inner, rows, block, width);
}
