using System.Numerics;
using ReplicateWeights.Hadamard;

namespace ReplicateWeights.Replication;

/// <summary>
/// Fay and Train's successive difference replication, as Ash sets it out:
/// factor = 1 + √(1 − f) · 2^(−3/2) · (H[a, r] − H[b, r]), and variance = 4/R · Σ (θᵣ − θ)².
/// </summary>
public static class SuccessiveDifferenceReplication
{
    /// <summary>The most replicates that any design may have.</summary>
    public const int MaxReplicates = 1000;

    /// <summary>Replicates from the default matrix of order <paramref name="count"/>, under RA1.</summary>
    public static HadamardReplicates Create(SampleDesign design, int count) =>
        Create(design, count, HadamardMatrix.OfOrder(count), RowAssignment.Ra1);

    /// <summary>
    /// Replicates from the first <paramref name="count"/> columns of Sylvester ⊗ <paramref name="matrix"/> (Ash's
    /// Theorem 2). A count below the matrix's order is a reduced set.
    /// </summary>
    public static HadamardReplicates Create(
        SampleDesign design,
        int count,
        HadamardMatrix matrix,
        RowAssignment assignment
    )
    {
        if (count is < 4 or > MaxReplicates || count % 4 != 0)
        {
            throw new InvalidInputException(
                $"{count} replicates are not possible. Use {HadamardMatrix.NearestOrders(count)}."
            );
        }

        RowPair[] pairs = assignment.Assign(design, matrix.Order);
        int cycles = pairs.Length == 0 ? 1 : pairs[^1].Cycle;
        long distinctColumns = matrix.Order * (long)BitOperations.RoundUpToPowerOf2((uint)cycles);
        if (count > distinctColumns)
        {
            throw new InvalidInputException(
                $"{count} replicates would repeat columns: "
                    + $"this sample and row assignment give {distinctColumns} from a matrix of order {matrix.Order}. "
                    + "Lower count, or use a larger matrix."
            );
        }

        return Of(design, count, matrix, assignment, pairs);
    }

    /// <summary>Signed differences, from the first row that earlier stages have left.</summary>
    internal static HadamardReplicates OfLaterStage(
        SampleDesign design,
        int count,
        HadamardMatrix matrix,
        int rowsTaken,
        long seed
    )
    {
        var assignment = new SignedAssignment(seed, rowsTaken);
        return Of(design, count, matrix, assignment, assignment.Assign(design, matrix.Order));
    }

    /// <summary>With pairs that need not be the assignment's own.</summary>
    internal static HadamardReplicates Of(
        SampleDesign design,
        int count,
        HadamardMatrix matrix,
        RowAssignment assignment,
        RowPair[] pairs
    )
    {
        int[] stratumOf = design.StratumOfEachUnit();
        double[] scales = [.. design.Strata.Select(stratum => Scale(stratum) * assignment.Inflation(stratum))];
        var formula = new VarianceFormula(4.0 / count, Math.Clamp(design.DegreesOfFreedom, 1, count - 1));
        return new HadamardReplicates(design, matrix, count, pairs, unit => scales[stratumOf[unit]], formula);
    }

    /// <summary>√(1 − f) · 2^(−3/2).</summary>
    internal static double Scale(Stratum stratum) => Math.Sqrt(1 - stratum.SamplingFraction) * Math.Sqrt(0.125);
}
