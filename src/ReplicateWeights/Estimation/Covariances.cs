using ReplicateWeights.Replication;

namespace ReplicateWeights.Estimation;

/// <summary>Covariances of estimates from the same replicates.</summary>
internal static class Covariances
{
    /// <summary>Each vector is an estimate followed by its replicates.</summary>
    public static double[,] Of(IReadOnlyList<double[]> estimates, VarianceFormula formula)
    {
        double[][] deviations = [.. estimates.Select(values => formula.Deviations(values[0], values.AsSpan(1)))];
        double[,] matrix = new double[estimates.Count, estimates.Count];
        for (int i = 0; i < deviations.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                matrix[i, j] = Between(deviations[i], deviations[j], formula);
                matrix[j, i] = matrix[i, j];
            }
        }

        return matrix;
    }

    /// <summary>
    /// As in a variance, a replicate in which either is undefined is left out, and the rest scaled up.
    /// </summary>
    private static double Between(double[] first, double[] second, VarianceFormula formula)
    {
        double sum = 0;
        double defined = 0;
        double all = 0;
        for (int r = 0; r < first.Length; r++)
        {
            double share = formula.ReplicateScales?[r] ?? 1;
            double product = first[r] * second[r];
            all += share;
            if (!double.IsNaN(product))
            {
                sum += share * product;
                defined += share;
            }
        }

        return formula.Scale * sum * (all / defined);
    }
}
