using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Columns;

/// <summary>What a linked job needs of an earlier run.</summary>
/// <param name="Name">What messages call the run.</param>
/// <param name="Ids">Its id columns, by name.</param>
/// <param name="Weights">Its final weights.</param>
/// <param name="UnitOfRow">Each row's place in its sequence of units, or a negative number if it was certain.</param>
/// <param name="StratumSizes">The number of units in each of its strata, in turn.</param>
internal sealed record EarlierUnits(
    string Name,
    IReadOnlyList<(string Name, Categories Values)> Ids,
    IReplicateDesign Weights,
    int[] UnitOfRow,
    IReadOnlyList<int> StratumSizes
)
{
    public required bool IsJackknife { get; init; }

    public required double? ControlTolerance { get; init; }
}

/// <summary>The row of an earlier run that each row of a sample starts from, or −1.</summary>
internal sealed record Links(EarlierUnits Earlier, int[] Rows);
