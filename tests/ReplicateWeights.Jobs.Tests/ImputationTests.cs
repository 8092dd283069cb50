using ReplicateWeights.Jobs.Estimates;
using ReplicateWeights.Jobs.Stages;

namespace ReplicateWeights.Jobs.Tests;

public sealed class ImputationTests : StatisticOracle
{
    private const string Scores = "[[imputed]]\nname = 'score'\ncolumns = ['pv1', 'pv2', 'pv3', 'pv4', 'pv5']";
    private const string High = "[[derive]]\nname = 'high'\nformula = 'score >= 560'";

    [Theory]
    [InlineData("imputed_mean", "mean", "variable = 'score'\nby = 'sex'")]
    [InlineData("imputed_domain", "mean", "variable = 'x'\nwhere = { score = { min = 560 } }")]
    [InlineData("imputed_derived", "total", "variable = 'high'")]
    [InlineData("imputed_regression", "linear_regression", "variable = 'score'\npredictors = 'x'")]
    public void Side_by_side_or_stacked_they_give_what_mitools_gives(string answer, string statistic, string keys)
    {
        AssertAsInR(answer, Scores, High, It(statistic, keys));
        Stack();
        AssertAsInR(answer, "[[imputed]]\ncolumn = 'implicate'", High, It(statistic, keys));
    }

    [Fact]
    public void A_difference_is_taken_in_each_imputation() =>
        AssertAsInR(
            "imputed_gap",
            Scores,
            Named("m", "mean", "variable = 'score'", "by = 'sex'"),
            It(
                "difference",
                "of = [{ estimate = 'm', domain = { sex = 1 } }, { estimate = 'm', domain = { sex = 2 } }]"
            )
        );

    [Fact]
    public void The_share_and_the_df_are_Barnard_and_Rubin_s_and_no_replicates_are_kept()
    {
        EstimateRow[] each = RowsOfIt(It("mean", "variable = ['pv1', 'pv2', 'pv3', 'pv4', 'pv5']"));
        double mean = each.Average(row => row.Estimate);
        double between = 1.2 * each.Sum(row => Math.Pow(row.Estimate - mean, 2)) / 4;
        double share = between / (between + each.Average(row => row.Variance));
        double df = 1 / ((share * share / 4) + (1 / (24.0 / 26 * 23 * (1 - share))));

        EstimateRow pooled = RowsOfIt(Scores, It("mean", "variable = 'score'"))[0];

        Close.To([share, df], [pooled.ImputationShare, pooled.Df]);
        Assert.Equal("imputed", pooled.VarianceMethod);
        Assert.Null(pooled.Replicates);
    }

    [Fact]
    public void What_uses_nothing_imputed_is_as_it_was()
    {
        EstimateRow plain = RowsOfIt(It("mean", "variable = 'y'"))[0];
        Stack();
        EstimateRow stacked = RowsOfIt("[[imputed]]\ncolumn = 'implicate'", It("mean", "variable = 'y'"))[0];
        Assert.Equal((plain.Se, plain.N, "replicate"), (stacked.Se, stacked.N, stacked.VarianceMethod));
    }

    [Fact]
    public void Weights_that_depend_on_an_imputation_are_made_for_each_and_warn()
    {
        Files.Write("high.csv", "high,total\n0,1000\n1,1500\n");
        const string Step = "[[adjust]]\nmethod = 'poststratify'\ncontrols = [{ file = 'high.csv' }]";
        Findings findings = Compute(JobWith(Scores, High, Step, It("total", "variable = 'high'"))).Findings;
        Close.To(1500, findings.Estimates[0].Estimate);
        Assert.Equal((0, "controlled"), (findings.Estimates[0].Se, findings.Estimates[0].Flag));
        Assert.Contains(findings.Checks, check => check is { Name: "imputed_weights", Holds: false });
    }

    [Fact]
    public void A_category_of_one_imputation_alone_has_a_share_but_leaves_a_model_undefined()
    {
        const string Kind = "[[derive]]\nname = 'kind'\nformula = 'if(score = pv2 and id < 9, 0, sex)'";
        EstimateRow[] model = RowsOfIt(Scores, Kind, It("linear_regression", "variable = 'y'", "categorical = 'kind'"));
        Assert.All(model, row => Assert.Equal("undefined", row.Flag));
        Assert.Equal(
            [200, 200, 200],
            RowsOfIt(Scores, Kind, It("proportion", "variable = 'kind'")).Select(row => row.N)
        );
    }

    [Fact]
    public void An_implicate_that_lacks_a_row_is_refused()
    {
        Stack();
        string[] lines = File.ReadAllLines(Files.PathOf("s.csv"));
        Files.Write("s.csv", string.Join('\n', lines[..^1]));
        Assert.Contains(
            "imputation 5: its rows are not the first imputation's",
            Refusal(JobWith("[[imputed]]\ncolumn = 'implicate'")),
            StringComparison.Ordinal
        );
    }

    /// <summary>Rewrites the sample with a row for each id and plausible value.</summary>
    private void Stack()
    {
        string[] lines = File.ReadAllLines(Files.PathOf("s.csv"));
        int first = Array.IndexOf(lines[0].Split(','), "pv1");
        IEnumerable<string> rows =
            from line in lines.Skip(1)
            from m in Enumerable.Range(0, 5)
            select $"{line},{m + 1},{line.Split(',')[first + m]}";
        Files.Write("s.csv", string.Join('\n', rows.Prepend($"{lines[0]},implicate,score")));
    }
}
