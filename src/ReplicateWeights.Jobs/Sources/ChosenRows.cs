using ReplicateWeights.Jobs.Values;

namespace ReplicateWeights.Jobs.Sources;

/// <summary>
/// The rows of a source that its own <c>where</c> chooses, and what their values mean. Every reader goes through this,
/// so that a value means the same in strata, categories, filters, controls and sort keys.
/// </summary>
internal sealed class ChosenRows
{
    private readonly SourceTable table;

    /// <param name="table">The source.</param>
    /// <param name="where">Its own filter.</param>
    /// <param name="compared">The other columns whose values will be compared or sorted.</param>
    public ChosenRows(SourceTable table, RowFilter where, IEnumerable<SourceColumn> compared)
    {
        this.table = table;
        UnifySpellings(where.Columns, RowFilter.EveryRow);
        Filter = WithDates(where, RowFilter.EveryRow);
        UnifySpellings(compared, Filter);
    }

    public RowFilter Filter { get; }

    /// <summary>A further filter on these rows, with dates compared as dates.</summary>
    public RowFilter WithDates(RowFilter filter) => WithDates(filter, Filter);

    /// <summary>A column to sort by, which stands for its dates if it spells dates, or for its labels' ranks.</summary>
    public SourceColumn SortKey(SourceColumn column)
    {
        if (table.StatedOrders.GetValueOrDefault(column.Name) is { } labels)
        {
            return column with
            {
                Meanings = labels.Index().ToDictionary(label => label.Item, label => $"{label.Index:D9}"),
            };
        }

        return column.Kind == ValueKind.Text && !table.IsKnownPlain
            ? new TextDates(table, column, Filter).ForSorting()
            : column;
    }

    private void UnifySpellings(IEnumerable<SourceColumn> columns, RowFilter rows)
    {
        if (!table.IsKnownPlain)
        {
            table.UnifySpellings([.. columns.Distinct()], rows);
        }
    }

    private RowFilter WithDates(RowFilter filter, RowFilter rows) =>
        table.IsKnownPlain
            ? filter
            : new RowFilter([.. filter.Conditions.Select(condition => WithDates(condition, rows))]);

    private ColumnCondition WithDates(ColumnCondition condition, RowFilter rows)
    {
        SourceColumn column = condition.Column;
        if (column.Kind == ValueKind.Date)
        {
            var literals = new DateLiterals(table, column, DateText.Readers(table.Rules.DateOrder));
            return condition with { Values = [.. condition.Values.Select(literals.ForTypedColumn)] };
        }

        return condition.IsRangeOfText ? new TextDates(table, column, rows).ForRange(condition) : condition;
    }
}
