using ReplicateWeights.Jobs.Keys;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary>Controls that are an earlier run's estimates, with their replicates, as for composite weights.</summary>
/// <param name="Run">The run.</param>
/// <param name="Estimate">The name of a total or composite there.</param>
internal sealed record EstimateTotals(RunName Run, string Estimate);
