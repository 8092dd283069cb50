namespace ReplicateWeights.Replication;

/// <summary>What a sample's units were given, and so what those of the next sample can keep.</summary>
/// <param name="StratumOfUnit">Each unit's stratum, from 0.</param>
internal sealed record UnitPlaces(int[] StratumOfUnit)
{
    /// <summary>Each unit's Hadamard rows, or null under the bootstrap.</summary>
    public RowPair[]? Pairs { get; init; }

    /// <summary>The units in the order in which their rows join up. At first that is their own order.</summary>
    public int[] Chain { get; init; } = [.. Enumerable.Range(0, StratumOfUnit.Length)];

    /// <summary>How often each replicate drew each unit, unit after unit; or null.</summary>
    public byte[]? Draws { get; init; }
}

/// <summary>How a sample's units follow on from an earlier one's.</summary>
/// <param name="Earlier">What the earlier units were given.</param>
/// <param name="EarlierUnitOf">For each unit, the earlier one that it is or replaces, or −1.</param>
/// <param name="Seed">Chooses what new units get. It must differ from one sample to the next.</param>
internal sealed record Continuation(UnitPlaces Earlier, int[] EarlierUnitOf, long Seed)
{
    /// <summary>For each earlier unit, the one that continues it, or −1.</summary>
    public int[] Successors()
    {
        int[] successors = [.. Enumerable.Repeat(-1, Earlier.StratumOfUnit.Length)];
        foreach ((int unit, int earlier) in EarlierUnitOf.Index().Where(pair => pair.Item >= 0))
        {
            successors[earlier] = unit;
        }

        return successors;
    }
}
