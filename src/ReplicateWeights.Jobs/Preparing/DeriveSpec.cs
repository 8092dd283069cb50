using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs.Preparing;

/// <summary>One <c>[[derive]]</c> table: a column that is computed from others.</summary>
internal abstract class DeriveSpec(KeyReader keys)
{
    private static readonly string[] Kinds = ["bins", "map", "cases", "formula", "aggregate"];

    public string Name { get; } = keys.Text("name") ?? "";

    public string Location { get; } = keys.Location;

    /// <summary>The order in which its labels are listed and sorted, if the job gives one.</summary>
    public virtual IReadOnlyList<string>? StatedOrder => null;

    /// <summary>The columns that it reads.</summary>
    public IEnumerable<string> Inputs
    {
        get
        {
            var needs = new ColumnNeeds();
            Declare(needs);
            return needs.Names;
        }
    }

    /// <summary>Null if it is of no known kind, which is reported.</summary>
    public static DeriveSpec? Read(KeyReader keys)
    {
        keys.Call(keys.RequiredText("name", "a name for the new column"));
        keys.AllowOneOf(Kinds);
        DeriveSpec? spec = Kinds.FirstOrDefault(keys.Has) switch
        {
            "bins" => new BinsSpec(keys),
            "map" => new MapSpec(keys),
            "cases" => new CasesSpec(keys),
            "formula" => new FormulaSpec(keys),
            "aggregate" => new AggregateSpec(keys),
            _ => null,
        };
        if (spec is null)
        {
            keys.Problems.Add($"it does not say what the column holds. Give one of {string.Join(", ", Kinds)}.");
            return null;
        }

        keys.Finish();
        return spec;
    }

    public abstract void Declare(ColumnNeeds needs);

    public abstract NewColumn Compute(PreparedRows rows);
}
