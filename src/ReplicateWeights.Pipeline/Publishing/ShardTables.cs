using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Publishing;

/// <summary>The tables of one shard each, which workers stage and the run's own tables then inherit.</summary>
internal static class ShardTables
{
    private const string Assignments = "assignments";
    private const string Weights = "weights";

    /// <summary>Returns the digest of the shard's weights.</summary>
    public static string Write(Drafts staged, int task, FinalWeights shard, IRunObserver observer)
    {
        AssignmentsTable.Write(staged.Session, staged.Add(SuffixOf(Assignments, task)), shard.Base);
        observer.Begin("write", shard.Sample.RowCount);
        return WeightsTable.Write(staged.Session, staged.Add(SuffixOf(Weights, task)), shard, observer);
    }

    /// <summary>
    /// Checks that the staged shards hold these weights, and makes them the run's. Returns the digest of all.
    /// </summary>
    public static string Adopt(Drafts drafts, FinalWeights weights)
    {
        CancellationToken cancellation = drafts.Session.Cancellation;
        List<string> written = TasksTable.ShardDigests(drafts.Session, drafts.RunId);
        if (!written.SequenceEqual(weights.Shards.Select(shard => WeightsTable.Digest(shard, cancellation))))
        {
            throw new EnvironmentException(
                "the workers computed different weights for a shard. "
                    + "Run the same release on the same platform everywhere, and submit the job again."
            );
        }

        string digest = WeightsTable.Digest(weights, cancellation);
        foreach (string table in new[] { Assignments, Weights })
        {
            CreateParent(drafts, table, Enumerable.Range(1, written.Count).Select(task => SuffixOf(table, task)));
        }

        return digest;
    }

    /// <summary>Makes one relation of some staged tables, as the run is published.</summary>
    public static void CreateParent(Drafts drafts, string table, IEnumerable<string> stagedSuffixes)
    {
        string parent = drafts.Add(table);
        IEnumerable<string> shards = stagedSuffixes.Select(suffix => Staging.NameOf(drafts.RunId, suffix));
        drafts.BeforeReveal($"select repweights.join_shards('{parent}', '{{{string.Join(',', shards)}}}')");
    }

    private static string SuffixOf(string table, int task) => $"{table}_shard_{task}";
}
