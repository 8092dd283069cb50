using System.Runtime.CompilerServices;
using ReplicateWeights.Computing;
using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs.Columns;

/// <summary>Dictionary-codes a column straight from its bytes, so that only a new label allocates.</summary>
internal sealed class LabelCollector(Field field, int rowCount) : ICollector
{
    // Most categories are small whole numbers.
    private readonly KeyCodes integers = new(4096);
    private readonly int[] codes = new int[rowCount];
    private readonly List<string> labels = [];
    private readonly Dictionary<byte[], int>.AlternateLookup<ReadOnlySpan<byte>> index = new Dictionary<byte[], int>(
        new BytesComparer()
    ).GetAlternateLookup<ReadOnlySpan<byte>>();

    private static ReadOnlySpan<byte> Zero => [0, 0, 0, 0, 0, 0, 0, 0];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int row, ReadOnlySpan<byte> value)
    {
        bool isMinusZero = field.Form == FieldForm.Double && value is [0x80, 0, 0, 0, 0, 0, 0, 0];
        if (isMinusZero)
        {
            value = Zero;
        }

        int code = field.Form == FieldForm.Integer ? integers.Of(Field.IntegerIn(value)) : CodeOf(value);
        codes[row] = code;
        if (code == labels.Count)
        {
            labels.Add(field.TextIn(value));
        }
    }

    public void AddNull(int row) => codes[row] = Categories.None;

    public Categories ToCategories(IReadOnlyList<string>? statedOrder = null) =>
        new(codes, labels) { StatedOrder = statedOrder };

    private int CodeOf(ReadOnlySpan<byte> value)
    {
        if (!index.TryGetValue(value, out int code))
        {
            code = labels.Count;
            index[value] = code;
        }

        return code;
    }

    private sealed class BytesComparer
        : IEqualityComparer<byte[]>,
            IAlternateEqualityComparer<ReadOnlySpan<byte>, byte[]>
    {
        public bool Equals(byte[]? x, byte[]? y) => x.AsSpan().SequenceEqual(y);

        public bool Equals(ReadOnlySpan<byte> alternate, byte[] other) => alternate.SequenceEqual(other);

        public int GetHashCode(byte[] obj) => GetHashCode(obj.AsSpan());

        public int GetHashCode(ReadOnlySpan<byte> alternate)
        {
            var hash = default(HashCode);
            hash.AddBytes(alternate);
            return hash.ToHashCode();
        }

        public byte[] Create(ReadOnlySpan<byte> alternate) => alternate.ToArray();
    }
}
