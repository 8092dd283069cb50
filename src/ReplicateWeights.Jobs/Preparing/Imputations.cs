using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs.Preparing;

/// <summary>What a job reads as one of its imputations.</summary>
/// <param name="Sample">Its rows.</param>
/// <param name="Aliases">The column that each imputed name stands for.</param>
internal sealed record Imputation(SampleSpec Sample, IReadOnlyDictionary<string, string> Aliases);

/// <summary>The <c>[[imputed]]</c> tables: values that were imputed several times, side by side or stacked.</summary>
internal sealed class Imputations
{
    private const int Most = 100;

    private readonly Dictionary<string, IReadOnlyList<string>> columns = new(StringComparer.OrdinalIgnoreCase);

    public Imputations(KeyReader job)
    {
        IReadOnlyList<KeyReader> tables = job.Tables("imputed");
        foreach (KeyReader keys in tables)
        {
            Implicate = keys.Text("column") ?? Implicate;
            if (!keys.Has("column"))
            {
                ReadColumns(keys);
            }

            keys.Finish();
        }

        if (Implicate is not null && tables.Count > 1)
        {
            job.Refuse("imputed", "stacked implicates hold every imputed column. Give that one table, and no other.");
        }

        if (columns.Values.DistinctBy(list => list.Count).Count() > 1)
        {
            job.Refuse(
                "imputed",
                "the tables list different numbers of columns. Give each one for every imputation, in the same order."
            );
        }
    }

    /// <summary>The column that numbers stacked implicates, or null.</summary>
    public string? Implicate { get; }

    public bool AreGiven => Implicate is not null || columns.Count > 0;

    /// <summary>The columns of the source that they are made of.</summary>
    public IEnumerable<string?> Inputs => [Implicate, .. columns.Values.SelectMany(list => list)];

    /// <summary>Whether any of some columns differs between imputations, by itself or through a derived one.</summary>
    public bool Affect(IEnumerable<string> names, Preparation preparation)
    {
        HashSet<string> imputed = new(columns.Keys, StringComparer.OrdinalIgnoreCase);
        foreach (DeriveSpec spec in preparation.Derived.Where(spec => spec.Inputs.Any(imputed.Contains)))
        {
            imputed.Add(spec.Name);
        }

        bool changesJoins = preparation.Joins.Any(join => join.Inputs.Any(imputed.Contains));
        return Implicate is not null || changesJoins || names.Any(imputed.Contains);
    }

    /// <summary>Each imputation in turn; or, for a job with none, its sample as it is.</summary>
    public List<Imputation> In(SourceTable table, SampleSpec sample, ColumnChoice wanted)
    {
        if (Implicate is not null)
        {
            return
            [
                .. Implicates(table, sample, wanted).Select(one => new Imputation(sample.Within(one), AliasesOf(0))),
            ];
        }

        foreach (string name in columns.Keys.Where(ColumnChoice.Of(table.AllNames).Keeps))
        {
            throw new InvalidInputException(
                $"imputed: the sample has a column {Phrase.Quote(name)} already. Give it another name."
            );
        }

        int count = columns.Values.FirstOrDefault()?.Count ?? 1;
        return [.. Enumerable.Range(0, count).Select(m => new Imputation(sample, AliasesOf(m)))];
    }

    private Dictionary<string, string> AliasesOf(int m) =>
        columns.ToDictionary(pair => pair.Key, pair => pair.Value[m], StringComparer.OrdinalIgnoreCase);

    private void ReadColumns(KeyReader keys)
    {
        string name = keys.RequiredText(
            "name",
            "a name for the imputed variable, with its columns; or column, for stacked implicates"
        );
        IReadOnlyList<string> listed = keys.Names("columns");
        if (listed.Count is < 2 or > Most)
        {
            keys.Refuse("columns", $"give 2 to {Most} columns, one for each imputation.");
        }
        else if (!columns.TryAdd(name, listed))
        {
            keys.Refuse("name", "an earlier table has this name. Give each its own.");
        }
    }

    private List<Condition> Implicates(SourceTable table, SampleSpec sample, ColumnChoice wanted)
    {
        Problems problems = new Problems().At("imputed.column");
        SourceColumn column = problems.Require(() => table.Find(Implicate!, problems)!);
        Filter? own = sample.Where?.Keeping(condition => table.Matching(condition.Column).Count > 0);
        RowFilter where = problems.Require(() => RowFilter.Of(own, table, problems)!);

        // Spellings are examined once, so that must take in the rows of every implicate.
        RowFilter rows = new ChosenRows(table, where, table.Columns.Where(other => wanted.Keeps(other.Name))).Filter;
        List<string> values = table.DistinctValues(column, rows, Most + 1);
        bool lacksSome =
            new ColumnQuery(table, rows.And(new ColumnCondition(column, Comparison.Missing, []))).RowCount > 0;
        if (values.Count is < 2 or > Most || lacksSome)
        {
            problems.Add(
                $"column {Phrase.Quote(column.Name)} must give every row its implicate, of which there are 2 to {Most}. Correct it."
            );
            problems.ThrowIfAny();
        }

        IEnumerable<string> inOrder = ReadingOrder.Of(values, statedOrder: null).Select(index => values[index]);
        return
        [
            .. inOrder.Select(value => new Condition(
                Implicate!,
                Comparison.OneOf,
                [new Literal(value, IsNumber: false)]
            )),
        ];
    }
}
