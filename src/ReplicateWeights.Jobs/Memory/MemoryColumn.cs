using System.Buffers.Binary;
using System.Text;
using ReplicateWeights.Files.Tables;
using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs.Memory;

/// <summary>A column's values, each as the bytes that a collector takes, or null.</summary>
internal sealed class MemoryColumn(SourceColumn column)
{
    private readonly List<byte[]?> values = [];

    public SourceColumn Column => column;

    public int RowCount => values.Count;

    public byte[]? this[int row] => values[row];

    public static MemoryColumn[] AllOf(ITable table)
    {
        MemoryColumn[] columns =
        [
            .. table.Columns.Select(column => new MemoryColumn(
                Describe(column) with
                {
                    MergedSpellings = column.MergedSpellings,
                    DecimalMark = column.DecimalMark,
                }
            )),
        ];
        table.CopyTo(new Filler(columns));
        return columns;
    }

    public static MemoryColumn OfIntegers(string name, IEnumerable<int> integers) =>
        Of(Describe(new TableColumn(name, ColumnType.Integer)), integers.Select(integer => BytesOf(integer)));

    public static MemoryColumn OfNumbers(string name, IEnumerable<double> numbers) =>
        Of(Describe(new TableColumn(name, ColumnType.Number)), numbers.Select(BytesOf));

    public static MemoryColumn OfTexts(string name, IEnumerable<string> texts) =>
        Of(Describe(new TableColumn(name, ColumnType.Text)), texts.Select(Encoding.UTF8.GetBytes));

    public static MemoryColumn Of(NewColumn added)
    {
        byte[][] labels = [.. (added.Texts?.Labels ?? []).Select(Encoding.UTF8.GetBytes)];
        (ColumnType Type, Func<int, byte[]> BytesAt) form = added.Kind switch
        {
            ValueKind.Integer => (ColumnType.Integer, row => BytesOf((long)added.Numbers![row])),
            ValueKind.Double => (ColumnType.Number, row => BytesOf(added.Numbers![row])),
            _ => (ColumnType.Text, row => labels[added.Texts![row]]),
        };
        IEnumerable<int> rows = Enumerable.Range(0, added.RowCount);
        return Of(
            Describe(new TableColumn(added.Name, form.Type)),
            rows.Select(row => added.IsMissing(row) ? null : form.BytesAt(row))
        );
    }

    /// <summary>A copy that is filled in when the scan runs. Types that memory lacks become numbers or text.</summary>
    public static MemoryColumn CollectFrom(IRowScan scan, SourceColumn source)
    {
        Field field = source.IsNumeric ? Field.Number(source) : Field.Label(source);
        ColumnType type = field.Form switch
        {
            FieldForm.Integer => ColumnType.Integer,
            FieldForm.Double => ColumnType.Number,
            _ => ColumnType.Text,
        };
        SourceColumn described = Describe(new TableColumn(source.Name, type));
        var copy = new MemoryColumn(
            described with
            {
                // It is held as its words, and counts as 1 or 0 where a number is asked for.
                Kind = source.Kind == ValueKind.Boolean ? ValueKind.Boolean : described.Kind,
                MergedSpellings = source.MergedSpellings,
                DecimalMark = source.DecimalMark,
            }
        );
        scan.Collect(field, new Copier(copy));
        return copy;
    }

    public MemoryColumn Subset(IEnumerable<int> rows) => Of(column, rows.Select(row => values[row]));

    /// <summary>The values of some rows, under another name. Row −1 is missing.</summary>
    public MemoryColumn Matched(string name, int[] rows) =>
        Of(column with { Name = name }, rows.Select(row => row < 0 ? null : values[row]));

    /// <summary>A row's value in the form that a field asks for.</summary>
    public byte[]? ValueAs(FieldForm form, int row) =>
        (form, column.Kind, values[row]) switch
        {
            (_, _, null) => null,
            (FieldForm.Text, ValueKind.Integer or ValueKind.Double, _) => Encoding.UTF8.GetBytes(TextOf(row)!),
            (FieldForm.Integer, ValueKind.Boolean, var word) => BytesOf(word[0] == 't' ? 1 : 0),
            (_, _, var value) => value,
        };

    /// <summary>The same column of text, with each value replaced. A null makes it missing.</summary>
    public MemoryColumn Respelt(Func<string, string?> respell)
    {
        byte[]? Respell(byte[]? value) =>
            value is not null && respell(Encoding.UTF8.GetString(value)) is { } text
                ? Encoding.UTF8.GetBytes(text)
                : null;

        var respelt = new MemoryColumn(column);
        respelt.values.AddRange(values.Select(Respell));
        return respelt;
    }

    public string? TextOf(int row) => values[row] is { } value ? Field.Label(column).TextIn(value) : null;

    /// <summary>Numbers by value, text by code point, and missing values last.</summary>
    public int CompareRows(int first, int second)
    {
        byte[]? left = values[first];
        byte[]? right = values[second];
        if (left is null || right is null)
        {
            return (left is null).CompareTo(right is null);
        }

        return column.Kind switch
        {
            ValueKind.Integer => Field.IntegerIn(left).CompareTo(Field.IntegerIn(right)),
            ValueKind.Double => BinaryPrimitives
                .ReadDoubleBigEndian(left)
                .CompareTo(BinaryPrimitives.ReadDoubleBigEndian(right)),
            _ => left.AsSpan().SequenceCompareTo(right),
        };
    }

    private static MemoryColumn Of(SourceColumn description, IEnumerable<byte[]?> values)
    {
        var filled = new MemoryColumn(description);
        filled.values.AddRange(values);
        return filled;
    }

    private static byte[] BytesOf(long value)
    {
        byte[] bytes = new byte[sizeof(long)];
        BinaryPrimitives.WriteInt64BigEndian(bytes, value);
        return bytes;
    }

    private static byte[] BytesOf(double value) => BytesOf(BitConverter.DoubleToInt64Bits(value));

    private static SourceColumn Describe(TableColumn column) =>
        column.Type switch
        {
            ColumnType.Integer => new SourceColumn(column.Name, ValueKind.Integer, "bigint"),
            ColumnType.Number => new SourceColumn(column.Name, ValueKind.Double, "double precision"),
            _ => new SourceColumn(column.Name, ValueKind.Text, "text"),
        };

    private sealed class Copier(MemoryColumn copy) : ICollector
    {
        public void Add(int row, ReadOnlySpan<byte> value) => copy.values.Add(value.ToArray());

        public void AddNull(int row) => copy.values.Add(null);
    }

    private sealed class Filler(MemoryColumn[] columns) : IRowSink
    {
        private int next;

        public void Integer(long value) => Add(BytesOf(value));

        public void Number(double value) => Add(BytesOf(value));

        public void Text(ReadOnlySpan<byte> utf8) => Add(utf8.ToArray());

        public void Missing() => Add(null);

        public void EndRow() => next = 0;

        private void Add(byte[]? value) => columns[next++].values.Add(value);
    }
}
