using ReplicateWeights.Replication;

namespace ReplicateWeights.Estimation;

/// <summary>
/// Standard deviations and correlations in each domain, with Σw as the divisor. A NaN value is missing.
/// </summary>
internal static class Moments
{
    // A variance this far below the mean square is the rounding of a constant.
    private const double Rounding = 1e-13;

    /// <summary>√(Σ w·(y − ȳ)² / Σ w).</summary>
    public static ReplicatedEstimate[] StandardDeviations(
        IReplicateWeights weights,
        double[] y,
        Categories domains,
        SampleDesign design
    ) => Estimate(weights, y, y, domains, design, moments => Math.Sqrt(moments.VarianceOfX));

    /// <summary>Pearson's, over the rows that have both.</summary>
    public static ReplicatedEstimate[] Correlations(
        IReplicateWeights weights,
        double[] x,
        double[] y,
        Categories domains,
        SampleDesign design
    ) =>
        Estimate(weights, x, y, domains, design, moments =>
            moments is { VarianceOfX: > 0, VarianceOfY: > 0 }
                ? moments.Covariance / Math.Sqrt(moments.VarianceOfX * moments.VarianceOfY)
                : double.NaN
        );

    private static ReplicatedEstimate[] Estimate(
        IReplicateWeights weights,
        double[] x,
        double[] y,
        Categories domains,
        SampleDesign design,
        Func<SecondMoments, double> statistic
    )
    {
        double[] full = weights.FullSample();
        Categories complete = domains.Where(row => !double.IsNaN(x[row]) && !double.IsNaN(y[row]));
        double[] dx = Centred(x, full, complete);
        double[] dy = Centred(y, full, complete);
        double[]?[] columns = [null, dx, dy, Product(dx, dx), Product(dy, dy), Product(dx, dy)];
        var sums = new WeightedSums(weights, complete, [.. columns.Select(column => new Summand(column))], design);

        SecondMoments MomentsOf(int domain, int r)
        {
            double Mean(int column) => sums.Of(domain, column)[r] / sums.Of(domain)[r];
            return new SecondMoments(
                VarianceOf(Mean(3), Mean(1)),
                VarianceOf(Mean(4), Mean(2)),
                Mean(5) - (Mean(1) * Mean(2))
            );
        }

        ReplicatedEstimate EstimateIn(int domain) =>
            new(
                [.. Enumerable.Range(0, weights.ReplicateCount + 1).Select(r => statistic(MomentsOf(domain, r)))],
                sums.SupportOf(domain),
                needsSeveralUnits: true
            );
        return [.. Enumerable.Range(0, domains.Count).Select(EstimateIn)];
    }

    private static double VarianceOf(double meanSquare, double mean)
    {
        double variance = meanSquare - (mean * mean);
        return Math.Abs(variance) <= Rounding * meanSquare ? 0 : variance;
    }

    /// <summary>
    /// Deviations from a value of the row's own domain, so that a large mean cannot swamp the spread.
    /// </summary>
    private static double[] Centred(double[] values, double[] weights, Categories domains)
    {
        double[] centred = new double[values.Length];
        for (int domain = 0; domain < domains.Count; domain++)
        {
            int[] rows = domains.RowsOf(domain).ToArray();
            double origin = rows.Where(row => weights[row] != 0).Select(row => values[row]).FirstOrDefault();
            Array.ForEach(rows, row => centred[row] = values[row] - origin);
        }

        return centred;
    }

    private static double[] Product(double[] first, double[] second) => [.. first.Zip(second, (a, b) => a * b)];

    private readonly record struct SecondMoments(double VarianceOfX, double VarianceOfY, double Covariance);
}
