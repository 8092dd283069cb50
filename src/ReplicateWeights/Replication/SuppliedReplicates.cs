namespace ReplicateWeights.Replication;

/// <summary>Weights that someone else has made, taken as they are: zeros and negative values too.</summary>
public sealed class SuppliedReplicates : IReplicateDesign
{
    private readonly double[] fullSample;
    private readonly IReplicateWeights columns;
    private readonly SuppliedCoding coding = SuppliedCoding.Plain;

    /// <summary>
    /// Wraps a column of full-sample weights and a column for each replicate. The arrays are kept, not copied.
    /// </summary>
    public SuppliedReplicates(double[] fullSample, IReadOnlyList<double[]> replicates, VarianceFormula formula)
    {
        double[][] all = [fullSample, .. replicates];
        if (all.Any(column => column.Length != fullSample.Length || !Array.TrueForAll(column, double.IsFinite)))
        {
            throw new ArgumentException("Every column must have a finite weight for every row.", nameof(replicates));
        }

        this.fullSample = fullSample;
        columns = new Arrays(all);
        Formula = formula;
    }

    /// <summary>The columns are decoded row by row, so that no second copy of them is held.</summary>
    internal SuppliedReplicates(
        double[] fullSample,
        IReplicateWeights columns,
        VarianceFormula formula,
        SuppliedCoding coding
    )
    {
        this.fullSample = fullSample;
        this.columns = columns;
        this.coding = coding;
        Formula = formula;
        if (coding != SuppliedCoding.Plain)
        {
            RequireFinite();
        }
    }

    /// <inheritdoc/>
    public VarianceFormula Formula { get; }

    /// <inheritdoc/>
    public int RowCount => fullSample.Length;

    /// <inheritdoc/>
    public int ReplicateCount => columns.ReplicateCount;

    /// <inheritdoc/>
    public void Fill(int row, Span<double> weights)
    {
        columns.Fill(row, weights);
        weights[0] = fullSample[row];
        if (coding != SuppliedCoding.Plain)
        {
            for (int r = 1; r < weights.Length; r++)
            {
                weights[r] = coding.WeightOf(weights[r], weights[0]);
            }
        }
    }

    private void RequireFinite()
    {
        double[] values = new double[ReplicateCount + 1];
        for (int row = 0; row < RowCount; row++)
        {
            columns.Fill(row, values);
            for (int r = 1; r < values.Length; r++)
            {
                if (!double.IsFinite(coding.WeightOf(values[r], fullSample[row])))
                {
                    throw new InvalidInputException(
                        $"replicate {r} has the value {Phrase.Number(values[r])}, which gives no finite weight. "
                            + "Check divisor and factors."
                    );
                }
            }
        }
    }

    private sealed class Arrays(double[][] columns) : IReplicateWeights
    {
        public int RowCount => columns[0].Length;

        public int ReplicateCount => columns.Length - 1;

        public void Fill(int row, Span<double> weights)
        {
            for (int r = 0; r < weights.Length; r++)
            {
                weights[r] = columns[r][row];
            }
        }
    }
}
