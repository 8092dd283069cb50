using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs.Columns;

/// <summary>The columns and filters of some <see cref="ColumnNeeds"/>, as they were found in a source.</summary>
internal sealed record NeededColumns(
    List<(NumberNeed Need, SourceColumn Column)> Numbers,
    List<(NumberedColumns Set, List<NumberedColumn> Columns)> Numbered,
    List<(LabelNeed Need, SourceColumn Column)> Labels,
    List<(Filter Filter, RowFilter Rows)> Filters
)
{
    /// <summary>Those whose values are grouped or matched.</summary>
    public IEnumerable<SourceColumn> Compared =>
        [.. Labels.Select(found => found.Column), .. Filters.SelectMany(found => found.Rows.Columns)];

    /// <summary>Reports each that is absent.</summary>
    public static NeededColumns Find(SourceTable table, ColumnNeeds needs, Problems problems) =>
        new(
            FindNumbers(table, needs, problems),
            needs.Numbered.ConvertAll(set => (set, set.Resolve(table, problems))),
            FindLabels(table, needs, problems),
            FindFilters(table, needs, problems)
        );

    /// <summary>The same, with ranges that hold dates compared as dates.</summary>
    public NeededColumns WithDates(ChosenRows rows) =>
        this with
        {
            Filters = Filters.ConvertAll(found => (found.Filter, rows.WithDates(found.Rows))),
        };

    private static List<(NumberNeed, SourceColumn)> FindNumbers(SourceTable table, ColumnNeeds needs, Problems problems)
    {
        var found = new List<(NumberNeed, SourceColumn)>();
        foreach (NumberNeed need in needs.NumberColumns)
        {
            if (table.Find(need.Column, problems.At(need.Location)) is { } column)
            {
                found.Add((need, column));
            }
        }

        return found;
    }

    private static List<(LabelNeed, SourceColumn)> FindLabels(SourceTable table, ColumnNeeds needs, Problems problems)
    {
        var found = new List<(LabelNeed, SourceColumn)>();
        foreach (LabelNeed need in needs.LabelColumns)
        {
            if (table.Find(need.Column, problems.At(need.Location)) is { } column)
            {
                found.Add((need, column));
            }
        }

        return found;
    }

    private static List<(Filter, RowFilter)> FindFilters(SourceTable table, ColumnNeeds needs, Problems problems)
    {
        var found = new List<(Filter, RowFilter)>();
        foreach (Filter filter in needs.Filters)
        {
            if (RowFilter.Of(filter, table, problems) is { } rows)
            {
                found.Add((filter, rows));
            }
        }

        return found;
    }
}
