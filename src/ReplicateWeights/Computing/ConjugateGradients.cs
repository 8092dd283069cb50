namespace ReplicateWeights.Computing;

/// <summary>
/// Solves A · step = right for several symmetric systems side by side, with their diagonals as preconditioners. A
/// vector holds each column's value in every system, column after column.
/// </summary>
/// <param name="timesA">The product of each A with its part of a vector.</param>
/// <param name="diagonal">The diagonals of A.</param>
/// <param name="rights">Null for a system that need not be solved.</param>
internal sealed class ConjugateGradients(Func<double[], double[]> timesA, double[] diagonal, double[]?[] rights)
{
    // Newton's method corrects what is left, so a step need not be exact.
    private const double SquaredTolerance = 1e-8;
    private const int MostIterations = 200;

    // Redundant controls make A singular. This share of its diagonal keeps the steps finite.
    private const double Ridge = 1e-8;

    private readonly int width = rights.Length;
    private readonly double[] solution = new double[diagonal.Length];
    private readonly double[] residual = new double[diagonal.Length];
    private readonly double[] direction = new double[diagonal.Length];

    public double[]?[] Solve()
    {
        double[] sizes = [.. Enumerable.Range(0, width).Select(Start)];
        double[] goals = Array.ConvertAll(sizes, size => size * SquaredTolerance);
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            int[] unsolved = [.. Enumerable.Range(0, width).Where(system => sizes[system] > goals[system])];
            if (unsolved.Length == 0)
            {
                break;
            }

            double[] product = timesA(direction);
            foreach (int system in unsolved)
            {
                sizes[system] = Advance(system, product, sizes[system]);
            }
        }

        return [.. rights.Select((right, system) => right is null ? null : SolutionOf(system))];
    }

    private double Start(int system)
    {
        foreach ((int column, double value) in (rights[system] ?? []).Index())
        {
            residual[(column * width) + system] = value;
        }

        Turn(system, keptShare: 0);
        return SizeOfResidual(system);
    }

    /// <summary>Returns the new size of the residual, or 0 if the system can get no further.</summary>
    private double Advance(int system, double[] product, double size)
    {
        double curvature = 0;
        for (int i = system; i < product.Length; i += width)
        {
            product[i] += Ridge * diagonal[i] * direction[i];
            curvature += direction[i] * product[i];
        }

        if (!(curvature > 0))
        {
            return 0;
        }

        double length = size / curvature;
        for (int i = system; i < product.Length; i += width)
        {
            solution[i] += length * direction[i];
            residual[i] -= length * product[i];
        }

        double newSize = SizeOfResidual(system);
        Turn(system, newSize / size);
        return newSize;
    }

    private void Turn(int system, double keptShare)
    {
        for (int i = system; i < direction.Length; i += width)
        {
            direction[i] = Preconditioned(i) + (keptShare * direction[i]);
        }
    }

    private double SizeOfResidual(int system)
    {
        double size = 0;
        for (int i = system; i < residual.Length; i += width)
        {
            size += residual[i] * Preconditioned(i);
        }

        return size;
    }

    private double Preconditioned(int i) => diagonal[i] > 0 ? residual[i] / diagonal[i] : 0;

    private double[] SolutionOf(int system) =>
        [.. Enumerable.Range(0, solution.Length / width).Select(column => solution[(column * width) + system])];
}
