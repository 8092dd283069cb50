using ReplicateWeights.Pipeline.Tables;

namespace ReplicateWeights.Pipeline.Reading;

/// <summary>Finds the runs that a job names, and remembers which they were.</summary>
internal sealed class EarlierRuns(Snapshot snapshot)
{
    public List<RunLink> Links { get; } = [];

    /// <summary>The run that made a named run's weights, which it may have borrowed.</summary>
    public StoredRun MakerOf(string name)
    {
        StoredRun named = StoredRuns.FindWithWeights(snapshot.Session, name);
        return named.WeightsRunId == named.RunId
            ? named
            : StoredRuns.FindWithWeights(snapshot.Session, $"{named.WeightsRunId}");
    }

    /// <summary>The same, as a part of this run's lineage.</summary>
    public StoredRun MakerOf(string name, string kind)
    {
        StoredRun maker = MakerOf(Pinned(name, kind));
        Links.Add(new RunLink(kind, name, maker.RunId));
        return maker;
    }

    // A job's name may mean a later run by now than it did for the run that is being verified.
    private string Pinned(string name, string kind) =>
        snapshot.Terms.Links.FirstOrDefault(link => link.Kind == kind && link.Name == name) is { } known
            ? $"{known.RunId}"
            : name;
}
