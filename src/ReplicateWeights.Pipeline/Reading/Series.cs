using ReplicateWeights.Jobs;
using ReplicateWeights.Jobs.Values;
using ReplicateWeights.Pipeline.Tables;

namespace ReplicateWeights.Pipeline.Reading;

/// <summary>A job's place in a series of runs.</summary>
internal static class Series
{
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

    /// <summary>Where a job's last release is not the period before this one.</summary>
    public static IEnumerable<Doubt> DoubtsOn(StoredRun? ownLast, string inputSha256, Snapshot snapshot)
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

        if (StoredRuns.AwaitingRelease(snapshot.Session, ownLast) is { } held)
        {
            yield return new Doubt(
                Doubt.Coordination,
                $"This run follows run {ownLast.RunId}, since run {held} is not released yet. If that is the period before, "
                    + "release it first, and run the job again; if this run replaces it, retract it."
            );
        }
    }
}
