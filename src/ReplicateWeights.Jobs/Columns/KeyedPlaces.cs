using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Columns;

/// <summary>A run's units, by the keys that a later run will know them by, and what they were given.</summary>
internal sealed record KeyedPlaces(string[] Keys, UnitPlaces Places)
{
    private const char Separator = '\u001F';

    /// <summary>The key of a row: its values of some columns.</summary>
    public static string KeyOf(IReadOnlyList<Categories> columns, int row) =>
        string.Join(Separator, columns.Select(column => column[row] < 0 ? "" : column.Labels[column[row]]));

    /// <summary>It never equals that of another kind of unit.</summary>
    public static string KeyOfPsu(IReadOnlyList<Categories> columns, int row) =>
        $"PSU{Separator}{KeyOf(columns, row)}{Separator}";

    public static string KeyOfUnknown(int unit) => $"{Separator}{unit}";

    public static string Show(string key) =>
        Phrase.Quote(key.Trim(Separator).Replace($"{Separator}", " / ", StringComparison.Ordinal));
}
