using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Preparing;
using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs.Memory;

/// <summary>
/// A whole population's rows in memory, from which samples are cut. It sorts, groups and filters them by a job's own
/// rules.
/// </summary>
internal sealed class MemoryFrame
{
    public const int MaxRows = 5_000_000;

    /// <summary>A column that is added, with each row's number from 0.</summary>
    public const string RowNumber = "row of the frame";

    private readonly MemoryColumn[] columns;
    private readonly MemorySourceTable table;
    private readonly Dictionary<string, (int[] Ranks, string? Incomplete)> ranksByColumns = [];

    private MemoryFrame(string name, MemoryColumn[] own, int rowCount, SourceRules rules, IReadOnlyList<string> names)
    {
        RowCount = rowCount;
        columns = [.. own, MemoryColumn.OfIntegers(RowNumber, Enumerable.Range(0, rowCount))];
        table = new MemorySourceTable(name, columns) { Rules = rules, AllNames = names };
    }

    public string Name => table.Name;

    public int RowCount { get; }

    /// <summary>The name of every column of its source, also of those that were not copied.</summary>
    public IReadOnlyList<string> AllNames => table.AllNames;

    /// <summary>Copies some columns of the rows that meet a filter, in the source's own order.</summary>
    public static MemoryFrame Copy(SourceTable source, Filter? where, ColumnChoice choice)
    {
        var problems = new Problems();
        RowFilter filter = problems.Require(() => RowFilter.Of(where, source, problems)!);
        SourceColumn[] chosen = [.. source.Columns.Where(column => choice.Keeps(column.Name))];
        chosen = chosen.Length > 0 ? chosen : [source.Columns[0]];
        IRowScan scan = source.Scan(new ChosenRows(source, filter, chosen).Filter, MaxRows);
        if (scan.RowCount == 0)
        {
            throw new InvalidInputException("it has no rows. Load the frame first, or check its where.");
        }

        if (scan.RowCount > MaxRows)
        {
            throw new InvalidInputException(
                $"it has more than the limit of {Phrase.Count(MaxRows, "row")}. Study a part of it, through where."
            );
        }

        MemoryColumn[] copies = Array.ConvertAll(chosen, column => MemoryColumn.CollectFrom(scan, column));
        scan.Run(new RowOrder([]) { BreaksTies = true }, SilentObserver.Instance);
        return new MemoryFrame(source.Name, copies, scan.RowCount, source.Rules, source.AllNames);
    }

    public bool Has(string column) => table.Matching(column).Count > 0;

    public MemoryColumn Column(string name)
    {
        SourceColumn found = Find([name])[0];
        return columns.First(column => column.Column == found);
    }

    public MemoryColumn[] Columns(ColumnChoice choice) =>
        Array.FindAll(columns, column => choice.Keeps(column.Column.Name));

    public MemoryFrame Where(Filter filter)
    {
        bool[] meets = Meeting(filter);
        int[] rows = [.. Enumerable.Range(0, RowCount).Where(row => meets[row])];
        if (rows.Length == 0)
        {
            throw new InvalidInputException($"none of its rows meets {filter.Location}. Check the values there.");
        }

        return Subset(rows);
    }

    public MemoryFrame Subset(int[] rows) =>
        With(Array.ConvertAll(columns[..^1], column => column.Subset(rows)), AllNames, table.StatedOrders);

    /// <summary>With those of a job's derived columns that need nothing of a sample, such as its statuses.</summary>
    public MemoryFrame WithDerived(Preparation preparation)
    {
        List<DeriveSpec> possible = [];
        foreach (DeriveSpec spec in preparation.Derived)
        {
            var derived = ColumnChoice.Of(possible.Select(earlier => earlier.Name));
            if (spec.Inputs.All(input => Has(input) || derived.Keeps(input)))
            {
                possible.Add(spec);
            }
        }

        if (possible.Count == 0)
        {
            return this;
        }

        var copy = (MemoryCopy)
            Preparation.Derive(new MemoryCopy(table, columns[..^1], AllNames), possible, id: [], doubts: []);
        return With(copy.Columns, copy.Table.AllNames, preparation.StatedOrders);
    }

    public Categories Labels(string column)
    {
        var query = new ColumnQuery(table, RowFilter.EveryRow);
        LabelCollector labels = query.Labels(Find([column])[0]);
        query.Run(new RowOrder([]));
        return labels.ToCategories();
    }

    public bool[] Meeting(Filter filter)
    {
        var problems = new Problems();
        RowFilter conditions = problems.Require(() => RowFilter.Of(filter, table, problems)!);
        var query = new ColumnQuery(table, RowFilter.EveryRow);
        bool[] meets = query.Matches(new ChosenRows(table, conditions, []).Filter);
        query.Run(new RowOrder([]));
        return meets;
    }

    public double[] Numbers(string column, NumberRule rule)
    {
        var query = new ColumnQuery(table, RowFilter.EveryRow);
        NumberCollector numbers = query.Numbers(Find([column])[0]);
        query.Run(new RowOrder([]));

        var problems = new Problems();
        numbers.Check(rule, row => $"row {row + 1}", problems);
        problems.ThrowIfAny();
        return numbers.Values;
    }

    /// <summary>Each row's rank when they are sorted by some columns. Rows that tie have the same.</summary>
    public int[] Ranks(IReadOnlyList<string> by, bool allowsMissing = false)
    {
        string key = string.Join('\0', by);
        if (!ranksByColumns.TryGetValue(key, out (int[] Ranks, string? Incomplete) found))
        {
            found = Sort(by);
            ranksByColumns.Add(key, found);
        }

        if (found.Incomplete is not null && !allowsMissing)
        {
            throw new InvalidInputException($"{found.Incomplete}. Give every row of {Name} a value.");
        }

        return found.Ranks;
    }

    private MemoryFrame With(
        MemoryColumn[] own,
        IReadOnlyList<string> names,
        IReadOnlyDictionary<string, IReadOnlyList<string>> statedOrders
    )
    {
        var frame = new MemoryFrame(Name, own, own[0].RowCount, table.Rules, names);
        frame.table.StatedOrders = statedOrders;
        return frame;
    }

    private (int[] Ranks, string? Incomplete) Sort(IReadOnlyList<string> by)
    {
        var chosen = new ChosenRows(table, RowFilter.EveryRow, []);
        SourceColumn[] keys = Array.ConvertAll(Find(by), chosen.SortKey);
        var query = new ColumnQuery(table, RowFilter.EveryRow);
        NumberCollector rows = query.Numbers(columns[^1].Column);
        LabelCollector[] labels = Array.ConvertAll(keys, query.Labels);
        query.Run(new RowOrder(keys));

        Categories[] sorted = Array.ConvertAll(labels, label => label.ToCategories());
        int[] ranks = new int[RowCount];
        int rank = 0;
        for (int place = 1; place < RowCount; place++)
        {
            rank += Array.Exists(sorted, values => values[place] != values[place - 1]) ? 1 : 0;
            ranks[(int)rows.Values[place]] = rank;
        }

        return (ranks, keys.Zip(sorted, Incomplete).FirstOrDefault(problem => problem is not null));
    }

    private static string? Incomplete(SourceColumn column, Categories values) =>
        values.RowsOutside() is { Count: > 0 } rows
            ? $"column {Phrase.Quote(column.Name)} is missing in {Phrase.Count(rows.Count, "row")}"
            : null;

    private SourceColumn[] Find(IReadOnlyList<string> names)
    {
        var problems = new Problems();
        SourceColumn[] found = table.FindAll(names, problems);
        problems.ThrowIfAny();
        return found;
    }
}
