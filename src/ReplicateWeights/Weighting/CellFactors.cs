using System.Runtime.CompilerServices;
using ReplicateWeights.Computing;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Weighting;

/// <summary>
/// Multiplies a row's weights by its cell's factors, one for each replicate. A row in no cell gets weight 0.
/// </summary>
internal sealed class CellFactors : IReplicateWeights, IFillsBlocks
{
    private readonly double[] factors;
    private readonly int width;

    public CellFactors(IReplicateWeights inner, Categories cells)
    {
        Inner = inner;
        Cells = cells;
        width = inner.ReplicateCount + 1;
        factors = new double[(cells.Count + 1L) * width];
        factors.AsSpan(width).Fill(1);
    }

    private CellFactors(IReplicateWeights inner, Categories cells, double[] factors)
    {
        Inner = inner;
        Cells = cells;
        width = inner.ReplicateCount + 1;
        this.factors = factors;
    }

    public IReplicateWeights Inner { get; }

    public Categories Cells { get; }

    public int RowCount => Inner.RowCount;

    public int ReplicateCount => width - 1;

    /// <summary>A cell's factors, which a fit sets.</summary>
    public Span<double> Of(int cell) => factors.AsSpan((cell + 1) * width, width);

    /// <summary>The same factors on other rows of the same cells.</summary>
    public CellFactors AppliedTo(IReplicateWeights inner, Categories cells) => new(inner, cells, factors);

    /// <summary>The same factors on some rows of other weights. The rest get a cell whose factors are 1.</summary>
    public CellFactors OnlyFor(bool[] isAdjusted, IReplicateWeights inner)
    {
        int[] codes = [.. isAdjusted.Select((adjusted, row) => adjusted ? Cells[row] : Cells.Count)];
        var cells = new Categories(codes, [.. Cells.Labels, "the other rows"]);
        return new CellFactors(inner, cells, [.. factors, .. Enumerable.Repeat(1.0, width)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(int row, Span<double> weights)
    {
        Inner.Fill(row, weights);
        Lanes.Multiply(weights, Of(Cells[row]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillBlock(ReadOnlySpan<int> rows, Span<double> block, int width)
    {
        Span<int> cells = stackalloc int[WeightBlocks.MostRows];
        for (int i = 0; i < rows.Length; i++)
        {
            cells[i] = Cells[rows[i]];
        }

        WeightBlocks.Fill(Inner, rows, block, width);
        for (int i = 0; i < rows.Length; i++)
        {
            Lanes.Multiply(block.Slice(i * width, width), Of(cells[i]));
        }
    }
}
