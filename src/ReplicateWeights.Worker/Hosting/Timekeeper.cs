using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Npgsql;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Worker.Hosting;

/// <summary>
/// Ends embargoes and enforces deadlines. It has its own session, so that waiting for a reader delays no task.
/// </summary>
internal sealed partial class Timekeeper(Database database, ILogger logger) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    // Readers get through in between.
    private static readonly TimeSpan PauseAfterRefusal = TimeSpan.FromSeconds(1);

    private readonly HashSet<long> reported = [];

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (true)
        {
            try
            {
                await KeepTime(stoppingToken);
            }
            catch (Exception outage) when (Session.IsOutage(outage))
            {
                // The relay meets the same outage, and logs it.
                await Task.Delay(PauseAfterRefusal, stoppingToken);
            }
        }
    }

    [LoggerMessage(LogLevel.Information, "run {RunId} is released, its embargo having ended")]
    private static partial void LogReleased(ILogger logger, long runId);

    [LoggerMessage(LogLevel.Warning, "the embargo of run {RunId} has ended, but {Reason}")]
    private static partial void LogDelayed(ILogger logger, long runId, string reason);

    private async Task KeepTime(CancellationToken stopping)
    {
        using Session session = database.Open(CancellationToken.None);
        session.Execute("set lock_timeout = '500ms'");
        while (true)
        {
            RunsTable.FailOverdue(session);
            bool wasRefused = false;
            foreach (long runId in ReleasesTable.Due(session))
            {
                wasRefused |= !TryRelease(session, runId);
            }

            await Task.Delay(wasRefused ? PauseAfterRefusal : Interval, stopping);
        }
    }

    private bool TryRelease(Session session, long runId)
    {
        try
        {
            if (ReleasesTable.LiftEmbargo(session, runId))
            {
                LogReleased(logger, runId);
            }

            return true;
        }
        catch (PostgresException refusal)
            when (refusal.SqlState is PostgresErrorCodes.LockNotAvailable or PostgresErrorCodes.InvalidParameterValue)
        {
            if (reported.Add(runId))
            {
                LogDelayed(logger, runId, refusal.MessageText);
            }

            return false;
        }
    }
}
