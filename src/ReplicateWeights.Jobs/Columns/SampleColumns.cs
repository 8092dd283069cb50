using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs.Columns;

internal sealed record StageSortKey(string Location, SourceColumn Column, bool IsOrder);

/// <summary>The columns and filters that a job names, as they were found in the sample's source.</summary>
internal sealed record SampleColumns(
    SourceColumn[] Ids,
    SourceColumn[] Order,
    StageSortKey[] SortOfStages,
    SourceColumn[] Partition,
    SourceColumn[] Strata,
    RowFilter Where,
    NeededColumns Needed
)
{
    /// <summary>Those whose values are sorted, grouped or matched, apart from the sample's own filter.</summary>
    public IEnumerable<SourceColumn> Compared =>
        [.. Ids, .. Order, .. SortOfStages.Select(key => key.Column), .. Needed.Compared];

    public RowOrder RowOrder =>
        new([.. Partition, .. Strata, .. Order, .. SortOfStages.Select(key => key.Column), .. Ids]);

    /// <summary>Reports each that is absent. Null if that leaves nothing to read.</summary>
    public static SampleColumns? Find(SourceTable table, SampleSpec spec, ColumnNeeds needs, Problems problems)
    {
        SourceColumn[] Named(string location, IReadOnlyList<string> names) =>
            table.FindAll(names, problems.At(location));

        SourceColumn[] ids = Named("sample.id", spec.Id);
        SourceColumn[] order = Named("sample.order", spec.Order);
        StageSortKey[] sortOfStages =
        [
            .. spec.SortOfStages.SelectMany(key =>
                Named(key.Location, [key.Column]).Select(column => new StageSortKey(key.Location, column, key.IsOrder))
            ),
        ];
        SourceColumn[] partition = Named("sample.partition", spec.Partition is null ? [] : [spec.Partition]);
        SourceColumn[] strata = Named("sample.strata", spec.Strata);
        var where = RowFilter.Of(table.IsCopy ? null : spec.Where, table, problems);
        var needed = NeededColumns.Find(table, needs, problems);
        return ids.Length < spec.Id.Count || where is null
            ? null
            : new SampleColumns(ids, order, sortOfStages, partition, strata, where, needed);
    }

    /// <summary>The same, with sort keys and ranges that hold dates compared as dates.</summary>
    public SampleColumns WithDates(ChosenRows rows) =>
        this with
        {
            Order = Array.ConvertAll(Order, rows.SortKey),
            SortOfStages = Array.ConvertAll(SortOfStages, key =>
                key.IsOrder ? key with { Column = rows.SortKey(key.Column) } : key
            ),
            Needed = Needed.WithDates(rows),
        };
}
