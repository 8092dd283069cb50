using ReplicateWeights.Estimation;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary>A test of several estimates at once, before its covariances are known to be final.</summary>
/// <param name="Method">What its row gives as its variance method.</param>
/// <param name="Terms">The name of each estimate, by which imputations are matched.</param>
/// <param name="Values">The estimates.</param>
/// <param name="Covariances">Their covariances.</param>
/// <param name="Run">Makes the test from values, covariances and the design's degrees of freedom.</param>
internal sealed record JointTest(
    string Method,
    IReadOnlyList<string> Terms,
    double[] Values,
    double[,] Covariances,
    Func<double[], double[,], double, FTest> Run
);
