using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace ReplicateWeights.Pipeline.Samples;

/// <summary>Watches one order column go by, marking each row whose value differs from the row before.</summary>
internal sealed class SortKeyCollector(Field key, int[] changes) : ICollector
{
    private static readonly SearchValues<byte> NumberBytes = SearchValues.Create("0123456789.-"u8);
    private byte[] previous = new byte[64];
    private int previousLength = -1;
    private bool onlyNumbers = true;
    private (int Least, int Most) wholeDigits = (int.MaxValue, 0);

    public List<int> MissingRows { get; } = [];

    public bool HoldsNumbersOfDifferentLengths => onlyNumbers && wholeDigits.Least < wholeDigits.Most;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int row, ReadOnlySpan<byte> value)
    {
        if (value.IsEmpty || (key.Wire == WireType.Double && double.IsNaN(BinaryPrimitives.ReadDoubleBigEndian(value))))
        {
            AddNull(row);
        }
        else if (value.Length != previousLength || !value.SequenceEqual(previous.AsSpan(0, value.Length)))
        {
            changes[row] = 1;
            previous = value.Length > previous.Length ? new byte[value.Length * 2] : previous;
            value.CopyTo(previous);
            previousLength = value.Length;
            if (onlyNumbers && key.Wire == WireType.Text)
            {
                int digits = value.IndexOf((byte)'.') is >= 0 and int point ? point : value.Length;
                onlyNumbers = !value.ContainsAnyExcept(NumberBytes) && !value[1..].Contains((byte)'-');
                wholeDigits = (Math.Min(wholeDigits.Least, digits), Math.Max(wholeDigits.Most, digits));
            }
        }
    }

    public void AddNull(int row) => MissingRows.Add(row);
}
