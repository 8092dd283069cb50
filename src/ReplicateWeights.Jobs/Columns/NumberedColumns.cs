using System.Globalization;
using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs.Columns;

internal sealed record NumberedColumn(int Number, SourceColumn Column);

/// <summary>
/// Columns named by a prefix and the numbers 1 to a count, in any letter case and with any leading zeros.
/// </summary>
internal sealed record NumberedColumns(string Location, string Prefix, int Count)
{
    /// <summary>What every value of these columns must be.</summary>
    public NumberRule Rule { get; init; } = NumberRule.Present;

    /// <summary>
    /// Every such column but number 0, which some agencies use for the full sample; in order of number.
    /// </summary>
    public static List<NumberedColumn> In(SourceTable table, string prefix) =>
        [
            .. table
                .Columns.Select(column => new NumberedColumn(NumberAfter(prefix, column.Name), column))
                .Where(found => found.Number > 0)
                .OrderBy(found => found.Number),
        ];

    /// <summary>
    /// The columns, or none if there are not exactly 1 to the count. More would be left out of every variance
    /// unnoticed.
    /// </summary>
    public List<NumberedColumn> Resolve(SourceTable table, Problems problems)
    {
        List<NumberedColumn> found = In(table, Prefix);
        int[] numbers = [.. found.Select(column => column.Number)];
        if (numbers.SequenceEqual(Enumerable.Range(1, Count)))
        {
            table.Used.UnionWith(found.Select(column => column.Column));
            return found;
        }

        int[] absent = [.. Enumerable.Range(1, Count).Except(numbers)];
        string range = $"{Phrase.Quote(Prefix + "1")} to {Phrase.Quote($"{Prefix}{Count}")}";
        string gaps =
            found.Count > 0 && absent.Length > 0
                ? $" (none for {Phrase.FirstFew(absent, number => $"{number}", 5)})"
                : "";
        problems
            .At(Location)
            .Add(
                $"expected {Count} columns {range} in {table.Name}, and found {found.Count}{gaps}. "
                    + "Correct the prefix or the count."
            );
        return [];
    }

    private static int NumberAfter(string prefix, string name)
    {
        if (!name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
        {
            return 0;
        }

        ReadOnlySpan<char> rest = name.AsSpan(prefix.Length);
        return int.TryParse(rest, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0;
    }
}
