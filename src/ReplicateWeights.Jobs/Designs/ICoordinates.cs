using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Designs;

/// <summary>A method whose replicates can continue an earlier run's.</summary>
internal interface ICoordinates
{
    /// <summary>The columns that name a PSU, in strata whose units are PSUs and not the sample's own.</summary>
    IReadOnlyList<string> PsuColumns => [];

    /// <summary>
    /// With no <paramref name="continuation"/>, the replicates are those that the sample has by itself.
    /// </summary>
    (IReplicateDesign Weights, UnitPlaces Places) Build(SampleDesign design, Continuation? continuation);
}
