using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Designs;

/// <summary><c>method = "bootstrap"</c>.</summary>
internal sealed class BootstrapSpec : ReplicatesSpec, ICoordinates
{
    private readonly int count;

    public BootstrapSpec(KeyReader keys)
        : base("bootstrap")
    {
        count = ReadCount(keys);

        // Its weights depend on the seed in every job, so the stored job shows the default.
        keys.Seed();
    }

    public override IReplicateDesign Build(Sample sample, SampleDesign design) =>
        Resampled(design, units => new RaoWuBootstrap(units, count, Seed));

    public (IReplicateDesign Weights, UnitPlaces Places) Build(SampleDesign design, Continuation? continuation)
    {
        RaoWuBootstrap? drawn = null;
        IReplicateDesign weights = Resampled(design, units =>
            drawn = new RaoWuBootstrap(units, count, Seed, continuation)
        );
        return (weights, drawn!.Places);
    }

    public override IReplicateDesign BuildLaterStage(SampleDesign design, int rowsTaken, long seed) =>
        new RaoWuBootstrap(design, count, seed);
}
