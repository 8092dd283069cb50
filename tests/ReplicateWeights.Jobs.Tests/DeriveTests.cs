namespace ReplicateWeights.Jobs.Tests;

public sealed class DeriveTests : PreparationTest
{
    private const string AgeGroup = """
        [[derive]]
        name = "group"
        from = "age"
        bins = [0, 18, 65]
        labels = ["young", "middle", "old"]
        """;

    [Theory]
    [InlineData("from = 'age'\nbins = [0, 18, 65]", "18 0 65 18 0 .")]
    [InlineData(
        "from = 'age'\nbins = [10, 18]\nlabels = ['teen', 'adult']\notherwise = 'child'",
        "adult child adult adult teen ."
    )]
    [InlineData("from = 'age'\nbins = [18]\nunmatched = 'missing'", "18 . 18 18 . .")]
    [InlineData("from = 'tenure'\nmap = { own = 1, rent = 2.5 }", "1 1 2.5 2.5 2.5 .")]
    [InlineData("from = 'hh'\nmap = { 01 = 'a', 2 = 'b' }\notherwise = 'c'", "a a b b b c")]
    [InlineData(
        "cases = [{ where = { age = { min = 65 } }, value = 'old' }, { where = { hh = 2 }, value = 'two' }]\nunmatched = 'missing'",
        ". . old two two ."
    )]
    [InlineData("aggregate = 'count'\nover = 'hh'", "2 2 3 3 3 1")]
    [InlineData("aggregate = 'count'\nfrom = 'tenure'\nover = 'hh'", "2 2 3 3 3 0")]
    [InlineData("aggregate = 'count'\nover = 'tenure'\nwhere = { age = { below = 18 } }", "1 1 1 1 1 .")]
    [InlineData("aggregate = 'sum'\nfrom = 'income'\nover = 'hh'", "100 100 . . . 70")]
    [InlineData(
        "aggregate = 'sum'\nfrom = 'income'\nover = 'hh'\nwhere = { income = { missing = false } }",
        "100 100 50 50 50 70"
    )]
    [InlineData("aggregate = 'min'\nfrom = 'age'\nover = 'hh'", "8 8 17.5 17.5 17.5 .")]
    [InlineData(
        "aggregate = 'max'\nfrom = 'age'\nover = 'hh'\nwhere = { age = { below = 18 } }",
        "8 8 17.5 17.5 17.5 ."
    )]
    [InlineData("aggregate = 'any'\nfrom = 'income'\nover = 'hh'", "1 1 1 1 1 1")]
    [InlineData("aggregate = 'any'\nover = 'hh'\nwhere = { age = { min = 65 } }", "0 0 1 1 1 0")]
    public void Each_kind_gives_the_values_that_it_describes(string keys, string values) =>
        Assert.Equal(values, Derived(keys));

    [Theory]
    [InlineData("from = 'age'\nbins = [10, 18]", "column \"age\" has 8, below the first bin at 10, in 1 row (id 2)")]
    [InlineData("from = 'tenure'\nmap = { own = 1 }", "has \"rent\", which the map lacks, in 3 rows (ids 3, 4, 5)")]
    [InlineData("cases = [{ where = { hh = [1, 2] }, value = 1 }]", "no case applies, in 1 row (id 6)")]
    [InlineData("from = 'age'\nbins = [18, 0]", "they do not rise")]
    [InlineData("from = 'age'\nbins = [0, 18]\nlabels = ['a']", "there are 1 for 2 bins")]
    [InlineData("from = 'tenure'\nbins = [0]", "id 1 has \"own\"")]
    [InlineData("from = 'agee'\nbins = [0]", "Did you mean \"age\"?")]
    [InlineData("from = 'age'", "Give one of bins, map, cases, formula, aggregate")]
    [InlineData("aggregate = 'sum'\nover = 'hh'", "from: it is missing")]
    public void What_a_job_does_not_provide_for_is_refused(string keys, string message) =>
        AssertRefused($"[[derive]]\nname = 'new'\n{keys}", "derive[0] (new)", message);

    [Fact]
    public void A_name_that_the_sample_has_is_refused_even_if_that_column_is_not_read() =>
        AssertRefused("[[derive]]\nname = 'Born'\nformula = '1'", "has a column of this name already");

    [Fact]
    public void Labels_are_listed_and_sorted_in_the_order_of_their_bins()
    {
        string job = JobWith(AgeGroup, "order = 'group'\nwhere = { group = { missing = false } }") + Counting("group");
        Computed computed = Compute(job);
        Assert.Equal(["young", "middle", "old"], computed.Findings.Estimates.Select(row => row.Domain.Values[0]));
        Assert.Equal(["2", "5", "1", "4", "3"], Enumerable.Range(0, 5).Select(computed.Weights.Sample.Ids.TextOf));
    }

    [Fact]
    public void A_derived_column_can_be_the_id_the_weight_and_the_input_of_another()
    {
        const string Job = """
            name = "job"
            derive = [
                { name = "size", aggregate = "count", over = "hh" },
                { name = "share", formula = "w / size" },
                { name = "key", formula = "100 * hh + id" },
            ]
            sample = { file = "s.csv", id = "key", weight = "share", order = "key" }
            estimate = [{ name = "households", statistic = "total" }]
            """;
        Computed computed = Compute(Job);
        Close.To(60, computed.Findings.Estimates[0].Estimate);
        Assert.Equal("id 306", computed.Weights.Sample.Ids.Name(5));
    }

    [Fact]
    public void An_aggregate_sees_only_the_rows_that_where_chooses_by_the_source_s_own_columns()
    {
        const string Size = "[[derive]]\nname = 'size'\naggregate = 'count'\nover = 'hh'";
        var cells = Estimates(JobWith(Size, "order = 'id'\nwhere = { age = { min = 18 }, size = 2 }") + Counting("hh"));
        Assert.Equal(("2", 40), (Assert.Single(cells).Domain.Values[0], cells[0].Estimate));
    }

    [Theory]
    [InlineData("Own = 1", true)]
    [InlineData("own = 1", false)]
    [InlineData("own = 1, rent = 2, free = 3", false)]
    public void A_key_of_a_map_that_may_be_misspelt_warns(string map, bool warns)
    {
        Computed result = Compute(
            JobWith($"[[derive]]\nname = 'new'\nfrom = 'tenure'\notherwise = 0\nmap = {{ {map} }}")
        );
        Assert.Equal(warns, result.Findings.Checks.Any(check => check.Name == "derived_values"));
    }

    [Theory]
    [InlineData("", true)]
    [InlineData(", { where = { age = { missing = true } }, value = 0 }", false)]
    public void A_missing_value_that_falls_to_otherwise_warns(string further, bool warns)
    {
        string cases =
            $"[[derive]]\nname = 'old'\notherwise = 0\ncases = [{{ where = {{ age = {{ min = 65 }} }}, value = 1 }}{further}]";
        Assert.Equal(
            warns,
            Compute(JobWith(cases)).Findings.Checks.Any(check => check is { Name: "derived_values", Holds: false })
        );
    }
}
