namespace ReplicateWeights.Jobs.Sources;

/// <summary>The tables and files that a job names: in a database, or in memory.</summary>
internal interface ISources
{
    /// <exception cref="InvalidInputException">It is absent, or cannot be read.</exception>
    SourceTable Open(Source source, ColumnChoice columns);

    /// <summary>Tells the user what reading assumed or passed over.</summary>
    void Notice(string message);
}

/// <summary>A source that has been opened: its columns, and a way to scan its rows.</summary>
internal abstract class SourceTable(string name, IReadOnlyList<SourceColumn> columns)
{
    /// <summary>What messages call it.</summary>
    public string Name => name;

    public IReadOnlyList<SourceColumn> Columns => columns;

    /// <summary>The name of every column, also of those that were not loaded.</summary>
    public IReadOnlyList<string> AllNames { get; init; } = [.. columns.Select(column => column.Name)];

    public SourceRules Rules { get; init; } = SourceRules.Default;

    /// <summary>
    /// Whether it is a run's own copy of its sample: the rows that its <c>where</c> chose, already examined.
    /// </summary>
    public bool IsCopy { get; init; }

    /// <summary>The order of the labels of those of its columns that a job has derived, by name.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> StatedOrders { get; set; } =
        new Dictionary<string, IReadOnlyList<string>>();

    /// <summary>The column that each imputed name stands for just now.</summary>
    public IReadOnlyDictionary<string, string> Aliases { get; set; } = new Dictionary<string, string>();

    /// <summary>Whether an earlier reading of these rows found no spelling to unify, and no dates as text.</summary>
    public virtual bool IsKnownPlain => false;

    /// <summary>Those of <see cref="Sources.Corrections"/> that have had a part in reading it.</summary>
    public virtual ISet<string> Corrections { get; } = new HashSet<string>();

    /// <summary>The columns that have been asked for.</summary>
    public HashSet<SourceColumn> Used { get; } = [];

    /// <summary>The columns with this name: the exact one, or else all that differ only in letter case.</summary>
    public List<SourceColumn> Matching(string wanted)
    {
        wanted = Aliases.GetValueOrDefault(wanted, wanted);
        if (columns.FirstOrDefault(column => column.Name == wanted) is { } exact)
        {
            return [exact];
        }

        return [.. columns.Where(column => column.Name.Trim().Equals(wanted, StringComparison.OrdinalIgnoreCase))];
    }

    /// <summary>Null if a problem was reported.</summary>
    public SourceColumn? Find(string wanted, Problems problems)
    {
        List<SourceColumn> matches = Matching(wanted);
        Used.UnionWith(matches);
        wanted = Aliases.GetValueOrDefault(wanted, wanted);
        if (matches.Count == 0)
        {
            string suggestion = Phrase.Suggest(wanted, AllNames);
            problems.Add($"{Name} has no column {Phrase.Quote(wanted)}. {suggestion}");
        }
        else if (matches.Count > 1)
        {
            string candidates = string.Join(" or ", matches.Select(column => Phrase.Quote(column.Name)));
            problems.Add($"{Phrase.Quote(wanted)} could be {candidates} in {Name}. Write it in the exact letter case.");
        }

        return matches.Count == 1 ? matches[0] : null;
    }

    /// <summary>Those of some columns that are there. The others are reported.</summary>
    public SourceColumn[] FindAll(IEnumerable<string> wanted, Problems problems) =>
        [.. wanted.Select(column => Find(column, problems)).OfType<SourceColumn>()];

    /// <summary>
    /// Prepares to read the rows that meet a filter. It need not count far past <paramref name="maxRows"/>.
    /// </summary>
    public abstract IRowScan Scan(RowFilter filter, int maxRows);

    /// <summary>Copies some columns of some rows, sorted by some of them.</summary>
    public abstract WorkingCopy Copy(
        IReadOnlyList<SourceColumn> copied,
        RowFilter rows,
        IReadOnlyList<SourceColumn> order
    );

    /// <summary>From now on, gives the text of these columns in these rows in its plain spelling.</summary>
    public abstract void UnifySpellings(IReadOnlyList<SourceColumn> compared, RowFilter rows);

    /// <summary>Whether <see cref="UnifySpellings"/> changed any of a column's values.</summary>
    public abstract bool IsRespelt(SourceColumn column);

    /// <summary>The text of a column in the first few rows that have a value, in no certain order.</summary>
    public abstract List<string> FirstValues(SourceColumn column, RowFilter rows, int most);

    /// <summary>A column's first different values as text, by code point.</summary>
    public abstract List<string> DistinctValues(SourceColumn column, RowFilter rows, int most);

    /// <summary>
    /// Whether every value matches a regular expression, of a kind that PostgreSQL and .NET read alike.
    /// </summary>
    public abstract bool AllMatch(SourceColumn column, RowFilter rows, string pattern);
}
