using ReplicateWeights.Hadamard;
using ReplicateWeights.Pipeline.Samples;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Pipeline.Jobs;

/// <summary>The <c>[replicates]</c> table: a method of replication, with its settings.</summary>
internal abstract class ReplicatesSpec(string method)
{
    protected const int MaxReplicates = SuccessiveDifferenceReplication.MaxReplicates;

    public string Method => method;

    public virtual HadamardMatrix? Matrix => null;

    public virtual string? RowAssignmentName => null;

    /// <summary>Whether the order of selection enters the weights.</summary>
    public virtual bool UsesOrder => false;

    public static ReplicatesSpec Read(Keys keys, string? folder)
    {
        string method = keys.Choice("method", "sdr");
        ReplicatesSpec spec = new SdrSpec(method, keys, folder);
        keys.Finish();
        return spec;
    }

    public virtual void Declare(ColumnNeeds needs)
    {
    }

    public abstract IReplicateDesign Build(Sample sample, SampleDesign design);

    protected static int HadamardCount(Keys keys)
    {
        int count = keys.Integer("count", 1, int.MaxValue, 80)!.Value;
        if (count % 4 == 0 && count <= MaxReplicates)
        {
            return count;
        }

        keys.Refuse("count", $"{count} replicates are not possible: the count is a multiple of 4, at most {MaxReplicates}. Use {HadamardMatrix.NearestOrders(count)}.");
        return 80;
    }
}
