using System.Text.Json.Nodes;
using ReplicateWeights.Worker.Schedules;

namespace ReplicateWeights.Cli.Tests;

public sealed class ScheduleTests(TestServer server) : WorkerTest(server)
{
    // To Vixie, each 29 February that is a Sunday. To Quartz, every Sunday in February as well.
    private const string Rare = "0 0 29 2 */7";

    private const string Firings = "from repweights_quartz.job_details where job_group = 'schedules'";

    [Theory]
    [InlineData("db", "migrate")]
    [InlineData("runs", "list")]
    public void Changed_times_are_reported_once_by_whichever_command_migrates(string group, string command)
    {
        Add("changed", Rare);
        Add("same", "30 2 * * 1-5");
        UndoMigration();

        string log = Repweights.Run(group, command).Succeeded().Errors;
        AssertMentions(log, "\"changed\" has changed its times", Rare, "no longer fires at");
        Assert.DoesNotContain("\"same\"", log, StringComparison.Ordinal);
        Assert.DoesNotContain("changed", Repweights.Run(group, command).Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void The_list_and_the_worker_report_changed_times_until_the_schedule_is_added_again()
    {
        Add("changed", Rare);
        UndoMigration();
        AssertMentions(Repweights.Run("schedule", "list").Output, "Warning:", "has changed its times");
        StartWorker();
        Until(() => Logs.Any(line => line.Contains("has changed its times", StringComparison.Ordinal)));

        SchedulesTable.Remove(Db, "changed");
        Add("changed", Rare);
        JsonNode listed = Repweights.Run("schedule", "list", "--json").Json[0]!;
        Assert.Null(listed["times_changed"]);
        Assert.Contains("-02-29T00:00:00", $"{listed["next_firing"]}", StringComparison.Ordinal);
    }

    [Fact]
    public void Missed_firings_become_one_run_even_if_the_store_loses_the_next_firing()
    {
        Schedule schedule = Add("rare", Rare);
        Db.Execute("update repweights.schedules set created_at = '1970-01-01'");
        string next = $"{schedule.Id}/{schedule.NextFiring(DateTimeOffset.UtcNow)!.Value.ToUnixTimeSeconds()}";
        bool HoldsOnlyTheNext() => Db.Query<string>($"select job_name {Firings}").SequenceEqual([next]);

        StartWorker();
        StartWorker();
        Assert.Equal("succeeded", Finished(1).Status);
        Until(HoldsOnlyTheNext);
        Db.Execute($"delete from repweights_quartz.triggers where job_group = 'schedules'; delete {Firings}");
        Until(HoldsOnlyTheNext);
        Assert.Equal(
            ["schedule 1 at 1976-02-29T00:00:00"],
            Db.Query<string>("select idempotency_key from repweights.runs")
        );
    }

    [Fact]
    public void A_row_that_does_not_parse_is_listed_with_the_others()
    {
        Add("good", "0 0 1 1 *");
        Db.Execute(
            """
            insert into repweights.schedules (name, cron, time_zone, job, skip_unchanged)
            select 'bad', 'often', time_zone, job, false from repweights.schedules
            """
        );

        AssertMentions(Repweights.Run("schedule", "list").Succeeded().Output, "good", "schedule bad never fires");
    }

    private Schedule Add(string name, string cron) =>
        SchedulesTable.Add(Db, JobOf(Job), new ScheduleRequest(name, cron, "UTC", false), SilentObserver.Instance);

    private void UndoMigration() =>
        Db.Execute(
            """
            alter table repweights.schedules drop predates_vixie;
            delete from repweights.migrations where scriptname like '0011%'
            """
        );
}
