using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs.Preparing;

/// <summary>
/// <c>aggregate</c>: one value for all the rows of a group, such as a household's number of children.
/// </summary>
internal sealed class AggregateSpec : DeriveSpec
{
    private readonly string? kind;
    private readonly string? from;
    private readonly IReadOnlyList<string> over;
    private readonly Filter? where;
    private readonly Filter? present;

    public AggregateSpec(KeyReader keys)
        : base(keys)
    {
        kind = keys.RequiredChoice("aggregate", "count", "sum", "min", "max", "any");
        keys.Require("over", "the column, or list of columns, that names each row's group");
        over = keys.Names("over");
        from = keys.Text("from");
        where = Filter.Read(keys);
        if (kind is "sum" or "min" or "max" || (kind == "any" && where is null))
        {
            keys.Require("from", kind == "any" ? "a column that is 0 for false, or else a where" : "a numeric column");
        }

        // A column of text can be counted too.
        if (kind == "count" && from is not null)
        {
            present = new Filter(Location, [new Condition(from, Comparison.Present, [])]);
            from = null;
        }
    }

    public override void Declare(ColumnNeeds needs)
    {
        needs.Labels(Location, over);
        needs.Number(Location, from, NumberRule.Exact);
        needs.Where(where);
        needs.Where(present);
    }

    public override NewColumn Compute(PreparedRows rows)
    {
        Categories groups = rows.Combined(over);
        bool[]? meets = rows.Meeting(where);
        bool[]? isPresent = rows.Meeting(present);
        double[]? values = from is null ? null : rows.Numbers(from);
        double?[] ofGroup = new double?[groups.Count];
        for (int row = 0; row < rows.RowCount; row++)
        {
            if (groups[row] != Categories.None && meets?[row] != false && isPresent?[row] != false)
            {
                ofGroup[groups[row]] = With(ofGroup[groups[row]], values?[row] ?? 1);
            }
        }

        double ofNoRows = kind is "min" or "max" ? double.NaN : 0;
        double ValueOf(int row) => groups[row] == Categories.None ? double.NaN : ofGroup[groups[row]] ?? ofNoRows;
        return NewColumn.Of(Name, [.. Enumerable.Range(0, rows.RowCount).Select(ValueOf)]);
    }

    /// <summary>A missing value makes the result missing, unless another member settles an <c>any</c>.</summary>
    private double With(double? sofar, double value) =>
        kind switch
        {
            "min" => Math.Min(sofar ?? value, value),
            "max" => Math.Max(sofar ?? value, value),
            "any" when sofar == 1 || Math.Abs(value) > 0 => 1,
            _ => (sofar ?? 0) + value,
        };
}
