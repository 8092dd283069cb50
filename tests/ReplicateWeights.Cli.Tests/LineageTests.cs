using ReplicateWeights.Pipeline.Tables;

namespace ReplicateWeights.Cli.Tests;

/// <summary>Linked runs, and prepared columns, through workers, releases, purges and <c>verify</c>.</summary>
public sealed class LineageTests : LoginTest
{
    public LineageTests(TestServer server)
        : base(server) =>
        Db.Execute(
            "create table p as select 2 * id + i as person, id as home, y / 2 as y from s, generate_series(0, 1) as i; grant select on p to public"
        );

    [Theory]
    [InlineData("", "")]
    [InlineData("storage = 'compact'\n", "")]
    [InlineData("", "partition = 'h'\n")]
    public void A_worker_gives_persons_their_households_variance_from_any_storage(string top, string sample)
    {
        const string Total = "[[estimate]]\nname = 'y'\nstatistic = 'total'\nvariable = 'y'";
        StoredRun homes = Run($"{top}{SampleJob}strata = 'h'\n{sample}[replicates]\ncount = 8\n{Total}");
        StartWorker(Login("worker"));

        StoredRun persons = Finished(Submit(Persons("job") + Total));

        Assert.True(persons.Status == "succeeded", persons.Error);
        Close.To(EstimatesTable.Read(Db, homes.RunId)[0].Se, EstimatesTable.Read(Db, persons.RunId)[0].Se);
        Assert.Equal((homes.Method, homes.Scale, homes.Df), (persons.Method, persons.Scale, persons.Df));
        Assert.Equal(800, Open(Login("tabulator")).Scalar<long>("select count(person) from repweights_latest.persons"));
        Assert.Equal(
            [
                [persons.RunId, homes.RunId, "linked"],
            ],
            Rows("table repweights.lineage")
        );
    }

    [Fact]
    public void Verify_uses_the_run_that_the_name_meant_and_a_purge_keeps_it_for_the_latest()
    {
        Run(Job);
        long persons = Run(Persons("job")).RunId;
        Reweigh();
        Run(Job);

        Repweights.Run("verify", $"{persons}").Succeeded();
        AssertMentions(Purging.TryPurge(Db, 1)!, $"run {persons} is linked to them or continues them");

        Run(Persons("job"));
        Assert.Null(Purging.TryPurge(Db, 1));
        AssertMentions(
            Repweights.Run("verify", $"{persons}").Output,
            "the weights of run 1, which it draws on, have been purged"
        );
    }

    [Fact]
    public void A_queued_job_keeps_the_weights_that_it_names()
    {
        Run(Job);
        Run(Job);
        long queued = Submit(Persons("1"));
        AssertMentions(Purging.TryPurge(Db, 1)!, $"run {queued} needs them");
    }

    [Fact]
    public void A_retraction_reaches_every_generation()
    {
        Run(Job);
        Run(Persons("job"));
        Run(Named("unrelated"));
        Run(
            "name = 'next_wave'\n[sample]\ntable = 'p'\nid = 'person'\n[replicates]\nmethod = 'linked'\nrun = 'persons'\non = 'person'"
        );

        Assert.Equal([1, 2, 4], ReleasesTable.Retract(Db, 1, "wrong controls"));
        Assert.Equal(0, Db.Scalar<long>("select count(*) from repweights_latest.next_wave"));
        Assert.Empty(EventsTable.Faults(Db));
        AssertMentions(Refusal(Persons("1")), "draws on run 1, which is retracted");
    }

    [Fact]
    public void Held_weights_cannot_be_published_by_linking_to_them()
    {
        Run(Held + Job);
        AssertMentions(Refusal(Persons("1")), "draws on run 1, which is held");
        AssertMentions(
            Repweights.Run("runs", "release", $"{Run(Held + Persons("1")).RunId}").Errors,
            "Release that one first"
        );
    }

    [Fact]
    public void Altered_weights_are_not_linked_to()
    {
        Db.Execute($"update {Run(Job).WeightsTable} set repwt3 = 1 where id = 7");
        Assert.Equal(3, Repweights.Run("run", Files.Write("persons.toml", Persons("job"))).ExitCode);
    }

    [Fact]
    public void A_submitted_job_may_be_partitioned_by_a_column_derived_from_a_joined_file()
    {
        Files.Write("strata.csv", "h,rank\n0,10\n1,20\n2,30\n3,40\n");
        const string Prepared = $$"""
            {{SampleJob}}strata = "h"
            partition = "half"
            where = { is_kept = 1 }
            [[join]]
            file = "strata.csv"
            on = "h"
            [[derive]]
            name = "half"
            from = "rank"
            bins = [0, 25]
            labels = ["south", "north"]
            [[derive]]
            name = "is_kept"
            formula = "id % 10 > 0"
            [replicates]
            count = 8
            {{MeanOfY}}by = "half"
            """;
        StoredRun own = Run(Prepared);
        StartWorker(Login("worker"));

        StoredRun submitted = Finished(Submit(Prepared));

        Assert.Equal(
            (360, own.OutputSha256, own.EstimatesSha256),
            (submitted.RowCount, submitted.OutputSha256, submitted.EstimatesSha256)
        );
        Repweights.Run("verify", $"{submitted.RunId}").Succeeded();
        string exported = Repweights.Run("export", "job", "--columns", "half,rank", "--to", "-").Succeeded().Output;
        Assert.StartsWith("1,south,20,", exported.Split('\n')[1], StringComparison.Ordinal);
    }

    private static string Persons(string run) =>
        $"name = 'persons'\n[sample]\ntable = 'p'\nid = 'person'\n[replicates]\nmethod = 'linked'\nrun = '{run}'\non = 'home'\n";
}
