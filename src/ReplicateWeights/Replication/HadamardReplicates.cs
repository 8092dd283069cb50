using System.Numerics;
using System.Runtime.CompilerServices;
using ReplicateWeights.Computing;
using ReplicateWeights.Hadamard;

namespace ReplicateWeights.Replication;

/// <summary>Weights of the form w · (1 + s · (H[a, r] − H[b, r])), which SDR and BRR share.</summary>
public sealed class HadamardReplicates : IReplicateDesign
{
    private readonly RowPair[] pairs;
    private readonly RowTerms[] terms;
    private readonly double[] patterns;

    internal HadamardReplicates(SampleDesign design, HadamardMatrix matrix, int count, RowPair[] pairs, Func<int, double> scaleOfUnit, VarianceFormula formula)
    {
        (Matrix, ReplicateCount, this.pairs, Formula) = (matrix, count, pairs, formula);

        // In the first `count` columns of H_B ⊗ H, block rows repeat with this period, so few patterns exist.
        int order = matrix.Order, period = (int)BitOperations.RoundUpToPowerOf2((uint)((count + order - 1) / order));
        int perBlock = (2 * order) + 1;
        patterns = new double[period * perBlock * (count + 1)];
        for (int pattern = 0; pattern < period * perBlock; pattern++)
        {
            int row = (pattern % perBlock) - order;
            for (int r = 0; r < count && row != 0; r++)
            {
                patterns[(pattern * (count + 1)) + r + 1] = Math.Sign(row) * Sylvester.Entry(pattern / perBlock, r / order) * matrix[Math.Abs(row) - 1, r % order];
            }
        }

        terms = new RowTerms[design.RowCount];
        for (int row = 0; row < terms.Length; row++)
        {
            int unit = design.UnitOf(row);
            RowPair pair = unit < 0 ? new RowPair(0, 0, 1) : pairs[unit];
            int zero = (((pair.Cycle - 1) & (period - 1)) * perBlock) + order;
            terms[row] = new RowTerms(design.BaseWeights[row], unit < 0 ? 0 : scaleOfUnit(unit), (short)(zero + pair.A), (short)(zero + pair.B));
        }
    }

    /// <summary>The matrix whose rows the units were given.</summary>
    public HadamardMatrix Matrix { get; }

    /// <summary>The rows of each unit.</summary>
    public ReadOnlySpan<RowPair> Pairs => pairs;

    /// <inheritdoc/>
    public int RowCount => terms.Length;

    /// <inheritdoc/>
    public int ReplicateCount { get; }

    /// <inheritdoc/>
    public VarianceFormula Formula { get; }

    internal int PatternCount => patterns.Length / (ReplicateCount + 1);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(int row, Span<double> weights)
    {
        ref readonly RowTerms term = ref terms[row];
        Lanes.Perturb(weights, term.Weight, term.Scale, Pattern(term.Plus), Pattern(term.Minus));
    }

    internal RowTerms TermsOf(int row) => terms[row];

    /// <summary>A signed, expanded Hadamard row, after a 0 for the full sample.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ReadOnlySpan<double> Pattern(int index) => patterns.AsSpan(index * (ReplicateCount + 1), ReplicateCount + 1);

    internal readonly record struct RowTerms(double Weight, double Scale, short Plus, short Minus);
}
