using ReplicateWeights.Replication;

namespace ReplicateWeights.Weighting;

/// <summary>Known totals for one margin: of the weights in each category, or of a variable there.</summary>
public sealed class ControlTotals
{
    private readonly IReadOnlyList<double[]> totals;

    /// <param name="name">What messages call the margin.</param>
    /// <param name="categories">The category of each row. Only a row with no weight may be in none.</param>
    /// <param name="totals">
    /// For each category, one total; or, where the controls are estimates, the full sample's and then each replicate's.
    /// </param>
    /// <param name="variable">The variable that is totalled, or null for a count.</param>
    public ControlTotals(string name, Categories categories, IReadOnlyList<double[]> totals, double[]? variable = null)
    {
        if (
            totals.Count != categories.Count
            || totals.Any(total => total.Length == 0 || !Array.TrueForAll(total, double.IsFinite))
        )
        {
            throw new ArgumentException("Give finite totals for every category.", nameof(totals));
        }

        Name = name;
        Categories = categories;
        this.totals = totals;
        Variable = variable;
    }

    /// <summary>What messages call the margin.</summary>
    public string Name { get; }

    internal Categories Categories { get; }

    internal double[]? Variable { get; }

    /// <summary>
    /// Whether it covers only a part of the sample. Its last category then holds the rest, and has no control.
    /// </summary>
    internal bool IsPartial { get; init; }

    /// <summary>The number of categories that have a control.</summary>
    internal int Count => Categories.Count - (IsPartial ? 1 : 0);

    internal double Target(int category, int column) =>
        totals[category] is [double fixedTotal] ? fixedTotal : totals[category][column];

    internal string Describe(int category) =>
        Count == 1 ? Name : $"{Phrase.Quote(Categories.Labels[category])} of {Name}";

    /// <summary>The categories whose rows with weight are all in the same sampled unit.</summary>
    internal IEnumerable<string> RestingOnOneUnit(SampleDesign design, double[] weights)
    {
        bool RestsOnOneUnit(int category)
        {
            int? only = null;
            foreach (int row in Categories.RowsOf(category))
            {
                if (weights[row] != 0 && design.UnitOf(row) != (only ??= design.UnitOf(row)))
                {
                    return false;
                }
            }

            return only >= 0;
        }

        return Enumerable.Range(0, Count).Where(RestsOnOneUnit).Select(Describe);
    }

    /// <summary>Each control of some margins, in the order of their columns in a model matrix.</summary>
    internal static (ControlTotals Margin, int Category)[] EachOf(IEnumerable<ControlTotals> margins) =>
        [.. margins.SelectMany(margin => Enumerable.Range(0, margin.Count).Select(category => (margin, category)))];

    /// <summary>
    /// The same margin, with the cells of each group joined. A cell in no group is left without a control.
    /// </summary>
    internal ControlTotals Joined(IReadOnlyList<ControlGroup> groups)
    {
        int[] groupOfCell = [.. Enumerable.Repeat(Categories.None, Categories.Count)];
        List<string> names = [];
        List<double[]> targets = [];
        foreach (ControlGroup group in groups)
        {
            group.Codes.ForEach(code => groupOfCell[code] = names.Count);
            names.Add(string.Join(" + ", group.Codes.Select(code => Categories.Labels[code])));
            targets.Add(group.Targets);
        }

        if (IsPartial)
        {
            groupOfCell[^1] = names.Count;
            names.Add(Categories.Labels[^1]);
            targets.Add(totals[^1]);
        }

        return new ControlTotals(Name, Categories.Recode(groupOfCell, names), targets, Variable)
        {
            IsPartial = IsPartial,
        };
    }

    /// <summary>Refuses controls that no weights could meet.</summary>
    internal static void Check(IReadOnlyList<ControlTotals> margins, IReplicateWeights weights, Convergence convergence)
    {
        ArgumentOutOfRangeException.ThrowIfZero(margins.Count);
        var problems = new Problems();
        foreach (ControlTotals margin in margins)
        {
            if (margin.totals.Any(total => total.Length != 1 && total.Length != weights.ReplicateCount + 1))
            {
                throw new InvalidInputException(
                    $"{margin.Name} does not have a total for each of the {weights.ReplicateCount} replicates. "
                        + "Give one for each, or none."
                );
            }

            if (weights.RowsWithWeight(margin.RowsWithoutValue()) is [int row, ..])
            {
                problems.Add($"row {row + 1} has weight, but no value for {margin.Name}. Give it one.");
            }
        }

        ControlTotals[] counts = [.. margins.Where(margin => margin is { Variable: null, IsPartial: false })];
        if (counts.Length > 1 && problems.Count == 0)
        {
            CheckGrandTotals(counts, weights.ReplicateCount, convergence, problems);
        }

        problems.ThrowIfAny();
    }

    private static void CheckGrandTotals(
        ControlTotals[] counts,
        int replicates,
        Convergence convergence,
        Problems problems
    )
    {
        for (int column = 0; column <= replicates; column++)
        {
            double[] grand = Array.ConvertAll(counts, margin => margin.GrandTotal(column));
            if (grand.Max() - grand.Min() > convergence.Tolerance * grand.Max())
            {
                string listed = string.Join(", ", counts.Select((margin, m) => $"{margin.Name} has {grand[m]:G15}"));
                problems.Add(
                    $"the margins have different grand totals in {Adjustment.NameOfColumn(column)}: {listed}. "
                        + "Make them agree."
                );
                return;
            }
        }
    }

    private double GrandTotal(int column) =>
        Enumerable.Range(0, Categories.Count).Sum(category => Target(category, column));

    private IEnumerable<int> RowsWithoutValue()
    {
        double[] values = Variable ?? [];
        IEnumerable<int> missing = Enumerable
            .Range(0, values.Length)
            .Where(row => double.IsNaN(values[row]) && Categories[row] < Count);
        return Categories.RowsOutside().Concat(missing);
    }
}
