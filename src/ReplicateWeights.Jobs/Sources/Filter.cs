using System.Text.Json.Nodes;
using ReplicateWeights.Jobs.Keys;

namespace ReplicateWeights.Jobs.Sources;

internal enum Comparison
{
    OneOf,
    NoneOf,
    AtLeast,
    AtMost,
    Above,
    Below,
    Missing,
    Present,
}

internal sealed record Condition(string Column, Comparison Comparison, IReadOnlyList<Literal> Values);

/// <summary>
/// A <c>where</c> table: conditions that a row must all meet. A missing value meets only <c>missing = true</c>.
/// </summary>
internal sealed record Filter(string Location, IReadOnlyList<Condition> Conditions)
{
    private static readonly (string Key, Comparison Comparison)[] Operators =
    [
        ("min", Comparison.AtLeast),
        ("max", Comparison.AtMost),
        ("above", Comparison.Above),
        ("below", Comparison.Below),
        ("not", Comparison.NoneOf),
    ];

    public static Filter? Read(KeyReader parent, string key = "where")
    {
        if (parent.Table(key) is not { Json.Count: > 0 } keys)
        {
            return null;
        }

        var conditions = new List<Condition>();
        foreach (string column in keys.Given)
        {
            bool hasOperators = keys.Json[column] is JsonObject { Count: > 0 };
            conditions.AddRange(hasOperators ? ReadOperators(column, keys.Table(column)!) : ReadList(column, keys));
        }

        return new Filter(keys.Location, conditions);
    }

    public Filter Keeping(Func<Condition, bool> keeps) => this with { Conditions = [.. Conditions.Where(keeps)] };

    private static List<Condition> ReadList(string column, KeyReader keys)
    {
        keys.Require(column, "a value, a list of values, or a table such as { min = 18 }");
        IReadOnlyList<Literal> values = keys.Values(column);
        return values.Count == 0 ? [] : [new Condition(column, Comparison.OneOf, values)];
    }

    private static List<Condition> ReadOperators(string column, KeyReader keys)
    {
        var conditions = new List<Condition>();
        foreach ((string name, Comparison comparison) in Operators)
        {
            IReadOnlyList<Literal> values = keys.Values(name);
            if (values.Count > 0)
            {
                conditions.Add(new Condition(column, comparison, values));
            }

            if (keys.Json[name] is JsonArray list && (list.Count == 0 || comparison != Comparison.NoneOf))
            {
                keys.Refuse(name, "this list is not possible. Give one value.");
            }
        }

        if (keys.Node("missing") is not null)
        {
            conditions.Add(new Condition(column, keys.Flag("missing") ? Comparison.Missing : Comparison.Present, []));
        }

        keys.Finish();
        return conditions;
    }
}
