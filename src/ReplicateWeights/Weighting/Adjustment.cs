using ReplicateWeights.Replication;

namespace ReplicateWeights.Weighting;

/// <summary>The result of an adjustment that was made in the full sample and again in every replicate.</summary>
/// <param name="Weights">The new weights, which wrap the old.</param>
/// <param name="Iterations">The passes that the fit took.</param>
/// <param name="WorstGap">The largest relative gap between a total and its target, over all replicates.</param>
public sealed record Adjustment(IReplicateWeights Weights, int Iterations, double WorstGap)
{
    /// <summary>The sets of classes that were joined because one was thin.</summary>
    public IReadOnlyList<IReadOnlyList<string>> CollapsedClasses { get; init; } = [];

    /// <summary>What is left in each margin, for a fit that stops after a fixed number of passes.</summary>
    internal IReadOnlyList<MarginGaps> Gaps { get; init; } = [];

    /// <summary>Kish's design effect of unequal weights, n·Σw² / (Σw)², over the weights that are not 0.</summary>
    public static double KishDesignEffect(ReadOnlySpan<double> weights)
    {
        double count = 0;
        double sum = 0;
        double squares = 0;
        foreach (double weight in weights)
        {
            count += weight == 0 ? 0 : 1;
            sum += weight;
            squares += weight * weight;
        }

        return count * squares / (sum * sum);
    }

    internal static string NameOfColumn(int column) => column == 0 ? "the full sample" : $"replicate {column}";
}
