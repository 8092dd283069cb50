using ReplicateWeights.Jobs.Estimates;

namespace ReplicateWeights.Jobs.Tests;

/// <summary>Combinations, standardisation, moments, inequality, tests and reliability rules.</summary>
public sealed class FurtherStatisticsTests : StatisticOracle
{
    private const string Standard = "standardise = { by = 'age', population = { 1 = 50, 2 = 30, 3 = 20 } }";

    [Theory]
    [InlineData("sd", "sd", "variable = 'y'")]
    [InlineData("correlation", "correlation", "variable = 'y'\nagainst = 'x'")]
    [InlineData("quintile_share_ratio", "quintile_share_ratio", "variable = 'income'")]
    [InlineData("poverty_gap", "relative_median_poverty_gap", "variable = 'income'")]
    [InlineData("standardised", "mean", "variable = 'y'\nby = 'sex'\n" + Standard)]
    [InlineData("standardised_proportion", "proportion", "variable = 'z'\n" + Standard)]
    public void Estimates_and_their_errors_are_those_of_R(string answer, string statistic, string keys) =>
        AssertAsInR(answer, It(statistic, keys));

    [Fact]
    public void A_combination_is_that_of_svycontrast() =>
        AssertAsInR(
            "combination",
            Named("m", "mean", "variable = 'y'", "by = 'area'"),
            It(
                "combination",
                """
                of = [
                    { estimate = 'm', domain = { area = 'a' }, coefficient = 0.5 },
                    { estimate = 'm', domain = { area = 'b' }, coefficient = 0.5 },
                    { estimate = 'm', domain = { area = 'c' }, coefficient = -1 },
                ]
                """
            )
        );

    [Theory]
    [InlineData("chi_square", "chi_square", "variable = 'area'\nagainst = 'age'")]
    [InlineData(
        "wald_linear",
        "linear_regression",
        "variable = 'y'\npredictors = 'x'\ncategorical = 'area'\ntest = 'area'"
    )]
    [InlineData(
        "wald_logistic",
        "logistic_regression",
        "variable = 'z'\npredictors = 'x'\ncategorical = 'area'\ntest = 'area'"
    )]
    public void Tests_are_those_of_R(string answer, string statistic, string keys)
    {
        EstimateRow test = RowsOfIt(It(statistic, keys))[^1];
        Close.To(AnswerOf(answer), [test.TestStatistic, test.NumeratorDf, test.Df, test.PValue], 1e-6);
    }

    [Theory]
    [InlineData("income", null)]
    [InlineData("age", "uneven_fifths")]
    public void Ties_that_leave_no_fifths_are_flagged(string variable, string? flag) =>
        Assert.Equal(flag, RowsOfIt(It("quintile_share_ratio", $"variable = '{variable}'"))[0].Flag?.Split(',')[0]);

    [Fact]
    public void A_table_with_one_row_has_no_test() =>
        Assert.Equal(
            "undefined",
            RowsOfIt(It("chi_square", "variable = 'area'", "against = 'age'", "where = { area = 'a' }"))[0].Flag
        );

    [Fact]
    public void A_class_that_the_standard_lacks_is_refused_and_one_that_a_cell_lacks_leaves_no_value()
    {
        string lacking = It("mean", "variable = 'y'", "standardise = { by = 'age', population = { 1 = 1, 2 = 1 } }");
        Assert.Contains("has no class \"3\"", Refusal(JobWith(lacking)), StringComparison.Ordinal);
        Assert.Equal("undefined", RowsOfIt(It("mean", "variable = 'y'", Standard, "where = { age = [1, 2] }"))[0].Flag);
    }

    [Theory]
    [InlineData("min_df = 24", "few_df,suppressed")]
    [InlineData("min_df = 23", null)]
    [InlineData("max_ci_width = 0.01", "wide_interval,suppressed")]
    [InlineData("max_relative_ci_width = 0.01, suppress = false", "wide_interval")]
    [InlineData("min_effective_n = 1000", "small_effective_n,suppressed")]
    [InlineData("preset = 'nchs'", null)]
    public void Each_rule_has_its_flag(string rule, string? flags) =>
        Assert.Equal(flags, RowsOfIt(It("proportion", "variable = 'z'", $"reliability = {{ {rule} }}"))[0].Flag);

    // Clopper and Pearson's intervals: 0 of 40 is 0 to 8.8%, 0 of 100 is 0 to 3.6%, and 20 of 40 is 34 to 66%.
    [Theory]
    [InlineData(0, 29, "small_n small_effective_n wide_interval", "")]
    [InlineData(0, 40, "wide_interval", "")]
    [InlineData(0, 100, "", "review")]
    [InlineData(0.5, 40, "wide_interval", "")]
    [InlineData(0.5, 60, "", "")]
    [InlineData(0.95, 60, "", "unreliable_complement")]
    public void The_NCHS_standards_follow_their_flow_chart(double p, int n, string faults, string notes)
    {
        var row = new EstimateRow("it", "proportion", "z", Columns.Domain.Overall, "1")
        {
            Estimate = p,
            N = n,
            Variance = p * (1 - p) / n,
        };
        var verdict = new NchsStandards(row, degreesOfFreedom: n - 1);
        Assert.Equal((faults, notes), (string.Join(' ', verdict.Faults), string.Join(' ', verdict.Notes)));
    }
}
