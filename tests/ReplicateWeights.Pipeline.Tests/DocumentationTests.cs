using System.Text.RegularExpressions;

namespace ReplicateWeights.Pipeline.Tests;

/// <summary>Runs the examples in the docs as they stand, on the demo's synthetic data.</summary>
public sealed partial class DocumentationTests : DatabaseTest
{
    public DocumentationTests(TestServer server)
        : base(server) =>
        Db.Execute(File.ReadAllText(Path.Combine(Reference.Checkout, "config/demo/synthetic_households.sql")));

    [Fact]
    public void The_weighting_page_is_one_job_that_does_what_it_says()
    {
        var regions = Estimates(string.Concat(Blocks("weighting.md", "toml")));
        Assert.Equal(
            Db.Scalar<double[]>(
                "select array_agg(total::float8 order by region) from (select region, sum(total) as total from demo.synthetic_region_tenure group by 1) as t"
            ),
            regions.Select(row => row.Estimate)
        );
        Assert.All(regions, row => Assert.Equal("controlled", row.Flag));
        Assert.Equal(["nonresponse", "trim", "rake", "round"], Db.Query<string>(Blocks("weighting.md", "sql")[0]));
    }

    [Fact]
    public void The_examples_of_the_estimates_page_run()
    {
        var rows = Estimates(Blocks("weighting.md", "toml")[0] + string.Concat(Blocks("estimates.md", "toml")));
        Assert.Equal(4, rows.Count(row => row is { Name: "tenure_gap", PValue: < 0.001, Df: 60 }));
        Assert.Equal(1, Db.Scalar<long>("select count(*) from repweights.variance_functions"));
    }

    [Fact]
    public void The_queries_of_the_tabulation_page_give_what_the_tool_gives()
    {
        const string Sides =
            "of = [{ estimate = \"renter_income\", domain = { region = \"East\" } }, { estimate = \"renter_income\", domain = { region = \"West\" } }]";
        var tool = Estimates(
            File.ReadAllText(Path.Combine(Reference.Checkout, "config/demo/households.toml"))
                + $$"""
                [[estimate]]
                name = "two"
                statistic = "total"
                variable = "income"
                where = { tenure = "renter", region = ["North", "South"] }
                [[estimate]]
                name = "gap"
                statistic = "difference"
                {{Sides}}
                [[estimate]]
                name = "ratio"
                statistic = "ratio"
                {{Sides}}
                [[estimate]]
                name = "large"
                statistic = "mean"
                variable = "income"
                by = "region"
                where = { persons = { min = 4 } }
                """
        )[^7..];
        IEnumerable<double> sql = Blocks("tabulation.md", "sql")
            .SelectMany(Rows)
            .SelectMany(row => row.OfType<double>());
        Close.To(
            [
                tool[0].Estimate,
                tool[0].Se,
                tool[0].Moe,
                tool[1].Se,
                tool[2].Se,
                .. tool.Skip(3).SelectMany(row => new[] { row.Estimate, row.Se }),
            ],
            sql
        );
    }

    internal static string[] Blocks(string page, string language) =>
        [
            .. CodeBlock()
                .Matches(File.ReadAllText(Path.Combine(Reference.Checkout, "docs", page)))
                .Where(block => block.Groups[1].Value == language)
                .Select(block => block.Groups[2].Value),
        ];

    [GeneratedRegex(@"```(\w+)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
