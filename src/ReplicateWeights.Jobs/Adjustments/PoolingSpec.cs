using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Weighting;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary>A step that gives all the members of a group one weight.</summary>
internal abstract class PoolingSpec : AdjustSpec
{
    protected PoolingSpec(KeyReader keys, string method)
        : base(keys, method)
    {
        keys.Require("by", "the column, or list of columns, that names each row's group");
        By = keys.Names("by");
    }

    public override IReadOnlyList<string> By { get; }

    /// <summary>Trimming's limits follow the replicates before any adjustment, so those are pooled too.</summary>
    protected static StepResult Pool(StepInput input, Categories groups, Func<int, bool> countsInDivisor)
    {
        Categories counted = groups.Where(countsInDivisor);
        int[] divisors = [.. Enumerable.Range(0, groups.Count).Select(group => counted.RowsOf(group).Length)];
        FinalWeights before = input.Before with
        {
            Unadjusted = new PooledWeights(input.Before.Unadjusted, groups, divisors),
        };
        return StepResult.Of(new Adjustment(new PooledWeights(input.Weights, groups, divisors), 1, 0), before);
    }
}
