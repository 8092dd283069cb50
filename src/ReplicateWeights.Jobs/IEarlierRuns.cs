using ReplicateWeights.Jobs.Estimates;
using ReplicateWeights.Jobs.Keys;

namespace ReplicateWeights.Jobs;

/// <summary>The stored results of the runs that a job names.</summary>
internal interface IEarlierRuns
{
    /// <summary>Null if the name is the job's own, and it has not had that many releases.</summary>
    /// <exception cref="InvalidInputException">There is no such run.</exception>
    EarlierResults? ResultsOf(RunName name);
}
