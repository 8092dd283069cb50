namespace ReplicateWeights.Computing;

/// <summary>
/// Newton's equations with too many columns to hold or factorise their curvature. Conjugate gradients need only its
/// products with vectors, which one pass over the rows gives for every replicate at once.
/// </summary>
internal sealed class SparseEquations : INewtonEquations
{
    public const int MaxColumns = 5000;

    // 200 MB. Past this, each pass works the rows' terms out again.
    private const long MostKeptTerms = 25_000_000;
    private const int LeastRowsInPart = 4096;
    private const int MostParts = 8;

    private readonly SparseRows x;
    private readonly int width;
    private readonly NormalEquations.RowTerms terms;
    private readonly double[]? keptCurvatures;
    private readonly double[][] sumsOfParts;
    private double[] gradient = [];
    private double[] diagonal = [];

    public SparseEquations(SparseRows x, int width, NormalEquations.RowTerms terms)
    {
        this.x = x;
        this.width = width;
        this.terms = terms;
        keptCurvatures = (long)x.RowCount * width <= MostKeptTerms ? new double[x.RowCount * width] : null;
        int parts = Math.Clamp(x.RowCount / LeastRowsInPart, 1, MostParts);
        sumsOfParts = [.. Enumerable.Range(0, parts).Select(_ => new double[x.ColumnCount * width])];
    }

    /// <summary>Gives the value, in each replicate, that a row's x is multiplied by.</summary>
    private delegate void RowValues(int row, Span<double> values, Span<double> scratch);

    /// <summary>Sums the equations at the terms as they now are.</summary>
    public SparseEquations Refresh()
    {
        gradient = Sum(GradientWeights);
        diagonal = Sum(CurvatureWeights, squaresX: true);
        return this;
    }

    public double Gradient(int column, int replicate) => gradient[(column * width) + replicate];

    public double[]?[] SolveAll(double[]?[] rights) => new ConjugateGradients(TimesCurvature, diagonal, rights).Solve();

    private void GradientWeights(int row, Span<double> values, Span<double> scratch) =>
        terms(row, values, keptCurvatures is null ? scratch : keptCurvatures.AsSpan(row * width, width));

    private void CurvatureWeights(int row, Span<double> values, Span<double> scratch)
    {
        if (keptCurvatures is null)
        {
            terms(row, scratch, values);
        }
        else
        {
            keptCurvatures.AsSpan(row * width, width).CopyTo(values);
        }
    }

    private double[] TimesCurvature(double[] vector) =>
        Sum(
            (row, values, scratch) =>
            {
                CurvatureWeights(row, values, scratch);
                x.Predict(row, vector, width, scratch);
                Lanes.Multiply(values, scratch);
            }
        );

    /// <summary>One pass over the rows, in parts whose number depends on the problem alone.</summary>
    private double[] Sum(RowValues valuesOf, bool squaresX = false)
    {
        int parts = sumsOfParts.Length;
        ComputeScope.For(parts, part =>
        {
            int start = (int)((long)x.RowCount * part / parts);
            int end = (int)((long)x.RowCount * (part + 1) / parts);
            SumRows(start, end, valuesOf, squaresX, sumsOfParts[part]);
        });

        double[] total = new double[x.ColumnCount * width];
        Array.ForEach(sumsOfParts, sums => Lanes.Add(total, sums));
        return total;
    }

    private void SumRows(int start, int end, RowValues valuesOf, bool squaresX, double[] sums)
    {
        double[] values = new double[width];
        double[] scratch = new double[width];
        Array.Clear(sums);
        for (int row = start; row < end; row++)
        {
            valuesOf(row, values, scratch);
            foreach ((int column, double value) in x[row])
            {
                Lanes.AddScaled(sums.AsSpan(column * width, width), values, squaresX ? value * value : value);
            }
        }
    }
}
