using ReplicateWeights.Estimation;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Weighting;

/// <summary>
/// Iterative proportional fitting: each margin in turn is scaled to its controls.
/// With one margin, it is post-stratification.
/// </summary>
public static class Raking
{
    /// <summary>Rakes the full sample and every replicate to counts.</summary>
    /// <exception cref="InvalidInputException">Some replicate cannot meet its controls.</exception>
    public static Adjustment Fit(
        IReplicateWeights weights,
        IReadOnlyList<ControlTotals> margins,
        Convergence convergence
    ) => Fit(weights, margins, convergence, passes: null);

    /// <summary>With <paramref name="passes"/>, it stops after that many, whatever gaps are left.</summary>
    internal static Adjustment Fit(
        IReplicateWeights weights,
        IReadOnlyList<ControlTotals> margins,
        Convergence convergence,
        int? passes
    )
    {
        if (margins.Any(margin => margin.Variable is not null))
        {
            throw new ArgumentException(
                "Raking takes counts. Use Calibration for the totals of variables.",
                nameof(margins)
            );
        }

        ControlTotals.Check(margins, weights, convergence);
        Profiles? profiles = Profiles.Of(weights, margins);
        // Each margin's factors wrap those of the margin before.
        IReplicateWeights fitted = profiles ?? weights;
        var steps = new CellFactors[margins.Count];
        for (int m = 0; m < steps.Length; m++)
        {
            steps[m] = new CellFactors(fitted, profiles?.Project(margins[m].Categories) ?? margins[m].Categories);
            fitted = steps[m];
        }

        for (int iteration = 1; ; iteration++)
        {
            for (int m = 0; m < steps.Length; m++)
            {
                Scale(steps[m], WeightedSums.OfWeights(fitted, steps[m].Cells), margins[m]);
            }

            MarginGaps[] gaps =
            [
                .. steps.Select((step, m) => GapsOf(WeightedSums.OfWeights(fitted, step.Cells), margins[m])),
            ];
            ControlGap worst = gaps.Select(gap => gap.Anywhere).MaxBy(gap => gap.Relative);
            bool isHopeless = double.IsInfinity(worst.Relative);
            if (worst.Relative <= convergence.Tolerance || (iteration == passes && !isHopeless))
            {
                return new Adjustment(AppliedToRows(steps, weights, margins), iteration, worst.Relative)
                {
                    Gaps = passes is null ? [] : gaps,
                };
            }

            if (iteration >= (passes ?? convergence.MaxIterations) || isHopeless)
            {
                string conflict = ControlConflict.Describe(
                    profiles ?? weights,
                    Auxiliaries.Of(margins, profiles),
                    ControlTotals.EachOf(margins),
                    worst.Column,
                    factors: (0, double.PositiveInfinity)
                );
                throw worst.Failure(
                    iteration,
                    $"{conflict}Look for margins that contradict each other in this sample, merge thin categories, "
                        + "or raise max_iterations."
                );
            }
        }
    }

    private static IReplicateWeights AppliedToRows(
        CellFactors[] steps,
        IReplicateWeights weights,
        IReadOnlyList<ControlTotals> margins
    )
    {
        IReplicateWeights raked = weights;
        for (int m = 0; m < steps.Length; m++)
        {
            raked = steps[m].AppliedTo(raked, margins[m].Categories);
        }

        return raked;
    }

    private static void Scale(CellFactors step, WeightedSums sums, ControlTotals margin)
    {
        for (int category = 0; category < margin.Count; category++)
        {
            Span<double> factors = step.Of(category);
            Span<double> reached = sums.Of(category);
            for (int column = 0; column < factors.Length; column++)
            {
                double target = margin.Target(category, column);
                if (reached[column] <= 0 && target != 0)
                {
                    throw new InvalidInputException(
                        $"in {Adjustment.NameOfColumn(column)}, "
                            + $"{margin.Describe(category)} has a weight of {Phrase.Number(reached[column])}, "
                            + $"so the gap to its control of {Phrase.Number(target)} cannot close. "
                            + "Merge the category with another."
                    );
                }

                factors[column] *= target == 0 ? 0 : target / reached[column];
            }
        }
    }

    private static MarginGaps GapsOf(WeightedSums sums, ControlTotals margin)
    {
        ControlGap inFullSample = default;
        ControlGap anywhere = default;
        for (int category = 0; category < margin.Count; category++)
        {
            for (int column = 0; column < sums.Of(category).Length; column++)
            {
                var gap = ControlGap.Of(margin, category, column, sums.Of(category)[column], 1);
                inFullSample = column == 0 ? inFullSample.OrWorse(gap) : inFullSample;
                anywhere = anywhere.OrWorse(gap);
            }
        }

        return new MarginGaps(margin.Name, inFullSample, anywhere);
    }
}

/// <summary>A margin's worst gap in the full sample, and in that or any replicate.</summary>
internal sealed record MarginGaps(string Margin, ControlGap InFullSample, ControlGap Anywhere);
