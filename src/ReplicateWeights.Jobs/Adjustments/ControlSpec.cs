using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Jobs.Values;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary>
/// One item of <c>controls</c>: a table or file with category columns and a total, or an earlier step.
/// </summary>
internal sealed class ControlSpec
{
    private const int MaxRows = 1_000_000;
    private const int MostProblems = 10;

    private readonly string totalColumn = "";
    private readonly string replicatePrefix = "";
    private readonly IReadOnlyList<string>? by;
    private readonly Filter? where;

    public ControlSpec(KeyReader keys, string? folder, bool allowsVariable)
    {
        Location = keys.Location;
        where = Filter.Read(keys);
        Covers = Filter.Read(keys, "covers");
        Variable = allowsVariable ? keys.Text("variable") : null;
        IReadOnlyList<string> listed = keys.Names("by");
        if (keys.Text("step") is { } step)
        {
            OfStep = new StepTotals(this, step, listed, where);
            keys.Finish();
            return;
        }

        if (keys.Text("estimate") is { } estimate)
        {
            keys.Require("run", "the run, or the job, that has the estimate");
            keys.AllowOneOf("estimate", "where");
            keys.AllowOneOf("estimate", "by");
            OfEstimate = new EstimateTotals(RunName.Read(keys) ?? new RunName(""), estimate);
            keys.Finish();
            return;
        }

        Source = Source.Read(keys, folder);
        totalColumn = keys.Text("total", "total");
        replicatePrefix = keys.Text("replicate_prefix", totalColumn);
        by = keys.Has("by") ? listed : null;
        Scale = keys.Number("scale", Allowed.Positive);
        keys.Finish();

        // Without by, every column that no filter uses is a category, which the parts' names must not become.
        if (
            by is null
            && Source.Options.PartColumn is { } part
            && !ColumnChoice.Of(ColumnChoice.NamesIn(where)).Keeps(part)
        )
        {
            Source = Source with { Options = Source.Options with { PartColumn = null } };
        }
    }

    public string Location { get; }

    /// <summary>Null for an earlier step's totals, or an earlier run's.</summary>
    public Source? Source { get; }

    public StepTotals? OfStep { get; }

    public EstimateTotals? OfEstimate { get; }

    /// <summary>What messages call it.</summary>
    public string Name =>
        Source?.Name
        ?? (
            OfStep is null
                ? $"the estimate {Phrase.Quote(OfEstimate!.Estimate)}"
                : $"the totals of step {Phrase.Quote(OfStep.Step)}"
        );

    /// <summary>The rows of the sample that its totals are of, if not all.</summary>
    public Filter? Covers { get; }

    /// <summary>The sample's column that is totalled, or null for counts.</summary>
    public string? Variable { get; }

    /// <summary>The variance scale of its replicate totals, if the job gives it.</summary>
    public double? Scale { get; }

    public void Declare(ColumnNeeds needs)
    {
        needs.Where(Covers);
        OfStep?.Declare(needs);
    }

    /// <summary>Null if a problem was reported, or if it has no source.</summary>
    public ControlTable? Read(ISources sources, Problems problems) =>
        Source is { IsGiven: true }
            ? Source.In(problems).Try(() => Read(sources.Open(Source, ColumnChoice.OfControls(Source))))
            : null;

    private ControlTable Read(SourceTable table)
    {
        var problems = new Problems();
        SourceColumn[] totals = FindTotals(table, problems);
        SourceColumn[] categories = by is null ? OtherColumns(table, totals) : table.FindAll(by, problems);
        var filter = RowFilter.Of(where, table, problems);
        problems.ThrowIfAny();

        var rows = new ChosenRows(table, filter!, categories);
        var query = new ColumnQuery(table, rows.Filter, MaxRows);
        LabelCollector[] labels = Array.ConvertAll(categories, query.Labels);
        NumberCollector[] numbers = Array.ConvertAll(totals, query.Numbers);
        query.Run(new RowOrder([.. categories, totals[0]]));

        string[] names = Array.ConvertAll(categories, column => column.Name);
        var controls = new ControlTable(this, names, CellsOf(query.RowCount, labels, numbers))
        {
            Doubts = Examine(table, rows, categories, labels),
            LooselySpelt = [.. categories.Where(column => column.HasOwnEquality).Select(column => column.Name)],
        };
        Check(controls, numbers);
        return controls;
    }

    private IReadOnlyList<Doubt> Examine(
        SourceTable table,
        ChosenRows rows,
        SourceColumn[] categories,
        LabelCollector[] labels
    )
    {
        var doubts = new ValueDoubts(table);
        doubts.InFilter(where?.Location ?? "", rows.Filter, RowFilter.EveryRow);
        foreach ((SourceColumn column, LabelCollector values) in categories.Zip(labels))
        {
            doubts.InCategories(column, values.ToCategories().Labels);
        }

        return doubts.Found;
    }

    /// <summary>The column of the full sample's totals, and then any of the replicates'.</summary>
    private SourceColumn[] FindTotals(SourceTable table, Problems problems)
    {
        SourceColumn[] total = table.FindAll([totalColumn], problems);
        List<NumberedColumn> replicates = NumberedColumns.In(table, replicatePrefix);
        if (replicates.Count > 0 || replicatePrefix != totalColumn)
        {
            int count = replicates.Count > 0 ? replicates[^1].Number : 1;
            new NumberedColumns("replicate_prefix", replicatePrefix, count).Resolve(table, problems);
        }

        return [.. total, .. replicates.Select(replicate => replicate.Column)];
    }

    private SourceColumn[] OtherColumns(SourceTable table, SourceColumn[] totals)
    {
        IEnumerable<SourceColumn> filtered = where?.Conditions.SelectMany(condition => table.Matching(condition.Column))
            ?? [];
        return [.. table.Columns.Except(totals).Except(filtered)];
    }

    private static ControlCell[] CellsOf(int rowCount, LabelCollector[] labels, NumberCollector[] numbers)
    {
        Categories[] columns = Array.ConvertAll(labels, label => label.ToCategories());
        var cells = new ControlCell[rowCount];
        for (int row = 0; row < rowCount; row++)
        {
            string?[] values = Array.ConvertAll(columns, column =>
                column[row] == Categories.None ? null : column.Labels[column[row]]
            );
            cells[row] = new ControlCell(values, Array.ConvertAll(numbers, column => column.Values[row]));
        }

        return cells;
    }

    private void Check(ControlTable controls, NumberCollector[] totals)
    {
        var problems = new Problems();
        NumberRule rule = Variable is null ? NumberRule.NotNegative : NumberRule.Present;
        foreach (NumberCollector column in totals.TakeWhile(_ => problems.Count < MostProblems))
        {
            column.Check(rule, row => controls.Describe(controls.Cells[row]), problems);
        }

        if (Scale is not null && totals.Length == 1)
        {
            problems.Add(
                $"it has a scale, but no replicate totals {Phrase.Quote(replicatePrefix + "1")} and so on. "
                    + "Name them with replicate_prefix, or leave scale out."
            );
        }

        controls.CheckCells(problems);
        if (problems.Count > 0)
        {
            // They may be the cause.
            controls.Doubts.ToList().ForEach(doubt => problems.Add(doubt.ToString()));
        }

        problems.ThrowIfAny();
    }
}
