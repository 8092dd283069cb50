namespace ReplicateWeights.Pipeline;

/// <summary>Hears how long work is going: a progress bar, or a log.</summary>
internal interface IRunObserver
{
    void Begin(string stage, long? total = null);

    /// <summary>How much of the current stage's total is done.</summary>
    void Reach(long done);

    void Notice(string message);
}
