using ReplicateWeights.Pipeline.Samples;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Pipeline.Replicates;

/// <summary><c>weights_from</c>: the final weights of an earlier run, which are read and not written again.</summary>
internal sealed class EarlierRunSpec(string run) : ReplicatesSpec("weights_from")
{
    public string Run => run;

    public override IReplicateDesign Build(Sample sample, SampleDesign design) => sample.EarlierWeights!;
}
