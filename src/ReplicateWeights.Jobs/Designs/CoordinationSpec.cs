using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;

namespace ReplicateWeights.Jobs.Designs;

/// <summary>The keys <c>coordinate_with</c> and <c>coordinate_on</c>.</summary>
/// <param name="With">The run or job whose replicates these continue, or null for the first of a series.</param>
/// <param name="On">The columns that say which units are the same.</param>
internal sealed record CoordinationSpec(string? With, IReadOnlyList<string> On)
{
    /// <summary>Null if the job has neither key.</summary>
    public static CoordinationSpec? Read(KeyReader keys, SampleSpec sample)
    {
        string? with = keys.Value("coordinate_with")?.Text;
        IReadOnlyList<string> on = keys.Names("coordinate_on");
        if (with is null && on.Count == 0)
        {
            return null;
        }

        return new CoordinationSpec(with, on.Count > 0 ? on : UnitColumnsOf(sample));
    }

    public static IReadOnlyList<string> UnitColumnsOf(SampleSpec sample) =>
        sample.Cluster.Count > 0 ? sample.Cluster : sample.Id;

    public void Declare(ColumnNeeds needs) => needs.Labels("replicates.coordinate_on", On, required: true);
}
