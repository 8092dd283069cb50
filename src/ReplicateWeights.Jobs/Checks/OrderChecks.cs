using System.Runtime.CompilerServices;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Designs;
using ReplicateWeights.Jobs.Values;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Checks;

/// <summary>Checks that the job's <c>order</c> settles the sequence of units.</summary>
internal static class OrderChecks
{
    public static List<Check> Of(
        SampleSpec spec,
        ReplicatesSpec method,
        BaseReplicates replicates,
        IReadOnlyList<Doubt> doubts
    )
    {
        if (spec.Order.Count == 0 || method is LinkedSpec)
        {
            return spec.SortOfStages.Any() ? [TextOrder(doubts)] : [];
        }

        var disorder = new Disorder([], []);
        int firstRow = 0;
        foreach (BaseReplicates part in replicates.Parts)
        {
            FindDisorder(part.Sample.SortKeyRanks, part.Design, firstRow, disorder);
            firstRow += part.Sample.RowCount;
        }

        Sample sample = replicates.Sample;
        List<Check> checks = [SortTies(disorder.Tied, sample.Ids), TextOrder(doubts)];
        if (spec.Cluster.Count > 0 && method.UsesOrder)
        {
            checks.Add(ClusterOrder(disorder.Scattered, sample.Ids));
        }

        return checks;
    }

    private static Check TextOrder(IReadOnlyList<Doubt> doubts) =>
        Check.OfDoubts(Doubt.TextOrder, doubts, "No text sorts otherwise than a reader would expect.");

    private static Check SortTies(List<int> tied, RowIds ids) =>
        Check.OfCount(
            "sort_ties",
            tied.Count,
            "No two units tie in the sort order.",
            $"{Phrase.Count(tied.Count, "unit ties", "units tie")} with the unit before in the sort order, "
                + $"so the id decided. Add the columns that decided at selection to order.{Check.Naming(tied, ids)}"
        );

    private static Check ClusterOrder(List<int> scattered, RowIds ids) =>
        Check.OfCount(
            "cluster_order",
            scattered.Count,
            "The rows of each cluster sort together.",
            $"Another cluster sorts between the first row of a cluster and {Phrase.Count(scattered.Count, "later row")}. "
                + $"A cluster stands where its first row does; give its rows one sort key.{Check.Naming(scattered, ids)}"
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FindDisorder(int[] ranks, SampleDesign design, int firstRow, Disorder found)
    {
        int[] stratumOf = design.StratumOfEachUnit();
        int[] rankOfUnit = new int[design.UnitCount];
        int listedUnits = design.Strata.Where(stratum => stratum.IsSelfRepresenting).Sum(stratum => stratum.UnitCount);
        int unitsSeen = 0;
        for (int row = 0; row < ranks.Length; row++)
        {
            int unit = design.UnitOf(row);
            bool startsUnit = unit == unitsSeen && unit < listedUnits;
            if (startsUnit)
            {
                rankOfUnit[unit] = ranks[row];
                unitsSeen++;
                if (unit > 0 && rankOfUnit[unit - 1] == ranks[row] && stratumOf[unit - 1] == stratumOf[unit])
                {
                    found.Tied.Add(firstRow + row);
                }
            }
            else if (unit >= 0 && unit < unitsSeen - 1 && rankOfUnit[unit] != ranks[row])
            {
                found.Scattered.Add(firstRow + row);
            }
        }
    }

    /// <summary>
    /// The rows of units that tie with the one before, and rows that sort after a later unit has begun.
    /// </summary>
    private sealed record Disorder(List<int> Tied, List<int> Scattered);
}
