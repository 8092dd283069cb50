using Npgsql;
using ReplicateWeights.Pipeline.Ledger;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Publishing;

/// <summary>
/// The end of publishing, which needs locks that readers need too. It is sent whole, so that a client that freezes
/// cannot keep them. Rather than have readers queue behind it, it backs off and tries again.
/// </summary>
internal sealed class FinalCommit(Drafts drafts, RunLedger ledger)
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private readonly Session session = drafts.Session;

    /// <summary>Makes sure that withheld runs' estimates are hidden, before the first such run stores any.</summary>
    public void GuardResults(Database database)
    {
        using Session own = database.Open(session.Cancellation);
        Persist("repweights.estimates", () => own.Execute("select repweights.guard_results()"));
    }

    public void Publish(string job, RunOutput output, double seconds)
    {
        session.Execute("savepoint publishing");
        try
        {
            Persist(LatestView.NameOf(job), () => Session.Asking(() => Send(output, seconds), $"{job}: "));
        }
        catch (PostgresException refusal) when (refusal.SqlState == PostgresErrorCodes.ObjectNotInPrerequisiteState)
        {
            throw new SupersededException(ledger.RunId);
        }
    }

    private bool Send(RunOutput output, double seconds) =>
        session.TryExecuteAs(
            ledger.Attempt,
            $"""
            rollback to savepoint publishing;
            select repweights.require_hold(@RunId, @Task, @Token);
            {drafts.RevealSql()};
            select repweights.finish_publishing(@RunId, @Task, @Number, @WeightsTable, @OutputSha256, @EstimatesSha256, @seconds);
            commit
            """,
            new
            {
                output.WeightsTable,
                output.OutputSha256,
                output.EstimatesSha256,
                seconds,
            }
        );

    private void Persist(string relation, Action step)
    {
        while (!Succeeds(step))
        {
            ledger.Awaited = relation;
            session.Cancellation.WaitHandle.WaitOne(Pause);
            session.Cancellation.ThrowIfCancellationRequested();
        }

        ledger.Awaited = null;
    }

    private static bool Succeeds(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (PostgresException refusal) when (refusal.SqlState == PostgresErrorCodes.LockNotAvailable)
        {
            return false;
        }
    }
}
