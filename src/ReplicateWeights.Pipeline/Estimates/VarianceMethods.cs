using ReplicateWeights.DirectVariance;
using ReplicateWeights.Estimation;
using ReplicateWeights.Pipeline.Jobs;

namespace ReplicateWeights.Pipeline.Estimates;

/// <summary>The <c>variance</c> key of an estimate.</summary>
internal sealed class VarianceMethods(Keys keys)
{
    private static readonly DirectEstimator[] Direct = [DirectEstimator.Sd1, DirectEstimator.Sd2, DirectEstimator.Srs];

    public IReadOnlyList<string> Names { get; } = keys.Choices("variance", ["replicate", .. Direct.Select(estimator => estimator.Name)], "replicate") is { Count: > 0 } names ? names : ["replicate"];

    public bool NeedsOrder => Names.Any(name => name is not ("replicate" or "srs"));

    /// <summary>Each method's variance in every cell; null for the replicates, which the estimates carry themselves.</summary>
    public (string Method, double[]? Variances)[] Compute(EstimationInput input, SumStatistic statistic, Categories cells, ReplicatedEstimate[] estimates) =>
        [.. Names.Select(name => (name, Direct.FirstOrDefault(direct => direct.Name == name)?.Variances(input.Design, input.Run.FullSample, statistic, cells, estimates)))];
}
