using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Tables;

/// <summary><c>repweights.releases</c>, through the SQL functions that decide on it.</summary>
internal static class ReleasesTable
{
    /// <summary>Whether the login sees runs that tabulators do not.</summary>
    public static bool MayReview(Session session) => session.Scalar<bool>("select repweights.may_review()");

    /// <summary>Returns the run's new state.</summary>
    public static string Release(Session session, long runId, DateTimeOffset? at, string? reason) =>
        Decide<string>(
            session,
            "select repweights.release(@runId, @at::timestamptz, @reason)",
            new
            {
                runId,
                at = at?.ToUniversalTime(),
                reason,
            }
        );

    /// <summary>Returns the run, with those that draw on it.</summary>
    public static long[] Retract(Session session, long runId, string reason) =>
        Decide<long[]>(session, "select repweights.retract(@runId, @reason)", new { runId, reason });

    /// <summary>The runs whose embargo has ended.</summary>
    public static List<long> Due(Session session) =>
        session.Query<long>(
            "select run_id from repweights.releases where state = 'approved' and release_at <= now() order by run_id"
        );

    /// <summary>False if another worker has done it, or is doing it.</summary>
    public static bool LiftEmbargo(Session session, long runId) =>
        session.Query<bool>("select repweights.lift_embargo(@runId)", new { runId }).Single();

    // The decision is carried out at the commit, which comes after the value.
    private static T Decide<T>(Session session, string sql, object values) =>
        Session.Asking(() => session.Query<T>(sql, values).Single());
}
