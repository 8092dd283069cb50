using System.Globalization;
using MathNet.Numerics.Statistics;
using ReplicateWeights.Jobs.Estimates;
using Xunit.Abstractions;

namespace ReplicateWeights.Jobs.Tests;

/// <summary>
/// Variances over 24 months of a rotating panel, against the variance of the same estimators, worked out here without
/// the tool. REPWEIGHTS_PANELS sets the number of panels, for the figures of docs/over-time.md.
/// </summary>
public sealed class RotatingPanelTests(ITestOutputHelper output)
{
    private const int Months = 24;
    private const double K = 0.4;
    private const double A = 0.3;
    private const double Overlap = 0.75;

    private static readonly int Panels = int.Parse(
        Environment.GetEnvironmentVariable("REPWEIGHTS_PANELS") ?? "16",
        CultureInfo.InvariantCulture
    );
    private static readonly string[] Names = ["level", "change", "annual", "composite", "composite_change"];
    private static readonly Lazy<Dictionary<(string, int), double>> Truth = new(() => TrueVariances(hasPsus: false));
    private static readonly Lazy<Dictionary<(string, int), double>> TruthWithPsus = new(() =>
        TrueVariances(hasPsus: true)
    );

    [Theory]
    [InlineData("sdr", "")]
    [InlineData("sdr", "row_assignment = 'signed'")]
    [InlineData("sdr-brr", "psu = 'psu'\nself_representing = { stratum = { below = 4 } }")]
    [InlineData("brr", "fay = 0.5")]
    [InlineData("bootstrap", "")]
    public void Coordinated_replicates_give_the_true_variances_in_the_last_month_as_in_the_first(
        string method,
        string keys
    )
    {
        // Four pairs of PSUs make each variance far noisier.
        int panels = method == "sdr-brr" ? 5 * Panels : Panels;
        Dictionary<(string Name, int Month), double> coordinated = Ratios(method, keys, isCoordinated: true, panels);
        Dictionary<(string Name, int Month), double> fresh = Ratios(method, keys, isCoordinated: false, panels / 4);
        foreach (string name in Names)
        {
            double[] own =
            [
                .. coordinated
                    .Where(cell => cell.Key.Name == name)
                    .OrderBy(cell => cell.Key.Month)
                    .Select(cell => cell.Value),
            ];
            output.WriteLine(
                $"{method} {keys.Split('\n')[0]} {name}: first {own[0]:F2}, last {own[^1]:F2}, all {own.Min():F2} to {own.Max():F2}; uncoordinated {fresh[(name, Months)]:F2}"
            );
            Assert.All([own[0], own[^1], own.Average()], ratio => Assert.InRange(ratio, 0.85, 1.25));
        }

        Assert.True(fresh[("change", Months)] > 1.5);
        Assert.True(fresh[("annual", Months)] < 0.7);
    }

    [Fact]
    public void The_estimates_are_those_of_the_formulas()
    {
        var series = new MemorySeries(JobOf("sdr", ""));
        var panel = new RotatingPanel(seed: 1, hasPsus: false);
        Dictionary<(string Name, int Month), double> expected = Direct(new RotatingPanel(seed: 1, hasPsus: false));
        for (int month = 1; month <= Months; month++, panel.Advance())
        {
            EstimateRow[] rows = [.. Studied(series.Next(panel.Tables).Estimates)];
            Assert.Equal(expected.Keys.Count(key => key.Month == month), rows.Length);
            Assert.All(rows, row => Assert.Equal(expected[(row.Name, month)], row.Estimate, 1e-3));
        }
    }

    private static Job JobOf(string method, string keys)
    {
        IEnumerable<string> earlierMonths = Enumerable.Range(0, 11).Select(back => $", run = 'panel', back = {back}");
        IEnumerable<string> twelfths = earlierMonths
            .Prepend("")
            .Select(run => $"{{ estimate = 'level', coefficient = {1.0 / 12:R}{run} }}");
        return MemorySeries.JobOf(
            $$"""
            name = "panel"
            edition = 2
            sample = { table = "s", id = "id", weight = "w", strata = "stratum", order = "line" }
            adjust = [{ method = "poststratify", controls = [{ table = "groups" }] }]
            [replicates]
            method = "{{method}}"
            count = 80
            coordinate_with = "panel"
            {{keys}}
            [[estimate]]
            name = "level"
            statistic = "total"
            variable = "y"
            [[estimate]]
            name = "change"
            statistic = "difference"
            of = [{ estimate = "level" }, { estimate = "level", run = "panel" }]
            [[estimate]]
            name = "annual"
            statistic = "combination"
            of = [{{string.Join(", ", twelfths)}}]
            [[estimate]]
            name = "composite"
            statistic = "composite"
            variable = "y"
            run = "panel"
            incoming = { month = 1 }
            outgoing = { month = 4 }
            overlap = {{Overlap}}
            k = {{K}}
            a = {{A}}
            [[estimate]]
            name = "composite_change"
            statistic = "difference"
            of = [{ estimate = "composite", level = "composite" }, { estimate = "composite", level = "composite", run = "panel" }]
            """
        );
    }

    private static IEnumerable<EstimateRow> Studied(IEnumerable<EstimateRow> rows) =>
        rows.Where(row => row.Level != "staying" && !row.Has(Flags.NoEarlierRun) && !row.Has(Flags.SeriesStart));

    /// <summary>Each estimate in each month that has it.</summary>
    private static Dictionary<(string Name, int Month), double> Direct(RotatingPanel panel)
    {
        var found = new Dictionary<(string, int), double>();
        List<double> levels = [];
        double composite = 0;
        double stayed = 0;
        for (int month = 1; month <= Months; month++, panel.Advance())
        {
            double[] groups = panel.GroupTotals();
            double continuing = groups[1..].Sum();
            double before = composite;
            levels.Add(groups.Sum());
            found[("level", month)] = composite = levels[^1];
            if (month > 1)
            {
                double change = (continuing - stayed) / Overlap;
                double beta = groups[0] - ((1 - Overlap) / Overlap * continuing);
                composite = ((1 - K) * levels[^1]) + (K * (before + change)) + (A * beta);
                found[("composite", month)] = composite;
                found[("composite_change", month)] = composite - before;
                found[("change", month)] = levels[^1] - levels[^2];
            }

            if (month >= 12)
            {
                found[("annual", month)] = levels[^12..].Average();
            }

            stayed = groups[..^1].Sum();
        }

        return found;
    }

    private static Dictionary<(string, int), double> TrueVariances(bool hasPsus) =>
        Enumerable
            .Range(1, Math.Max(2000, 50 * Panels))
            .SelectMany(seed => Direct(new RotatingPanel(-seed - 1_000_000, hasPsus)))
            .GroupBy(found => found.Key, found => found.Value)
            .ToDictionary(cell => cell.Key, cell => cell.Variance());

    private static Dictionary<(string Name, int Month), double> Ratios(
        string method,
        string keys,
        bool isCoordinated,
        int panels
    )
    {
        bool hasPsus = method == "sdr-brr";
        Dictionary<(string, int), double> truth = (hasPsus ? TruthWithPsus : Truth).Value;
        Dictionary<(string Name, int Month), double> ratios = truth.ToDictionary(cell => cell.Key, _ => 0.0);
        Job job = JobOf(method, keys);
        for (int seed = 1; seed <= panels; seed++)
        {
            var series = new MemorySeries(job, isCoordinated);
            var panel = new RotatingPanel(seed, hasPsus);
            for (int month = 1; month <= Months; month++, panel.Advance())
            {
                foreach (EstimateRow row in Studied(series.Next(panel.Tables).Estimates))
                {
                    ratios[(row.Name, month)] += row.Variance / truth[(row.Name, month)] / panels;
                }
            }
        }

        return ratios;
    }
}
