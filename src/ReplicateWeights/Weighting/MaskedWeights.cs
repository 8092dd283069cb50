using ReplicateWeights.Replication;

namespace ReplicateWeights.Weighting;

/// <summary>
/// The weights of some rows, with 0 for the others. A step that is fitted to these needs nothing of the others.
/// </summary>
internal sealed class MaskedWeights(IReplicateWeights inner, bool[] isShown) : IReplicateWeights
{
    public int RowCount => inner.RowCount;

    public int ReplicateCount => inner.ReplicateCount;

    public void Fill(int row, Span<double> weights)
    {
        if (isShown[row])
        {
            inner.Fill(row, weights);
        }
        else
        {
            weights.Clear();
        }
    }

    /// <summary>
    /// Weights that were made from these, with the hidden rows as they were. Factors of cells stay such, so that
    /// compact storage can hold them.
    /// </summary>
    public IReplicateWeights Unmask(IReplicateWeights adjusted) =>
        adjusted switch
        {
            _ when adjusted == this => inner,
            CellFactors step => step.OnlyFor(isShown, Unmask(step.Inner)),
            _ => new Spliced(adjusted, inner, isShown),
        };

    private sealed class Spliced(IReplicateWeights adjusted, IReplicateWeights others, bool[] isAdjusted)
        : IReplicateWeights
    {
        public int RowCount => others.RowCount;

        public int ReplicateCount => others.ReplicateCount;

        public void Fill(int row, Span<double> weights) => (isAdjusted[row] ? adjusted : others).Fill(row, weights);
    }
}
