using ReplicateWeights.Computing;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Jobs.Values;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Columns;

/// <summary>The columns that a job needs, with rows in the order of selection.</summary>
internal sealed class Sample(RowIds ids, int[] sortKeyRanks) : ColumnSet(ids.Count)
{
    public RowIds Ids => ids;

    /// <summary>Equal for rows that tie in the job's <c>order</c>.</summary>
    public int[] SortKeyRanks => sortKeyRanks;

    /// <summary>What reading it found that a check must warn of.</summary>
    public IReadOnlyList<Doubt> Doubts { get; set; } = [];

    /// <summary>Each row's weights from an earlier run, for a job with <c>weights_from</c>.</summary>
    public IReplicateDesign? EarlierWeights { get; set; }

    /// <summary>Each row's replicate columns as they were supplied, after a 0 in the place of its weight.</summary>
    public IReplicateWeights? SuppliedColumns { get; set; }

    /// <summary>Where each row stands in an earlier run, for a linked job.</summary>
    public Links? Links { get; set; }

    /// <summary>What an earlier run's units were given, for a job that is coordinated with it.</summary>
    public KeyedPlaces? EarlierPlaces { get; set; }

    /// <summary>
    /// Some of the rows, listed in rising order, just as they would be if they had been read alone. The doubts stay
    /// those about the whole.
    /// </summary>
    public Sample Subset(int[] rows)
    {
        RequireRising(rows);
        var subset = new Sample(ids.Subset(rows), Pick(sortKeyRanks, rows))
        {
            Doubts = Doubts,
            LooselySpelt = LooselySpelt,
            EarlierPlaces = EarlierPlaces,
            SuppliedColumns = SuppliedColumns is null ? null : new WeightsOfRows(SuppliedColumns, rows),
            EarlierWeights = EarlierWeights is null
                ? null
                : new WeightsWithFormula(new WeightsOfRows(EarlierWeights, rows), EarlierWeights.Formula),
            Links = Links is null ? null : Links with { Rows = Pick(Links.Rows, rows) },
        };
        foreach ((string name, double[] numbers) in NumberColumns)
        {
            subset.NumberColumns[name] = Pick(numbers, rows);
        }

        foreach ((string name, Categories labels) in LabelColumns)
        {
            subset.LabelColumns[name] = Pick(labels, rows);
        }

        foreach ((Filter filter, bool[] matches) in Matches)
        {
            subset.Matches[filter] = Pick(matches, rows);
        }

        return subset;
    }

    // Any other order would be taken for the order of selection.
    private static void RequireRising(int[] rows)
    {
        bool isRising = Enumerable.Range(1, Math.Max(0, rows.Length - 1)).All(i => rows[i - 1] < rows[i]);
        if (rows.Length == 0 || !isRising)
        {
            throw new ArgumentException(
                "A subset has one row or more, each listed once, in rising order.",
                nameof(rows)
            );
        }
    }

    private static T[] Pick<T>(T[] values, int[] rows) => Array.ConvertAll(rows, row => values[row]);

    /// <summary>Only the categories that the rows have, numbered as they appear.</summary>
    private static Categories Pick(Categories column, int[] rows)
    {
        var kept = new KeyCodes(column.Count);
        int[] codes = Array.ConvertAll(rows, row =>
            column[row] == Categories.None ? Categories.None : kept.Of(column[row])
        );
        return new Categories(codes, [.. kept.Keys.Select(code => column.Labels[(int)code])])
        {
            StatedOrder = column.StatedOrder,
        };
    }
}
