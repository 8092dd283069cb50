using ReplicateWeights.Jobs.Keys;

namespace ReplicateWeights.Jobs.Columns;

/// <summary>
/// The order in which a table lists categories: as the job derives them, or by value if all are numbers, or by text.
/// </summary>
internal static class ReadingOrder
{
    /// <summary>A column's codes, in that order.</summary>
    public static int[] Of(Categories column) => Of(column.Labels, column.StatedOrder);

    public static int[] Of(IReadOnlyList<string> labels, IReadOnlyList<string>? statedOrder)
    {
        List<string> stated = [.. statedOrder ?? []];
        double?[] numbers = [.. labels.Select(Literal.NumberIn)];
        bool isNumeric = !numbers.Contains(null);
        return
        [
            .. Enumerable
                .Range(0, labels.Count)
                .OrderBy(code => stated.IndexOf(labels[code]))
                .ThenBy(code => isNumeric ? numbers[code] : 0)
                .ThenBy(code => labels[code], StringComparer.Ordinal),
        ];
    }

    /// <summary>The same column, with its categories numbered in that order.</summary>
    public static Categories Recode(Categories column)
    {
        int[] order = Of(column);
        return column.Recode(RanksOf(order), [.. order.Select(code => column.Labels[code])]);
    }

    /// <summary>Each code's place in an order.</summary>
    public static int[] RanksOf(int[] order)
    {
        int[] rankOfCode = new int[order.Length];
        for (int rank = 0; rank < order.Length; rank++)
        {
            rankOfCode[order[rank]] = rank;
        }

        return rankOfCode;
    }
}
