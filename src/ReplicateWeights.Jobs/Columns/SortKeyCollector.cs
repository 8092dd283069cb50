using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Jobs.Values;

namespace ReplicateWeights.Jobs.Columns;

/// <summary>Watches one order column go by, marking each row whose value differs from the row before.</summary>
internal sealed class SortKeyCollector(Field key, int[] changes) : ICollector
{
    private readonly TextOrderWatch? textOrder = key.Column is { Kind: ValueKind.Text, Meanings: null } ? new() : null;
    private byte[] previous = new byte[64];
    private int previousLength = -1;

    public SourceColumn Column => key.Column;

    public List<int> MissingRows { get; } = [];

    /// <summary>Null unless it is text that a reader would sort otherwise.</summary>
    public Doubt? Doubt => textOrder?.DoubtAbout(Column.Name);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int row, ReadOnlySpan<byte> value)
    {
        if (
            value.IsEmpty || (key.Form == FieldForm.Double && double.IsNaN(BinaryPrimitives.ReadDoubleBigEndian(value)))
        )
        {
            AddNull(row);
            return;
        }

        if (value.Length == previousLength && value.SequenceEqual(previous.AsSpan(0, value.Length)))
        {
            return;
        }

        changes[row] = 1;
        textOrder?.See(previous.AsSpan(0, Math.Max(0, previousLength)), value);
        Remember(value);
    }

    public void AddNull(int row) => MissingRows.Add(row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Remember(ReadOnlySpan<byte> value)
    {
        if (value.Length > previous.Length)
        {
            previous = new byte[value.Length * 2];
        }

        value.CopyTo(previous);
        previousLength = value.Length;
    }
}
