using ReplicateWeights.Computing;
using ReplicateWeights.Hadamard;

namespace ReplicateWeights.Replication;

/// <summary>
/// Balanced repeated replication with Fay's coefficient ρ: the units of a pair get 1 ∓ (1 − ρ)·√(1 − f)·H[g, r], and
/// variance = Σ (θᵣ − θ)² / (R·(1 − ρ)²). Neighbours in a stratum are paired. An odd stratum ends in a group of three,
/// which takes a closed loop of three rows and so gives the usual (3/2)·Σ (ỹᵢ − mean)².
/// </summary>
public static class BalancedRepeatedReplication
{
    private const double LeastFayForThree = 0.3;

    // The coefficient at which BRR has the scale of SDR, 4/R.
    internal const double FayOfSdr = 0.5;

    /// <summary>One replicate for each column of the matrix. Groups take its rows from the second on.</summary>
    public static HadamardReplicates Create(SampleDesign design, HadamardMatrix matrix, double fay) =>
        Create(design, matrix, fay, rowsTaken: 1);

    /// <summary>For a later stage: groups take the rows after those of earlier stages.</summary>
    internal static HadamardReplicates OfLaterStage(SampleDesign design, HadamardMatrix matrix, int rowsTaken) =>
        Create(design, matrix, FayOfSdr, Math.Max(1, rowsTaken));

    private static HadamardReplicates Create(SampleDesign design, HadamardMatrix matrix, double fay, int rowsTaken)
    {
        if (fay is not (>= 0 and < 1))
        {
            throw new ArgumentOutOfRangeException(
                nameof(fay),
                fay,
                "Fay's coefficient must be at least 0 and below 1."
            );
        }

        design.RequireUnitsPerStratum(2, "brr");
        var pairs = new RowPair[design.UnitCount];
        double[] scales = new double[design.UnitCount];
        var dealer = new RowDealer(matrix.Order, fromLastRow: false, taken: rowsTaken - 1);
        int groups = Balance(design.Strata, fay, pairs, scales, dealer);
        double varianceScale = 1 / (matrix.Order * (1 - fay) * (1 - fay));
        var formula = new VarianceFormula(varianceScale, DegreesOfFreedom(design, groups, matrix));
        return new HadamardReplicates(design, matrix, matrix.Order, pairs, unit => scales[unit], formula);
    }

    /// <summary>
    /// The Current Population Survey's design: SDR in self-representing strata, and Fay's BRR with 0.5 elsewhere, which
    /// share the scale 4/R. The design comes from <see cref="PrimaryUnits.Regroup"/>.
    /// </summary>
    public static HadamardReplicates WithSuccessiveDifferences(
        SampleDesign design,
        HadamardMatrix matrix,
        RowAssignment assignment
    )
    {
        Stratum[] listed = [.. design.Strata.TakeWhile(stratum => stratum.IsSelfRepresenting)];
        RowPair[] pairs = assignment.Assign(new SampleDesign([], [], listed), matrix.Order);
        Array.Resize(ref pairs, design.UnitCount);
        double[] scales = new double[design.UnitCount];
        foreach (Stratum stratum in listed)
        {
            double scale = SuccessiveDifferenceReplication.Scale(stratum) * assignment.Inflation(stratum);
            scales.AsSpan(stratum.FirstUnit, stratum.UnitCount).Fill(scale);
        }

        // SDR fills the matrix from its first row and BRR from its last, so they share none while there is room.
        var dealer = new RowDealer(matrix.Order, fromLastRow: true, taken: 0);
        int groups = Balance(design.Strata.Skip(listed.Length), FayOfSdr, pairs, scales, dealer);
        var formula = new VarianceFormula(4.0 / matrix.Order, DegreesOfFreedom(design, groups, matrix));
        return new HadamardReplicates(design, matrix, matrix.Order, pairs, unit => scales[unit], formula);
    }

    /// <summary>Replicates of the same kind, with other pairs. A unit with two rows is in a group of three.</summary>
    /// <param name="fresh">The replicates that the sample would have by itself.</param>
    /// <param name="design">The sample.</param>
    /// <param name="pairs">Its units' rows.</param>
    /// <param name="fay">Fay's coefficient.</param>
    /// <param name="assignment">The rule of the self-representing strata, or null if all have half-samples.</param>
    internal static HadamardReplicates WithPairs(
        HadamardReplicates fresh,
        SampleDesign design,
        RowPair[] pairs,
        double fay,
        RowAssignment? assignment
    )
    {
        double ScaleOf(int unit)
        {
            Stratum stratum = design.Strata[design.StratumOfEachUnit()[unit]];
            return assignment is not null && stratum.IsSelfRepresenting
                ? SuccessiveDifferenceReplication.Scale(stratum) * assignment.Inflation(stratum)
                : ScaleOfGroup(stratum, fay, isThree: pairs[unit] is { A: not 0, B: not 0 });
        }

        return new HadamardReplicates(design, fresh.Matrix, fresh.ReplicateCount, pairs, ScaleOf, fresh.Formula);
    }

    /// <summary>The Hadamard rows that full balance of these strata takes.</summary>
    internal static int RowsNeeded(IEnumerable<Stratum> strata) =>
        strata.Sum(stratum => (stratum.UnitCount / 2) + (stratum.UnitCount % 2 * 2));

    private static double ScaleOfGroup(Stratum stratum, double fay, bool isThree) =>
        (1 - fay) * Math.Sqrt(1 - stratum.SamplingFraction) * (isThree ? Math.Sqrt(0.5) : 1);

    private static int DegreesOfFreedom(SampleDesign design, int groups, HadamardMatrix matrix) =>
        Math.Clamp(design.UnitCount - groups, 1, matrix.Order - 1);

    /// <summary>Sets the rows and the scale of each unit in the strata. Returns the number of groups.</summary>
    private static int Balance(
        IEnumerable<Stratum> strata,
        double fay,
        RowPair[] pairs,
        double[] scales,
        RowDealer dealer
    )
    {
        int groups = 0;
        foreach (Stratum stratum in strata)
        {
            int unit = stratum.FirstUnit;
            int end = unit + stratum.UnitCount;
            while (unit < end)
            {
                bool isThree = end - unit == 3;
                if (isThree && fay < LeastFayForThree)
                {
                    throw new InvalidInputException(
                        $"stratum {Phrase.Quote(stratum.Name)} has {stratum.UnitCount} units, "
                            + "and its group of three would get negative weights. "
                            + $"Set fay to {LeastFayForThree} or more, or use the jackknife."
                    );
                }

                short[] loop = isThree ? [dealer.Next(), dealer.Next(), dealer.Next()] : [0, dealer.Next()];
                for (int i = 0; i < loop.Length; i++)
                {
                    pairs[unit + i] = new RowPair(loop[i], loop[(i + 1) % loop.Length], 1);
                    scales[unit + i] = ScaleOfGroup(stratum, fay, isThree);
                }

                unit += loop.Length;
                groups++;
            }
        }

        return groups;
    }

    /// <summary>
    /// Deals out every row but the first, which is constant in a normal matrix. Rows that must be used again get fixed
    /// random signs, so that their cross terms cancel on average.
    /// </summary>
    private sealed class RowDealer(int order, bool fromLastRow, int taken)
    {
        public short Next()
        {
            int usable = order - 1;
            int index = taken % usable;
            int row = fromLastRow ? order - index : index + 2;
            taken++;
            int sign = taken <= usable ? 1 : SeededHash.Sign(0, taken);
            return (short)(sign * row);
        }
    }
}
