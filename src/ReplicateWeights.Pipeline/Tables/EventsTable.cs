using System.Text.Json.Nodes;
using ReplicateWeights.Files.Text;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Tables;

/// <summary><c>repweights.run_events</c>, the audit chain.</summary>
internal static class EventsTable
{
    public static void Add(Session session, Attempt attempt, string stage, double seconds, JsonObject details) =>
        session.ExecuteAs(
            attempt,
            $"""
            insert into repweights.run_events (run_id, task, attempt, stage, seconds, details)
            select @RunId, @Task, @Number, @stage, @seconds, @details::jsonb where {Attempt.Holds}
            """,
            new
            {
                stage,
                seconds,
                details = session.Storable(JsonText.ForDatabase(details)),
            }
        );

    /// <summary>Adds an event without the fence, which waits for whoever has the run's row.</summary>
    public static void AddAside(Session session, Attempt attempt, string stage, JsonObject details) =>
        session.TryExecuteAs(
            attempt,
            """
            insert into repweights.run_events (run_id, task, attempt, stage, seconds, details)
            select @RunId, @Task, @Number, @stage, 0, @details::jsonb
            from repweights.runs where run_id = @RunId and finished_at is null
            """,
            new { stage, details = session.Storable(JsonText.ForDatabase(details)) }
        );

    /// <summary>The details of a run's last reading of its sources, or null if it never got so far.</summary>
    public static JsonNode? ReadingOf(Session session, long runId) =>
        session.Json(
            """
            select details from repweights.run_events
            where run_id = @runId and stage = 'read' and details -> 'input_sha256' is not null
            order by event_id desc limit 1
            """,
            new { runId }
        );

    /// <summary>The details of a run's last event of a stage, or null.</summary>
    public static JsonNode? LastOf(Session session, long runId, string stage) =>
        session.Json(
            "select details from repweights.run_events where run_id = @runId and stage = @stage order by event_id desc limit 1",
            new { runId, stage }
        );

    public static bool HasRecent(Session session, int withinSeconds) =>
        session.Scalar<bool>(
            """
            select recorded_at > now() - @withinSeconds * interval '1 second'
            from repweights.run_events order by event_id desc limit 1
            """,
            new { withinSeconds }
        );

    /// <summary>The first few breaks in the chain, or none if it is intact.</summary>
    public static List<string> Faults(Session session) =>
        session.Query<string>("select fault from repweights.audit_faults limit 5");
}
