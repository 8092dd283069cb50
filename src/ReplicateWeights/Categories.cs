using System.Runtime.CompilerServices;
using ReplicateWeights.Computing;

namespace ReplicateWeights;

/// <summary>A dictionary-coded column that puts each row in one category, or in none.</summary>
public sealed class Categories
{
    /// <summary>The code of a row that is in no category.</summary>
    public const int None = -1;

    private readonly int[] codes;
    private int[]? starts;
    private int[]? groupedRows;

    /// <summary>
    /// Wraps codes that index <paramref name="labels"/>. The array is kept, so do not change it afterwards.
    /// </summary>
    public Categories(int[] codes, IReadOnlyList<string> labels)
    {
        if (!AllBelow(codes, labels.Count))
        {
            throw new ArgumentException(
                $"Every code must be -1 or the index of one of the {labels.Count} labels.",
                nameof(codes)
            );
        }

        this.codes = codes;
        Labels = labels;
    }

    /// <summary>The name of each category.</summary>
    public IReadOnlyList<string> Labels { get; }

    /// <summary>The number of categories.</summary>
    public int Count => Labels.Count;

    /// <summary>The number of rows, in a category or not.</summary>
    public int RowCount => codes.Length;

    /// <summary>The order in which labels are to be listed, where a job has stated one.</summary>
    internal IReadOnlyList<string>? StatedOrder { get; init; }

    /// <summary>The category of a row, or <see cref="None"/>.</summary>
    public int this[int row] => codes[row];

    /// <summary>Codes a column of text, numbering categories as they appear. Null is in no category.</summary>
    public static Categories Of(IEnumerable<string?> values)
    {
        var index = new Dictionary<string, int>(StringComparer.Ordinal);
        var codes = new List<int>();
        foreach (string? value in values)
        {
            if (value is null)
            {
                codes.Add(None);
                continue;
            }

            index.TryAdd(value, index.Count);
            codes.Add(index[value]);
        }

        return new Categories([.. codes], [.. index.Keys]);
    }

    /// <summary>One category that holds every row.</summary>
    public static Categories Whole(int rowCount) => new(new int[rowCount], ["all"]);

    /// <summary>
    /// The combinations that occur, in order of appearance. A row that is outside either is outside the result.
    /// </summary>
    public Categories Cross(Categories other)
    {
        (int[] crossed, KeyCodes pairs) = Pair(other);
        return new Categories(crossed, [.. pairs.Keys.Select(pair => CrossedLabel(other, pair))]);
    }

    /// <summary>The same categories, holding only the rows that pass a test.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Categories Where(Func<int, bool> keepsRow)
    {
        int[] kept = new int[RowCount];
        for (int row = 0; row < kept.Length; row++)
        {
            kept[row] = keepsRow(row) ? codes[row] : None;
        }

        return new Categories(kept, Labels);
    }

    /// <summary>The rows of one category, in rising order.</summary>
    public ReadOnlySpan<int> RowsOf(int category)
    {
        int[] rows = Volatile.Read(ref groupedRows) ?? GroupRows();
        return rows.AsSpan(starts![category]..starts[category + 1]);
    }

    /// <summary>As <see cref="Cross"/>, where only the codes matter.</summary>
    internal Categories CrossUnlabelled(Categories other)
    {
        (int[] crossed, KeyCodes pairs) = Pair(other);
        return new Categories(crossed, new string[pairs.Keys.Count]);
    }

    internal List<int> RowsOutside() =>
        codes.Contains(None) ? [.. Enumerable.Range(0, RowCount).Where(row => codes[row] == None)] : [];

    /// <summary>Moves each category to a new one, or to <see cref="None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal Categories Recode(int[] newCodes, IReadOnlyList<string> labels)
    {
        int[] moved = new int[RowCount];
        for (int row = 0; row < moved.Length; row++)
        {
            moved[row] = codes[row] == None ? None : newCodes[codes[row]];
        }

        return new Categories(moved, labels);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] Codes, KeyCodes Pairs) Pair(Categories other)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(other.RowCount, RowCount);
        var pairs = new KeyCodes((long)Count * other.Count);
        int[] crossed = new int[RowCount];
        for (int row = 0; row < crossed.Length; row++)
        {
            int mine = codes[row];
            int theirs = other.codes[row];
            crossed[row] = mine == None || theirs == None ? None : pairs.Of(((long)mine * other.Count) + theirs);
        }

        return (crossed, pairs);
    }

    private string CrossedLabel(Categories other, long pair) =>
        $"{Labels[(int)(pair / other.Count)]} / {other.Labels[(int)(pair % other.Count)]}";

    // The framework's range search is not precompiled for int, and a run ends before it is optimised.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool AllBelow(int[] codes, int count)
    {
        foreach (int code in codes)
        {
            if (code < None || code >= count)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] GroupRows()
    {
        lock (codes)
        {
            if (groupedRows is not null)
            {
                return groupedRows;
            }

            // A counting sort, with the rows outside every category in front.
            starts = new int[Count + 2];
            foreach (int code in codes)
            {
                starts[code + 2]++;
            }

            for (int i = 1; i < starts.Length; i++)
            {
                starts[i] += starts[i - 1];
            }

            int[] rows = new int[RowCount];
            for (int row = 0; row < rows.Length; row++)
            {
                ref int next = ref starts[codes[row] + 1];
                rows[next] = row;
                next++;
            }

            Volatile.Write(ref groupedRows, rows);
            return rows;
        }
    }
}
