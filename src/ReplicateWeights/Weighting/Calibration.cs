using ReplicateWeights.Computing;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Weighting;

/// <summary>
/// Deville and Särndal's calibration: w = d · F(x′λ), with λ found by Newton's method so that Σ w·x meets the controls.
/// </summary>
public static class Calibration
{
    // A step among many controls is costly, so a search that has gained this little in so many steps is given up.
    private const double LeastGain = 0.01;
    private const int Patience = 8;

    /// <summary>Calibrates the full sample and every replicate. Margins may be redundant.</summary>
    /// <param name="weights">The weights d.</param>
    /// <param name="margins">The controls, at most 5,000 in all.</param>
    /// <param name="distance">F, and the bounds of the factors.</param>
    /// <param name="convergence">When to stop.</param>
    /// <param name="households">If given, the rows of a household keep one weight.</param>
    /// <exception cref="InvalidInputException">Some replicate cannot meet its controls within the bounds.</exception>
    public static Adjustment Fit(
        IReplicateWeights weights,
        IReadOnlyList<ControlTotals> margins,
        CalibrationDistance distance,
        Convergence convergence,
        Categories? households
    )
    {
        (ControlTotals Margin, int Category)[] controls = ControlTotals.EachOf(margins);
        if (controls.Length > SparseEquations.MaxColumns)
        {
            throw new InvalidInputException(
                $"there are {controls.Length} controls, and the limit is {SparseEquations.MaxColumns}. "
                    + "Merge categories, or use rake, which has no limit."
            );
        }

        ControlTotals.Check(margins, weights, convergence);
        bool countsRowsOnly = households is null && margins.All(margin => margin.Variable is null);
        Profiles? profiles = countsRowsOnly ? Profiles.Of(weights, margins) : null;
        IReplicateWeights before = profiles ?? weights;
        SparseRows x = Auxiliaries.Of(margins, profiles);
        if (households is not null)
        {
            x = Auxiliaries.AveragedOver(households, x, weights);
        }

        var calibrated = new CalibratedWeights(before, x, distance);
        (int iterations, double gap) = Solve(calibrated, controls, convergence);
        if (distance.NeedsBoundsChecked)
        {
            RequireBounds(calibrated);
        }

        IReplicateWeights result = profiles is null ? calibrated : FactorsByProfile(weights, profiles, calibrated);
        return new Adjustment(result, iterations, gap);
    }

    private static CellFactors FactorsByProfile(IReplicateWeights weights, Profiles profiles, CalibratedWeights fit)
    {
        var byProfile = new CellFactors(weights, profiles.Cells);
        for (int cell = 0; cell < profiles.RowCount; cell++)
        {
            fit.Factors(cell, byProfile.Of(cell));
        }

        return byProfile;
    }

    private static (int Iterations, double Gap) Solve(
        CalibratedWeights calibrated,
        (ControlTotals Margin, int Category)[] controls,
        Convergence convergence
    )
    {
        int width = calibrated.ReplicateCount + 1;
        SparseRows x = calibrated.X;
        double[] sizes = Auxiliaries.Sizes(calibrated.Inner, x);
        CalibrationSearch[] searches =
        [
            .. Enumerable.Range(0, width).Select(r => new CalibrationSearch(r, controls, sizes, convergence)),
        ];
        SparseEquations? sparse =
            x.ColumnCount > NormalEquations.MaxColumns
                ? new SparseEquations(x, width, calibrated.FillWithSlopes)
                : null;
        var gaps = new List<double>();
        for (int iteration = 0; ; iteration++)
        {
            INewtonEquations equations = sparse is null
                ? NormalEquations.Sum(x, width, calibrated.FillWithSlopes)
                : sparse.Refresh();
            double[]?[] steps = equations.SolveAll(ComputeScope.Map(width, r => searches[r].Judge(equations)));
            ComputeScope.For(width, r => searches[r].Propose(steps[r], calibrated));
            ControlGap worst = searches.MaxBy(search => search.Worst.Relative)!.Worst;
            if (worst.Relative <= convergence.Tolerance)
            {
                return (iteration, worst.Relative);
            }

            gaps.Add(worst.Relative);
            bool hasStalled = sparse is not null && HasStalled(gaps);
            if (iteration >= convergence.MaxIterations || hasStalled || searches.All(search => search.IsOver))
            {
                string conflict = ControlConflict.Describe(
                    calibrated.Inner,
                    x,
                    controls,
                    worst.Column,
                    calibrated.Distance.Reach
                );
                throw worst.Failure(
                    iteration,
                    $"{conflict}Check the controls, merge thin categories, or widen the bounds."
                );
            }
        }
    }

    private static bool HasStalled(List<double> gaps) =>
        gaps.Count > Patience && gaps[^1] > (1 - LeastGain) * gaps[^(Patience + 1)];

    private static void RequireBounds(CalibratedWeights calibrated)
    {
        IReplicateWeights before = calibrated.Inner;
        CalibrationDistance distance = calibrated.Distance;
        double[] factors = new double[before.ReplicateCount + 1];
        double[] weights = new double[factors.Length];
        (double Excess, double Factor, int Column) worst = default;
        for (int row = 0; row < before.RowCount; row++)
        {
            calibrated.Factors(row, factors);
            before.Fill(row, weights);
            for (int r = 0; r < factors.Length; r++)
            {
                double excess = Math.Max(distance.Lower - factors[r], factors[r] - distance.Upper);
                if (weights[r] != 0 && excess > worst.Excess)
                {
                    worst = (excess, factors[r], r);
                }
            }
        }

        if (worst.Excess > 0)
        {
            throw new InvalidInputException(
                "the factors break their bounds. "
                    + $"The worst is {Phrase.Number(worst.Factor)}, in {Adjustment.NameOfColumn(worst.Column)}. "
                    + "Use distance = \"logit\" or \"truncated\", which keep within them, or widen them."
            );
        }
    }
}
