using ReplicateWeights.Computing;

namespace ReplicateWeights.Replication;

/// <summary>
/// Deals out the Hadamard rows that are least in use, with seeded signs. Row 1 may be constant, and is spared.
/// </summary>
internal sealed class RowSupply(int order, long seed)
{
    private readonly int[] uses = new int[order + 1];
    private int dealt;

    public void Note(short row) => uses[Math.Abs(row)]++;

    /// <summary>A row other than two neighbouring ones.</summary>
    public short Next(short before = 0, short after = 0)
    {
        dealt++;
        int start = (int)(SeededHash.Of(~seed, dealt) % (ulong)(order - 1));
        int row = Enumerable
            .Range(start, order - 1)
            .Select(i => 2 + (i % (order - 1)))
            .Where(candidate => candidate != Math.Abs(before) && candidate != Math.Abs(after))
            .MinBy(candidate => uses[candidate]);
        uses[row]++;
        return (short)(SeededHash.Sign(seed, dealt) * row);
    }
}
