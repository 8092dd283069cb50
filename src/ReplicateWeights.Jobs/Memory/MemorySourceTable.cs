using System.Text;
using System.Text.RegularExpressions;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Jobs.Values;

namespace ReplicateWeights.Jobs.Memory;

/// <summary>A source whose columns are in memory.</summary>
internal sealed class MemorySourceTable(string name, MemoryColumn[] columns)
    : SourceTable(name, [.. columns.Select(column => column.Column)])
{
    private readonly Dictionary<string, MemoryColumn> respelt = [];

    public override IRowScan Scan(RowFilter filter, int maxRows) => new MemoryScan(this, [.. RowsMeeting(filter)]);

    public override WorkingCopy Copy(
        IReadOnlyList<SourceColumn> copied,
        RowFilter rows,
        IReadOnlyList<SourceColumn> order
    )
    {
        int[] sorted = [.. Sorted(RowsMeeting(rows), new RowOrder(order))];
        MemoryColumn CopyOf(SourceColumn column) => ValuesOf(column with { IsAsWritten = true }).Subset(sorted);
        return new MemoryCopy(this, [.. copied.Select(CopyOf)], AllNames);
    }

    public override void UnifySpellings(IReadOnlyList<SourceColumn> compared, RowFilter rows)
    {
        foreach (SourceColumn column in compared.Where(column => column.Kind == ValueKind.Text))
        {
            if (TextsOf(column, rows).Any(text => Spelling.Plain(text) != text))
            {
                respelt[column.Name] = ValuesOf(column).Respelt(Spelling.Plain);
                Corrections.Add(Sources.Corrections.Spelling);
            }
        }
    }

    public override bool IsRespelt(SourceColumn column) => respelt.ContainsKey(column.Name);

    public override List<string> FirstValues(SourceColumn column, RowFilter rows, int most) =>
        [.. TextsOf(column, rows).Take(most)];

    public override List<string> DistinctValues(SourceColumn column, RowFilter rows, int most)
    {
        var byCodePoint = Comparer<byte[]>.Create((left, right) => left.AsSpan().SequenceCompareTo(right));
        return [.. TextsOf(column, rows).Distinct().OrderBy(Encoding.UTF8.GetBytes, byCodePoint).Take(most)];
    }

    public override bool AllMatch(SourceColumn column, RowFilter rows, string pattern) =>
        TextsOf(column, rows).All(new Regex(pattern).IsMatch);

    private IEnumerable<int> RowsMeeting(RowFilter filter) =>
        Enumerable.Range(0, columns[0].RowCount).Where(TestOf(filter));

    private IEnumerable<string> TextsOf(SourceColumn column, RowFilter rows) =>
        RowsMeeting(rows).Select(ValuesOf(column).TextOf).OfType<string>();

    private MemoryColumn ValuesOf(SourceColumn column)
    {
        MemoryColumn written = columns.Single(values => values.Column.Name == column.Name);
        MemoryColumn plain = column.IsAsWritten ? written : respelt.GetValueOrDefault(column.Name, written);
        if (column.IsIsoTime)
        {
            return plain.Respelt(new DateText(DateOrder.Ymd, isStated: false).ToIso);
        }

        return column.Meanings is { } meanings ? plain.Respelt(meanings.GetValueOrDefault) : plain;
    }

    private Func<int, bool> TestOf(RowFilter filter)
    {
        MemoryCondition[] conditions =
        [
            .. filter.Conditions.Select(condition => new MemoryCondition(condition, ValuesOf(condition.Column))),
        ];
        return row => conditions.All(condition => condition.IsMetBy(row));
    }

    // The sort is stable, so ties keep the source's own order.
    private IEnumerable<int> Sorted(IEnumerable<int> rows, RowOrder order)
    {
        MemoryColumn[] keys = [.. order.Columns.Select(ValuesOf)];
        int Compare(int first, int second)
        {
            int result = 0;
            for (int key = 0; key < keys.Length && result == 0; key++)
            {
                result = keys[key].CompareRows(first, second);
            }

            return result;
        }

        return rows.Order(Comparer<int>.Create(Compare));
    }

    private sealed class MemoryScan(MemorySourceTable table, int[] rows) : IRowScan
    {
        private static readonly byte[] Yes = [1];

        private readonly List<(Func<int, byte[]?> ValueOf, ICollector Collector)> fields = [];

        public int RowCount => rows.Length;

        public void Collect(Field field, ICollector collector)
        {
            MemoryColumn values = table.ValuesOf(field.Column);
            fields.Add((row => values.ValueAs(field.Form, row), collector));
        }

        public void Collect(RowFilter filter, ICollector collector)
        {
            Func<int, bool> meets = table.TestOf(filter);
            fields.Add((row => meets(row) ? Yes : null, collector));
        }

        public void Run(RowOrder order, IRunObserver observer)
        {
            foreach ((int place, int row) in table.Sorted(rows, order).Index())
            {
                foreach ((Func<int, byte[]?> valueOf, ICollector collector) in fields)
                {
                    if (valueOf(row) is { } value)
                    {
                        collector.Add(place, value);
                    }
                    else
                    {
                        collector.AddNull(place);
                    }
                }
            }
        }
    }
}
