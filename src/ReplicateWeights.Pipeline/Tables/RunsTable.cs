using System.Text.Json.Nodes;
using Npgsql;
using ReplicateWeights.Files.Text;
using ReplicateWeights.Jobs;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Tables;

/// <summary>Every change to <c>repweights.runs</c>. <see cref="StoredRuns"/> reads it.</summary>
internal static class RunsTable
{
    /// <summary>The channel on which the end of each run is announced.</summary>
    public const string Channel = "repweights_runs";

    private const string OwnerLock = "hashtextextended('repweights run ' || run_id, 0)";

    /// <summary>
    /// Records a run that this process makes itself. The session holds a lock on it, by which others can tell that the
    /// process is alive.
    /// </summary>
    public static Attempt StartOwn(Session session, Job job)
    {
        CloseAbandoned(session);
        var token = Guid.NewGuid();
        long runId = session.Scalar<long>(
            $"""
            with run as (
                insert into repweights.runs (job_name, status, job, job_path, os_user, host, started_at, software_version)
                values (@Name, 'running', @json::jsonb, @Path, @User, @Host, clock_timestamp(), @Version)
                returning run_id)
            insert into repweights.tasks (run_id, task, kind, attempt, attempt_token)
            select run_id, 0, 'run', 1, @token from run
            returning run_id, pg_advisory_lock({OwnerLock})::text
            """,
            new
            {
                job.Name,
                json = JsonText.ForDatabase(job.Json),
                job.Path,
                Software.User,
                Software.Host,
                Software.Version,
                token,
            }
        );
        return new Attempt(runId, Task: 0, Number: 1, token);
    }

    /// <summary>Queues a run for the workers.</summary>
    public static long Submit(Session session, JsonObject job, string? idempotencyKey)
    {
        var values = new { job = JsonText.ForDatabase(job), idempotencyKey };
        return Session.Asking(() =>
            session.Scalar<long>("select repweights.submit(@job::jsonb, @idempotencyKey)", values)
        );
    }

    /// <summary>
    /// Queues one run for a firing, however often it is delivered, and none while the schedule's last is unfinished.
    /// </summary>
    public static long? QueueFiring(Session session, long scheduleId, DateTimeOffset time) =>
        session.Scalar<long?>(
            $"""
            with run as (
                insert into repweights.runs
                    (job_name, status, job, origin, idempotency_key, schedule_name, skip_unchanged, submitted_by)
                select job ->> 'name', 'queued', job, 'schedule', @key, name, skip_unchanged, created_by
                from repweights.schedules s
                where schedule_id = @scheduleId
                  and not exists (select from repweights.runs where finished_at is null and schedule_name = s.name)
                on conflict (idempotency_key) do nothing
                returning run_id)
            insert into repweights.tasks (run_id, task, kind) select run_id, 0, 'run' from run
            returning run_id, pg_notify('{TasksTable.Channel}', '')::text
            """,
            new { scheduleId, key = $"schedule {scheduleId} at {time.UtcDateTime:s}" }
        );

    /// <summary>False if the run has ended, or if another transaction keeps its row for long.</summary>
    public static bool LockIfUnfinished(Session session, long runId)
    {
        try
        {
            return session.Scalar<bool>(
                """
                set local lock_timeout = '500ms';
                select true from repweights.runs where run_id = @runId and finished_at is null for no key update
                """,
                new { runId }
            );
        }
        catch (PostgresException refusal) when (refusal.SqlState == PostgresErrorCodes.LockNotAvailable)
        {
            return false;
        }
    }

    public static void MarkRunning(Session session, long runId) =>
        session.Execute(
            """
            update repweights.runs
            set status = 'running', started_at = coalesce(started_at, clock_timestamp()),
                os_user = @User, host = @Host, software_version = @Version
            where run_id = @runId
            """,
            new
            {
                runId,
                Software.User,
                Software.Host,
                Software.Version,
            }
        );

    public static void SetJob(Session session, Attempt attempt, JsonObject job) =>
        session.ExecuteAs(
            attempt,
            $"update repweights.runs set job = @job::jsonb where run_id = @RunId and {Attempt.Holds}",
            new { job = JsonText.ForDatabase(job) }
        );

    public static void SetMethod(Session session, Attempt attempt, RunMethod method) =>
        session.ExecuteAs(
            attempt,
            $"""
            update repweights.runs
            set method = @Method, row_assignment = @RowAssignment, matrix_sha256 = @MatrixSha256,
                replicate_count = @ReplicateCount, scale = @Scale, replicate_scales = @ReplicateScales, df = @Df,
                centring = @Centring, supplied_kind = @SuppliedKind,
                row_count = @RowCount, id_columns = @IdColumns, input_sha256 = @InputSha256,
                weights_run_id = @WeightsRunId, earlier_runs = @EarlierRuns::jsonb,
                confidence_level = @ConfidenceLevel, moe_multiplier = @MoeMultiplier
            where run_id = @RunId and {Attempt.Holds}
            """,
            method
        );

    /// <summary>
    /// Ends a scheduled run that asked to be skipped if its job's latest run had the same job and input. False if it
    /// must go on.
    /// </summary>
    public static bool SkipIfUnchanged(Session session, Attempt attempt, string inputSha256) =>
        session.TryExecuteAs(
            attempt,
            $"""
            update repweights.runs r
            set status = 'skipped', exit_code = 0, finished_at = clock_timestamp(), input_sha256 = @inputSha256
            where run_id = @RunId and skip_unchanged and {Attempt.Holds} and (
                select job = r.job and input_sha256 = @inputSha256 from repweights.runs
                where job_name = r.job_name and status = 'succeeded' order by run_id desc limit 1)
            """,
            new { inputSha256 }
        );

    /// <summary>Ends a run as failed or cancelled. False if it was no longer this attempt's to end.</summary>
    public static bool End(Session session, Attempt attempt, string status, int exitCode, string error) =>
        session.TryExecuteAs(
            attempt,
            $"""
            update repweights.runs
            set status = @status, exit_code = @exitCode, error = @error, finished_at = clock_timestamp()
            where run_id = @RunId and {Attempt.Holds}
            """,
            new
            {
                status,
                exitCode,
                error = session.Storable(error),
            }
        );

    /// <summary>False if the run had already ended.</summary>
    public static bool Cancel(Session session, long runId) =>
        session.Scalar<bool>("select repweights.cancel(@runId)", new { runId });

    /// <summary>Fails the runs that are past their job's deadline.</summary>
    public static void FailOverdue(Session session) =>
        session.Execute(
            """
            update repweights.runs r
            set status = 'failed', exit_code = 1, finished_at = clock_timestamp(),
                error = format('It had not ended %s minutes after it was submitted, its deadline_minutes%s. Nothing was published.',
                    job ->> 'deadline_minutes',
                    ', and was waiting for ' || (select waiting_for from repweights.waiting_runs w where w.run_id = r.run_id))
            where run_id in (
                select run_id from repweights.runs
                where finished_at is null and jsonb_typeof(job -> 'deadline_minutes') = 'number' and job -> 'deadline_minutes' > '0'
                  and job -> 'deadline_minutes' < to_jsonb(extract(epoch from clock_timestamp() - submitted_at) / 60)
                for no key update skip locked)
            """
        );

    /// <summary>
    /// Marks as failed the runs whose own process died without a word. Workers' runs are recovered instead.
    /// </summary>
    public static void CloseAbandoned(Session session)
    {
        bool mayWrite = session.Scalar<bool>(
            """
            select has_table_privilege('repweights.runs', 'update')
                and not current_setting('transaction_read_only')::boolean
            """
        );
        if (!mayWrite)
        {
            return;
        }

        // The case keeps the planner from trying the lock of any other run.
        session.Execute(
            $"""
            update repweights.runs
            set status = 'failed', exit_code = 1, finished_at = clock_timestamp(),
                error = 'Its process ended before it finished. Nothing was published.'
            where run_id in (
                select run_id from repweights.runs
                where finished_at is null
                  and case when origin = 'run' and finished_at is null then pg_try_advisory_xact_lock({OwnerLock}) end
                for no key update skip locked)
            """
        );
    }
}
