using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Tables;

/// <summary>The view of a job's latest released weights, which <c>repweights.point_latest</c> keeps.</summary>
internal static class LatestView
{
    public static string NameOf(string job) => $"repweights_latest.{job}";

    /// <summary>Makes again the views that a backup left out, and returns their names.</summary>
    public static List<string> RestoreMissing(Session session)
    {
        bool mayCreate = session.Scalar<bool>("select has_schema_privilege('repweights_latest', 'create')");
        if (!mayCreate)
        {
            return [];
        }

        return session.Query<string>(
            """
            with missing as materialized (
                select job_name from repweights.latest_runs
                where to_regclass(weights_table) is not null and to_regclass(format('repweights_latest.%I', job_name)) is null)
            select 'repweights_latest.' || job_name from missing, repweights.point_latest(job_name) order by 1
            """
        );
    }
}
