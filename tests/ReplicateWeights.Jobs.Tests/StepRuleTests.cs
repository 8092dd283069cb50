using System.Text.Json.Nodes;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Tests;

/// <summary>What steps refuse, warn of and record.</summary>
public sealed class StepRuleTests : StepOracle
{
    [Fact]
    public void A_second_nonresponse_step_on_the_same_status_warns_and_names_the_remedy()
    {
        string[] steps = [Step("nonresponse", Outcomes, "by = 'g'"), Step("nonresponse", Outcomes, "by = 'sex'")];
        Assert.Contains(
            "adjust[1] (nonresponse) changes no weight",
            Warning("idle_steps", steps),
            StringComparison.Ordinal
        );
        Assert.Contains("step = \"base\"", Warning("idle_steps", steps), StringComparison.Ordinal);
        Assert.Null(Warning("idle_steps", steps[0]));
    }

    [Theory]
    [InlineData("'g'", true)]
    [InlineData("[{ column = 'g', values = ['b', 'a', 'c'] }]", false)]
    public void Cells_that_are_joined_by_the_alphabet_warn(string order, bool warns)
    {
        Files.Write("g.csv", "g,total\na,100\nb,1400\nc,1400\n");
        string step = Step(
            "poststratify",
            "controls = [{ file = 'g.csv' }]",
            $"collapse = {{ min_factor = 0.5, order = {order} }}"
        );
        Assert.Equal(warns, Warning("thin_controls", step) is not null);
    }

    [Fact]
    public void A_margin_that_covers_no_row_is_refused() =>
        AssertRefused([Step("rake", "controls = [{ file = 'sex.csv', covers = { g = 'A' } }]")], "no row meets");

    [Theory]
    [InlineData("trim", "max = 12")]
    [InlineData("round", "")]
    [InlineData("nonresponse", Statuses)]
    [InlineData("propensity", Statuses + "predictors = 'x'")]
    [InlineData("subsample", "selected = { followed = 1 }")]
    [InlineData("equalise", "by = 'household'")]
    [InlineData("share", "by = 'household'")]
    [InlineData("calibrate", "population = 1000\ntotals = { x = 9000 }")]
    public void A_step_with_where_is_the_step_on_those_rows_alone(string method, string keys)
    {
        string job = JobWith(Step(method, keys, "where = { sex = 1 }"));
        Computed part = Compute(job);
        Computed alone = Compute(
            JobWith(Step(method, keys))
                .Replace("[replicates]", "where = { sex = 1 }\n[replicates]", StringComparison.Ordinal)
        );

        bool[] isChosen = part
            .Weights.Sample.Matches.First(match => match.Key.Location.EndsWith("where", StringComparison.Ordinal))
            .Value;
        ILookup<bool, int> rows = Enumerable.Range(0, isChosen.Length).ToLookup(row => isChosen[row]);
        Close.To(
            Enumerable.Range(0, alone.Weights.Sample.RowCount).SelectMany(alone.Weights.Weights.Row),
            rows[true].SelectMany(part.Weights.Weights.Row),
            1e-8
        );
        Assert.Equal(rows[false].Select(part.Weights.Base.Weights.Row), rows[false].Select(part.Weights.Weights.Row));
    }

    [Fact]
    public void A_where_that_meets_no_row_warns() =>
        Assert.NotNull(Warning("idle_steps", Step("trim", "max_times_median = 1.1", "where = { sex = 3 }")));

    [Fact]
    public void Earlier_totals_that_count_ineligible_rows_warn()
    {
        string[] StepsWith(string where) =>
            [
                Step("nonresponse", Statuses),
                Step("poststratify", $"controls = [{{ step = 'base', by = 'sex'{where} }}]"),
            ];
        Assert.NotNull(Warning("ineligible_totals", StepsWith("")));
        Assert.Null(Warning("ineligible_totals", StepsWith(", where = { status = { not = 'out' } }")));
    }

    [Fact]
    public void Earlier_totals_need_their_columns_for_nonrespondents_too() =>
        AssertRefused(
            [
                "[[derive]]\nname = 'asked'\nformula = \"if(outcome = 'yes', sex, null)\"",
                Step("nonresponse", Outcomes),
                Step("poststratify", "controls = [{ step = 'base', by = 'asked' }]"),
            ],
            "column \"asked\" is missing",
            "had weight at step \"base\""
        );

    [Fact]
    public void A_step_can_name_only_an_earlier_one() =>
        AssertRefused(
            [Step("rake", "name = 'first'", "controls = [{ step = 'first' }]"), Step("round", "name = 'base'")],
            "no earlier step has the name \"first\"",
            "\"base\" means earlier weights already"
        );

    [Fact]
    public void Sharing_gives_nothing_to_the_ineligible()
    {
        Computed shared = Compute(JobWith(Step("nonresponse", Statuses), Step("share", "by = 'household'")));
        Categories statuses = shared.Weights.Sample.Labels("status");
        ILookup<string, double> weights = shared
            .Weights.FullSample.Index()
            .ToLookup(row => statuses.Labels[statuses[row.Index]], row => row.Item);
        Assert.Equal(0, weights["out"].Max());
        Close.To(
            Compute(JobWith(Step("nonresponse", Statuses))).Weights.FullSample.Sum(),
            shared.Weights.FullSample.Sum()
        );
    }

    [Fact]
    public void An_entrant_with_weight_is_refused() =>
        AssertRefused(
            [Step("share", "by = 'household'", "entrants = { origin = 'newborn' }")],
            "cannot have been selected"
        );

    [Fact]
    public void A_category_with_no_respondent_is_refused_and_one_with_only_respondents_keeps_its_weight()
    {
        static string[] Model(string outcome) =>
            [
                $"[[derive]]\nname = 'kind'\nformula = \"if(outcome = '{outcome}' and id < 12, 9, sex)\"",
                Step("propensity", Outcomes, "categorical = ['g', 'kind']"),
            ];
        AssertRefused(Model("no"), "no respondent is like the row with id");

        Computed fitted = Compute(JobWith(Model("yes")));
        Categories kinds = fitted.Weights.Sample.Labels("kind");
        int[] certain = kinds.RowsOf(kinds.Labels.ToList().IndexOf("9")).ToArray();
        Close.To(
            certain.SelectMany(fitted.Weights.Base.Weights.Row),
            certain.SelectMany(fitted.Weights.Weights.Row),
            1e-8
        );
    }

    [Fact]
    public void One_categorical_predictor_gives_the_adjustment_by_classes() =>
        Close.To(
            Estimates(JobWith(Step("nonresponse", Outcomes, "by = 'g'"))).Select(row => row.Se),
            Estimates(JobWith(Step("propensity", Outcomes, "categorical = 'g'"))).Select(row => row.Se),
            1e-7
        );

    [Fact]
    public void A_fixed_number_of_passes_records_its_gaps_and_warns_of_a_large_one()
    {
        Files.Write("far.csv", "p,total\n0.4,1300\n0.7,1600\n");
        string step = Step("rake", "controls = [{ file = 'sex.csv' }, { file = 'far.csv' }]", "passes = 3");
        JsonNode gaps = Compute(JobWith(step)).Events.Single(done => done.Stage == "adjust").Details["gaps"]!;

        // The two margins have the same cells, so the second has its way: 1600 against 1400.
        Close.To(1.0 / 7, (double)gaps[0]!["full_sample"]!);
        Assert.Equal(0, (double)gaps[1]!["any_replicate"]!, 1e-12);
        Assert.Contains("\"2\" of sex.csv is 14.3%", Warning("control_gaps", step), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("order = 'age'", false)]
    [InlineData("order = [{ column = 'age', values = [1, 3, 4, 2, 5, 6] }]", true)]
    public void Cells_are_joined_only_along_the_stated_order(string order, bool joinsTwoAndFive)
    {
        IEnumerable<string> cells = Enumerable
            .Range(0, 10)
            .Select(i => $"{1 + (i / 5)},{1 + (i % 5)},{(i % 5 is 1 or 4 ? 50 : 450)}");
        Files.Write("cells.csv", $"sex,age,total\n{string.Join('\n', cells)}\n1,6,10\n");
        Computed raked = Compute(
            JobWith(Step("rake", "controls = [{ file = 'cells.csv' }]", $"collapse = {{ min_count = 10, {order} }}"))
        );

        JsonArray groups = raked.Events.Single(done => done.Stage == "adjust").Details["collapsed"]!.AsArray();
        string[][] names =
        [
            .. groups.Select(group => group!.AsArray().Select(name => ((string)name!).Split('"')[1]).ToArray()),
        ];
        Assert.All(names, group => Assert.Single(group.DistinctBy(name => name[0])));
        Assert.Contains(names, group => group.Contains("1 / 2") && group.Contains("1 / 5") == joinsTwoAndFive);

        // The control that no row has is met with its neighbour's.
        Close.To(2910, raked.Weights.FullSample.Sum());
    }

    [Fact]
    public void A_factor_that_no_joining_brings_into_range_is_refused()
    {
        Files.Write("age.csv", "age,total\n1,8000\n2,1000\n3,9000\n4,10000\n5,1000\n");
        AssertRefused(
            [Step("rake", "controls = [{ file = 'age.csv' }]", "collapse = { max_factor = 2 }")],
            "does not meet the collapse rule"
        );
    }

    [Theory]
    [InlineData("rake")]
    [InlineData("calibrate")]
    public void Controls_that_contradict_each_other_are_named_and_no_others(string method)
    {
        Files.Write("again.csv", "sex,total\n2,1500\n");
        Files.Write("other.csv", "p,total\n0.7,1400\n");
        const string Controls = """
            controls = [
                { file = 'g.csv', covers = { sex = 1 } },
                { file = 'again.csv', covers = { sex = 2 } },
                { file = 'other.csv', covers = { sex = 2 } },
            ]
            """;
        string message = Refusal(JobWith(Step(method, Controls)));
        string conflict = message[message.IndexOf("These controls conflict", StringComparison.Ordinal)..];
        Assert.Contains("again.csv", conflict, StringComparison.Ordinal);
        Assert.Contains("other.csv", conflict, StringComparison.Ordinal);
        Assert.DoesNotContain("of g.csv", conflict, StringComparison.Ordinal);
    }

    [Fact]
    public void A_control_beyond_its_bounds_is_named()
    {
        Files.Write("sex.csv", "sex,total\n1,1500\n2,4400\n");
        AssertRefused(
            [Step("calibrate", "controls = [{ file = 'sex.csv' }]", "distance = 'truncated'", "bounds = [0.5, 2]")],
            "No factors from 0.5 to 2 reach \"2\" of sex.csv."
        );
    }
}
