using System.Text.Json.Nodes;
using Npgsql;
using ReplicateWeights.Jobs.Checks;
using ReplicateWeights.Pipeline.Ledger;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres;
using ReplicateWeights.Postgres.Catalogue;
using ReplicateWeights.Postgres.Copy;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Tests;

public sealed class PublishingTests : DatabaseTest
{
    private const string TotalOfY = "[[estimate]]\nname = \"t\"\nstatistic = \"total\"\nvariable = \"y\"\n";

    public PublishingTests(TestServer server)
        : base(server) => CreateSample();

    [Fact]
    public void Any_use_of_a_connection_that_was_cut_is_worth_another_try()
    {
        using Session cut = Database.Open();
        Assert.ThrowsAny<Exception>(() => cut.Execute("select pg_terminate_backend(pg_backend_pid())"));
        Action[] uses = [() => cut.Storable("text"), () => new CopyReader(cut, "select 1").Dispose()];
        Assert.All(uses, use => Assert.True(Failure.IsTransient(Record.Exception(use)!)));
    }

    [Fact]
    public void The_audit_record_says_what_made_the_weights()
    {
        JsonObject record = StoredRuns.Record(Db, Run(SampleJob + TotalOfY).RunId);
        Assert.Equal(
            "sdr ra1 80 0.05 79 120",
            $"{record["method"]} {record["row_assignment"]} {record["replicate_count"]} {record["scale"]} {record["df"]} {record["row_count"]}"
        );
        Assert.Equal(
            (Environment.UserName, Software.Version),
            ($"{record["os_user"]}", $"{record["software_version"]}")
        );
        Assert.Equal(80, (int)record["job"]!["replicates"]!["count"]!);
        Assert.StartsWith(Db.Storable("Sylvester(4) ⊗ Paley I(20)"), $"{record["matrix"]}");
        Assert.Equal(
            ["check", "design", "estimate", "finish", "publish", "read", "replicates", "write"],
            record["events"]!.AsArray().Select(item => $"{item!["stage"]}").Order()
        );
        Assert.Superset(
            new HashSet<string>
            {
                "orthogonality",
                "closed_loops",
                "factor_range",
                "dead_replicates",
                "sort_ties",
                "variance_vs_sd1",
            },
            record["checks"]!.AsArray().Select(item => $"{item!["name"]}").ToHashSet()
        );
    }

    [Fact]
    public void The_stored_matrix_and_assignments_rebuild_the_weights()
    {
        StoredRun run = Run(SampleJob);
        Assert.Equal(
            120,
            Db.Scalar<long>(
                $"""
                select count(*) from {run.WeightsTable} join {AssignmentsTable.NameOf(
                    run.RunId
                )} using (id), repweights.hadamard_matrices
                where abs(repwt7 / weight - 1 - ((substr(matrix_rows[row_a], 7, 1) || '1')::int - (substr(matrix_rows[row_b], 7, 1) || '1')::int) / sqrt(8)) < 1e-14
                """
            )
        );
    }

    [Fact]
    public void A_fatal_check_publishes_nothing_and_leaves_earlier_results_whole()
    {
        StoredRun good = Run(SampleJob + TotalOfY);
        Db.Execute("update s set k = 1");
        Assert.Contains(
            "sort_ties",
            Assert
                .Throws<CheckFailedException>(() => Run(SampleJob + TotalOfY + "[checks]\nfatal = [\"sort_ties\"]"))
                .Message
        );
        StoredRun failed = StoredRuns.Find(Db, $"{good.RunId + 1}");
        Assert.Equal(("failed", 3, "fail"), (failed.Status, failed.ExitCode, CheckOf(failed, "sort_ties").Verdict));
        Assert.Equal((2, 1), (DataTableCount(), Db.Scalar<long>("select count(*) from repweights.estimates")));
        Assert.Equal(
            0,
            Db.Scalar<long>(
                $"select count(*) from (table repweights_latest.job except table {good.WeightsTable}) as differences"
            )
        );
    }

    [Fact]
    public void A_users_view_survives_the_next_run_and_stops_one_that_would_break_it()
    {
        Run(SampleJob);
        Db.Execute(
            "create view mine as select sum(weight) as total, sum(repwt80) from repweights_latest.job; update s set w = 2"
        );
        Run(SampleJob + "[replicates]\ncount = 160");
        Assert.Equal(240, Db.Scalar<double>("select total from mine"));
        AssertMentions(Refusal(SampleJob + "[replicates]\ncount = 40"), "on which public.mine depends");
        Db.Execute("drop view mine");
        Run(SampleJob + "[replicates]\ncount = 40");
        Assert.Equal(42, Relation.Named(Db, "repweights_latest.job").Columns.Count);
    }

    [Theory]
    [InlineData("update s set k = id, y = id", "", "variance_vs_sd1")]
    [InlineData("select", "[replicates]\nhadamard_form = \"normal\"", "dead_replicates")]
    [InlineData("select", "[checks]\nmin_factor = 0.5", "factor_range")]
    [InlineData(
        "update s set h = h + 2, sex = 1",
        "[replicates]\nrow_assignment = \"custom\"\nrow_columns = [\"sex\", \"h\"]",
        "closed_loops"
    )]
    [InlineData("alter table s alter k type text", "", "text_order")]
    [InlineData("select", "cluster = \"x\"", "cluster_order")]
    [InlineData("select", MeanOfY + "where = { g = \"A\" }", "empty_filters")]
    public void A_check_warns_of_its_own_fault(string change, string rest, string check)
    {
        Db.Execute(change);
        Assert.Equal("warn", CheckOf(Run($"{SampleJob}{rest}\n{TotalOfY}"), check).Verdict);
    }

    [Fact]
    public void A_sound_run_passes_every_check()
    {
        Run(SampleJob + TotalOfY);
        Assert.Equal("pass", Db.Scalar<string>("select string_agg(distinct verdict, ',') from repweights.run_checks"));
    }

    [Theory]
    [InlineData("{ h = [1, 2], g = \"a\" }", "h in (1, 2) and g = 'a'")]
    [InlineData("{ x = { min = 5, below = 9.5 } }", "x >= 5 and x < 9.5")]
    [InlineData("{ g = { not = [\"a\"], max = \"b\" } }", "g = 'b'")]
    [InlineData("{ code = 7 }", "code = '07'")]
    [InlineData("{ code = { missing = true } }", "code is null")]
    public void A_subpopulation_is_what_sql_selects(string where, string sql)
    {
        Db.Execute("alter table s add code text; update s set code = case when x < 20 then to_char(x, 'FM00') end");
        Close.To(
            Db.Scalar<double>($"select sum(w * y) from s where {sql}"),
            Estimates($"{SampleJob}{TotalOfY}where = {where}")[0].Estimate
        );
    }

    [Fact]
    public void A_run_whose_process_died_is_marked_as_failed_but_a_live_one_is_not()
    {
        Migrations.Apply(Database);
        using Session owner = Database.Open();
        string run = $"{RunsTable.StartOwn(owner, JobOf(SampleJob)).RunId}";
        RunsTable.CloseAbandoned(Db);
        Assert.Equal("running", StoredRuns.Find(Db, run).Status);
        Db.Execute("select pg_terminate_backend(@ProcessID, 10000)", new { owner.Connection.ProcessID });
        RunsTable.CloseAbandoned(Db);
        Assert.Equal("failed", StoredRuns.Find(Db, run).Status);
    }

    [Fact]
    public void Estimates_with_other_tables_between_them_are_all_kept() =>
        Assert.Equal(
            ["t", "y"],
            Estimates(SampleJob + TotalOfY + "[estimate.where]\nh.min = 1\n[replicates]\ncount = 8" + MeanOfY)
                .Select(row => row.Name)
        );

    [Fact]
    public void Events_cannot_be_changed()
    {
        Run(SampleJob);
        Assert.All(
            [
                "update repweights.run_events set stage = ''",
                "delete from repweights.run_checks",
                "truncate repweights.run_events",
            ],
            sql => Assert.Throws<PostgresException>(() => Db.Execute(sql))
        );
    }
}
