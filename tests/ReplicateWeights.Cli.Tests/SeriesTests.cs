using System.Globalization;
using System.Text.Json.Nodes;
using ReplicateWeights.Jobs.Estimates;
using ReplicateWeights.Pipeline.Tables;

namespace ReplicateWeights.Cli.Tests;

/// <summary>Coordinated runs, and estimates that combine runs, on a server.</summary>
public sealed class SeriesTests : LoginTest
{
    private const string Total = "\n[[estimate]]\nname = 'y'\nstatistic = 'total'\nvariable = 'y'\n";

    // Two rows to a home, which has a slot in the list.
    public SeriesTests(TestServer server)
        : base(server) =>
        Db.Execute(
            "create table m as select id, id / 2 as home, id / 2 + 1000 as slot, id / 200 as h, w, y from s where id < 380; grant select on m to public"
        );

    [Theory]
    [InlineData("", "", "", false)]
    [InlineData("storage = 'compact'", "", "", false)]
    [InlineData("", "cluster = 'home'", "", false)]
    [InlineData("", "cluster = 'home'", "", true)]
    [InlineData("", "cluster = 'home'", "method = 'brr'\nfay = 0.5", true)]
    [InlineData("", "cluster = 'home'", "method = 'sdr-brr'\npsu = 'slot'\nself_representing = { h = 0 }", true)]
    [InlineData("", "", "method = 'bootstrap'", false)]
    public void Units_keep_their_replicates_from_a_run_that_was_made_with_no_thought_of_a_series(
        string top,
        string sample,
        string method,
        bool reloads
    )
    {
        StoredRun first = Run(Month("first", top, sample, method));
        string table = reloads ? "m" : "m2";
        Db.Execute(
            $"""
            create table rotated as select case when home % 4 = 1 then id + 1000 else id end as id,
                case when home % 4 = 1 then home + 1000 else home end as home, slot, h, w, y from m;
            drop table if exists {table}; alter table rotated rename to {table}
            """
        );

        StoredRun second = Run(Month("second", top, sample, $"{method}\ncoordinate_with = 'first'", table));

        Dictionary<string, double[]> before = Weights(first);
        var continuing = Weights(second).Where(row => before.ContainsKey(row.Key)).ToList();
        Assert.Equal(283, continuing.Count);
        Assert.All(continuing, row => Assert.Equal(before[row.Key], row.Value));
        Repweights.Run("verify", $"{second.RunId}").Succeeded();
    }

    [Fact]
    public void A_job_that_names_itself_follows_its_last_release_through_a_worker_and_SQL_agrees()
    {
        string job =
            Month("lfs", "", "cluster = 'home'", "coordinate_with = 'lfs'\ncoordinate_on = 'slot'") + Change("lfs");
        StartWorker(Login("worker"));
        StoredRun first = Finished(Submit(job));
        Db.Execute("update m set id = id + 1000, home = home + 1000, y = y + id % 7 where home % 4 = 1");
        StoredRun second = Finished(Submit(job));

        Assert.Equal("no_earlier_run", EstimatesTable.Read(Db, first.RunId)[1].Flag);
        EstimateRow change = EstimatesTable.Read(Db, second.RunId)[1];
        double fromSql = Open(Login("tabulator"))
            .Scalar<double>(
                $"""
                select repweights.se(repweights.plus(repweights.times(repweights.replicated(a), -1), repweights.replicated(b)))
                from repweights.estimates a join repweights.estimates b using (name) where name = 'y' and a.run_id = {first.RunId} and b.run_id = {second.RunId}
                """
            );
        Close.To(change.Se, fromSql);
        Assert.Equal(["combined", "coordinated"], Db.Query<string>("select kind from repweights.lineage order by 1"));
        Assert.Equal(
            1,
            Db.Scalar<double>("select max((details #>> '{coordination,overlap}')::float8) from repweights.run_events")
        );
        Repweights.Run("verify", $"{second.RunId}").Succeeded();

        StoredRun again = Run(job);
        AssertMentions(CheckOf(again, "coordination").Message, "had this very input");
        Assert.Equal(second.InputSha256, again.InputSha256);

        Db.Execute("update m set id = id - 1000, home = home - 1000, y = y - (id - 1000) % 7 where id >= 1000");
        Repweights.Run("verify", $"{first.RunId}").Succeeded();
    }

    [Fact]
    public void Unrelated_runs_combine_only_as_independent_ones()
    {
        double first = Estimates(Month("first", "", "", ""))[0].Variance;
        string second = Month("second", "", "partition = 'h'", "") + Change("first");

        AssertMentions(Refusal(second), "neither coordinated nor linked", "independent = true");
        StartWorker(Login("worker"));
        List<EstimateRow> rows = EstimatesTable.Read(Db, Finished(Submit(second + "independent = true")).RunId);

        Close.To(first + rows[0].Variance, rows[1].Variance);
        const string Sum =
            "select repweights.se(repweights.sum_of(repweights.replicated(e))) from repweights.estimates e where name = 'y'";
        AssertMentions(Assert.Throws<Npgsql.PostgresException>(() => Db.Scalar<double>(Sum)).Hint!, "coordinate_with");
    }

    [Fact]
    public void Composites_add_up_though_a_cell_comes_and_goes_and_a_corrected_month_warns()
    {
        const string Composite = """
            [[estimate]]
            name = "composite"
            statistic = "composite"
            by = "kind"
            margins = true
            run = "lfs"
            incoming = { turn = 0 }
            outgoing = { turn = 3 }
            overlap = 0.75
            k = 0.4
            a = 0.3
            """;
        string job = Month("lfs", "", "", "coordinate_with = 'lfs'") + Composite;
        Db.Execute("alter table m add turn integer, add kind text; update m set turn = id % 4");
        foreach (int rare in new[] { 30, 0, 30 })
        {
            Db.Execute(
                $"update m set id = id + (turn = 3)::integer * 1000, turn = (turn + 1) % 4, kind = (slot < 1000 + {rare})::text"
            );
            double[] composites =
            [
                .. Estimates(job).Where(row => row.Level == "composite").Select(row => row.Estimate),
            ];
            Assert.Equal(3, composites.Length);
            Close.To(composites[0], composites[1] + composites[2]);
        }

        AssertMentions(Refusal(job), "this very sample");
        Db.Execute("update m set w = w + 1 where slot = 1005");
        AssertMentions(CheckOf(Run(job), "coordination").Message, "very ids");
    }

    [Fact]
    public void An_earlier_estimate_of_other_rows_warns_as_a_side_and_as_a_control()
    {
        Run(Month("first", "", "", "") + "where = { h = 0 }");
        StoredRun change = Run(Month("second", "", "", "coordinate_with = 'first'") + Change("first"));
        StoredRun linked = Run(
            """
            name = "third"
            sample = { table = "m", id = "id" }
            replicates = { method = "linked", run = "first", on = "id" }
            adjust = [{ method = "calibrate", controls = [{ estimate = "y", run = "first", variable = "y" }] }]
            """
        );

        AssertMentions(CheckOf(change, "coordination").Message, "has another where");
        AssertMentions(CheckOf(linked, "control_gaps").Message, "covers");
    }

    [Fact]
    public void Weights_that_differed_between_imputations_warn_whoever_borrows_them()
    {
        const string Imputed = "imputed = [{ name = 'size', columns = ['w', 'y'] }]";
        Run(Month("first", Imputed, "", "") + "[[adjust]]\nmethod = 'multiply'\nfactor = 'size'");
        StoredRun borrower = Run("name = 'second'\nweights_from = 'first'\nsample = { table = 'm', id = 'id' }");
        AssertMentions(CheckOf(borrower, "imputed_weights").Message, "first imputation alone");
    }

    [Fact]
    public void Two_branches_of_a_series_do_not_combine()
    {
        Run(Month("root", "", "", ""));
        Run(Month("left", "", "", "coordinate_with = 'root'"));
        AssertMentions(
            Refusal(Month("right", "", "", "coordinate_with = 'root'") + Change("left")),
            "neither continues the other"
        );
    }

    [Theory]
    [InlineData("method = 'bootstrap'", "another method")]
    [InlineData("row_assignment = 'signed'", "another row_assignment")]
    [InlineData("hadamard_order = 64", "another Hadamard matrix")]
    public void Other_replicates_cannot_be_continued(string keys, string message)
    {
        Run(Month("first", "", "", ""));
        AssertMentions(Refusal(Month("second", "", "", $"{keys}\ncoordinate_with = 'first'")), message);
    }

    [Fact]
    public void A_retraction_names_what_was_combined_and_a_purge_keeps_what_the_latest_continues()
    {
        Run(Month("first", "", "", ""));
        Run(Month("second", "", "", "coordinate_with = 'first'") + Change("first"));

        AssertMentions(Purging.TryPurge(Db, 1)!, "run 2 is linked to them or continues them");
        AssertMentions(
            Repweights.Run("runs", "retract", "1", "--reason", "wrong").Succeeded().Errors,
            "are not retracted: 2"
        );
        Assert.Equal(ReleaseStates.Released, StoredRuns.Find(Db, 2).ReleaseState);
    }

    [Fact]
    public void An_imputed_estimate_keeps_its_share_in_exports_and_SQL_refuses_to_drop_it()
    {
        Files.Write(
            "pv.csv",
            string.Join(
                '\n',
                Enumerable.Range(1, 60).Select(i => $"{i},10,{i * i % 17},{i * i % 19}").Prepend("id,w,pv1,pv2")
            )
        );
        const string Job = """
            name = "scores"
            sample = { file = "pv.csv", id = "id", weight = "w", order = "id" }
            replicates = { count = 32 }
            imputed = [{ name = "score", columns = ["pv1", "pv2"] }]
            estimate = [{ name = "mean", statistic = "mean", variable = "score" }]
            """;
        StartWorker(Login("worker"));
        StoredRun run = Finished(Submit(Job));

        Assert.InRange(EstimatesTable.Read(Db, run.RunId).Single().ImputationShare, 0.01, 0.99);
        Assert.Throws<Npgsql.PostgresException>(() =>
            Db.Scalar<double>("select repweights.se(repweights.replicated(e)) from repweights.estimates e")
        );
        AssertMentions(
            Repweights.Run("export", "scores", "--what", "estimates", "--to", "-").Output,
            "imputation_share"
        );
        AssertMentions(
            Repweights.Run("export", "scores", "--what", "covariance", "--to", "-").Errors,
            "has the variance \"imputed\""
        );
        Repweights.Run("verify", "scores").Succeeded();
    }

    [Fact]
    public void The_covariances_of_a_table_are_R_s()
    {
        string oracle = Path.Combine(Reference.Checkout, "tests/oracle/statistics");
        Files.Write("s.csv", File.ReadAllText($"{oracle}.csv"));
        Run(
            """
            name = "table"
            sample = { file = "s.csv", id = "id", weight = "w" }
            replicates = { method = "supplied", prefix = "rw", count = 24, kind = "sdr" }
            estimate = [{ name = "n", statistic = "total" }, { name = "y", statistic = "mean", variable = "y", by = "area" }]
            """
        );

        string csv = Repweights
            .Run("export", "table", "--what", "covariance", "--estimate", "y", "--to", "-")
            .Succeeded()
            .Output;

        IEnumerable<string> found = csv.Trim().Split('\n').Skip(1).SelectMany(line => line.Trim().Split(',')[^3..]);
        JsonArray expected = JsonNode.Parse(File.ReadAllText($"{oracle}.json"))!["covariance"]!.AsArray();
        Close.To(
            expected.Select(value => (double)value!),
            found.Select(text => double.Parse(text, CultureInfo.InvariantCulture)),
            1e-8
        );
    }

    private static string Month(string name, string top, string sample, string replicates, string table = "m") =>
        $"name = '{name}'\nedition = 2\n{top}\n[sample]\ntable = '{table}'\nid = 'id'\nweight = 'w'\nstrata = 'h'\norder = 'slot'\n"
        + $"{sample}\n[replicates]\ncount = 32\n{replicates}{Total}";

    private static string Change(string run) =>
        $"[[estimate]]\nname = 'change'\nstatistic = 'difference'\nof = [{{ estimate = 'y' }}, {{ estimate = 'y', run = '{run}' }}]\n";
}
