using System.Text.RegularExpressions;

namespace ReplicateWeights.Pipeline.Tests;

/// <summary>Runs the examples in the docs as they stand, on the demo's synthetic data.</summary>
public sealed partial class DocumentationTests : DatabaseTest
{
    public DocumentationTests(TestServer server)
        : base(server) => Db.Execute(File.ReadAllText(Path.Combine(Reference.Checkout, "config/demo/synthetic_households.sql")));

    [Fact]
    public void The_weighting_page_is_one_job_that_does_what_it_says()
    {
        var regions = Estimates(string.Concat(Blocks("weighting.md", "toml")));
        Assert.Equal(Db.Scalar<double[]>("select array_agg(total::float8 order by region) from (select region, sum(total) as total from demo.synthetic_region_tenure group by 1) as t"), regions.Select(row => row.Estimate));
        Assert.All(regions, row => Assert.Equal("controlled", row.Flag));
        Assert.Equal(["nonresponse", "trim", "rake", "round"], Db.Rows(Blocks("weighting.md", "sql")[0], row => row.GetString(0)));
    }

    private static string[] Blocks(string page, string language) =>
        [.. CodeBlock().Matches(File.ReadAllText(Path.Combine(Reference.Checkout, "docs", page))).Where(block => block.Groups[1].Value == language).Select(block => block.Groups[2].Value)];

    [GeneratedRegex(@"```(\w+)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
