using System.Text.Json.Nodes;
using ReplicateWeights.Postgres;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Tables;

/// <summary>Every query of <c>repweights.runs</c>. <see cref="RunsTable"/> changes it.</summary>
internal static class StoredRuns
{
    private static readonly string[] Listed =
    [
        "run_id",
        "job_name",
        "status",
        "submitted_by",
        "submitted_at",
        "finished_at",
        "row_count",
        "replicate_count",
        "weights_table",
        "error",
    ];

    public static StoredRun Find(Session session, long runId) => Find(session, $"{runId}", releasedOnly: false);

    /// <summary>
    /// Finds a run by its number, or by a job's name its latest that succeeded and has not been retracted. For a
    /// tabulator, that is the latest released.
    /// </summary>
    public static StoredRun Find(Session session, string run) =>
        Find(session, run, releasedOnly: !ReleasesTable.MayReview(session));

    /// <summary>The job's newest run that tabulators can see, from before a given one. Null if there is none.</summary>
    public static StoredRun? LastRelease(Session session, string job, long beforeRunId = long.MaxValue)
    {
        long? runId = session.Scalar<long?>(
            """
            select max(run_id) from repweights.runs join repweights.releases using (run_id)
            where job_name = @job and state = 'released' and run_id < @beforeRunId
            """,
            new { job, beforeRunId }
        );
        return runId is null ? null : Find(session, runId.Value);
    }

    /// <summary>The released run that is so many before a job's last, or null.</summary>
    public static long? ReleaseBefore(Session session, string job, int back) =>
        session.Scalar<long?>(
            """
            select run_id from repweights.runs join repweights.releases using (run_id)
            where job_name = @job and state = 'released' order by run_id desc offset @back limit 1
            """,
            new { job, back }
        );

    /// <summary>A later run of the same job that is held or under embargo, or null.</summary>
    public static long? AwaitingRelease(Session session, StoredRun last) =>
        session.Scalar<long?>(
            """
            select max(run_id) from repweights.runs join repweights.releases using (run_id)
            where job_name = @JobName and run_id > @RunId and state in ('held', 'approved')
            """,
            new { last.JobName, last.RunId }
        );

    public static StoredRun FindSucceeded(Session session, string run) => RequireResults(session, Find(session, run));

    /// <summary>A run whose results are to be used. A job's name means its latest released one.</summary>
    public static StoredRun FindPublished(Session session, string run) =>
        RequireResults(session, Find(session, run, releasedOnly: true));

    /// <summary>The same, for a command that has not brought the database up to date.</summary>
    public static StoredRun FindReadable(Session session, string run) =>
        Migrations.Pending(session).Count == 0
            ? FindPublished(session, run)
            : throw new InvalidInputException(
                $"the database has no run {Phrase.Quote(run)} that this release can read. "
                    + "Run that job first, or repweights db migrate."
            );

    public static StoredRun FindWithWeights(Session session, string run)
    {
        StoredRun found = FindReadable(session, run);
        if (!session.HasRelation(found.WeightsTable))
        {
            throw new InvalidInputException($"the weights of run {found.RunId} have been purged. Run its job again.");
        }

        return found;
    }

    /// <summary>The same, with as much of its job as a tabulation needs, if the login may not read all of it.</summary>
    public static StoredRun FindToTabulate(Session session, string run)
    {
        StoredRun found = FindWithWeights(session, run);
        if (found.Job.Length == 0)
        {
            found.Job = session.Scalar<string>("select repweights.tabulation_keys(@RunId)::text", new { found.RunId })
                ?? throw new EnvironmentException(
                    $"this user may not tabulate run {found.RunId}. Ask for the tabulator's role."
                );
        }

        return found;
    }

    public static UnfinishedRuns CountUnfinished(Session session) =>
        session
            .Query<UnfinishedRuns>(
                """
                select count(*) filter (where status = 'queued') as queued,
                       count(*) filter (where status = 'running') as running
                from repweights.runs where finished_at is null
                """
            )
            .Single();

    /// <summary>The newest runs, with those of their columns that the login may read.</summary>
    public static JsonArray List(Session session, string? job, int limit)
    {
        List<string> readable = ReadableColumns(session);
        IEnumerable<string> columns = Listed.Select(name => readable.Contains(name) ? name : $"null as {name}");
        string query = $"""
            select coalesce(json_agg(r), '[]') from (
                select {Sql.List(columns)}, state as release, release_at
                from repweights.runs left join repweights.releases using (run_id)
                where @job::text is null or job_name = @job
                order by run_id desc limit @limit) r
            """;
        return session.Json(query, new { job, limit })!.AsArray();
    }

    /// <summary>The whole audit record: the run's row, with its matrix's construction, events and checks.</summary>
    public static JsonObject Record(Session session, long runId)
    {
        const string Query = """
            select row_to_json(record) from (
                select r.*, l.state as release, l.release_at, l.released_at, l.retracted_at,
                    l.decided_by as release_decided_by, l.reason as release_reason,
                    (select construction from repweights.hadamard_matrices m
                     where m.matrix_sha256 = r.matrix_sha256) as matrix,
                    (select coalesce(json_agg(e order by event_id), '[]') from repweights.run_events e
                     where e.run_id = r.run_id) as events,
                    (select coalesce(json_agg(c order by check_id), '[]') from repweights.run_checks c
                     where c.run_id = r.run_id
                       and attempt = (select max(attempt) from repweights.run_checks where run_id = r.run_id)) as checks,
                    (select coalesce(json_agg(f order by name), '[]') from repweights.variance_functions f
                     where f.run_id = r.run_id) as variance_functions
                from repweights.runs r left join repweights.releases l using (run_id) where run_id = @runId) record
            """;
        return session.Json(Query, new { runId })!.AsObject();
    }

    private static StoredRun Find(Session session, string run, bool releasedOnly)
    {
        long? id = long.TryParse(run, out long number) ? number : null;
        string columns = Sql.List(ReadableColumns(session).DefaultIfEmpty("run_id"));
        List<StoredRun> found = session.Query<StoredRun>(
            $"""
            select {columns}, state as release_state
            from repweights.runs left join repweights.releases using (run_id)
            where run_id = @id or (job_name = @run and (state = 'released' or (state <> 'retracted' and not @releasedOnly)))
            order by run_id desc limit 1
            """,
            new
            {
                id,
                run,
                releasedOnly,
            }
        );
        if (found.Count > 0)
        {
            return found[0];
        }

        string wanted = id is null
            ? $"{KindLacking(session, run)} run of a job named {Phrase.Quote(run)}"
            : $"run {id}";
        throw new InvalidInputException($"there is no {wanted}. See repweights runs list.");
    }

    private static string KindLacking(Session session, string job)
    {
        bool hasSucceeded = session.Scalar<bool>(
            "select exists (select from repweights.runs where job_name = @job and status = 'succeeded')",
            new { job }
        );
        return hasSucceeded ? "released" : "successful";
    }

    private static StoredRun RequireResults(Session session, StoredRun run)
    {
        if (run.Status != "succeeded")
        {
            throw new InvalidInputException(
                $"run {run.RunId} has no results, because its status is {run.Status}. "
                    + $"See repweights runs show {run.RunId}."
            );
        }

        if (run.ReleaseState != ReleaseStates.Released && !ReleasesTable.MayReview(session))
        {
            string state = run.ReleaseState == ReleaseStates.Retracted ? "has been retracted" : "is not released yet";
            throw new InvalidInputException($"run {run.RunId} {state}. The job's name gives its latest released run.");
        }

        return run;
    }

    // A tabulator may read only some of the columns.
    private static List<string> ReadableColumns(Session session) =>
        session.Query<string>(
            """
            select quote_ident(attname) from pg_attribute
            where attrelid = 'repweights.runs'::regclass and attnum > 0 and not attisdropped
              and has_column_privilege(attrelid, attnum, 'select')
            """
        );
}

internal sealed record UnfinishedRuns(long Queued, long Running);
