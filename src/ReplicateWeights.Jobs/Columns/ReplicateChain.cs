namespace ReplicateWeights.Jobs.Columns;

/// <summary>
/// The run that made some replicates, followed by the one that it was coordinated with, and so on back. Runs that
/// borrow or link have the chain of the run that they draw on.
/// </summary>
internal sealed record ReplicateChain(IReadOnlyList<long> Runs)
{
    private const long ThisRun = 0;

    /// <summary>Of a job that makes replicates of its own, unrelated to any other's.</summary>
    public static ReplicateChain Own { get; } = new([ThisRun]);

    public ReplicateChain Continued() => new([ThisRun, .. Runs]);

    /// <summary>Two branches of one series do not, since each dealt its own new units.</summary>
    public bool SharesReplicatesWith(ReplicateChain other) =>
        Runs.Contains(other.Runs[0]) || other.Runs.Contains(Runs[0]);
}
