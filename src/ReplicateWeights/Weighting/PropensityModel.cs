using ReplicateWeights.Computing;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Weighting;

/// <summary>
/// A weighted logistic model of who responds, fitted in the full sample and again in every replicate.
/// </summary>
internal sealed class PropensityModel
{
    private const double Tolerance = 1e-10;
    private const int MostIterations = 100;

    private readonly IReplicateWeights weights;
    private readonly double[] coefficients;
    private readonly int width;

    /// <param name="weights">The weights.</param>
    /// <param name="x">The predictors. A row that has none is outside the model.</param>
    /// <param name="responded">Whether each row responded.</param>
    /// <exception cref="InvalidInputException">Some replicate has no fit.</exception>
    public PropensityModel(IReplicateWeights weights, SparseRows x, bool[] responded)
    {
        this.weights = weights;
        X = x;
        Responded = responded;
        width = weights.ReplicateCount + 1;
        coefficients = new double[x.ColumnCount * width];
        Fit();
    }

    public SparseRows X { get; }

    public bool[] Responded { get; }

    public int Iterations { get; private set; }

    /// <summary>The largest score, relative to its predictor's weighted size.</summary>
    public double WorstGap { get; private set; }

    public static double Logistic(double logOdds) => 1 / (1 + Math.Exp(-logOdds));

    public void Predict(int row, Span<double> logOdds) => X.Predict(row, coefficients, width, logOdds);

    public bool Holds(int row) => !X[row].IsEmpty;

    /// <summary>A row's p in the full sample and the replicates, as far as the span reaches.</summary>
    public void Fill(int row, Span<double> propensities)
    {
        Predict(row, propensities);
        foreach (ref double value in propensities)
        {
            value = Logistic(value);
        }
    }

    /// <summary>Each row's p in the full sample. It is 1 outside the model.</summary>
    public double[] FullSample()
    {
        double[] propensities = [.. Enumerable.Repeat(1.0, X.RowCount)];
        foreach (int row in Enumerable.Range(0, X.RowCount).Where(Holds))
        {
            Fill(row, propensities.AsSpan(row, 1));
        }

        return propensities;
    }

    /// <summary>The least p that a row has in a replicate in which it has weight.</summary>
    public (double Propensity, int Row, int Column) Least() =>
        ComputeScope.MapRanges(X.RowCount, LeastAmong).MinBy(found => found.Propensity);

    private (double Propensity, int Row, int Column) LeastAmong(int start, int end)
    {
        (double Propensity, int Row, int Column) least = (1, start, 0);
        double[] propensities = new double[width];
        double[] own = new double[width];
        foreach (int row in Enumerable.Range(start, end - start).Where(Holds))
        {
            Fill(row, propensities);
            weights.Fill(row, own);
            for (int r = 0; r < width; r++)
            {
                least = own[r] != 0 && propensities[r] < least.Propensity ? (propensities[r], row, r) : least;
            }
        }

        return least;
    }

    /// <summary>
    /// Newton's method, judged by the scores. Those vanish even where a class responds in full, and its coefficient has
    /// no finite value.
    /// </summary>
    private void Fit()
    {
        double[] sizes = Auxiliaries.Sizes(weights, X);
        for (Iterations = 0; ; Iterations++)
        {
            var equations = NormalEquations.Sum(X, width, Terms);
            double[][] scores = [.. Enumerable.Range(0, width).Select(r => ScoresOf(equations, r))];
            double[] gaps = Array.ConvertAll(scores, own => GapOf(own, sizes));
            WorstGap = gaps.Max();
            if (WorstGap <= Tolerance)
            {
                return;
            }

            if (Iterations == MostIterations)
            {
                throw new InvalidInputException(
                    $"the model has no fit in {Adjustment.NameOfColumn(Array.IndexOf(gaps, WorstGap))}. "
                        + "Use fewer predictors, or merge thin categories."
                );
            }

            Advance(equations.SolveAll([.. scores.Select((own, r) => gaps[r] > Tolerance ? own : null)]));
        }
    }

    private static double GapOf(double[] scores, double[] sizes) =>
        scores
            .Select((score, j) => score == 0 ? 0 : Math.Abs(score) / sizes[j])
            .Max(gap => double.IsNaN(gap) ? double.PositiveInfinity : gap);

    private double[] ScoresOf(NormalEquations equations, int r) =>
        [.. Enumerable.Range(0, X.ColumnCount).Select(j => equations.Gradient(j, r))];

    private void Advance(double[]?[] steps)
    {
        for (int r = 0; r < width; r++)
        {
            foreach ((int j, double step) in (steps[r] ?? []).Index())
            {
                coefficients[(j * width) + r] += step;
            }
        }
    }

    /// <summary>w·(y − p) and w·p·(1 − p).</summary>
    private void Terms(int row, Span<double> scores, Span<double> curvatures)
    {
        weights.Fill(row, scores);
        Fill(row, curvatures);
        double outcome = Responded[row] ? 1 : 0;
        for (int r = 0; r < width; r++)
        {
            double weight = scores[r];
            double p = curvatures[r];
            scores[r] = weight * (outcome - p);
            curvatures[r] = weight * p * (1 - p);
        }
    }
}
