namespace ReplicateWeights.Computing;

/// <summary>
/// Σ aᵣ·x and Σ bᵣ·x·x′ for every replicate r at once: the gradient and the curvature of a Newton step.
/// </summary>
internal sealed class NormalEquations(int columns, int width) : INewtonEquations
{
    public const int MaxColumns = 500;

    // A column depends on earlier ones if they leave less than this share of its diagonal.
    private const double Dependent = 1e-11;
    private const int LeastRowsInPart = 4096;
    private const int MostParts = 16;
    private const long MostSumsInAllParts = 16_000_000;
    private readonly double[] gradient = new double[columns * width];
    private readonly double[] curvature = new double[Triangle(columns) * width];

    /// <summary>Gives a row's aᵣ and bᵣ.</summary>
    public delegate void RowTerms(int row, Span<double> gradientWeights, Span<double> curvatureWeights);

    /// <summary>One pass over the rows, in parts whose number depends on the problem alone.</summary>
    public static NormalEquations Sum(SparseRows x, int width, RowTerms terms)
    {
        long partsThatFit = MostSumsInAllParts / ((Triangle(x.ColumnCount) + 1L) * width);
        int parts = (int)Math.Clamp(Math.Min(x.RowCount / LeastRowsInPart, partsThatFit), 1, MostParts);
        var sums = new NormalEquations[parts];
        ComputeScope.For(parts, part =>
        {
            int start = (int)((long)x.RowCount * part / parts);
            int end = (int)((long)x.RowCount * (part + 1) / parts);
            sums[part] = SumRows(x, width, terms, start, end);
        });
        foreach (NormalEquations later in sums.Skip(1))
        {
            Lanes.Add(sums[0].gradient, later.gradient);
            Lanes.Add(sums[0].curvature, later.curvature);
        }

        return sums[0];
    }

    public double Gradient(int column, int replicate) => gradient[(column * width) + replicate];

    public double[]?[] SolveAll(double[]?[] rights) =>
        ComputeScope.Map(width, r => rights[r] is { } right ? Solve(r, right) : null);

    /// <summary>
    /// Solves curvature · step = right for one replicate, by a Cholesky factorisation that passes over any column that
    /// depends on earlier ones (Math.NET's refuses those). Such a column gets a step of 0, and is listed.
    /// </summary>
    public double[] Solve(int replicate, double[] right, List<int>? dependentColumns = null)
    {
        double[] lower = Factorise(replicate);
        double[] step = [.. right];

        // Forwards: L·z = right.
        for (int i = 0; i < columns; i++)
        {
            ReadOnlySpan<double> row = lower.AsSpan(Triangle(i), i + 1);
            if (row[i] == 0)
            {
                step[i] = 0;
                dependentColumns?.Add(i);
            }
            else
            {
                step[i] = (step[i] - Dot(row[..i], step)) / row[i];
            }
        }

        // Backwards: L′·step = z.
        for (int i = columns - 1; i >= 0; i--)
        {
            double diagonal = lower[Triangle(i) + i];
            step[i] = diagonal == 0 ? 0 : step[i] / diagonal;
            Lanes.AddScaled(step.AsSpan(0, i), lower.AsSpan(Triangle(i)), -step[i]);
        }

        return step;
    }

    private static NormalEquations SumRows(SparseRows x, int width, RowTerms terms, int start, int end)
    {
        var sum = new NormalEquations(x.ColumnCount, width);
        double[] a = new double[width];
        double[] b = new double[width];
        for (int row = start; row < end; row++)
        {
            if (!x[row].IsEmpty)
            {
                terms(row, a, b);
                sum.Add(x[row], a, b);
            }
        }

        return sum;
    }

    /// <summary>Where row n starts in a lower triangle that is stored row after row.</summary>
    private static int Triangle(int n) => n * (n + 1) / 2;

    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>
    /// The lower triangle L with L·L′ = curvature. A dependent column has 0 on the diagonal and below it.
    /// </summary>
    private double[] Factorise(int replicate)
    {
        double[] lower = new double[Triangle(columns)];
        for (int i = 0; i < columns; i++)
        {
            Span<double> row = lower.AsSpan(Triangle(i), i + 1);
            for (int j = 0; j < i; j++)
            {
                ReadOnlySpan<double> earlier = lower.AsSpan(Triangle(j), j + 1);
                double rest = Curvature(i, j, replicate) - Dot(row[..j], earlier);
                row[j] = earlier[j] == 0 ? 0 : rest / earlier[j];
            }

            double diagonal = Curvature(i, i, replicate);
            double unexplained = diagonal - Dot(row[..i], row);
            row[i] = unexplained > Dependent * Math.Abs(diagonal) ? Math.Sqrt(unexplained) : 0;
        }

        return lower;
    }

    private double Curvature(int i, int j, int replicate) => curvature[((Triangle(i) + j) * width) + replicate];

    private void Add(ReadOnlySpan<(int Column, double Value)> x, double[] a, double[] b)
    {
        for (int i = 0; i < x.Length; i++)
        {
            Lanes.AddScaled(gradient.AsSpan(x[i].Column * width, width), a, x[i].Value);
            for (int j = 0; j <= i; j++)
            {
                int entry = Triangle(x[i].Column) + x[j].Column;
                Lanes.AddScaled(curvature.AsSpan(entry * width, width), b, x[i].Value * x[j].Value);
            }
        }
    }
}
