using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs.Columns;

/// <summary>Reads some columns of a source in one scan. A column is collected once, however many want it.</summary>
internal sealed class ColumnQuery
{
    public const int MaxRows = 100_000_000;

    private readonly IRowScan scan;
    private readonly Dictionary<SourceColumn, NumberCollector> numbers = [];
    private readonly Dictionary<SourceColumn, LabelCollector> labels = [];

    /// <summary>
    /// Counts the rows first, so that arrays are allocated once and too large a table is refused at once.
    /// </summary>
    public ColumnQuery(SourceTable table, RowFilter filter, int maxRows = MaxRows)
    {
        scan = table.Scan(filter, maxRows);
        if (scan.RowCount > maxRows)
        {
            throw new InvalidInputException($"it has more than the limit of {Phrase.Count(maxRows, "row")}. Split it.");
        }
    }

    public int RowCount => scan.RowCount;

    public NumberCollector Numbers(SourceColumn column)
    {
        if (!numbers.TryGetValue(column, out NumberCollector? collector))
        {
            collector = new NumberCollector(Field.Number(column), RowCount);
            scan.Collect(Field.Number(column), collector);
            numbers.Add(column, collector);
        }

        return collector;
    }

    public LabelCollector Labels(SourceColumn column)
    {
        if (!labels.TryGetValue(column, out LabelCollector? collector))
        {
            collector = new LabelCollector(Field.Label(column), RowCount);
            scan.Collect(Field.Label(column), collector);
            labels.Add(column, collector);
        }

        return collector;
    }

    public ReplicateCollector Replicates(NumberedColumns set, IReadOnlyList<NumberedColumn> columns) =>
        new(scan, set, columns);

    public RowIds Ids(IReadOnlyList<SourceColumn> columns) => RowIds.CollectFrom(scan, columns);

    /// <summary>
    /// Watches sort keys go by. They mark in <paramref name="changes"/> the rows where any of them changes.
    /// </summary>
    public SortKeyCollector[] SortKeys(IEnumerable<SourceColumn> columns, int[] changes)
    {
        SortKeyCollector[] collectors =
        [
            .. columns.Select(column => new SortKeyCollector(Field.Label(column), changes)),
        ];
        foreach (SortKeyCollector collector in collectors)
        {
            scan.Collect(Field.Label(collector.Column), collector);
        }

        return collectors;
    }

    /// <summary>Whether each row meets a filter, once the query has run.</summary>
    public bool[] Matches(RowFilter filter)
    {
        var collector = new FlagCollector(RowCount);
        scan.Collect(filter, collector);
        return collector.Values;
    }

    public void Run(RowOrder order, IRunObserver? observer = null) =>
        scan.Run(order, observer ?? SilentObserver.Instance);
}
