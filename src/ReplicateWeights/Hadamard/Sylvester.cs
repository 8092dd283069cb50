using System.Numerics;

namespace ReplicateWeights.Hadamard;

/// <summary>The Kronecker powers of [1 1; 1 −1].</summary>
internal static class Sylvester
{
    /// <summary>An entry of every power that is large enough to have it, so the matrix need not be stored.</summary>
    public static int Entry(int row, int column) => 1 - (2 * (BitOperations.PopCount((uint)(row & column)) & 1));

    public static HadamardMatrix OfOrder(int order) => new(order, $"Sylvester({order})", Entry);
}
