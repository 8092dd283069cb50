using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ReplicateWeights.Hadamard;
using ReplicateWeights.Jobs.Designs;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Checks;

/// <summary>Checks on the Hadamard matrix, and on how its rows were dealt.</summary>
internal static class MatrixChecks
{
    public static IEnumerable<Check> Of(ReplicatesSpec spec, BaseReplicates replicates)
    {
        if (spec.Matrix is { } matrix)
        {
            yield return Orthogonality(matrix);
        }

        if (spec.UsesOrder)
        {
            yield return ClosedLoops(replicates);
        }

        if (spec is BrrSpec or SdrBrrSpec)
        {
            yield return FullBalance(spec, replicates);
        }
    }

    private static Check Orthogonality(HadamardMatrix matrix)
    {
        int worst = Math.Abs(matrix.WorstRowPair().Product);
        return Check.OfCount(
            "orthogonality",
            worst,
            $"H·H' = {matrix.Order}·I.",
            $"Two rows of the matrix have the product {worst}."
        );
    }

    private static Check ClosedLoops(BaseReplicates replicates)
    {
        int open = replicates.Parts.Sum(part => CountOpenRows(part.Hadamard!));
        return Check.OfCount(
            "closed_loops",
            open,
            "Every loop closes.",
            $"{Phrase.Count(open, "Hadamard row")} are added and subtracted unequally often, "
                + "so even a constant has a variance. End each loop on its first row."
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CountOpenRows(HadamardReplicates replicates)
    {
        // Without Kronecker expansion, every cycle shares the same rows.
        bool cyclesAreApart = replicates.ReplicateCount > replicates.Matrix.Order;
        var balances = new Dictionary<int, int[]>();
        foreach (RowPair pair in replicates.Pairs)
        {
            ref int[]? balance = ref CollectionsMarshal.GetValueRefOrAddDefault(
                balances,
                cyclesAreApart ? pair.Cycle : 0,
                out _
            );
            balance ??= new int[replicates.Matrix.Order + 1];
            balance[Math.Abs(pair.A)] += Math.Sign(pair.A);
            balance[Math.Abs(pair.B)] -= Math.Sign(pair.B);
        }

        return Enumerable
            .Range(1, replicates.Matrix.Order)
            .Count(row => balances.Values.Any(balance => balance[row] != 0));
    }

    private static Check FullBalance(ReplicatesSpec spec, BaseReplicates replicates)
    {
        bool IsHalved(Stratum stratum) => spec is BrrSpec || !stratum.IsSelfRepresenting;
        int[] neededByPart =
        [
            .. replicates.Parts.Select(part =>
                BalancedRepeatedReplication.RowsNeeded(part.Design.Strata.Where(IsHalved))
            ),
        ];
        int needed = neededByPart.Sum();
        int available = replicates.Weights.ReplicateCount - 1;
        if (neededByPart.Count(rows => rows > 0) > 1)
        {
            const string Shared =
                "Each shard takes the same Hadamard rows, so the shards are not balanced against each other, "
                + "and a variance that spans them is right only on average. For full balance, leave partition out.";
            return new Check("full_balance", Subject: null, needed, available, Holds: false, Shared);
        }

        bool holds = needed <= available;
        string message = holds
            ? "Every group of PSUs has Hadamard rows of its own."
            : $"The groups of PSUs need {needed} Hadamard rows and share {available}, "
                + $"which makes variances less stable. Raise count above {needed}.";
        return new Check("full_balance", Subject: null, needed, available, holds, message);
    }
}
