using System.Text.Json.Nodes;
using ReplicateWeights.Jobs.Estimates;
using ReplicateWeights.Pipeline.Tables;

namespace ReplicateWeights.Cli.Tests;

public sealed class TabulateTests(TestServer server) : LoginTest(server)
{
    private const string Weighted = """
        strata = "h"
        [replicates]
        count = 32
        [[adjust]]
        method = "poststratify"
        controls = [{ table = "totals" }]

        """;

    private const string Band = """
        [[derive]]
        name = "band"
        from = "x"
        bins = [0, 12]

        """;

    private const string Table = """
        [[estimate]]
        name = "mean"
        statistic = "mean"
        variable = "y"
        by = ["g", "band"]
        where = { x = { min = 3 }, h = [0, 1, 2] }
        margins = true

        """;

    private static readonly string[] Flags =
    [
        "--mean",
        "y",
        "--by",
        "g,band",
        "--where",
        "x>=3",
        "--where",
        "h=0,1,2",
        "--margins",
    ];

    [Theory]
    [InlineData("")]
    [InlineData("storage = 'compact'\n")]
    public void Figures_equal_the_job_s_whether_the_weights_are_made_again_or_read_and_whoever_asks(string storage)
    {
        StoredRun run = RunWith(storage, Table);
        List<EstimateRow> expected = EstimatesTable.Read(Db, run.RunId);

        JsonNode recomputed = Tabulate(Flags).Json;
        JsonNode stored = Tabulate([.. Flags, "--stored"]).Json;
        JsonNode ofTabulator = Tabulate([.. Flags, "--db", Login("tabulator")]).Json;

        Assert.Equal(
            ["recomputed", "stored", "stored"],
            new[] { recomputed, stored, ofTabulator }.Select(found => $"{found["weights"]}")
        );
        Assert.Equal(1, Db.Scalar<long>("select count(*) from repweights.runs"));
        AssertSame(expected, recomputed);

        // Weights that are read have their degrees of freedom from their rank, as in a job that borrows them.
        List<EstimateRow> borrowed = Estimates(
            $"edition = 2\nweights_from = 1\n{Named("borrower", SampleJob)}strata = 'h'\n{Band}{Table}"
        );
        AssertSame(borrowed, stored);
        Close.To(
            expected.Select(row => row.Se),
            ofTabulator["estimates"]!.AsArray().Select(row => (double)row!["se"]!)
        );
        Assert.Equal(
            expected.Select(row => (row.Estimate, row.Se, row.Flag)),
            borrowed.Select(row => (row.Estimate, row.Se, row.Flag))
        );
    }

    [Fact]
    public void Sources_that_give_other_weights_are_noticed_and_the_stored_ones_are_used()
    {
        RunWith("", "");
        Db.Execute("update totals set total = 2 * total");

        Outcome changed = Tabulate();
        Db.Execute("drop table totals");

        AssertMentions(changed.Errors, "no longer give its weights");
        Assert.All([changed, Tabulate()], found => Close.To(6000, (double)found.Json["estimates"]![0]!["estimate"]!));
    }

    [Fact]
    public void Variables_may_come_from_a_file_with_the_ids_and_estimates_from_a_file_too()
    {
        const string Gini = "[[estimate]]\nname = 'gini'\nstatistic = 'gini'\nvariable = 'y'\nby = 'sex'";
        List<EstimateRow> expected = EstimatesTable.Read(Db, RunWith("", Gini).RunId);
        IEnumerable<string> lines = Db.Query<string>("select concat_ws(',', id, sex, y) from s order by y");
        string from = Files.Write("later.csv", string.Join('\n', lines.Prepend("id,sex,y")));

        JsonNode found = Tabulate(
            "--estimates",
            Files.Write("gini.toml", Gini),
            "--from",
            from,
            "--db",
            Login("tabulator")
        ).Json;

        Close.To(expected.Select(row => row.Se), found["estimates"]!.AsArray().Select(row => (double)row!["se"]!));
    }

    [Fact]
    public void A_partitioned_run_and_a_linked_one_are_tabulated_too()
    {
        const string Total = "[[estimate]]\nname = 'total'\nstatistic = 'total'\nvariable = 'y'\n";
        StoredRun homes = Run($"{SampleJob}strata = 'h'\npartition = 'h'\n[replicates]\ncount = 32\n{Total}");
        Run(
            "name = 'persons'\nsample = { table = 's', id = 'k' }\nreplicates = { method = 'linked', run = 'job', on = 'id' }"
        );
        double se = EstimatesTable.Read(Db, homes.RunId)[0].Se;

        Outcome[] found =
        [
            Tabulate("--total", "y"),
            Tabulate("--total", "y", "--stored"),
            Repweights.Run("tabulate", "persons", "--total", "y", "--json"),
        ];

        Assert.All(found, one => Close.To(se, (double)one.Json["estimates"]![0]!["se"]!));
    }

    [Fact]
    public void Two_columns_make_a_cross_table_and_the_run_s_rules_suppress_its_cells()
    {
        RunWith("reliability = { min_n = 100 }\n", "");
        string[] flags = ["tabulate", "job", "--mean", "y", "--by", "g,sex", "--margins", "--db", Login("tabulator")];

        string[] lines = Repweights.Run(flags).Succeeded().Output.Split('\n');

        Assert.Matches(@"^g \\ sex +1 +2 +\(all\)$", lines[1]);
        Assert.Matches(@"^a +small_n,suppressed +small_n,suppressed +[\d.]+ \([\d.]+\)$", lines[3]);
        AssertMentions(Repweights.Run([.. flags, "--to", "-"]).Output, "replicate,,,,,,,,,,,,,\"small_n,suppressed\"");
        Assert.Matches(@"a +[\d.]+ \([\d.]+\) small_n", Repweights.Run([.. flags, "--unsuppressed"]).Output);
    }

    [Fact]
    public void A_tabulator_never_sees_the_order_and_sees_the_sample_s_keys_only_with_its_table()
    {
        RunWith("", "");
        string login = Login("tabulator");
        const string Keys = "select repweights.tabulation_keys(1)::text";
        Assert.DoesNotContain("order", Open(login).Scalar<string>(Keys)!, StringComparison.Ordinal);

        Db.Execute($"revoke select on s from {UserOf(login)}");

        Assert.DoesNotMatch("sample|derive", Open(login).Scalar<string>($"create temporary table s (); {Keys}")!);
        AssertMentions(Tabulate("--db", login).Errors, "may not read the source");
    }

    [Fact]
    public void A_tabulator_gets_nothing_of_a_run_that_is_held()
    {
        RunWith("release = 'on-approval'\n", "");
        string login = Login("tabulator");

        AssertMentions(Repweights.Run("tabulate", "1", "--db", login).Errors, "not released");
        Assert.Null(Open(login).Scalar<string>("select repweights.tabulation_keys(1)::text"));
        AssertMentions(Repweights.Run("tabulate", "1").Succeeded().Errors, "Do not publish");
    }

    [Theory]
    [InlineData("--mean why", "has no column \"why\"")]
    [InlineData("--where x==3", "Write column=value")]
    [InlineData("--where g=a --where g=b", "list them in one condition")]
    [InlineData("--ratio y", "Write rent/income")]
    [InlineData("--mean y --confidence 95", "a level from 0.5")]
    [InlineData("--mean y --estimates e.toml", "Leave out the flags")]
    public void A_wrong_question_is_refused(string flags, string message)
    {
        RunWith("", "");
        Outcome refused = Tabulate(flags.Split(' '));
        Assert.Equal(2, refused.ExitCode);
        AssertMentions(refused.Errors, message);
    }

    [Fact]
    public void A_filter_that_meets_no_row_warns()
    {
        RunWith("", "");
        AssertMentions(Tabulate("--where", "g=A").Succeeded().Errors, "empty_filters");
    }

    [Theory]
    [InlineData("", "weights set repwt3 = 1")]
    [InlineData("storage = 'compact'\n", "terms set plus = 30000")]
    [InlineData("storage = 'compact'\n", "factors_0 set v2 = 1")]
    public void Stored_weights_that_were_altered_give_no_table(string storage, string change)
    {
        RunWith(storage, "");
        Db.Execute($"update repweights_data.run_1_{change}");
        Assert.Equal(3, Tabulate("--stored").ExitCode);
    }

    private static void AssertSame(List<EstimateRow> expected, JsonNode found) =>
        Assert.Equal(
            expected.Select(row => row.ToJson().ToJsonString()),
            found["estimates"]!.AsArray().Select(row => row!.ToJsonString())
        );

    private StoredRun RunWith(string top, string estimates)
    {
        Db.Execute("create table totals as select sex, 3000 as total from generate_series(1, 2) as sex");
        return Run($"edition = 2\n{top}{SampleJob}{Weighted}{Band}{estimates}");
    }

    private Outcome Tabulate(params string[] flags) => Repweights.Run(["tabulate", "job", "--json", .. flags]);
}
