using ReplicateWeights.Jobs.Estimates;
using ReplicateWeights.Pipeline.Reports;
using ReplicateWeights.Pipeline.Tables;

namespace ReplicateWeights.Pipeline.Tests;

/// <summary>Joins and derived columns on a server, against the same thing done in SQL.</summary>
public sealed class PreparationTests : DatabaseTest
{
    private const string Prepared = """
        [[join]]
        table = "areas"
        on = { h = "code" }
        prefix = "area_"
        [[derive]]
        name = "band"
        from = "x"
        bins = [0, 10]
        labels = ["a\"; drop table s; --", "<script>"]
        [[derive]]
        name = "mean_y"
        aggregate = "sum"
        from = "y"
        over = ["g", "band"]
        where = { area_founded = { min = 2001-01-01 } }
        [[derive]]
        name = "z"
        formula = "mean_y / 7 * area_rate + (area_name = 'Area 1')"
        [replicates]
        count = 8
        [[estimate]]
        name = "z"
        statistic = "mean"
        variable = "z"
        by = ["band", "area_name"]
        """;

    public PreparationTests(TestServer server)
        : base(server)
    {
        CreateSample();
        Db.Execute(
            """
            create table areas as
            select '0' || i as code, 'Area ' || i as name, 1.5 + i as rate, make_date(2000 + i, 1, 1) as founded, '{}'::json as notes
            from generate_series(0, 5) as i
            """
        );
    }

    [Fact]
    public void A_real_reaches_the_edge_that_it_shows_as()
    {
        Db.Execute(
            "create table shares as select i as id, 1 as w, (0.5 + i % 2 * 0.2)::real as r from generate_series(1, 10) as i"
        );
        const string Job = """
            name = "shares"
            sample = { table = "shares", id = "id", weight = "w", order = "id" }
            derive = [{ name = "bin", from = "r", bins = [0, 0.7] }, { name = "is_high", formula = "r = 0.7" }]
            estimate = [{ name = "n", statistic = "total", by = ["bin", "is_high"] }]
            """;
        Assert.Equal([5.0, 5.0], Estimates(Job).Select(row => row.Estimate));
    }

    [Fact]
    public void They_give_what_a_view_gives()
    {
        Db.Execute(
            """
            create view v as
            select *, (sum(y) filter (where h > 0) over (partition by g, band)) / 7 * (1.5 + h)::float8 + (h = 1)::integer as z
            from (select *, 'Area ' || h as area_name, case when x < 10 then 'a"; drop table s; --' else '<script>' end as band from s) as banded
            """
        );
        string ofView =
            SampleJob.Replace("\"s\"", "\"v\"", StringComparison.Ordinal)
            + Prepared[Prepared.IndexOf("[replicates]", StringComparison.Ordinal)..];
        static IEnumerable<double> Figures(List<EstimateRow> rows) =>
            rows.OrderBy(row => row.Domain.Key, StringComparer.Ordinal)
                .SelectMany(row => new[] { row.Estimate, row.Se });

        Close.To(Figures(Estimates(ofView)), Figures(Estimates(SampleJob + Prepared)));
    }

    [Fact]
    public void The_digest_follows_what_they_are_made_from_and_not_the_order_of_rows()
    {
        string Digest() => Run(SampleJob + Prepared).InputSha256!;
        string first = Digest();

        Db.Execute("create table t as select * from s order by y, k desc; drop table s; alter table t rename to s");
        Db.Execute("update areas set rate = rate where code < '02'");
        Assert.Equal(first, Digest());

        // It stays in its bin.
        Db.Execute("update s set x = x + 0.5 where id = 5");
        string second = Digest();
        Assert.NotEqual(first, second);

        Db.Execute("update areas set rate = 9 where code = '02'");
        Assert.NotEqual(second, Digest());
    }

    [Fact]
    public void The_report_lists_them_as_text()
    {
        string page = RunReport.Of(Db, Run(SampleJob + Prepared).RunId);
        AssertMentions(page, "Prepared columns", "mean_y / 7", "areas");
        Assert.DoesNotContain("<script>", page, StringComparison.Ordinal);
    }

    [Fact]
    public void Row_level_security_on_a_joined_table_is_refused()
    {
        string role = $"reader_{Guid.NewGuid():N}";
        Run(SampleJob + Prepared);
        Db.Execute(
            $"create role {role} in role repweights_worker; grant select on s, areas to {role}; alter table areas enable row level security"
        );
        using (var restricted = new Postgres.Sessions.Database($"{Connection};Options=-c role={role}"))
        {
            var runner = new Runs.Runner(restricted, SilentObserver.Instance, threads: 1);
            var refusal = Assert.Throws<InvalidInputException>(() =>
                runner.Rehearse(JobOf(SampleJob + Prepared), CancellationToken.None)
            );
            AssertMentions(refusal.Message, "join[0] (areas)", "row-level security");
        }

        Db.Execute($"drop owned by {role}; drop role {role}");
    }

    [Fact]
    public void A_name_that_the_server_would_cut_short_is_refused() =>
        AssertMentions(
            Refusal($"{SampleJob}[[derive]]\nname = '{new string('n', 64)}'\nformula = '1'"),
            "limit of 63 bytes"
        );

    [Fact]
    public void Compact_storage_holds_steps_with_a_where_and_refuses_factors_of_rows()
    {
        const string Steps = """
            [replicates]
            count = 8
            [[adjust]]
            method = "subsample"
            where = { g = "a" }
            selected = { sex = 1 }
            [[adjust]]
            method = "multiply"
            factor = 0.5
            where = { h = 1 }
            [[adjust]]
            method = "rake"
            controls = [{ step = "base", by = "h" }, { step = "base", by = "g", covers = { g = "b" } }]

            """;
        const string Compact = "storage = 'compact'\n" + SampleJob + Steps;
        StoredRun compact = Run(Compact);
        Assert.Equal(Run(SampleJob + Steps).OutputSha256, WeightsTable.StoredDigest(Db, compact));
        AssertMentions(Refusal(Compact + "[[adjust]]\nmethod = 'equalise'\nby = 'g'"), "Use storage = \"full\"");
    }
}
