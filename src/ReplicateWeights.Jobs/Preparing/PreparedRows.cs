using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Jobs.Values;

namespace ReplicateWeights.Jobs.Preparing;

/// <summary>The columns of a working copy that some joins or derivations need, in the copy's own order.</summary>
internal sealed class PreparedRows : ColumnSet
{
    private readonly SourceTable table;
    private readonly Lazy<RowIds?> ids;

    private PreparedRows(SourceTable table, int rowCount, IReadOnlyList<string> id, List<Doubt> doubts)
        : base(rowCount)
    {
        this.table = table;
        ids = new Lazy<RowIds?>(() => ReadIds(id));
        Doubts = doubts;
    }

    /// <summary>Where to add what a check must warn of.</summary>
    public List<Doubt> Doubts { get; }

    /// <param name="table">The copy.</param>
    /// <param name="needs">What to read.</param>
    /// <param name="id">The columns that name a row in a message. They are read only if one must be named.</param>
    /// <param name="doubts">It adds to these.</param>
    public static PreparedRows Read(SourceTable table, ColumnNeeds needs, IReadOnlyList<string> id, List<Doubt> doubts)
    {
        var problems = new Problems();
        var found = NeededColumns.Find(table, needs, problems);
        problems.ThrowIfAny();

        var rows = new ChosenRows(table, RowFilter.EveryRow, found.Compared);
        found = found.WithDates(rows);
        var query = new ColumnQuery(table, rows.Filter);
        var numbers = found.Numbers.ConvertAll(item => (item.Need, Values: query.Numbers(AsShown(item.Column))));
        var labels = found.Labels.ConvertAll(item => (item.Need, item.Column, Values: query.Labels(item.Column)));
        var matches = found.Filters.ConvertAll(item => (item.Filter, item.Rows, Values: query.Matches(item.Rows)));
        query.Run(WorkingCopy.OwnOrder);

        var read = new PreparedRows(table, query.RowCount, id, doubts);
        var examiner = new ValueDoubts(table);
        foreach ((NumberNeed need, NumberCollector values) in numbers)
        {
            values.Check(need.Rule, read.NameOf, problems.At(need.Location));
            read.NumberColumns[need.Column] = values.Values;
        }

        foreach ((LabelNeed need, SourceColumn column, LabelCollector values) in labels)
        {
            read.LabelColumns[need.Column] = values.ToCategories();
            read.LooselySpelt.UnionWith(column.HasOwnEquality ? [need.Column] : []);
            examiner.InCategories(column, read.Labels(need.Column).Labels, identifiesUnits: true);
        }

        foreach ((Filter filter, RowFilter conditions, bool[] values) in matches)
        {
            read.Matches[filter] = values;
            examiner.InFilter(filter.Location, conditions, RowFilter.EveryRow);
        }

        problems.ThrowIfAny();
        doubts.AddRange(examiner.Found);
        return read;
    }

    /// <summary>"3 rows (ids 7, 8, 12)".</summary>
    public string Describe(List<int> rows) => ids.Value?.Describe(rows) ?? Phrase.Count(rows.Count, "row");

    /// <summary>A real that shows as 0.7 is a little less, and must still reach an edge of 0.7.</summary>
    private static SourceColumn AsShown(SourceColumn column) =>
        column.Kind == ValueKind.Decimal ? column with { IsAsWritten = true } : column;

    private string NameOf(int row) => ids.Value?.Name(row) ?? "a row";

    /// <summary>Null if a part of the id has yet to be derived.</summary>
    private RowIds? ReadIds(IReadOnlyList<string> id)
    {
        SourceColumn[] columns = table.FindAll(id, new Problems());
        if (columns.Length == 0 || columns.Length < id.Count)
        {
            return null;
        }

        var query = new ColumnQuery(table, RowFilter.EveryRow);
        RowIds found = query.Ids(columns);
        query.Run(WorkingCopy.OwnOrder);
        return found;
    }
}
