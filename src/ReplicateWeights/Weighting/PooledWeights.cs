using ReplicateWeights.Computing;
using ReplicateWeights.Estimation;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Weighting;

/// <summary>
/// Each member of a group gets the sum of the members' weights over the group's divisor. That is their mean where the
/// divisor counts them all, and Lavallée's weight share where it counts those who could have been selected.
/// </summary>
internal sealed class PooledWeights : IReplicateWeights
{
    // A smaller group is summed again for each member, which spares the memory.
    private const int LargeGroup = 16;

    private readonly IReplicateWeights inner;
    private readonly Categories groups;
    private readonly int[] divisors;
    private readonly int[] slotOfGroup;
    private readonly WeightedSums sumsOfLarge;

    /// <param name="inner">The weights.</param>
    /// <param name="groups">A row in none keeps its weights.</param>
    /// <param name="divisors">One for each group. It may be 0 for a group with no weight.</param>
    public PooledWeights(IReplicateWeights inner, Categories groups, int[] divisors)
    {
        this.inner = inner;
        this.groups = groups;
        this.divisors = divisors;

        int slots = 0;
        slotOfGroup = new int[groups.Count];
        for (int group = 0; group < groups.Count; group++)
        {
            slotOfGroup[group] = groups.RowsOf(group).Length >= LargeGroup ? slots++ : Categories.None;
        }

        sumsOfLarge = WeightedSums.OfWeights(inner, groups.Recode(slotOfGroup, new string[slots]));
    }

    public int RowCount => inner.RowCount;

    public int ReplicateCount => inner.ReplicateCount;

    public void Fill(int row, Span<double> weights)
    {
        int group = groups[row];
        if (group == Categories.None)
        {
            inner.Fill(row, weights);
            return;
        }

        Sum(group, weights);
        int divisor = Math.Max(1, divisors[group]);
        foreach (ref double weight in weights)
        {
            weight /= divisor;
        }
    }

    private void Sum(int group, Span<double> sums)
    {
        if (slotOfGroup[group] != Categories.None)
        {
            sumsOfLarge.Of(slotOfGroup[group])[..sums.Length].CopyTo(sums);
            return;
        }

        Span<double> own = stackalloc double[sums.Length];
        sums.Clear();
        foreach (int member in groups.RowsOf(group))
        {
            inner.Fill(member, own);
            Lanes.Add(sums, own);
        }
    }
}
