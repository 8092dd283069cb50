namespace ReplicateWeights.Jobs.Sources;

/// <summary>One pass over some rows of a source, which hands each row's fields to collectors.</summary>
internal interface IRowScan
{
    int RowCount { get; }

    void Collect(Field field, ICollector collector);

    /// <summary>The collector gets the byte 1 for a row that meets the filter, and otherwise 0 or null.</summary>
    void Collect(RowFilter filter, ICollector collector);

    void Run(RowOrder order, IRunObserver observer);
}

/// <summary>Takes one field of each row of a scan.</summary>
internal interface ICollector
{
    void Add(int row, ReadOnlySpan<byte> value);

    void AddNull(int row);
}

/// <summary>Rows sort by these columns: numbers by value, text by code point, and missing values last.</summary>
internal sealed record RowOrder(IReadOnlyList<SourceColumn> Columns)
{
    /// <summary>Whether ties then fall to a file's own order, or in a table to the rows' whole content.</summary>
    public bool BreaksTies { get; init; }

    /// <summary>
    /// Whether they sort as a weights table's ids do instead: integers by value, all else by its text.
    /// </summary>
    public bool IsOfIds { get; init; }
}
