using CsCheck;
using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Tests;

/// <summary>What must hold of coordinated replicates, whichever units come and go.</summary>
public sealed class CoordinationTests : VarianceTest
{
    private static readonly int[] Slots = [.. Enumerable.Range(0, 61).Select(i => 4 * i)];

    public static TheoryData<string> Designs =>
        [
            "count = 32",
            "count = 32\nloops = 'across-strata'",
            "count = 32\nhadamard_order = 16",
            "count = 32\nrow_assignment = 'ra2'",
            "count = 32\nrow_assignment = 'fay-train'",
            "count = 32\nrow_assignment = 'signed'",
            "count = 32\nmethod = 'brr'\nfay = 0.5",
            "count = 32\nmethod = 'sdr-brr'\npsu = 'slot'\nself_representing = { h = 0 }",
            "count = 32\nmethod = 'bootstrap'",
        ];

    [Theory]
    [MemberData(nameof(Designs))]
    public void The_first_of_a_series_is_the_job_by_itself_and_the_same_sample_keeps_every_weight(string design)
    {
        HoldUnits(Slots);
        double[][] alone = AllWeights(JobWith(design));
        var series = new MemorySeries(MemorySeries.JobOf(JobWith(design, "coordinate_with = 'job'")));
        Assert.Equal(alone, RowsOf(series.Next(Tables).Weights));
        Assert.Equal(alone, RowsOf(series.Next(Tables).Weights));
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void A_replacement_inherits_its_place(string design)
    {
        var series = new MemorySeries(
            MemorySeries.JobOf(JobWith(design, "coordinate_with = 'job'\ncoordinate_on = 'slot'"))
        );
        HoldUnits(Slots);
        double[][] before = RowsOf(series.Next(Tables).Weights);
        HoldUnits(Slots, firstId: 1000);
        Assert.Equal(before, RowsOf(series.Next(Tables).Weights));
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void After_any_turnover_the_count_has_no_variance_and_each_unit_has_about_its_own(string design) =>
        Gen.Select(Gen.Int, Gen.Double[0.02, 0.9])
            .Holds(
                drawn =>
                {
                    var random = new Random(drawn.Item1);
                    var series = new MemorySeries(MemorySeries.JobOf(JobWith(design, "coordinate_with = 'job'")));
                    HashSet<int> units = [.. Draw(random, 300, 40)];
                    for (int month = 0; month < 8; month++)
                    {
                        units.RemoveWhere(_ => random.NextDouble() < drawn.Item2);
                        units.UnionWith(Draw(random, 300, random.Next(30)));
                        while (
                            units.Count < 20
                            || Enumerable.Range(0, 3).Any(h => units.Count(unit => unit / 100 == h) < 2)
                        )
                        {
                            units.Add(random.Next(300));
                        }

                        HoldUnits(units);
                        AssertSound(
                            series.Next(Tables).Weights,
                            isClosed: month > 0 || !design.Contains("fay-train", StringComparison.Ordinal)
                        );
                    }
                },
                count: 15
            );

    [Theory]
    [InlineData("method = 'jackknife'\ncoordinate_with = 'job'", "only sdr, sdr-brr, brr and the bootstrap")]
    [InlineData("coordinate_on = 'h'", "several units have")]
    public void What_cannot_be_coordinated_is_refused(string keys, string message)
    {
        HoldUnits(Slots);
        Assert.Contains(message, Refusal(JobWith(keys)), StringComparison.Ordinal);
    }

    private static void AssertSound(FinalWeights final, bool isClosed)
    {
        double[][] rows = RowsOf(final);
        double[] totals = [.. rows[0].Select((_, r) => rows.Sum(row => row[r]))];
        if (isClosed)
        {
            Assert.All(totals, total => Close.To(totals[0], total));
        }

        // The variance of a weight w is w², under any of these designs.
        double[] variances = [.. rows.Select(row => final.Formula.Variance(row[0], row.AsSpan(1)) / (row[0] * row[0]))];
        Assert.InRange(variances.Average(), 0.8, 1.25);
        Assert.All(variances, variance => Assert.True(variance > 0.1));
    }

    private static double[][] RowsOf(FinalWeights final) =>
        [.. Enumerable.Range(0, final.Sample.RowCount).Select(final.Weights.Row)];

    private static string JobWith(params string[] keys) =>
        Job(2, ["weight = 'w'\nstrata = 'h'\norder = 'slot'\n[replicates]", .. keys]);

    private void HoldUnits(IEnumerable<int> slots, int firstId = 0)
    {
        Hold("id slot h w", slots.Select(slot => new double[] { firstId + slot, slot, slot / 100, 10 }), "units");
        Tables["s"] = Tables["units"];
    }
}
