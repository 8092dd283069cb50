using System.Diagnostics;
using System.Text.Json.Nodes;
using Npgsql;
using ReplicateWeights.Computing;
using ReplicateWeights.Pipeline.Jobs;
using ReplicateWeights.Pipeline.Postgres;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Pipeline.Runs;

/// <summary>read sorted sample → assign rows → factors → adjust → estimate → check → publish.</summary>
internal sealed class Runner(Database database, IRunObserver observer, int threads)
{
    /// <summary>Records a new run and carries it out. Returns its number; a failure is recorded and then thrown.</summary>
    public long Run(Job job, CancellationToken cancellation)
    {
        using Session session = database.Open(CancellationToken.None);
        RunLedger ledger = RunLedger.Start(session, job);
        try
        {
            Execute(job, ledger, cancellation);
            return ledger.RunId;
        }
        catch (Exception error)
        {
            try
            {
                ledger.Fail(Failure.Of(error, cancellation));
            }
            catch (Exception lost) when (lost is NpgsqlException or InvalidOperationException)
            {
                // With the connection went the run's lock, so the next command marks it as failed.
            }

            throw;
        }
    }

    /// <summary>Does all that a run does but write.</summary>
    public (RunInput Input, RunWeights Weighting, Findings Findings) Rehearse(Job job, IAuditTrail trail, CancellationToken cancellation)
    {
        using var scope = new ComputeScope(threads, cancellation);
        (RunInput input, RunWeights weighting) = Weigh(job, trail, cancellation);
        observer.Begin("estimate");
        return (input, weighting, Findings.Of(input, weighting, trail));
    }

    private void Execute(Job job, RunLedger ledger, CancellationToken cancellation)
    {
        using var scope = new ComputeScope(threads, cancellation);
        (RunInput input, RunWeights weighting) = Weigh(job, ledger, cancellation);
        ledger.Describe(input, weighting);

        // The server is busy for far longer than the estimates take, so they are made meanwhile. If they fail, writing stops.
        using var writing = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using Session session = database.Open(writing.Token);
        Task<Findings> findings = Task.Run(() => CancelOnFailure(writing, () => Findings.Of(input, weighting, ledger)), CancellationToken.None);
        StoredRun? earlier = input.Sample.EarlierWeights?.Run;
        string table = earlier?.WeightsTable ?? WeightsTable.NameOf(ledger.RunId), digest;
        try
        {
            session.Execute("begin");
            digest = earlier?.OutputSha256 ?? ((IAuditTrail)ledger).Stage("write", () => Write(session, ledger.RunId, input, weighting), _ => new JsonObject { ["rows"] = input.Sample.RowCount });
        }
        finally
        {
            // Their failure is the cause of any failure in writing, so it takes its place.
            findings.GetAwaiter().GetResult();
        }

        observer.Begin("publish");
        long start = Stopwatch.GetTimestamp();
        EstimatesTable.Write(session, ledger.RunId, findings.Result.Estimates);
        VarianceFunctionsTable.Write(session, ledger.RunId, findings.Result.VarianceFunctions);
        LatestView.Point(session, job.Name, ledger.RunId, table);
        ledger.Succeed(session, table, digest, EstimatesTable.Digest(findings.Result.Estimates), Stopwatch.GetElapsedTime(start).TotalSeconds);
        session.Execute("commit");
    }

    private static T CancelOnFailure<T>(CancellationTokenSource others, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception)
        {
            others.Cancel();
            throw;
        }
    }

    private (RunInput Input, RunWeights Weighting) Weigh(Job job, IAuditTrail trail, CancellationToken cancellation)
    {
        RunInput input = trail.Stage("read", () => RunInput.Read(database, job, new Problems().At(job.Label), observer, cancellation), read => read.Describe());
        return (input, RunWeights.Build(input, trail, observer));
    }

    private string Write(Session session, long runId, RunInput input, RunWeights weighting)
    {
        observer.Begin("write", input.Sample.RowCount);
        AssignmentsTable.Write(session, AssignmentsTable.NameOf(runId), input.Sample.Ids, weighting.Design, weighting.Replicates as HadamardReplicates);
        return WeightsTable.Write(session, WeightsTable.NameOf(runId), input.Sample.Ids, weighting.Final, observer);
    }
}
