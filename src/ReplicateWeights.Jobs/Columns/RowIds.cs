using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Jobs.Values;

namespace ReplicateWeights.Jobs.Columns;

/// <summary>
/// The id of each row, twice: as the fields that COPY writes back, and as a key whose byte order is that of a weights
/// table, with integers by value and anything else by its text.
/// </summary>
internal sealed class RowIds
{
    private readonly ByteRows copyFields;
    private readonly ByteRows keys;
    private readonly bool[] isMissing;

    private RowIds(IReadOnlyList<SourceColumn> columns, int count, ByteRows copyFields, ByteRows keys)
    {
        Columns = columns;
        this.copyFields = copyFields;
        this.keys = keys;
        isMissing = new bool[count];
    }

    public int Count => isMissing.Length;

    public IReadOnlyList<SourceColumn> Columns { get; }

    /// <summary>
    /// The rows in order of id, which is how weights are stored, so that they do not betray the sort.
    /// </summary>
    public int[] SortedRows => Order.Rows;

    private ByteOrder Order => field ??= ByteOrder.Of(keys, Count);

    /// <summary>Ids that are filled in when the scan runs.</summary>
    public static RowIds CollectFrom(IRowScan scan, IReadOnlyList<SourceColumn> columns)
    {
        var ids = new RowIds(columns, scan.RowCount, new ByteRows(scan.RowCount), new ByteRows(scan.RowCount));
        foreach (SourceColumn column in columns)
        {
            bool isInteger = column.Kind == ValueKind.Integer;
            var key = new Field(column, isInteger ? FieldForm.Integer : FieldForm.Text);
            Field stored = isInteger || column.Kind == ValueKind.Text ? key : new Field(column, FieldForm.Stored);
            scan.Collect(stored, new CopyCollector(ids));
            scan.Collect(key, new KeyCollector(ids, isInteger));
        }

        return ids;
    }

    public ReadOnlySpan<byte> CopyFields(int row) => copyFields[row];

    /// <summary>
    /// Copies some rows' fields side by side, so that scattered rows are fetched from memory together.
    /// </summary>
    public void Gather(ReadOnlySpan<int> rows, ByteRows block) => copyFields.Gather(rows, block);

    public RowIds Subset(ReadOnlySpan<int> rows) =>
        new(Columns, rows.Length, copyFields.Subset(rows), keys.Subset(rows));

    public string Name(int row) => $"id {Show(row)}";

    /// <summary>"3 rows (ids 7, 8, 12)".</summary>
    public string Describe(IReadOnlyCollection<int> rows) =>
        $"{Phrase.Count(rows.Count, "row")} ({(rows.Count == 1 ? "id" : "ids")} {Phrase.FirstFew(rows, Show)})";

    /// <summary>Reports ids that are missing or repeated.</summary>
    public void Check(Problems problems)
    {
        if (isMissing.Contains(true))
        {
            List<int> missing = [.. Enumerable.Range(0, Count).Where(row => isMissing[row])];
            problems.Add(
                $"the id is missing in {Phrase.Count(missing.Count, "row")}, "
                    + $"at sorted positions {Phrase.FirstFew(missing, row => $"{row + 1}")}. Give every row an id."
            );
        }

        List<int> repeated = [.. Order.RepeatedRows.Where(row => !isMissing[row])];
        if (repeated.Count > 0)
        {
            problems.Add(
                $"{Phrase.Count(repeated.Count, "id is", "ids are")} duplicated among {Phrase.Count(Count, "row")}: "
                    + $"{Phrase.FirstFew(repeated, Show)}. Remove the duplicates, or list more columns under id."
            );
        }
    }

    /// <summary>An id's parts, between commas.</summary>
    public string TextOf(int row) => isMissing[row] ? "" : string.Join(", ", PartsOf(row));

    /// <summary>Each of its columns as categories, in plain spelling.</summary>
    public IEnumerable<(string Name, Categories Values)> AsCategories()
    {
        string[][] parts = [.. Enumerable.Range(0, Count).Select(PartsOf)];
        return Columns.Select((column, i) => (column.Name, Categories.Of(parts.Select(id => Spelling.Plain(id[i])))));
    }

    private string Show(int row)
    {
        if (isMissing[row])
        {
            return "(missing)";
        }

        List<string> parts =
        [
            .. PartsOf(row)
                .Zip(Columns, (part, column) => column.Kind == ValueKind.Integer ? part : Phrase.Quote(part)),
        ];
        return parts.Count == 1 ? parts[0] : $"({string.Join(", ", parts)})";
    }

    private string[] PartsOf(int row)
    {
        string[] parts = new string[Columns.Count];
        ReadOnlySpan<byte> key = keys[row];
        for (int i = 0; i < parts.Length; i++)
        {
            if (Columns[i].Kind == ValueKind.Integer)
            {
                parts[i] = FlipSign(BinaryPrimitives.ReadInt64BigEndian(key)).ToString(CultureInfo.InvariantCulture);
                key = key[sizeof(long)..];
            }
            else
            {
                int end = key.IndexOf((byte)0);
                parts[i] = Encoding.UTF8.GetString(key[..end]);
                key = key[(end + 1)..];
            }
        }

        return parts;
    }

    /// <summary>With its sign bit flipped, a negative integer's bytes sort before a positive one's.</summary>
    private static long FlipSign(long value) => value ^ long.MinValue;

    private sealed class CopyCollector(RowIds ids) : ICollector
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(int row, ReadOnlySpan<byte> value)
        {
            Span<byte> field = ids.copyFields.Append(row, sizeof(int) + value.Length);
            BinaryPrimitives.WriteInt32BigEndian(field, value.Length);
            value.CopyTo(field[sizeof(int)..]);
        }

        public void AddNull(int row) => Add(row, []);
    }

    private sealed class KeyCollector(RowIds ids, bool isInteger) : ICollector
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(int row, ReadOnlySpan<byte> value)
        {
            ids.isMissing[row] |= value.IsEmpty;
            if (isInteger && !value.IsEmpty)
            {
                Span<byte> key = ids.keys.Append(row, sizeof(long));
                BinaryPrimitives.WriteInt64BigEndian(key, FlipSign(Field.IntegerIn(value)));
            }
            else
            {
                // Text holds no NUL, so one ends it and sorts first.
                value.CopyTo(ids.keys.Append(row, value.Length + 1));
            }
        }

        public void AddNull(int row) => Add(row, []);
    }
}
