using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary>Sides whose runs share their replicates, by index, and the formula of those.</summary>
internal sealed record SideGroup(int[] Sides, VarianceFormula Formula, bool HasOwnReplicates);

/// <summary>Sorts the sides of a combination into groups that are independent of each other.</summary>
internal static class SideGroups
{
    public static List<SideGroup> Of(IReadOnlyList<ComparisonSide> sides, EstimationInput input, bool areIndependent)
    {
        EarlierResults? RunOf(int side) => sides[side].Run is { } name ? input.EarlierRuns[name] : null;
        ReplicateChain ChainOf(int side) => RunOf(side)?.Chain ?? input.Chain;
        string NameOf(int side) => RunOf(side) is { } run ? $"run {run.RunId}" : "this run";

        List<List<int>> groups = [];
        foreach (int side in Enumerable.Range(0, sides.Count))
        {
            List<int>? related = groups.Find(group =>
                group.Exists(other => ChainOf(other).Runs.Intersect(ChainOf(side).Runs).Any())
            );
            int stranger = (related ?? []).FirstOrDefault(
                other => !ChainOf(other).SharesReplicatesWith(ChainOf(side)),
                -1
            );
            if (stranger >= 0)
            {
                throw new InvalidInputException(
                    $"{NameOf(stranger)} and {NameOf(side)} continue one earlier run, but neither continues the other, so "
                        + "their replicates do not match. Coordinate each run with the one just before it."
                );
            }

            if (related is null && groups.Count > 0 && !areIndependent)
            {
                throw new InvalidInputException(
                    $"{NameOf(groups[0][0])} and {NameOf(side)} are neither coordinated nor linked, so their replicates say "
                        + "nothing of their covariance. If their samples overlap, give the later one coordinate_with; "
                        + "if they were drawn independently, set independent = true."
                );
            }

            groups.AddRange(
                related is null
                    ?
                    [
                        [],
                    ]
                    : []
            );
            (related ?? groups[^1]).Add(side);
        }

        SideGroup GroupOf(List<int> group) =>
            new(
                [.. group],
                RunOf(group[0])?.Formula ?? input.Formula,
                group.TrueForAll(side => ChainOf(side).SharesReplicatesWith(input.Chain))
            );
        return groups.ConvertAll(GroupOf);
    }
}
