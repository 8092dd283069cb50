using System.Diagnostics;
using ReplicateWeights.Pipeline.Postgres;

namespace ReplicateWeights.Pipeline.Runs;

/// <summary>The one commit in which a run's weights, estimates, view and status become visible.</summary>
internal sealed class Publisher(Database database, RunLedger ledger, IRunObserver observer)
{
    /// <summary><paramref name="writeWeights"/> makes the weights table and returns its digest. It is not called for a run that borrows its weights.</summary>
    public void Publish(RunInput input, RunWeights weights, Func<Drafts, string> writeWeights, CancellationToken cancellation)
    {
        ledger.Describe(input, weights);

        // The server is busy for far longer than the estimates take, so they are made meanwhile. If they fail, writing stops.
        using var writing = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using Session session = database.Open(writing.Token);
        Task<Findings> estimating = Task.Run(() => CancelOnFailure(writing, () => Findings.Of(input, weights, ledger)), CancellationToken.None);
        StoredRun? earlier = input.Sample.EarlierWeights?.Run;
        var drafts = new Drafts(session, ledger.Attempt, Drafts.Published);
        string table = earlier?.WeightsTable ?? WeightsTable.NameOf(ledger.RunId), digest;
        Findings findings;
        try
        {
            session.Execute("begin");
            digest = earlier?.OutputSha256 ?? writeWeights(drafts);
        }
        finally
        {
            // Their failure is the cause of any failure in writing, so it takes its place.
            findings = estimating.GetAwaiter().GetResult();
        }

        observer.Begin("publish");
        long start = Stopwatch.GetTimestamp();
        string estimatesDigest = EstimatesTable.Digest(findings.Estimates);
        EstimatesTable.Write(session, ledger.RunId, findings.Estimates);
        VarianceFunctionsTable.Write(session, ledger.RunId, findings.VarianceFunctions);
        drafts.Reveal();
        LatestView.Point(session, input.Job.Name, ledger.RunId, table);
        ledger.Succeed(session, table, digest, estimatesDigest, Stopwatch.GetElapsedTime(start).TotalSeconds);
        session.Execute("commit");
        Telemetry.Rows.Add(input.Sample.RowCount);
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
}
