using System.Security.Cryptography;
using ReplicateWeights.Jobs;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Values;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Reading;

/// <summary>A job's place in a series of runs.</summary>
internal static class Series
{
    public const string IdsKey = "ids_sha256";

    /// <summary>The input with the places of the run that it continues, if there is one yet.</summary>
    public static JobInput Continued(JobInput input, string name, Snapshot snapshot, EarlierRuns earlier)
    {
        if (earlier.MakerOf(name, RunLink.Coordinated) is not { } run)
        {
            snapshot.Notice("the job has no released run to coordinate with, so this one starts its series.");
            return input;
        }

        input.Sample.EarlierPlaces = new EarlierPlaces(snapshot, input, run).Read();
        return input with { Chain = earlier.ChainOf(run).Continued() };
    }

    /// <summary>Null for a job that is in no series.</summary>
    public static string? DigestOfIds(JobInput input)
    {
        if (input.Job.Replicates.Coordination is null && input.EarlierRuns.Count == 0)
        {
            return null;
        }

        RowIds ids = input.Sample.Ids;
        using var digest = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (int row in ids.SortedRows)
        {
            digest.AppendData(ids.CopyFields(row));
        }

        return Convert.ToHexStringLower(digest.GetHashAndReset());
    }

    /// <summary>Where a job's last release is not the period before this one.</summary>
    public static IEnumerable<Doubt> DoubtsOn(
        StoredRun? ownLast,
        string inputSha256,
        string? idsSha256,
        Snapshot snapshot
    )
    {
        if (ownLast is null)
        {
            yield break;
        }

        if (ownLast.InputSha256 == inputSha256)
        {
            yield return new Doubt(
                Doubt.Coordination,
                $"The job's last release, run {ownLast.RunId}, had this very input, so this run counts as a period with no "
                    + "change. To make a release again, retract it first."
            );
        }
        else if (RepeatsRotatingSample(ownLast, idsSha256, snapshot.Session))
        {
            yield return new Doubt(
                Doubt.Coordination,
                $"The sample changed before run {ownLast.RunId}, and now has that run's very ids, yet counts as a new period. "
                    + "If it corrects that run, retract both, and run the job again."
            );
        }

        if (StoredRuns.AwaitingRelease(snapshot.Session, ownLast) is { } held)
        {
            yield return new Doubt(
                Doubt.Coordination,
                $"This run follows run {ownLast.RunId}, since run {held} is not released yet. If that is the period before, "
                    + "release it first, and run the job again; if this run replaces it, retract it."
            );
        }
    }

    private static bool RepeatsRotatingSample(StoredRun last, string? idsSha256, Session session)
    {
        string? IdsOf(StoredRun run) => (string?)EventsTable.ReadingOf(session, run.RunId)?[IdsKey];
        return ReleasesTable.MayReview(session)
            && IdsOf(last) == idsSha256
            && StoredRuns.LastRelease(session, last.JobName, beforeRunId: last.RunId) is { } before
            && IdsOf(before) != idsSha256;
    }
}
