using ReplicateWeights.Pipeline.Jobs;
using ReplicateWeights.Pipeline.Samples;

namespace ReplicateWeights.Pipeline.Estimates;

/// <summary>The cells of a table in reading order, and the cell of each row.</summary>
internal sealed record DomainSet(Categories Rows, IReadOnlyList<Domain> Domains)
{
    /// <summary>The combinations of the columns that occur in the sample. A missing value makes a cell of its own, so that no row is lost.</summary>
    public static DomainSet Of(ColumnSet sample, IReadOnlyList<string> by, bool[]? subpopulation)
    {
        Categories rows = Categories.Whole(sample.RowCount);
        Domain[] domains = [Domain.Overall];
        foreach (string column in by)
        {
            Categories values = sample.Labels(column);
            int[] order = ReadingOrder(values), rankOf = new int[values.Count];
            Array.ForEach([.. Enumerable.Range(0, order.Length)], rank => rankOf[order[rank]] = rank);
            long levels = values.Count + 1;
            long Key(int row) => (rows[row] * levels) + (values[row] == Categories.None ? values.Count : rankOf[values[row]]);

            var codeOf = new Dictionary<long, int>();
            int[] codes = new int[sample.RowCount];
            for (int row = 0; row < codes.Length; row++)
            {
                long key = Key(row);
                codes[row] = codeOf.TryGetValue(key, out int code) ? code : codeOf[key] = codeOf.Count;
            }

            long[] keys = [.. codeOf.Keys.Order()];
            domains = [.. keys.Select(key => new Domain([.. domains[key / levels].Cells, (column, key % levels == values.Count ? null : values.Labels[order[key % levels]])]))];
            string[] labels = [.. domains.Select(domain => domain.ToString())];
            rows = new Categories(codes, labels).Recode([.. codeOf.Keys.Select(key => Array.BinarySearch(keys, key))], labels);
        }

        return new DomainSet(subpopulation is null ? rows : rows.Where(row => subpopulation[row]), domains);
    }

    /// <summary>The codes of a column: by value if all its labels are numbers, otherwise by text.</summary>
    public static int[] ReadingOrder(Categories column)
    {
        double?[] numbers = [.. column.Labels.Select(Literal.NumberIn)];
        bool numeric = !numbers.Contains(null);
        return [.. Enumerable.Range(0, column.Count).OrderBy(code => numeric ? numbers[code] : 0).ThenBy(code => column.Labels[code], StringComparer.Ordinal)];
    }
}
