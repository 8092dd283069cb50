using ReplicateWeights.Replication;
using ReplicateWeights.Weighting;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary>Weights as Hadamard replicates times, for each step, a factor of the row's cell.</summary>
internal sealed record CompactForm(HadamardReplicates Replicates, IReadOnlyList<CellFactors> Steps)
{
    /// <summary>Refuses weights that are not such a product.</summary>
    public static CompactForm Of(IReplicateWeights weights)
    {
        var steps = new List<CellFactors>();
        IReplicateWeights layer = weights;
        while (layer is CellFactors step)
        {
            steps.Insert(0, step);
            layer = step.Inner;
        }

        return layer is HadamardReplicates replicates
            ? new CompactForm(replicates, steps)
            : throw new InvalidInputException($"storage: compact {WhyNot(layer)}");
    }

    private static string WhyNot(IReplicateWeights layer) =>
        layer switch
        {
            AddedVariance => "cannot hold the variance of response under a finite population correction. "
                + "Use storage = \"full\"; or, to leave that variance out, set response_variance = false.",
            CorrectedDifferences or CorrectedUnits => "cannot hold a correction for each unit. "
                + "Use storage = \"full\"; or, for one in each stratum, set fpc = \"stratum\".",
            WeightsWithFormula => "cannot hold the variance of later stages. Use storage = \"full\".",
            CalibratedWeights => "needs one factor for each cell, but this calibration has numeric totals, "
                + "households or too many cells. Use storage = \"full\".",
            _ =>
                "needs one factor for each cell, but a step here gives rows factors of their own. Use storage = \"full\".",
        };
}
