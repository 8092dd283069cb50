namespace ReplicateWeights.Estimation;

/// <summary>An estimate over M imputations: θ = mean(θₘ), with the variance mean(vₘ) + (1 + 1/M)·var(θₘ).</summary>
/// <param name="Variance">That variance.</param>
/// <param name="Share">The part of it that is due to imputation.</param>
/// <param name="Count">M.</param>
internal sealed record RubinsRules(double Variance, double Share, int Count)
{
    public static RubinsRules Of(IReadOnlyList<double> estimates, IEnumerable<double> variances)
    {
        double between = Between(estimates, estimates);
        double total = variances.Average() + between;
        return new RubinsRules(total, between == 0 ? 0 : between / total, estimates.Count);
    }

    /// <summary>The same for a vector, with the mean of its elements' shares.</summary>
    public static (double[] Values, double[,] Covariances, RubinsRules Overall) Of(
        IReadOnlyList<(double[] Values, double[,] Covariances)> imputations
    )
    {
        int size = imputations[0].Values.Length;
        double[][] series =
        [
            .. Enumerable.Range(0, size).Select(i => imputations.Select(one => one.Values[i]).ToArray()),
        ];
        double[,] total = new double[size, size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                total[i, j] = imputations.Average(one => one.Covariances[i, j]) + Between(series[i], series[j]);
            }
        }

        double share = series
            .Select((own, i) => total[i, i] > 0 ? Between(own, own) / total[i, i] : 0)
            .DefaultIfEmpty()
            .Average();
        return (
            Array.ConvertAll(series, own => own.Average()),
            total,
            new RubinsRules(double.NaN, share, imputations.Count)
        );
    }

    /// <summary>Barnard and Rubin's, from those that complete data would have.</summary>
    public double DegreesOfFreedom(double ofCompleteData)
    {
        double ofObserved = (ofCompleteData + 1) / (ofCompleteData + 3) * ofCompleteData * (1 - Share);
        double ofImputations = (Count - 1) / (Share * Share);

        // With no sampling variance, as in a census, the imputations are all that limits them.
        return Share == 1 ? ofImputations : 1 / ((1 / ofImputations) + (1 / ofObserved));
    }

    /// <summary>(1 + 1/M) times the covariance over the imputations.</summary>
    private static double Between(IReadOnlyList<double> first, IReadOnlyList<double> second)
    {
        // From the first value, so that imputations which agree give exactly 0.
        double[] a = [.. first.Select(value => value - first[0])];
        double[] b = [.. second.Select(value => value - second[0])];
        double meanOfA = a.Average();
        double meanOfB = b.Average();
        return (1 + (1.0 / a.Length)) * a.Zip(b, (x, y) => (x - meanOfA) * (y - meanOfB)).Sum() / (a.Length - 1);
    }
}
