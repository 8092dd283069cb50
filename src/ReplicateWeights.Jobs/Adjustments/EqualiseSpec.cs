using ReplicateWeights.Jobs.Keys;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary><c>method = "equalise"</c>: the members of a group that have weight get their mean weight.</summary>
internal sealed class EqualiseSpec(KeyReader keys) : PoolingSpec(keys, "equalise")
{
    public override StepResult Fit(StepInput input)
    {
        Categories groups = input.Sample.Combined(By).Where(input.HasWeight);
        return Pool(input, groups, countsInDivisor: _ => true);
    }
}
