using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs.Columns;

/// <summary>Typed columns in memory, found by the names that the job gave them.</summary>
internal class ColumnSet(int rowCount)
{
    public int RowCount => rowCount;

    public Dictionary<string, double[]> NumberColumns { get; } = [];

    public Dictionary<string, Categories> LabelColumns { get; } = [];

    public Dictionary<Filter, bool[]> Matches { get; } = [];

    /// <summary>The columns of categories whose type takes different spellings for one value.</summary>
    public HashSet<string> LooselySpelt { get; init; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>One category of every row, shared because its list of rows is as long as the sample.</summary>
    public Categories Whole => field ??= Categories.Whole(RowCount);

    public double[] Numbers(string column) => NumberColumns[column];

    public Categories Labels(string column) => LabelColumns[column];

    /// <summary>Whether each row meets a filter; null, for every row, if there is none.</summary>
    public bool[]? Meeting(Filter? filter) => filter is null ? null : Matches[filter];

    /// <summary>The combinations of some columns, or one category if there are none.</summary>
    public Categories Combined(IReadOnlyList<string> columns) =>
        columns.Count == 0 ? Whole : columns.Select(Labels).Aggregate((sofar, next) => sofar.Cross(next));
}
