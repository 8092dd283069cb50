using ReplicateWeights.Jobs;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Pipeline.Publishing;
using ReplicateWeights.Pipeline.Reading;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Runs;

/// <summary>The copy of a partitioned run's sources, from which every one of its tasks reads the same data.</summary>
internal static class StagedInput
{
    /// <summary>
    /// Copies the sources that a snapshot has read. The rows pass through this process because the snapshot, in which
    /// users' views have run, is never committed.
    /// </summary>
    public static void Write(JobInput input, Snapshot snapshot, Drafts staged)
    {
        Job job = input.Job;
        foreach ((int index, Source source) in job.CopiedSources.Index())
        {
            RelationTable table = source == job.Sample.Source ? (RelationTable)input.Table! : snapshot.Open(source);
            string copy = staged.Add(SuffixOf(index));
            if (source == job.Sample.Source)
            {
                RowFilter where = RowFilter.Of(job.Sample.Where, table, new Problems())!;
                RowFilter rows = new ChosenRows(table, where, compared: []).Filter;
                Copy(snapshot, table, table.Columns.Where(table.Used.Contains), rows, staged, copy);
                string partition = table.Matching(job.Sample.Partition!)[0].Name;
                staged.Session.Execute($"create index on {copy} ({Sql.Name(partition)})");
            }
            else
            {
                Copy(snapshot, table, table.Columns, RowFilter.EveryRow, staged, copy);
            }

            staged.Session.Execute($"analyze {copy}");
        }
    }

    /// <summary>Reads one shard's rows, or with no <paramref name="shard"/> all of them.</summary>
    public static RunInput Read(Job job, long runId, string? shard, Snapshot snapshot, IRunObserver observer)
    {
        foreach ((int index, Source source) in job.CopiedSources.Index())
        {
            snapshot.Substitute(source, Staging.NameOf(runId, SuffixOf(index)));
        }

        return RunInput.Read(snapshot, job, job.NewProblems(), observer, shard);
    }

    private static string SuffixOf(int source) => $"input_{source}";

    private static void Copy(
        Snapshot snapshot,
        RelationTable table,
        IEnumerable<SourceColumn> columns,
        RowFilter rows,
        Drafts staged,
        string copy
    ) =>
        TableCopy.Run(
            snapshot.Session,
            [.. columns.Select(column => table[column])],
            table.FromSql(rows),
            staged.Session,
            copy
        );
}
