namespace ReplicateWeights.Replication;

/// <summary>
/// The Hadamard rows of one unit, counted from 1 as in the literature. Its factor rises with row A and falls with
/// row B. A negative number is that row negated, and 0 is no row.
/// </summary>
/// <param name="A">The row that is added.</param>
/// <param name="B">The row that is subtracted.</param>
/// <param name="Cycle">The pass through the matrix, from 1, which picks the block row in a Kronecker expansion.</param>
public readonly record struct RowPair(short A, short B, int Cycle);
