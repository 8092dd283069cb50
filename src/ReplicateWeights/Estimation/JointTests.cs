using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace ReplicateWeights.Estimation;

/// <summary>The result of a test of several estimates at once. It is all NaN where there is none.</summary>
/// <param name="ChiSquare">Pearson's or Wald's statistic.</param>
/// <param name="F">The statistic that is referred to the F distribution.</param>
/// <param name="NumeratorDf">Its first degrees of freedom.</param>
/// <param name="DenominatorDf">Its second.</param>
internal sealed record FTest(double ChiSquare, double F, double NumeratorDf, double DenominatorDf)
{
    public static FTest Undefined { get; } = new(double.NaN, double.NaN, double.NaN, double.NaN);

    // The upper tail as a lower one, which keeps the digits of a small p.
    public double PValue => F > 0 ? FisherSnedecor.CDF(DenominatorDf, NumeratorDf, 1 / F) : (F == 0 ? 1 : double.NaN);
}

/// <summary>Tests of several estimates, from their values and covariances.</summary>
internal static class JointTests
{
    // A matrix with a unit diagonal and an eigenvalue below this is singular but for rounding.
    private const double Singular = 1e-10;

    /// <summary>Whether all are 0: F = b′V⁻¹b / q.</summary>
    public static FTest Wald(double[] values, double[,] covariances, double degreesOfFreedom)
    {
        if (
            values.Length == 0
            || degreesOfFreedom <= 0
            || Inverse(Matrix<double>.Build.DenseOfArray(covariances)) is not { } inverse
        )
        {
            return FTest.Undefined;
        }

        Vector<double> b = Vector<double>.Build.Dense(values);
        double chiSquare = b * inverse * b;
        return new FTest(chiSquare, chiSquare / values.Length, values.Length, degreesOfFreedom);
    }

    /// <summary>
    /// Independence in a two-way table, by Rao and Scott's second-order correction: F = X² / tr Δ, on
    /// d = (tr Δ)² / tr Δ² and d·ν degrees of freedom, where Δ holds the design effects of the interactions.
    /// </summary>
    /// <param name="shares">Each cell's share of the whole, row after row.</param>
    /// <param name="covariances">Their covariances.</param>
    /// <param name="columns">The table's number of columns.</param>
    /// <param name="degreesOfFreedom">ν, the design's.</param>
    /// <param name="sampleSize">The rows behind it, which cancel in F.</param>
    public static FTest RaoScott(
        double[] shares,
        double[,] covariances,
        int columns,
        double degreesOfFreedom,
        int sampleSize
    )
    {
        int rows = columns == 0 ? 0 : shares.Length / columns;
        if (rows < 2 || columns < 2)
        {
            return FTest.Undefined;
        }

        Matrix<double> contrasts = ContrastsOf(rows).KroneckerProduct(ContrastsOf(columns));
        Matrix<double> scaled =
            Matrix<double>.Build.Diagonal(Array.ConvertAll(shares, p => p == 0 ? 0 : 1 / p)) * contrasts;
        if (Inverse(contrasts.TransposeThisAndMultiply(scaled) / sampleSize) is not { } inverse)
        {
            return FTest.Undefined;
        }

        Matrix<double> effects =
            inverse * scaled.TransposeThisAndMultiply(Matrix<double>.Build.DenseOfArray(covariances) * scaled);
        double trace = effects.Trace();
        double numeratorDf = trace * trace / (effects * effects).Trace();
        double pearson = sampleSize * Discrepancy(shares, rows, columns);
        return trace > 0
            ? new FTest(pearson, pearson / trace, numeratorDf, numeratorDf * degreesOfFreedom)
            : FTest.Undefined;
    }

    /// <summary>Each level but the last, against the last.</summary>
    private static Matrix<double> ContrastsOf(int levels) =>
        Matrix<double>.Build.Dense(levels, levels - 1, (level, contrast) =>
            level == levels - 1 ? -1 : (level == contrast ? 1 : 0)
        );

    /// <summary>Σ (p − e)² / e, with e the product of the margins.</summary>
    private static double Discrepancy(double[] shares, int rows, int columns)
    {
        Matrix<double> table = Matrix<double>.Build.DenseOfRowMajor(rows, columns, shares);
        Matrix<double> expected = table.RowSums().OuterProduct(table.ColumnSums());
        return (table - expected).PointwisePower(2).PointwiseDivide(expected).Enumerate().Sum();
    }

    /// <summary>Null if it is singular, as a covariance matrix is with more terms than degrees of freedom.</summary>
    private static Matrix<double>? Inverse(Matrix<double> symmetric)
    {
        if (!symmetric.ForAll(double.IsFinite) || !symmetric.Diagonal().ForAll(value => value > 0))
        {
            return null;
        }

        Matrix<double> scaling = Matrix<double>.Build.DiagonalOfDiagonalVector(
            symmetric.Diagonal().PointwisePower(-0.5)
        );
        Matrix<double> scaled = scaling * symmetric * scaling;
        double least = scaled.Evd(Symmetricity.Symmetric).EigenValues.Min(value => value.Real);
        return least < Singular ? null : scaling * scaled.Inverse() * scaling;
    }
}
