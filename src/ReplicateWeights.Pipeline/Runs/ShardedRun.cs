using System.Text.Json.Nodes;
using ReplicateWeights.Computing;
using ReplicateWeights.Jobs;
using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Jobs.Checks;
using ReplicateWeights.Jobs.Stages;
using ReplicateWeights.Pipeline.Comparisons;
using ReplicateWeights.Pipeline.Ledger;
using ReplicateWeights.Pipeline.Publishing;
using ReplicateWeights.Pipeline.Reading;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Runs;

/// <summary>
/// A partitioned run as tasks for several workers: one copies the input, one weights each shard, and one estimates and
/// publishes.
/// </summary>
internal sealed class ShardedRun(Database database, IRunObserver observer, int threads, Job job, RunLedger ledger)
{
    private readonly Attempt attempt = ledger.Attempt;

    public void Execute(CancellationToken cancellation)
    {
        using var scope = new ComputeScope(threads, cancellation);
        switch (attempt.Kind)
        {
            case "run":
                Plan(cancellation);
                break;
            case "shard":
                WeighShard(attempt.ShardValue!, cancellation);
                break;
            default:
                Publish(cancellation);
                break;
        }
    }

    private void Plan(CancellationToken cancellation) =>
        Snapshot.Read(
            database,
            job.Sources,
            new ReadingTerms(),
            observer,
            snapshot => Plan(snapshot, cancellation),
            cancellation
        );

    /// <summary>Checks the whole input, and copies it within the same snapshot. False if the run was skipped.</summary>
    private bool Plan(Snapshot snapshot, CancellationToken cancellation)
    {
        UploadDigests.RequireUnchanged(snapshot.Session, job, attempt.RunId);
        using RunInput input = ReadSources(snapshot);
        if (ledger.SkipIfUnchanged(input))
        {
            return false;
        }

        string[] shards = [.. Partition.Values(input.Data)];
        using Session session = database.Open(cancellation);
        Drafts staged = BeginStaging(session);
        using (var stage = new Stage(ledger, "stage"))
        {
            StagedInput.Write(input.Data, snapshot, staged);
            stage.End(new JsonObject { ["shards"] = shards.Length });
        }

        staged.Reveal();
        TasksTable.Finish(session, attempt);
        TasksTable.AddShards(session, attempt.RunId, shards);
        session.Execute("commit");
        return true;
    }

    private void WeighShard(string shard, CancellationToken cancellation)
    {
        using RunInput input = ReadShard(shard, cancellation);
        var computation = new Computation(input.Data, ledger, observer);
        FinalWeights weights = computation.Adjust(computation.BuildReplicatesOfShard(shard));

        using Session session = database.Open(cancellation);
        Drafts staged = BeginStaging(session);
        string digest = WriteShard(staged, weights);
        staged.Reveal();
        TasksTable.Finish(session, attempt, digest);
        session.Execute("commit");
    }

    /// <summary>
    /// Making the weights again costs far less than reading them back, and lets any statistic span the shards.
    /// </summary>
    private void Publish(CancellationToken cancellation)
    {
        using RunInput input = ReadStaged(shard: null, cancellation);
        Baseline baseline = Baselines.Read(database, job, attempt.RunId, cancellation);

        // Each shard's task has recorded these stages.
        var again = new Computation(input.Data, new MemoryTrail(), observer);
        FinalWeights weights = again.Adjust(again.BuildReplicates());
        ledger.Describe(input, weights);

        using var publisher = new Publisher(database, input, ledger, observer, cancellation);
        publisher.LoadShards(weights);
        Findings findings = new Computation(input.Data, ledger, observer).Evaluate(weights, baseline);
        publisher.Commit(findings);
    }

    private RunInput ReadSources(Snapshot snapshot)
    {
        using var stage = new Stage(ledger, "read");
        var input = RunInput.Read(snapshot, job, job.NewProblems(), observer);
        stage.End(input.Describe());
        return input;
    }

    private RunInput ReadShard(string shard, CancellationToken cancellation)
    {
        using var stage = new Stage(ledger, "read");
        RunInput input = ReadStaged(shard, cancellation);
        stage.End(new JsonObject { ["shard"] = shard, ["rows"] = input.Data.Sample.RowCount });
        return input;
    }

    private RunInput ReadStaged(string? shard, CancellationToken cancellation)
    {
        JsonNode? planned = ledger.Reading();
        RunInput input = Snapshot.Read(
            database,
            sources: [],
            ReadingTerms.ForCopy(planned),
            observer,
            snapshot => StagedInput.Read(job, attempt.RunId, shard, snapshot, observer),
            cancellation
        );

        // The copy lacks what these came from: rows that were left out, a file's spellings, what columns were made of.
        return input with
        {
            Data = input.Data with { Doubts = RunInput.DoubtsIn(planned) ?? input.Data.Doubts },
            Sha256 = (string?)planned?["input_sha256"] ?? input.Sha256,
        };
    }

    private string WriteShard(Drafts staged, FinalWeights weights)
    {
        using var stage = new Stage(ledger, "write");
        string digest = ShardTables.Write(staged, attempt.Task, weights, observer);
        stage.End(new JsonObject { ["rows"] = weights.Sample.RowCount });
        return digest;
    }

    private Drafts BeginStaging(Session session)
    {
        session.Execute("begin");
        return new Drafts(session, attempt, Staging.Schema);
    }
}
