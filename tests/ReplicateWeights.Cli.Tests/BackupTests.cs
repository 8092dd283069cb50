using System.Diagnostics;
using System.Text;
using Npgsql;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Cli.Tests;

/// <summary>A real pg_dump, held still in the middle of its data because nothing reads its output.</summary>
public sealed class BackupTests(TestServer server) : LoginTest(server)
{
    private const string Partitioned =
        SampleJob + "strata = \"h\"\npartition = \"h\"\n[replicates]\ncount = 8\n" + MeanOfY;

    private readonly StringBuilder dumpedSoFar = new();

    [ProgramFact("pg_dump", "psql")]
    public void A_dump_without_the_views_holds_up_no_run_and_restores_whole()
    {
        StoredRun dumped = Run(Partitioned);
        double dumpedTotal = Db.Scalar<double>("select sum(weight) from repweights_latest.job");
        Process dump = StartDump("--exclude-table=repweights_latest.*");
        double laterTotal = Reweigh();
        StartWorker();

        Assert.Equal("succeeded", Finished(Submit(Partitioned)).Status);
        Assert.Equal(laterTotal, Db.Scalar<double>("select sum(weight) from repweights_latest.job"));
        Assert.False(dump.HasExited);

        string script = Files.Write("dump.sql", dumpedSoFar + Tool.Finish(dump).Succeeded().Output);
        string restored = Server.CreateDatabase();
        Client(restored).Output("psql", "--no-psqlrc", "--set=ON_ERROR_STOP=1", "--file", script);
        AssertMentions(As(restored).Run("db", "migrate").Succeeded().Errors, "repweights_latest.job was missing");
        As(restored).Run("verify", $"{dumped.RunId}").Succeeded();
        using (var database = new Database(restored))
        {
            using Session tabulator = database.Open();
            tabulator.Execute("set role repweights_tabulator");
            Assert.Equal(dumpedTotal, tabulator.Scalar<double>("select sum(weight) from repweights_latest.job"));
        }

        Server.DropDatabase(restored);
    }

    [ProgramFact("pg_dump")]
    public void A_whole_dump_survives_a_partitioned_run_that_publishes_meanwhile()
    {
        long runId = Submit(Partitioned);
        Process dump = StartDump();
        StartWorker();

        Assert.Equal("succeeded", Finished(runId).Status);
        Assert.False(dump.HasExited);
        AssertMentions(Tool.Finish(dump).Succeeded().Output, "PostgreSQL database dump complete");
    }

    private Process StartDump(params string[] options)
    {
        Db.Execute("create table ballast as select repeat('x', 1000) from generate_series(1, 20000)");
        Process dump = Client(Connection).StartProgram("pg_dump", options);
        string? line;
        do
        {
            line = dump.StandardOutput.ReadLine();
            Assert.NotNull(line);
            dumpedSoFar.Append(line).Append('\n');
        } while (!line.StartsWith("COPY public.ballast", StringComparison.Ordinal));

        return dump;
    }

    private Tool Client(string connection)
    {
        NpgsqlConnectionStringBuilder settings = ConnectionText.Parse(connection);
        return new Tool(
            Files.Folder,
            ("PGHOST", settings.Host!),
            ("PGPORT", $"{settings.Port}"),
            ("PGUSER", settings.Username ?? Environment.UserName),
            ("PGPASSWORD", settings.Password ?? ""),
            ("PGDATABASE", settings.Database!)
        );
    }
}
