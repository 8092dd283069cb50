using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Jobs.Values;

namespace ReplicateWeights.Jobs.Preparing;

/// <summary>A job's joins and derived columns, which add to its sample before anything else reads it.</summary>
internal sealed class Preparation(IReadOnlyList<JoinSpec> joins, IReadOnlyList<DeriveSpec> derived)
{
    public const int MostJoins = 50;
    public const int MostDerived = 500;

    public IReadOnlyList<JoinSpec> Joins => joins;

    public IReadOnlyList<DeriveSpec> Derived => derived;

    public bool IsEmpty => joins.Count + derived.Count == 0;

    /// <summary>The derived columns whose labels have an order of their own.</summary>
    public Dictionary<string, IReadOnlyList<string>> StatedOrders =>
        derived.Where(spec => spec.StatedOrder is not null).ToDictionary(spec => spec.Name, spec => spec.StatedOrder!);

    private IEnumerable<string> Inputs =>
        [.. joins.SelectMany(join => join.Inputs), .. derived.SelectMany(spec => spec.Inputs)];

    public static Preparation Read(KeyReader job, string? folder, SampleSpec sample)
    {
        List<JoinSpec> joins = [.. job.Tables("join").Select(keys => new JoinSpec(keys, folder, sample.Source.Rules))];
        List<DeriveSpec> derived = [];
        foreach (DeriveSpec spec in job.Tables("derive").Select(DeriveSpec.Read).OfType<DeriveSpec>())
        {
            if (derived.Exists(earlier => IsNamedIn([earlier.Name], spec)))
            {
                job.Problems.At(spec.Location).Add("an earlier column has this name. Give each its own.");
                continue;
            }

            if (derived.Find(earlier => IsNamedIn(earlier.Inputs, spec)) is { } user)
            {
                job.Problems.At(spec.Location)
                    .Add($"{user.Location} uses a column of this name. Derive it first, or rename it.");
            }

            derived.Add(spec);
        }

        if (joins.Count > MostJoins || derived.Count > MostDerived)
        {
            job.Problems.Add(
                $"a job has at most {MostJoins} joins and {MostDerived} derived columns. Prepare a table first."
            );
        }

        return new Preparation(joins, derived);
    }

    /// <summary>The columns that must be read, if these are wanted in the end.</summary>
    public ColumnChoice ChoiceFor(ColumnChoice wanted)
    {
        var inputs = ColumnChoice.Of(Inputs);
        return new ColumnChoice(name => wanted.Keeps(name) || inputs.Keeps(name));
    }

    /// <summary>
    /// The sample with the new columns. Its rows are those that meet what its <c>where</c> asks of the source's own.
    /// </summary>
    /// <param name="table">The sample's source.</param>
    /// <param name="spec">Its keys.</param>
    /// <param name="sources">Where the joined sources are.</param>
    /// <param name="wanted">The columns that are wanted in the end.</param>
    /// <param name="doubts">It adds to these.</param>
    public SourceTable Apply(
        SourceTable table,
        SampleSpec spec,
        ISources sources,
        ColumnChoice wanted,
        List<Doubt> doubts
    )
    {
        if (IsEmpty || table.IsCopy)
        {
            return table;
        }

        WorkingCopy copy = spec.Source.In(new Problems()).Require(() => CopyOf(table, spec, wanted, doubts));
        var pending = new Queue<DeriveSpec>(derived);
        foreach (JoinSpec join in joins)
        {
            // A join waits for the derived columns of its key.
            int before = pending.ToList().FindLastIndex(next => IsNamedIn(join.Inputs, next)) + 1;
            copy = Derive(copy, [.. Enumerable.Range(0, before).Select(_ => pending.Dequeue())], spec.Id, doubts);

            var needs = new ColumnNeeds();
            needs.Labels($"{join.Source.Location}.on", join.Inputs);
            var ours = PreparedRows.Read(copy.Table, needs, spec.Id, doubts);
            copy = join.Source.In(new Problems()).Require(() => join.Apply(copy, ours, sources, ChoiceFor(wanted)));
        }

        return Derive(copy, [.. pending], spec.Id, doubts).Table;
    }

    /// <summary>Adds columns in order. Those that do not depend on each other share one reading.</summary>
    public static WorkingCopy Derive(
        WorkingCopy copy,
        List<DeriveSpec> specs,
        IReadOnlyList<string> id,
        List<Doubt> doubts
    )
    {
        List<DeriveSpec> batch = [];
        foreach (DeriveSpec spec in specs)
        {
            if (batch.Exists(earlier => IsNamedIn(spec.Inputs, earlier)))
            {
                copy = DeriveTogether(copy, batch, id, doubts);
                batch = [];
            }

            batch.Add(spec);
        }

        return batch.Count == 0 ? copy : DeriveTogether(copy, batch, id, doubts);
    }

    private static bool IsNamedIn(IEnumerable<string> names, DeriveSpec spec) =>
        ColumnChoice.Of(names).Keeps(spec.Name);

    private static WorkingCopy DeriveTogether(
        WorkingCopy copy,
        List<DeriveSpec> specs,
        IReadOnlyList<string> id,
        List<Doubt> doubts
    )
    {
        var problems = new Problems();
        var needs = new ColumnNeeds();
        foreach (DeriveSpec spec in specs)
        {
            spec.Declare(needs);
            if (IsNamedIn(copy.Table.AllNames.Concat(copy.Table.Aliases.Keys), spec))
            {
                problems.At(spec.Location).Add("the sample has a column of this name already. Give it another.");
            }
        }

        PreparedRows rows = problems.Require(() => PreparedRows.Read(copy.Table, needs, id, doubts));
        List<NewColumn?> columns = specs.ConvertAll(spec => problems.At(spec.Location).Try(() => spec.Compute(rows)));
        problems.ThrowIfAny();
        return copy.With(columns!);
    }

    /// <summary>Sorted by what it is computed from, so that no sum or digest depends on how rows are stored.</summary>
    private WorkingCopy CopyOf(SourceTable table, SampleSpec spec, ColumnChoice wanted, List<Doubt> doubts)
    {
        var problems = new Problems();
        Filter? ownConditions = spec.Where?.Keeping(condition => table.Matching(condition.Column).Count > 0);
        RowFilter where = problems.Require(() => RowFilter.Of(ownConditions, table, problems)!);
        RowFilter rows = new ChosenRows(table, where, compared: []).Filter;
        var examiner = new ValueDoubts(table);
        examiner.InFilter("sample.where", rows, RowFilter.EveryRow);
        doubts.AddRange(examiner.Found);
        if (new ColumnQuery(table, rows).RowCount == 0)
        {
            throw SampleReader.NoRows(spec, examiner.Found);
        }

        ColumnChoice needed = ChoiceFor(wanted);
        IEnumerable<string> sortedBy = spec.Id.Concat(Inputs.Order(StringComparer.Ordinal));
        SourceColumn[] order = [.. sortedBy.SelectMany(table.Matching).Distinct()];
        return table.Copy(
            [.. table.Columns.Where(column => needed.Keeps(column.Name)).DefaultIfEmpty(table.Columns[0])],
            rows,
            order
        );
    }
}
