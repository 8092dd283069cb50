using System.Runtime.CompilerServices;
using ReplicateWeights.Computing;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Estimation;

/// <summary>
/// Σ wᵣ·y for every cell, summand and replicate, in one pass. Each cell's rows are cut into fixed pieces that are
/// merged in order, so a sum depends on its own rows alone: not on the thread count, nor on the other cells.
/// </summary>
internal sealed class WeightedSums
{
    /// <summary>The most sums (cells × summands × replicates) held at once: 2 GB.</summary>
    public const long MaxSums = 250_000_000;

    private const int PieceRows = 8192;
    private readonly double[] sums;
    private readonly Support[] supports;
    private readonly int width;
    private readonly Summand[] summands;

    public WeightedSums(IReplicateWeights weights, Categories cells, Summand[] summands, SampleDesign? design = null)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(cells.RowCount, weights.RowCount);
        width = weights.ReplicateCount + 1;
        this.summands = summands;
        if ((long)cells.Count * summands.Length * width > MaxSums)
        {
            throw new InvalidInputException(
                $"{Phrase.Count(cells.Count, "cell")} × {summands.Length} sums × {width} weights exceed the "
                    + $"limit of {Phrase.Count(MaxSums, "sum")}. Use fewer cells or variables at once."
            );
        }

        // A cell's first piece is summed in the cell's own slot, and later pieces in spare slots after all the cells.
        List<(int Cell, int Start)> laterPieces = LaterPieces(cells);

        supports = new Support[(cells.Count + laterPieces.Count) * summands.Length];
        sums = new double[(long)supports.Length * width];
        ComputeScope.For(cells.Count + laterPieces.Count, slot =>
        {
            (int cell, int start) = slot < cells.Count ? (slot, 0) : laterPieces[slot - cells.Count];
            ReadOnlySpan<int> rows = cells.RowsOf(cell)[start..];
            SumPiece(weights, design, rows[..Math.Min(rows.Length, PieceRows)], slot);
        });
        for (int piece = 0; piece < laterPieces.Count; piece++)
        {
            Merge(laterPieces[piece].Cell, slot: cells.Count + piece);
        }
    }

    /// <summary>The sum of the weights in each cell.</summary>
    public static WeightedSums OfWeights(IReplicateWeights weights, Categories cells) =>
        new(weights, cells, [new Summand(null)]);

    /// <summary>The full-sample sum, then each replicate's.</summary>
    public Span<double> Of(int cell, int summand = 0) =>
        sums.AsSpan(((cell * summands.Length) + summand) * width, width);

    /// <summary>The rows that have a value, and a weight other than 0 somewhere.</summary>
    public Support SupportOf(int cell, int summand = 0) => supports[(cell * summands.Length) + summand];

    private static List<(int Cell, int Start)> LaterPieces(Categories cells)
    {
        var pieces = new List<(int Cell, int Start)>();
        for (int cell = 0; cell < cells.Count; cell++)
        {
            for (int start = PieceRows; start < cells.RowsOf(cell).Length; start += PieceRows)
            {
                pieces.Add((cell, start));
            }
        }

        return pieces;
    }

    private void Merge(int cell, int slot)
    {
        for (int s = 0; s < summands.Length; s++)
        {
            Lanes.Add(Of(cell, s), Of(slot, s));
            supports[(cell * summands.Length) + s].Add(SupportOf(slot, s));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumPiece(IReplicateWeights weights, SampleDesign? design, ReadOnlySpan<int> rows, int slot)
    {
        // Private accumulators, since neighbouring slots share cache lines between threads.
        Span<double> totals = new double[summands.Length * width];
        Span<double> values = stackalloc double[WeightBlocks.MostRows];
        Span<bool> hasWeight = stackalloc bool[WeightBlocks.MostRows];
        Span<(int Offset, double Value)> terms = stackalloc (int, double)[WeightBlocks.MostRows];
        var found = new Support[summands.Length];
        var block = new WeightBlocks(weights, rows);
        while (block.Next())
        {
            for (int i = 0; i < block.Rows.Length; i++)
            {
                hasWeight[i] = !Lanes.AllZero(block[i]);
            }

            for (int s = 0; s < summands.Length; s++)
            {
                summands[s].Gather(block.Rows, values);
                int count = 0;
                for (int i = 0; i < block.Rows.Length; i++)
                {
                    if (!hasWeight[i] || double.IsNaN(values[i]))
                    {
                        continue;
                    }

                    found[s].AddRow(block.Rows[i], design);
                    if (values[i] != 0)
                    {
                        terms[count++] = (i * width, values[i]);
                    }
                }

                Lanes.AddScaledRows(totals.Slice(s * width, width), block.All, terms[..count]);
            }
        }

        totals.CopyTo(sums.AsSpan(slot * summands.Length * width));
        found.CopyTo(supports, slot * summands.Length);
    }
}
