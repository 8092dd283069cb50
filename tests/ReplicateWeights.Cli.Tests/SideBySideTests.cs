using ReplicateWeights.Pipeline.Tables;

namespace ReplicateWeights.Cli.Tests;

/// <summary>Weights that are loaded over several connections.</summary>
public sealed class SideBySideTests(TestServer server) : LoginTest(server)
{
    private const string Three = "load_connections = 3\n";

    [Fact]
    public void A_worker_publishes_the_same_weights_under_the_same_digest_and_a_purge_drops_every_part()
    {
        StoredRun whole = Run(Job);
        long tablesOfOne = DataTableCount();
        StartWorker(Login("worker"));

        StoredRun parted = Finished(Submit(Three + Job));

        Assert.Equal(whole.OutputSha256, parted.OutputSha256);
        Assert.Equal(Weights(whole), Weights(parted));
        Assert.Equal(400, Open(Login("tabulator")).Scalar<long>($"select count(*) from {parted.WeightsTable}"));
        Repweights.Run("verify", $"{parted.RunId}").Succeeded();
        Run(Job);
        Assert.Null(Purging.TryPurge(Db, parted.RunId));
        Assert.Equal(2 * tablesOfOne, DataTableCount());
    }

    [Fact]
    public void A_tabulator_can_read_no_part_of_a_held_run()
    {
        Run(Held + Three + Job);
        const string Readable = """
            select count(*) from pg_class
            where relname like 'run\_1\_%' and relkind in ('r', 'v') and has_table_privilege('repweights_tabulator', oid, 'select')
            """;
        Assert.Equal(0, Db.Scalar<long>(Readable));
    }

    [Fact]
    public void A_run_that_fails_at_its_commit_leaves_nothing_behind()
    {
        Db.Execute(
            """
            create function refuse() returns trigger language plpgsql as 'begin raise exception ''no room''; end';
            create trigger refusing before insert on repweights.releases for each row execute function refuse()
            """
        );

        Assert.NotEqual(0, Repweights.Run("run", Files.Write("job.toml", Three + Job)).ExitCode);

        Assert.Empty(Db.Query<string>(@"select relname::text from pg_class where relname like 'run\_1\_%'"));
    }

    [Fact]
    public void One_part_that_cannot_be_written_fails_the_run_with_its_reason()
    {
        Db.Execute("create table repweights_staging.run_1_weights_part_1_2_a1 ()");

        Outcome failed = Repweights.Run("run", Files.Write("job.toml", Three + Job));

        AssertMentions(failed.Errors, "already exists");
        Assert.Equal(("failed", 0L), (StoredRuns.Find(Db, 1).Status, DataTableCount()));
    }

    [Fact]
    public void Compact_storage_refuses_it() =>
        AssertMentions(Refusal($"storage = 'compact'\n{Three}{Job}"), "load_connections");
}
