using ReplicateWeights.Computing;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Designs;

/// <summary>The design that a linked sample inherits.</summary>
internal static class LinkedDesign
{
    // Adjustments move a row's own variance by this much where there is no correction at all.
    private const double LeastInclusion = 0.05;

    /// <summary>The earlier run's units and strata, as far as they have rows here.</summary>
    public static SampleDesign Design(this Links links, double[] weights)
    {
        EarlierUnits earlier = links.Earlier;
        int UnitThere(int row) => links.Rows[row] < 0 ? -1 : earlier.UnitOfRow[links.Rows[row]];
        bool[] isHere = new bool[earlier.StratumSizes.Sum()];
        foreach (int unit in Enumerable.Range(0, weights.Length).Select(UnitThere).Where(unit => unit >= 0))
        {
            isHere[unit] = true;
        }

        (int[] newNumbers, List<Stratum> strata) = Renumber(isHere, earlier.StratumSizes);

        // Rows that share a certain row there share a number here, which is the complement of the first of them.
        var firstRows = new Dictionary<int, int>();
        int CertainUnitOf(int row) =>
            links.Rows[row] < 0 || firstRows.TryAdd(links.Rows[row], row) ? ~row : ~firstRows[links.Rows[row]];
        int UnitOf(int row) => UnitThere(row) >= 0 ? newNumbers[UnitThere(row)] : CertainUnitOf(row);
        return new SampleDesign(weights, [.. Enumerable.Range(0, weights.Length).Select(UnitOf)], strata);
    }

    /// <summary>
    /// The share π of each earlier row's variance that corrections have removed. Under any design, the variance of one
    /// row's weight w is (1 − π)·w², so the weights themselves tell.
    /// </summary>
    public static double[] Inclusions(this Links links)
    {
        IReplicateDesign weights = links.Earlier.Weights;
        double[] inclusions = new double[weights.RowCount];
        ComputeScope.MapRanges(weights.RowCount, (start, end) =>
        {
            var block = new WeightBlocks(weights, [.. Enumerable.Range(start, end - start)]);
            while (block.Next())
            {
                for (int i = 0; i < block.Rows.Length; i++)
                {
                    inclusions[block.Rows[i]] = InclusionOf(block[i], weights.Formula);
                }
            }

            return end;
        });
        return inclusions;
    }

    /// <summary>
    /// The earlier run's rows, as the units that rows here may respond in. None if nothing was corrected.
    /// </summary>
    public static SamplingLevel[] Levels(this Links links, double[] inclusions)
    {
        if (inclusions.Max() == 0)
        {
            return [];
        }

        // A row with no link has no weight, and stands alone.
        int count = inclusions.Length;
        int[] codes = [.. links.Rows.Select(there => there < 0 ? count++ : there)];
        var earlierRows = new Categories(codes, new string[count]);
        return [new SamplingLevel(earlierRows, row => links.Rows[row] < 0 ? 0 : inclusions[links.Rows[row]])];
    }

    private static double InclusionOf(ReadOnlySpan<double> weights, VarianceFormula formula)
    {
        double inclusion = 1 - (formula.Variance(weights[0], weights[1..]) / (weights[0] * weights[0]));
        return inclusion >= LeastInclusion ? inclusion : 0;
    }

    private static (int[] NewNumbers, List<Stratum> Strata) Renumber(bool[] isHere, IReadOnlyList<int> sizes)
    {
        int[] newNumbers = new int[isHere.Length];
        List<Stratum> strata = [];
        int firstThere = 0;
        int count = 0;
        foreach ((int h, int size) in sizes.Index())
        {
            int first = count;
            foreach (int unit in Enumerable.Range(firstThere, size).Where(unit => isHere[unit]))
            {
                newNumbers[unit] = count++;
            }

            if (count > first)
            {
                strata.Add(new Stratum($"{h + 1}", first, count - first, SamplingFraction: 0));
            }

            firstThere += size;
        }

        return (newNumbers, strata);
    }
}
