using ReplicateWeights.Computing;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Weighting;

/// <summary>The model matrix of a calibration: a column for each category of each margin.</summary>
internal static class Auxiliaries
{
    /// <summary>With <paramref name="profiles"/>, its rows are those and not the sample's.</summary>
    public static SparseRows Of(IReadOnlyList<ControlTotals> margins, Profiles? profiles)
    {
        Categories[] categories =
        [
            .. margins.Select(margin => profiles?.Project(margin.Categories) ?? margin.Categories),
        ];
        var x = new SparseRows(margins.Sum(margin => margin.Count));
        for (int row = 0; row < categories[0].RowCount; row++)
        {
            int firstColumn = 0;
            for (int m = 0; m < margins.Count; m++)
            {
                int category = categories[m][row];
                double value = margins[m].Variable?[row] ?? 1;
                if (category != Categories.None && category < margins[m].Count && !double.IsNaN(value))
                {
                    x.Add(firstColumn + category, value);
                }

                firstColumn += margins[m].Count;
            }

            x.EndRow();
        }

        return x;
    }

    /// <summary>Σ |d·x| of each column: the yardstick for a total that should be 0.</summary>
    public static double[] Sizes(IReplicateWeights weights, SparseRows x)
    {
        double[] full = weights.FullSample();
        double[] sizes = new double[x.ColumnCount];
        for (int row = 0; row < full.Length; row++)
        {
            foreach ((int column, double value) in x[row])
            {
                sizes[column] += Math.Abs(full[row] * value);
            }
        }

        return sizes;
    }

    /// <summary>
    /// Lemaître and Dufour's integrated weighting: members take their household's mean x, and so get one factor.
    /// </summary>
    public static SparseRows AveragedOver(Categories households, SparseRows x, IReplicateWeights weights)
    {
        if (weights.RowsWithWeight(households.RowsOutside()) is [int homeless, ..])
        {
            throw new InvalidInputException($"row {homeless + 1} has weight, but no household. Give it one.");
        }

        var averaged = new SparseRows(x.ColumnCount);
        var household = new Household(households, x, weights);
        for (int row = 0; row < x.RowCount; row++)
        {
            household.MoveTo(households[row]);
            foreach ((int column, double total) in household.Totals)
            {
                averaged.Add(column, total / household.Members);
            }

            averaged.EndRow();
        }

        return averaged;
    }

    /// <summary>The members that have weight in one household at a time, and their totals of x.</summary>
    private sealed class Household(Categories households, SparseRows x, IReplicateWeights weights)
    {
        private readonly double[] firstWeights = new double[weights.ReplicateCount + 1];
        private readonly double[] otherWeights = new double[weights.ReplicateCount + 1];
        private int code = Categories.None;

        public int Members { get; private set; }

        public SortedDictionary<int, double> Totals { get; } = [];

        public void MoveTo(int household)
        {
            if (household == code)
            {
                return;
            }

            code = household;
            Members = 0;
            Totals.Clear();
            if (household == Categories.None)
            {
                return;
            }

            foreach (int member in households.RowsOf(household))
            {
                Add(member);
            }
        }

        private void Add(int member)
        {
            double[] own = Members == 0 ? firstWeights : otherWeights;
            weights.Fill(member, own);
            if (Lanes.AllZero(own))
            {
                return;
            }

            if (Members > 0 && !firstWeights.AsSpan().SequenceEqual(own))
            {
                throw new InvalidInputException(
                    $"the members of household {Phrase.Quote(households.Labels[code])} come to this step with "
                        + "different weights. Give them one base weight, name the household under cluster, "
                        + "or else under the response_unit of a nonresponse step, and use household classes in earlier steps."
                );
            }

            Members++;
            foreach ((int column, double value) in x[member])
            {
                Totals[column] = Totals.GetValueOrDefault(column) + value;
            }
        }
    }
}
