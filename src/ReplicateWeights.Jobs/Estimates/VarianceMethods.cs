using ReplicateWeights.DirectVariance;
using ReplicateWeights.Jobs.Keys;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary>The variance estimators by name, with the keys that set them up. Jobs and studies share them.</summary>
internal static class VarianceMethods
{
    public const string Replicate = "replicate";

    /// <summary>That of a combination whose replicates are not the run's own.</summary>
    public const string Combined = "combined";

    public const string Imputed = "imputed";
    public const string Wald = "wald";
    public const string RaoScott = "rao-scott";

    private static readonly Allowed Smoothness = new(q => q is >= 0 and <= 1, "a number from 0 to 1");

    private static readonly DirectEstimator[] Plain =
    [
        DirectEstimator.Srs,
        DirectEstimator.Sd1,
        DirectEstimator.Sd2,
        DirectEstimator.Pairs,
        DirectEstimator.SecondDifference,
        DirectEstimator.FourthDifference,
        DirectEstimator.EighthDifference,
        DirectEstimator.Autocorrelation,
        DirectEstimator.RandomStarts,
    ];

    /// <summary>The share of a normal model that is cut off at each end.</summary>
    public static Allowed Tail { get; } = new(tail => tail is >= 0 and < 0.5, "a probability from 0 to below 0.5");

    public static IReadOnlyList<string> Direct { get; } =
    [
        .. Plain.Select(estimator => estimator.Name),
        "subsamples",
        "matheron",
        "whale-tail",
        "whale-tail-second-difference",
        "local-polynomial",
    ];

    /// <summary>The name of a variance by Rubin's rules, from that of its part within imputations.</summary>
    public static string ImputedWith(string? within) =>
        within switch
        {
            null => Imputed,
            Combined => Combined,
            _ => $"{Imputed}-{within}",
        };

    public static bool IsTest(string method) => method is Wald or RaoScott;

    /// <summary>Whether it is an estimate's variance, and rests on the replicates, wholly or in part.</summary>
    public static bool IsFromReplicates(string method) =>
        method is Replicate or QuantileSpec.Woodruff or Imputed or Combined
        || method == ImputedWith(QuantileSpec.Woodruff);

    public static bool IsDirect(string? method) => Direct.Any(name => method == name || method == ImputedWith(name));

    /// <summary>An estimate's <c>variance</c> key. Null stands for the replicates.</summary>
    public static DirectEstimator?[] ReadList(KeyReader keys)
    {
        IReadOnlyList<string> names = keys.Choices("variance", [Replicate, .. Direct], Replicate);
        return [.. names.DefaultIfEmpty(Replicate).Select(name => name == Replicate ? null : Read(name, keys))];
    }

    public static DirectEstimator Read(string name, KeyReader keys) =>
        name switch
        {
            "subsamples" => DirectEstimator.Subsamples(keys.Integer("subsamples", 2, 1000, 2)),
            "matheron" => DirectEstimator.Matheron(keys.Number("smoothness", Smoothness)),
            "whale-tail" => ReadWhaleTail(keys, secondDifference: false),
            "whale-tail-second-difference" => ReadWhaleTail(keys, secondDifference: true),
            "local-polynomial" => ReadLocalPolynomial(keys),
            _ => Plain.Single(estimator => estimator.Name == name),
        };

    private static DirectEstimator ReadWhaleTail(KeyReader keys, bool secondDifference)
    {
        double tail = keys.Number("tail", Tail, 0.01);
        double? modelSd = keys.Number("model_sd", Allowed.Positive);
        return DirectEstimator.WhaleTail(secondDifference, tail, modelSd);
    }

    private static DirectEstimator ReadLocalPolynomial(KeyReader keys)
    {
        int degree = keys.Integer("degree", 0, 3, 1);
        string kernel = keys.Choice("kernel", "epanechnikov", "biweight", "uniform");
        double? bandwidth = keys.Number("bandwidth", Allowed.Positive);
        return DirectEstimator.LocalPolynomial(
            degree,
            Enum.Parse<SmoothingKernel>(kernel, ignoreCase: true),
            bandwidth
        );
    }
}
