using ReplicateWeights.Estimation;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Weighting;

/// <summary>
/// A subsample of the sample. In each class and replicate, the selected rows are raised to the weight of all: the
/// reweighted expansion estimator of Kott and Stukel, whose replicates hold the variance of both phases.
/// </summary>
internal static class SecondPhase
{
    /// <summary>Each row's class's share of weight that was selected, in the full sample.</summary>
    public static double[] Rates(double[] weights, Categories classes, bool[] isSelected)
    {
        double RateOf(int code)
        {
            int[] rows = classes.RowsOf(code).ToArray();
            double all = rows.Sum(row => weights[row]);
            return all == 0 ? 1 : rows.Where(row => isSelected[row]).Sum(row => weights[row]) / all;
        }

        double[] rates = [.. Enumerable.Range(0, classes.Count).Select(RateOf)];
        return [.. Enumerable.Range(0, weights.Length).Select(row => classes[row] < 0 ? 1 : rates[classes[row]])];
    }

    /// <param name="weights">The first phase's weights.</param>
    /// <param name="expanded">What the selected rows start from. Only its ratios inside a class matter.</param>
    /// <param name="classes">The classes.</param>
    /// <param name="isSelected">Whether each row is in the second phase.</param>
    public static Adjustment Fit(
        IReplicateWeights weights,
        IReplicateWeights expanded,
        Categories classes,
        bool[] isSelected
    )
    {
        var raised = new CellFactors(expanded, classes.Where(row => isSelected[row]));
        var totals = WeightedSums.OfWeights(weights, classes);
        var selected = WeightedSums.OfWeights(expanded, raised.Cells);
        for (int code = 0; code < classes.Count; code++)
        {
            for (int r = 0; r <= weights.ReplicateCount; r++)
            {
                double total = totals.Of(code)[r];
                if (total != 0 && selected.Of(code)[r] <= 0)
                {
                    throw new InvalidInputException(
                        $"class {Phrase.Quote(classes.Labels[code])} has no selected weight in {Adjustment.NameOfColumn(r)}. "
                            + "Use broader classes, with probability if their rates differ."
                    );
                }

                raised.Of(code)[r] = total == 0 ? 1 : total / selected.Of(code)[r];
            }
        }

        return new Adjustment(raised, 1, 0);
    }
}
