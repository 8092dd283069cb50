using ReplicateWeights.Computing;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Weighting;

/// <summary>wᵣ / pᵣ for respondents, and 0 for all other rows.</summary>
/// <remarks>
/// Where the variance of response has been added to the respondents' weights, a model fitted on those would absorb the
/// part of it that the predictors explain. The factor 1 + (1 − p)·x′δ is that refit, to first order, and unlike it
/// always exists.
/// </remarks>
internal sealed class InversePropensities : IReplicateWeights
{
    private readonly IReplicateWeights plain;
    private readonly IReplicateWeights varied;
    private readonly PropensityModel model;
    private readonly double[]? delta;

    /// <param name="plain">The weights that the model was fitted on.</param>
    /// <param name="varied">The same, or those with the variance of response.</param>
    /// <param name="model">The model.</param>
    public InversePropensities(IReplicateWeights plain, IReplicateWeights varied, PropensityModel model)
    {
        this.plain = plain;
        this.varied = varied;
        this.model = model;
        delta = varied == plain ? null : Refit();
    }

    public int RowCount => plain.RowCount;

    public int ReplicateCount => plain.ReplicateCount;

    public void Fill(int row, Span<double> weights)
    {
        if (!model.Responded[row] || !model.Holds(row))
        {
            weights.Clear();
            return;
        }

        Span<double> propensities = stackalloc double[weights.Length];
        Span<double> shifts = stackalloc double[weights.Length];
        varied.Fill(row, weights);
        model.Fill(row, propensities);
        if (delta is not null)
        {
            model.X.Predict(row, delta, ReplicateCount + 1, shifts);
        }

        for (int r = 0; r < weights.Length; r++)
        {
            double p = propensities[r];
            weights[r] = weights[r] == 0 ? 0 : weights[r] / p * (1 + ((1 - p) * shifts[r]));
        }
    }

    /// <summary>The δ that gives the respondents their plain totals of x again.</summary>
    private double[] Refit()
    {
        int width = ReplicateCount + 1;
        int columns = model.X.ColumnCount;
        var equations = NormalEquations.Sum(model.X, width, Terms);
        double[] solved = new double[columns * width];
        ComputeScope.For(width, r =>
        {
            double[] lost = [.. Enumerable.Range(0, columns).Select(j => equations.Gradient(j, r))];
            foreach ((int j, double value) in equations.Solve(r, lost).Index())
            {
                solved[(j * width) + r] = value;
            }
        });
        return solved;
    }

    private void Terms(int row, Span<double> lost, Span<double> curvatures)
    {
        if (!model.Responded[row])
        {
            lost.Clear();
            curvatures.Clear();
            return;
        }

        Span<double> propensities = stackalloc double[lost.Length];
        model.Fill(row, propensities);
        plain.Fill(row, lost);
        varied.Fill(row, curvatures);
        for (int r = 0; r < lost.Length; r++)
        {
            lost[r] -= curvatures[r];
            curvatures[r] *= 1 - propensities[r];
        }
    }
}
