using System.Text.Json.Nodes;
using Npgsql;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Ledger;

/// <summary>A blocked attempt has stopped, so that its worker can take another run.</summary>
internal sealed class GaveWayException(string blockers)
    : Exception($"it lets other runs go first, while it waits for {blockers}.");

/// <summary>
/// Looks at an attempt once a second, from a session of its own. It records what the attempt waits for, and stops it
/// when its run is cancelled, taken over or overdue.
/// </summary>
internal sealed class Watchdog(Database database, RunLedger ledger, IRunObserver observer)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly Attempt attempt = ledger.Attempt;
    private Session? session;
    private Exception? reasonToStop;
    private bool wasBlocked;
    private string? reported;

    /// <summary>Whether a blocked attempt stops when another run could use its worker.</summary>
    public bool GivesWay { get; init; }

    public void Watch(Action<CancellationToken> work, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var done = new ManualResetEventSlim();
        var watcher = new Thread(() => KeepLooking(stop, done));
        watcher.Start();
        try
        {
            work(stop.Token);
        }
        catch (Exception) when (stop.IsCancellationRequested && !cancellation.IsCancellationRequested)
        {
            throw reasonToStop!;
        }
        catch (SupersededException)
        {
            using Session other = database.Open(CancellationToken.None);
            throw WhyEnded(other);
        }
        finally
        {
            done.Set();
            watcher.Join();
        }
    }

    private void KeepLooking(CancellationTokenSource stop, ManualResetEventSlim done)
    {
        while (!done.Wait(Interval, CancellationToken.None))
        {
            try
            {
                Look(stop);
            }
            catch (Exception outage) when (Session.IsOutage(outage))
            {
                // The work will meet the same outage, and the fence still holds.
                session?.Dispose();
                session = null;
            }
        }

        session?.Dispose();
    }

    private void Look(CancellationTokenSource stop)
    {
        if (session is null)
        {
            session = database.Open(CancellationToken.None);
            session.Execute("set lock_timeout = '500ms'");
        }

        if (!stop.IsCancellationRequested)
        {
            reasonToStop = FindReasonToStop(session);
            if (reasonToStop is null)
            {
                return;
            }

            stop.Cancel();
        }

        Blockers.StopWaiting(session);
    }

    private Exception? FindReasonToStop(Session own)
    {
        Blockers? blockers = LastingBlockers(own);
        Report(own, blockers);
        Aside(() => RunsTable.FailOverdue(own));
        if (!TasksTable.IsCurrent(own, attempt))
        {
            return WhyEnded(own);
        }

        bool mustGiveWay = GivesWay && blockers is not null && TasksTable.OthersAreWaiting(own, attempt.RunId);
        return mustGiveWay ? new GaveWayException(blockers!.Description) : null;
    }

    /// <summary>A wait counts once it has been seen twice.</summary>
    private Blockers? LastingBlockers(Session own)
    {
        Blockers? blockers = Blockers.Find(own, ledger.Awaited);
        bool lasts = wasBlocked;
        wasBlocked = blockers is not null;
        return lasts ? blockers : null;
    }

    private void Report(Session own, Blockers? blockers)
    {
        if (blockers is null && reported is null)
        {
            return;
        }

        TasksTable.SetWait(own, attempt, blockers);
        bool isNew = reported is null;
        reported = blockers?.Description;
        if (isNew)
        {
            observer.Notice($"run {attempt.RunId} is waiting for {reported}.");
            Aside(() => EventsTable.AddAside(own, attempt, "wait", new JsonObject { ["for"] = reported }));
        }
    }

    private Exception WhyEnded(Session own) =>
        StoredRuns.Find(own, attempt.RunId) is { Status: "failed", Error: { } error }
            ? new RecordedFailureException(new Failure(Failure.Environment, error))
            : new SupersededException(attempt.RunId);

    // These write to the audit chain, which may be the very thing that is locked.
    private static void Aside(Action write)
    {
        try
        {
            write();
        }
        catch (PostgresException refusal) when (refusal.SqlState == PostgresErrorCodes.LockNotAvailable)
        {
            // The task's row has the wait, and the deadline is looked at again.
        }
    }
}
