using ReplicateWeights.Files.Text;
using ReplicateWeights.Jobs.Checks;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Tables;

/// <summary><c>repweights.run_checks</c>.</summary>
internal static class ChecksTable
{
    /// <summary>False too for a login that may not read the checks.</summary>
    public static bool Warned(Session session, long runId, string name) =>
        ReleasesTable.MayReview(session)
        && session.Scalar<bool>(
            "select exists (select from repweights.run_checks where run_id = @runId and name = @name and verdict <> 'pass')",
            new { runId, name }
        );

    public static void Add(Session session, Attempt attempt, IReadOnlyList<Check> checks) =>
        session.ExecuteAs(
            attempt,
            $"""
            insert into repweights.run_checks (run_id, attempt, name, subject, value, limit_value, verdict, message)
            select @RunId, @Number, name, subject, value, limit_value, verdict, message
            from json_populate_recordset(null::repweights.run_checks, @checks::json) where {Attempt.Holds}
            """,
            new
            {
                checks = session.Storable(JsonText.ForDatabase(JsonText.List(checks.Select(check => check.ToJson())))),
            }
        );
}
