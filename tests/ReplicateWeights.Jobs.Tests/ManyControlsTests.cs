namespace ReplicateWeights.Jobs.Tests;

/// <summary>Calibration past 500 controls, which has a solver of its own.</summary>
public sealed class ManyControlsTests : VarianceTest
{
    private const int Rows = 6000;
    private const string Margins = "controls = [{ table = 'a' }, { table = 'b' }]";

    public ManyControlsTests()
    {
        Hold("w a b y", Rows, i => [10 + (i % 7), i % 400, i * i % 1009 % 150, Scattered(i)]);
        Hold("a total", Enumerable.Range(0, 400).Select(a => new double[] { a, 190 + (a % 2 * 10) }), "a");
        Dictionary<int, int> counts = Enumerable.Range(0, Rows).CountBy(i => i * i % 1009 % 150).ToDictionary();
        Hold("b total", counts.Select(cell => new double[] { cell.Key, 13 * cell.Value }), "b");
    }

    [Fact]
    public void The_raking_distance_gives_the_weights_of_raking() =>
        Close.To(
            AllWeights(JobWith($"method = 'rake'\n{Margins}")).SelectMany(row => row),
            AllWeights(JobWith($"method = 'calibrate'\ndistance = 'raking'\n{Margins}")).SelectMany(row => row),
            1e-6
        );

    [Theory]
    [InlineData("distance = 'linear'")]
    [InlineData("distance = 'logit'\nbounds = [0.3, 3]")]
    [InlineData("distance = 'truncated'\nbounds = [0.3, 3]")]
    public void Every_control_is_met_in_every_replicate(string distance)
    {
        const string Counts = "[[estimate]]\nname = 'n'\nstatistic = 'total'\nby = 'a'";
        var counts = Estimates(
            JobWith($"method = 'calibrate'\n{distance}\n{Margins}\ntotals = {{ y = 7.8e6 }}\n{Counts}")
        );
        Assert.All(counts.Index(), cell =>
            Close.To(Enumerable.Repeat(190.0 + (cell.Index % 2 * 10), 8), cell.Item.Replicates!, 1e-8)
        );
    }

    [Fact]
    public void A_conflict_among_them_is_named()
    {
        Hold(
            "a total",
            [
                [7, 300],
            ],
            "one"
        );
        const string Controls = "controls = [{ table = 'a' }, { table = 'b' }, { table = 'one', covers = { a = 7 } }]";
        string message = Refusal(JobWith($"method = 'calibrate'\n{Controls}"));
        Assert.Contains("These controls conflict", message, StringComparison.Ordinal);
        Assert.Contains("\"7\" of a", message, StringComparison.Ordinal);
    }

    private static string JobWith(string step) =>
        Job(2, "weight = 'w'\norder = 'id'\n[replicates]\ncount = 8\n[[adjust]]", step);
}
