namespace ReplicateWeights.Jobs.Tests;

public sealed class StepsAgainstRTests : StepOracle
{
    private const string Model = "predictors = 'x'\ncategorical = 'g'";
    private const string TwoMargins = "controls = [{ file = 'sex.csv' }, { file = 'g.csv' }]";

    [Fact]
    public void Multiplying_some_rows_by_a_column_and_a_number() =>
        AssertAsInR(
            "multiply",
            Step("multiply", "factor = 'x'", "where = { sex = 2 }"),
            Step("multiply", "factor = 0.5", "where = { sex = 2 }")
        );

    [Fact]
    public void Equalising_leaves_nonrespondents_out() =>
        AssertAsInR("equalise", Step("nonresponse", Outcomes, "by = 'g'"), Step("equalise", "by = 'household'"));

    [Fact]
    public void Sharing_counts_cohabitants_and_not_entrants() =>
        AssertAsInR(
            "share",
            Step("multiply", "factor = 'is_original'"),
            Step("share", "by = 'household'", "entrants = { origin = 'newborn' }")
        );

    [Theory]
    [InlineData("base")]
    [InlineData("start")]
    public void A_second_factor_restores_an_earlier_step_s_totals(string step) =>
        AssertAsInR(
            "second_factor",
            Step("multiply", "name = 'start'", "factor = 1"),
            Step("nonresponse", Outcomes, "by = 'g'"),
            Step("poststratify", $"controls = [{{ step = '{step}', by = 'sex' }}]")
        );

    [Fact]
    public void Following_up_some_nonrespondents() =>
        AssertAsInR(
            "subsample",
            Step("subsample", "where = { outcome = 'no' }", "selected = { followed = 1 }", "by = 'sex'")
        );

    [Fact]
    public void A_second_phase_with_unequal_probabilities() =>
        AssertAsInR(
            "subsample_probability",
            Step("subsample", "selected = { followed = 1 }", "probability = 'p'", "by = 'g'")
        );

    [Fact]
    public void Inverse_propensities() => AssertAsInR("propensity", Step("propensity", Outcomes, Model));

    [Fact]
    public void Unknown_eligibility_has_a_model_of_its_own() =>
        AssertAsInR("propensity_unknown", Step("propensity", Statuses, Model));

    [Fact]
    public void Classes_of_propensity() =>
        AssertAsInR("propensity_classes", Step("propensity", Outcomes, Model, "classes = 4"));

    [Fact]
    public void Two_passes_of_raking() => AssertAsInR("two_passes", Step("rake", TwoMargins, "passes = 2"));

    [Theory]
    [InlineData("rake", "")]
    [InlineData("calibrate", "distance = 'raking'")]
    public void A_margin_that_covers_a_part(string method, string keys)
    {
        Files.Write("old.csv", "old,total\n0,300\n1,650\n");
        AssertAsInR(
            "partial_margin",
            "[[derive]]\nname = 'old'\nformula = \"if(g = 'a', age > 2, null)\"",
            Step(method, "controls = [{ file = 'sex.csv' }, { file = 'old.csv', covers = { g = 'a' } }]", keys)
        );
    }

    [Fact]
    public void Thin_cells_join_their_neighbours() =>
        AssertAsInR(
            "collapsed",
            Step("poststratify", "controls = [{ file = 'age.csv' }]", "collapse = { min_count = 25 }")
        );

    [Fact]
    public void The_truncated_linear_distance() =>
        AssertAsInR(
            "truncated",
            Step(
                "calibrate",
                "controls = [{ file = 'sex.csv' }]",
                "totals = { x = 31500 }",
                "distance = 'truncated'",
                "bounds = [0.7, 1.3]"
            )
        );
}
