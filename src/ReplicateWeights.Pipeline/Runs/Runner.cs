using Npgsql;
using ReplicateWeights.Computing;
using ReplicateWeights.Jobs;
using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Jobs.Checks;
using ReplicateWeights.Jobs.Designs;
using ReplicateWeights.Jobs.Stages;
using ReplicateWeights.Pipeline.Comparisons;
using ReplicateWeights.Pipeline.Ledger;
using ReplicateWeights.Pipeline.Publishing;
using ReplicateWeights.Pipeline.Reading;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Runs;

/// <summary>What a run would publish.</summary>
internal sealed record Rehearsal(
    RunInput Input,
    FinalWeights Weights,
    Findings Findings,
    IReadOnlyList<StageEvent> Events
);

/// <summary>Runs a job in this process. <see cref="Execute"/> is a whole run, from top to bottom.</summary>
internal sealed class Runner(Database database, IRunObserver observer, int threads)
{
    public void Execute(Job job, RunLedger ledger, CancellationToken cancellation)
    {
        using var scope = new ComputeScope(threads, cancellation);
        using RunInput input = Read(job, ledger, cancellation);
        if (ledger.SkipIfUnchanged(input))
        {
            return;
        }

        Baseline baseline = Baselines.Read(database, job, ledger.RunId, cancellation);
        var computation = new Computation(input.Data, ledger, observer);
        using var publisher = new Publisher(database, input, ledger, observer, cancellation);

        BaseReplicates replicates = computation.BuildReplicates();
        publisher.LoadAssignments(replicates);

        FinalWeights weights = computation.Adjust(replicates);
        ledger.Describe(input, weights);
        publisher.LoadWeights(weights);

        Findings findings = computation.Evaluate(weights, baseline);
        publisher.Commit(findings);
    }

    /// <summary>Does all that a run does but write.</summary>
    public Rehearsal Rehearse(Job job, CancellationToken cancellation)
    {
        using var scope = new ComputeScope(threads, cancellation);
        var trail = new MemoryTrail();
        using RunInput input = Read(job, trail, cancellation);
        Baseline baseline = Baselines.Read(database, job, beforeRunId: long.MaxValue, cancellation);
        var computation = new Computation(input.Data, trail, observer);
        FinalWeights weights = computation.Adjust(computation.BuildReplicates());
        observer.Begin("estimate");
        return new Rehearsal(input, weights, computation.Evaluate(weights, baseline), trail.Events);
    }

    /// <summary>Records a new run and executes it. Returns its number; a failure is recorded and then thrown.</summary>
    public long Run(Job job, CancellationToken cancellation)
    {
        // The name is how the watchdog tells this run's sessions from others.
        using Database own = database.NamedUniquely();
        using Session session = own.Open(CancellationToken.None);
        var ledger = new RunLedger(session, RunsTable.StartOwn(session, job));
        try
        {
            var runner = new Runner(own, observer, threads);
            new Watchdog(own, ledger, observer).Watch(stop => runner.Execute(job, ledger, stop), cancellation);
        }
        catch (Exception error)
        {
            bool succeededAfterAll = RecordFailure(ledger.Attempt, Failure.Of(error, cancellation));
            if (!succeededAfterAll)
            {
                throw;
            }
        }
        finally
        {
            SweepAfter(job);
        }

        return ledger.RunId;
    }

    private RunInput Read(Job job, IAuditTrail trail, CancellationToken cancellation)
    {
        using var stage = new Stage(trail, "read");
        RunInput ReadIn(Snapshot snapshot)
        {
            if (trail is RunLedger ledger)
            {
                UploadDigests.RequireUnchanged(snapshot.Session, job, ledger.RunId);
            }

            return RunInput.Read(snapshot, job, job.NewProblems(), observer);
        }

        RunInput input = Snapshot.Read(database, job.Sources, new ReadingTerms(), observer, ReadIn, cancellation);
        stage.End(input.Describe());
        return input;
    }

    /// <summary>There may be no worker to drop what a run has staged.</summary>
    private void SweepAfter(Job job)
    {
        try
        {
            if (job.LoadConnections > 1)
            {
                using Session session = database.Open(CancellationToken.None);
                Staging.Sweep(session);
            }
        }
        catch (Exception error) when (error is NpgsqlException or EnvironmentException)
        {
            // The next such run does it, or a worker.
        }
    }

    /// <summary>Returns true if the failure came too late to stop the run's commit.</summary>
    private bool RecordFailure(Attempt attempt, Failure failure)
    {
        try
        {
            using Session session = database.Open(CancellationToken.None);
            bool isRecorded = new RunLedger(session, attempt).Fail(failure);
            return !isRecorded && StoredRuns.Find(session, attempt.RunId).Status == "succeeded";
        }
        catch (NpgsqlException)
        {
            // With the connection went the run's lock, so the next command marks it as failed.
            return false;
        }
    }
}
