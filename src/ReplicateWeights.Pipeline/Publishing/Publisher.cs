using System.Diagnostics;
using System.Text.Json.Nodes;
using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Jobs.Designs;
using ReplicateWeights.Jobs.Stages;
using ReplicateWeights.Pipeline.Ledger;
using ReplicateWeights.Pipeline.Reading;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Publishing;

/// <summary>
/// The one transaction in which a run's weights, estimates, view and status become visible.
/// </summary>
/// <remarks>
/// The server takes far longer to load weights than this process takes to compute with them, and this is the only place
/// where the two overlap: the Load methods return at once, and <see cref="Commit"/> waits for them. Disposing without a
/// commit stops the loading and publishes nothing.
/// </remarks>
internal sealed class Publisher : IDisposable
{
    private readonly Database database;
    private readonly RunInput input;
    private readonly RunLedger ledger;
    private readonly IRunObserver observer;
    private readonly CancellationTokenSource stop;
    private readonly Session session;
    private readonly Drafts drafts;
    private readonly TaskCompletionSource<FinalWeights> finalWeights = new();

    // Its result is the digest of the weights.
    private Task<string>? loading;

    public Publisher(
        Database database,
        RunInput input,
        RunLedger ledger,
        IRunObserver observer,
        CancellationToken cancellation
    )
    {
        this.database = database;
        this.input = input;
        this.ledger = ledger;
        this.observer = observer;
        stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        session = database.Open(stop.Token);
        drafts = new Drafts(session, ledger.Attempt, Drafts.Published);
    }

    /// <summary>Starts on the row assignments, which depend on no adjustment.</summary>
    public void LoadAssignments(BaseReplicates replicates) => StartLoading(() => Load(replicates));

    /// <summary>The weights follow as soon as the assignments are in.</summary>
    public void LoadWeights(FinalWeights weights) => finalWeights.SetResult(weights);

    /// <summary>In place of the two above: takes over the tables that workers wrote for each shard.</summary>
    public void LoadShards(FinalWeights weights) => StartLoading(() => ShardTables.Adopt(drafts, weights));

    public void Commit(Findings findings)
    {
        string weightsSha256 = loading!.GetAwaiter().GetResult();
        observer.Begin("publish");
        long start = Stopwatch.GetTimestamp();
        string table = input.EarlierRun?.WeightsTable ?? WeightsTable.NameOf(ledger.RunId);
        var output = new RunOutput(table, weightsSha256, EstimatesTable.Digest(findings.Estimates));

        var commit = new FinalCommit(drafts, ledger);
        if (input.Data.Job.IsHeld)
        {
            commit.GuardResults(database);
        }

        EstimatesTable.Write(session, ledger.RunId, findings.Estimates);
        VarianceFunctionsTable.Write(session, ledger.RunId, findings.VarianceFunctions);
        commit.Publish(input.Data.Job.Name, output, Stopwatch.GetElapsedTime(start).TotalSeconds);
        Telemetry.Rows.Add(input.Data.Sample.RowCount);
    }

    public void Dispose()
    {
        if (loading is { IsCompleted: false })
        {
            finalWeights.TrySetCanceled();
            stop.Cancel();

            // Whatever the loading now fails with is only an effect of what stopped it.
            Task.WaitAny(loading);
        }

        session.Dispose();
        stop.Dispose();
    }

    private void StartLoading(Func<string> load)
    {
        session.Execute("begin");
        loading = Task.Factory.StartNew(
            load,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    private string Load(BaseReplicates replicates)
    {
        if (input.EarlierRun is { } earlier)
        {
            return earlier.OutputSha256!;
        }

        if (replicates.Coordination is { } coordination)
        {
            UnitsTable.Write(session, drafts.Add("units"), coordination.Places);
        }

        return input.Data.Job.IsCompact ? LoadCompact(AwaitWeights()) : LoadFull(replicates);
    }

    private string LoadFull(BaseReplicates replicates)
    {
        using var stage = new Stage(ledger, "write");
        AssignmentsTable.Write(session, drafts.Add("assignments"), replicates);
        FinalWeights weights = AwaitWeights();
        int connections = input.Data.Job.LoadConnections;
        string digest =
            connections == 1
                ? WeightsTable.Write(session, drafts.Add("weights"), weights, observer)
                : new SideBySide(database, drafts, ledger.Attempt, connections).Write(weights, observer, stop.Token);
        stage.End(new JsonObject { ["rows"] = weights.Sample.RowCount });
        return digest;
    }

    /// <summary>Its digest is that of a full table, which is worked out meanwhile.</summary>
    private string LoadCompact(FinalWeights weights)
    {
        using var stage = new Stage(ledger, "write");
        CancellationToken cancellation = stop.Token;
        Task<string> digesting = Task.Run(() => WeightsTable.Digest(weights, cancellation), cancellation);
        new CompactTables(drafts, weights, weights.Compact!).Write(observer);
        string digest = digesting.GetAwaiter().GetResult();
        stage.End(new JsonObject { ["rows"] = weights.Sample.RowCount });
        return digest;
    }

    private FinalWeights AwaitWeights()
    {
        FinalWeights weights = finalWeights.Task.GetAwaiter().GetResult();

        // Of several parts, the first stands for all.
        observer.Begin("write", weights.Sample.RowCount / input.Data.Job.LoadConnections);
        return weights;
    }
}
