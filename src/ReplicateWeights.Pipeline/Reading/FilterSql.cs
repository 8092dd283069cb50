using System.Globalization;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Postgres.Catalogue;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Reading;

/// <summary>Turns a filter into a condition whose values are bound, never spliced.</summary>
internal sealed class FilterSql(Snapshot snapshot, RelationTable table)
{
    private const string NumberPattern = @"'^\s*[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]{1,3})?\s*$'";

    // Those with an equality that their text lacks: 2024-01-05 00:00 is 2024-01-05, and a uuid has no letter case.
    private static readonly string[] TypesWithSpellings =
    [
        StandardText.Date,
        StandardText.Timestamp,
        StandardText.TimestampWithZone,
        "time without time zone",
        "time with time zone",
        "uuid",
        "inet",
        "cidr",
        "macaddr",
        "money",
    ];

    private readonly Session session = snapshot.Session;

    public string Of(RowFilter filter) =>
        $"({string.Join(" and ", filter.Conditions.Select(Of).DefaultIfEmpty("true"))})";

    private string Of(ColumnCondition condition)
    {
        RelationColumn column = table[condition.Column];
        return condition.Comparison switch
        {
            Comparison.Missing => $"{column.Sql} is null",
            Comparison.Present => $"{column.Sql} is not null",
            Comparison.OneOf => OneOf(condition),
            Comparison.NoneOf => $"({column.Sql} is not null and {OneOf(condition)} is not true)",
            Comparison.AtLeast => Compare(condition, ">="),
            Comparison.AtMost => Compare(condition, "<="),
            Comparison.Above => Compare(condition, ">"),
            _ => Compare(condition, "<"),
        };
    }

    // Comparing in the column's own type lets PostgreSQL use its indexes and partitions.
    private static string TypeToCompare(RelationColumn column, IEnumerable<Literal> values)
    {
        if (column.Kind != ColumnKind.Integer)
        {
            return column.TypeName;
        }

        return values.All(value => long.TryParse(value.Text, CultureInfo.InvariantCulture, out _))
            ? "bigint"
            : "numeric";
    }

    private string OneOf(ColumnCondition condition)
    {
        RelationColumn column = table[condition.Column];
        if (column.IsNumeric || column.Kind == ColumnKind.Boolean)
        {
            return $"({EqualsAny(column.Sql, condition.Values, TypeToCompare(column, condition.Values))})";
        }

        if (TypesWithSpellings.Contains(column.TypeName) && UsesOwnType())
        {
            return $"({EqualsAny(column.Sql, condition.Values, column.TypeName)})";
        }

        IEnumerable<string> tests = condition
            .Values.GroupBy(value => value.IsNumber)
            .Select(same =>
                same.Key ? EqualsAny(AsNumber(condition.Column), same, "numeric") : EqualsText(condition.Column, same)
            );
        return $"({string.Join(" or ", tests)})";
    }

    private string EqualsText(SourceColumn column, IEnumerable<Literal> values) =>
        column.HasOwnEquality && UsesOwnType()
            ? EqualsAny(InOwnType(column), values, table[column].TypeName)
            : EqualsAny(table.TextSql(column), values, "text");

    private string AsNumber(SourceColumn column)
    {
        string text = table.TextSql(column);
        return $"(case when {text} collate \"C\" ~ {NumberPattern} then {text}::numeric end)";
    }

    private string EqualsAny(string subject, IEnumerable<Literal> values, string type)
    {
        string[] texts = [.. values.Select(value => value.Text)];
        return $"{subject} = any({session.Bind(texts, $"{type}[]")})";
    }

    private string Compare(ColumnCondition condition, string sign)
    {
        RelationColumn column = table[condition.Column];
        Literal value = condition.Values[0];
        if (column.IsNumeric)
        {
            // PostgreSQL puts NaN above every number.
            string notNaN = column.Kind == ColumnKind.Integer ? "" : $" and {column.Sql} <> 'NaN'";
            return $"({column.Sql} {sign} {session.Bind(value.Text, TypeToCompare(column, [value]))}{notNaN})";
        }

        string text = table.TextSql(condition.Column);
        if (value.IsNumber)
        {
            return $"(nullif(trim({text}), '')::numeric {sign} {session.Bind(value.Text, "numeric")})";
        }

        if (condition.Column.IsIsoTime)
        {
            return $"({text}::timestamp {sign} {session.Bind(value.Text, "timestamp")})";
        }

        bool hasOwnOrder =
            column.Kind == ColumnKind.UserDefined || (column.HasOwnEquality && condition.Column.Meanings is null);
        if (column.Kind == ColumnKind.BuiltIn || (hasOwnOrder && UsesOwnType()))
        {
            return $"({InOwnType(condition.Column)} {sign} {session.Bind(value.Text, column.TypeName)})";
        }

        return $"({column.ByCodePoint(text)} {sign} {column.ByCodePoint(session.Bind(value.Text, "text"))})";
    }

    // A domain over an enum has no operators until it is cast.
    private string InOwnType(SourceColumn column) =>
        column.Kind == ValueKind.Text && table.IsRespelt(column)
            ? table[column].InOwnType(table.TextSql(column))
            : $"{table[column].Sql}::{table[column].TypeName}";

    /// <summary>
    /// Notes that a comparison is by the column's type, unless the reading is to be without that correction.
    /// </summary>
    private bool UsesOwnType()
    {
        table.Corrections.Add(Corrections.Types);
        return !snapshot.Terms.IsUncorrected;
    }
}
