namespace ReplicateWeights.Replication;

/// <summary>A run of consecutive units that were sampled together. Certainty units are in no stratum.</summary>
/// <param name="Name">The label that messages use.</param>
/// <param name="FirstUnit">The position of its first unit in the whole sequence, from 0.</param>
/// <param name="UnitCount">Its number of units.</param>
/// <param name="SamplingFraction">f, or 0 for no finite population correction.</param>
public sealed record Stratum(string Name, int FirstUnit, int UnitCount, double SamplingFraction)
{
    /// <summary>False for a group of primary sampling units that were themselves drawn at random.</summary>
    public bool IsSelfRepresenting { get; init; } = true;

    /// <summary>What is known of the list that it was drawn from.</summary>
    public Listing? Listing { get; init; }
}
