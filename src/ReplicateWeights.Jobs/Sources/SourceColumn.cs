using ReplicateWeights.Files.Tables;

namespace ReplicateWeights.Jobs.Sources;

internal enum ValueKind
{
    Integer,
    Double,

    /// <summary>A number whose digits a double would change: <c>numeric</c> or <c>real</c>.</summary>
    Decimal,
    Boolean,
    Text,

    /// <summary>A date or a timestamp.</summary>
    Date,

    /// <summary>Such as a uuid or an enum.</summary>
    Other,
}

/// <summary>A column of a source. <paramref name="StoredType"/> is its SQL type in a table of results.</summary>
internal sealed record SourceColumn(string Name, ValueKind Kind, string StoredType)
{
    public bool IsNumeric => Kind is ValueKind.Integer or ValueKind.Double or ValueKind.Decimal;

    /// <summary>Whether its type or collation takes different spellings for one value, as citext does.</summary>
    public bool HasOwnEquality { get; init; }

    /// <summary>Two spellings in a file that were read as one number, such as 1.1 and 1.10.</summary>
    public (string First, string Second)? MergedSpellings { get; init; }

    /// <summary>How its text spells numbers, by the file that it came from.</summary>
    public DecimalMark DecimalMark { get; init; }

    /// <summary>
    /// Set on a copy that stands for the column as it is written: text with its padding, a real's digits.
    /// </summary>
    public bool IsAsWritten { get; init; }

    /// <summary>
    /// Set on a copy that stands for what the column's values mean, in a spelling that sorts: ISO's for dates, and
    /// ranks for labels.
    /// </summary>
    public IReadOnlyDictionary<string, string>? Meanings { get; init; }

    /// <summary>Set on a copy that stands for the times which the column holds as text in ISO's spelling.</summary>
    public bool IsIsoTime { get; init; }
}
