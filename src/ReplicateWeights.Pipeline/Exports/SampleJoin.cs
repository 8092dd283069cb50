using System.Text.Json.Nodes;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Preparing;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Pipeline.Reading;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres;
using ReplicateWeights.Postgres.Catalogue;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Exports;

/// <summary>The join that adds a sample's columns to a weights table, whose alias is <c>source</c>.</summary>
internal sealed record SampleJoin(string Clause, IReadOnlyList<Selected> Columns)
{
    public static SampleJoin None { get; } = new("", []);

    public static SampleJoin Of(Snapshot snapshot, StoredRun run, Relation weights, WeightsLayout layout)
    {
        var problems = new Problems();
        (SampleSpec? ofJob, Preparation? preparation) = layout.From is null ? SampleOf(run, problems) : default;
        Source source = layout.From ?? ofJob!.Source;
        string[] names = [.. run.IdColumns, .. layout.SampleColumns, .. ColumnChoice.NamesIn(ofJob?.Where)];
        var wanted = ColumnChoice.Of(names);
        Problems here = source.In(problems);
        RelationTable sample = here.Require(() => snapshot.Open(source, preparation?.ChoiceFor(wanted) ?? wanted));
        WarnOfRowSecurity(snapshot, source, sample);

        // Joined and derived columns are made again only if they are asked for.
        if (preparation is not null && !names.All(name => sample.Matching(name).Count > 0))
        {
            sample = (RelationTable)preparation.Apply(sample, ofJob!, snapshot, wanted, doubts: []);
        }

        return here.Require(() => OneToOne(snapshot, run, weights, sample, ofJob?.Where, layout.SampleColumns));
    }

    private static (SampleSpec, Preparation) SampleOf(StoredRun run, Problems problems)
    {
        if (run.Job.Length == 0)
        {
            throw new InvalidInputException(
                "--columns: this user may not read the run's job. Name the sample with --from."
            );
        }

        var job = new KeyReader(JsonNode.Parse(run.Job)!.AsObject(), problems, "");
        string? folder = Path.GetDirectoryName(run.JobPath);
        var sample = new SampleSpec(job.Table("sample")!, folder);
        return (sample, Preparation.Read(job, folder, sample));
    }

    private static void WarnOfRowSecurity(Snapshot snapshot, Source source, RelationTable sample)
    {
        if (!source.Rules.AcceptsRowSecurity && RowSecurity.Applies(snapshot, sample))
        {
            snapshot.Notice(
                $"{source.Name}: row-level security applies, and may hide some of its values from this user."
            );
        }
    }

    private static SampleJoin OneToOne(
        Snapshot snapshot,
        StoredRun run,
        Relation weights,
        RelationTable sample,
        Filter? where,
        IReadOnlyList<string> names
    )
    {
        var problems = new Problems();
        SourceColumn[] keys = sample.FindAll(run.IdColumns, problems);
        SourceColumn[] wanted = sample.FindAll(names, problems);
        var filter = RowFilter.Of(where, sample, problems);
        problems.ThrowIfAny();

        RowFilter rows = new ChosenRows(sample, filter!, compared: []).Filter;
        var stored = new RelationTable(snapshot, weights.QuotedName, weights);
        SourceColumn[] ids = [.. stored.Columns.Take(keys.Length)];
        Selected[] values = sample.CopyOut(wanted);

        SampleJoin? TryJoin()
        {
            string[] own = [.. ids.Select(id => KeySql(stored, id, id.StoredType))];
            string[] theirs = [.. keys.Zip(ids, (key, id) => KeySql(sample, key, id.StoredType))];
            SampleJoin join = Build(own, theirs, values, sample.FromSql(rows));
            string query = $"""
                select count(*) = {run.RowCount} and count(distinct row({Sql.List(own)})) = {run.RowCount}
                from {weights.QuotedName} as source {join.Clause}
                """;
            return snapshot.Guard(() => snapshot.Session.Scalar<bool>(query)) ? join : null;
        }

        if (TryJoin() is { } asWritten)
        {
            return asWritten;
        }

        // One side may pad its ids.
        sample.UnifySpellings(keys, rows);
        stored.UnifySpellings(ids, RowFilter.EveryRow);
        return TryJoin()
            ?? throw new InvalidInputException(
                $"it does not have exactly one row for each id of run {run.RunId}. Name a sample that has with --from."
            );
    }

    private static string KeySql(RelationTable table, SourceColumn key, string type) =>
        type == "text" ? $"{table.TextSql(key)} collate \"C\"" : $"{table[key].Sql}::{type}";

    private static SampleJoin Build(string[] ownKeys, string[] sampleKeys, Selected[] values, string fromSample)
    {
        string[] list =
        [
            .. sampleKeys.Select((key, i) => $"{key} as key{i}"),
            .. values.Select((value, i) => $"{value.Sql} as value{i}"),
        ];
        string sameId = string.Join(" and ", ownKeys.Select((key, i) => $"{key} = added.key{i}"));
        string clause = $"join (select {Sql.List(list)} {fromSample}) as added on {sameId}";
        return new SampleJoin(clause, [.. values.Select((value, i) => value with { Sql = $"added.value{i}" })]);
    }
}
