using System.Text.Json.Nodes;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Jobs.Values;

namespace ReplicateWeights.Jobs.Preparing;

/// <summary>One <c>[[join]]</c> table: columns of another source, from the one row that has a row's key.</summary>
internal sealed class JoinSpec
{
    private readonly Filter? where;
    private readonly List<(string Ours, string Theirs)> on;
    private readonly IReadOnlyList<string>? columns;
    private readonly string prefix;
    private readonly bool allowsUnmatched;

    public JoinSpec(KeyReader keys, string? folder, SourceRules ofSample)
    {
        Source = Source.Read(keys, folder);
        where = Filter.Read(keys);
        keys.Require("on", "the key's columns; or, if their names differ, { ours = \"theirs\" }");
        on = ReadKey(keys);
        IReadOnlyList<string> listed = keys.Names("columns");
        columns = keys.Has("columns") ? listed : null;
        prefix = keys.Text("prefix") ?? "";
        allowsUnmatched = keys.ChoiceIfGiven("unmatched", "error", "missing") == "missing";
        if (Source.Rules.DateOrder is { } order && order != ofSample.DateOrder)
        {
            keys.Refuse("date_format", "joined columns are read as the sample's are. Give the same in [sample].");
        }

        keys.Finish();
    }

    public Source Source { get; }

    /// <summary>The sample's columns that it matches on.</summary>
    public IEnumerable<string> Inputs => on.Select(pair => pair.Ours);

    private IEnumerable<string> TheirKey => on.Select(pair => pair.Theirs);

    /// <summary>The columns of its source that are needed, if a job wants these of the sample.</summary>
    public ColumnChoice ChoiceFor(ColumnChoice wanted)
    {
        var own = ColumnChoice.Of([.. TheirKey, .. columns ?? [], .. ColumnChoice.NamesIn(where)]);
        return new ColumnChoice(name => own.Keeps(name) || (columns is null && wanted.Keeps(prefix + name)));
    }

    public WorkingCopy Apply(WorkingCopy sample, PreparedRows ours, ISources sources, ColumnChoice wanted)
    {
        SourceTable table = sources.Open(Source, ChoiceFor(wanted));
        var problems = new Problems();
        SourceColumn[] key = table.FindAll(TheirKey, problems);
        var filter = RowFilter.Of(where, table, problems);
        SourceColumn[] offered = columns is null ? [.. table.Columns.Except(key)] : table.FindAll(columns, problems);
        RequireNewNames(sample.Table, table, offered, key, problems);
        problems.ThrowIfAny();

        SourceColumn[] taken = Array.FindAll(offered, column => wanted.Keeps(prefix + column.Name));
        WorkingCopy other = table.Copy([.. key.Union(taken)], ChosenOf(table, filter!, ours), key);
        int[] matches = Match(ours, other);
        return sample.Joined(other, matches, [.. taken.Select(column => (column, prefix + column.Name))]);
    }

    private static List<(string, string)> ReadKey(KeyReader keys)
    {
        if (keys.Json["on"] is not JsonObject { Count: > 0 })
        {
            return [.. keys.Names("on").Select(name => (name, name))];
        }

        // In a fixed order, since a stored job does not keep the order of its keys.
        KeyReader pairs = keys.Table("on")!;
        return [.. pairs.Given.Order(StringComparer.Ordinal).Select(ours => (ours, pairs.Text(ours) ?? ours))];
    }

    private RowFilter ChosenOf(SourceTable table, RowFilter filter, PreparedRows ours)
    {
        RowFilter rows = new ChosenRows(table, filter, compared: []).Filter;
        var examiner = new ValueDoubts(table);
        examiner.InFilter(where?.Location ?? "", rows, RowFilter.EveryRow);
        ours.Doubts.AddRange(examiner.Found);
        return rows;
    }

    private void RequireNewNames(
        SourceTable sample,
        SourceTable table,
        SourceColumn[] offered,
        SourceColumn[] key,
        Problems problems
    )
    {
        IEnumerable<string> names = columns is null
            ? table.AllNames.Except(key.Select(column => column.Name))
            : offered.Select(column => column.Name);
        List<string> clashes = [.. names.Select(name => prefix + name).Where(ColumnChoice.Of(sample.AllNames).Keeps)];
        if (clashes.Count > 0)
        {
            problems.Add(
                $"the sample has {Phrase.FirstFew(clashes, Phrase.Quote)} already. "
                    + "Give a prefix, or list the columns to take."
            );
        }
    }

    private int[] Match(PreparedRows ours, WorkingCopy other)
    {
        var needs = new ColumnNeeds();
        needs.Labels("on", TheirKey);
        var theirs = PreparedRows.Read(other.Table, needs, id: [], ours.Doubts);
        Categories[] ourKey = [.. Inputs.Select(ours.Labels)];
        Categories[] theirKey = [.. TheirKey.Select(theirs.Labels)];
        var matching = KeyMatching.Of(ourKey, theirKey, ours.LooselySpelt.Count + theirs.LooselySpelt.Count > 0);

        var problems = new Problems();
        if (matching.Repeated.Count > 0)
        {
            problems.Add(
                $"it has more than one row for {Phrase.Count(matching.Repeated.Count, "key")}: "
                    + $"{KeyMatching.DescribeKeys(theirKey, matching.Repeated)}. "
                    + "Keep one for each, list more columns under on, or choose among them with where."
            );
        }

        List<int> unmatched = matching.Unmatched;
        if (unmatched.Count > 0 && !allowsUnmatched)
        {
            problems.Add(
                $"it has no row for {KeyMatching.DescribeKeys(ourKey, unmatched)}, in the sample's {ours.Describe(unmatched)}. "
                    + "Add them, or set unmatched = \"missing\"."
            );
        }
        else if (unmatched.Count == ours.RowCount)
        {
            ours.Doubts.Add(
                new Doubt(Doubt.DerivedValues, $"{Source.Location} matches no row of the sample. Check its on.")
            );
        }

        problems.ThrowIfAny();
        return matching.RowsOfOther;
    }
}
