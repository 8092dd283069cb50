using System.CommandLine;
using System.Text.Json.Nodes;
using ReplicateWeights.Cli.Arguments;
using ReplicateWeights.Cli.Hosting;
using ReplicateWeights.Cli.Output;
using ReplicateWeights.Files.Text;
using ReplicateWeights.Jobs;
using ReplicateWeights.Postgres.Sessions;
using ReplicateWeights.Worker.Schedules;

namespace ReplicateWeights.Cli.Commands;

internal static class ScheduleCommand
{
    private const string Example = "schedule add households.toml --cron \"30 2 * * 1-5\" --time-zone Europe/Oslo";

    private const string ChangeKey = "times_changed";
    private const string FaultKey = "fault";

    private static readonly Option<string> Cron = new("--cron")
    {
        Description = "Minute, hour, day, month and weekday.",
        Required = true,
    };
    private static readonly Option<string> TimeZone = new("--time-zone")
    {
        Description = "The zone of those times.",
        DefaultValueFactory = _ => "UTC",
    };
    private static readonly Option<string> NewName = new("--name")
    {
        Description = "The schedule's name. Default: the job's.",
    };
    private static readonly Option<bool> SkipUnchanged = new("--skip-unchanged")
    {
        Description = "Skip a run whose job and input are those of the job's latest.",
    };
    private static readonly Argument<string> Name = new("NAME") { Description = "The schedule's name." };

    public static Command Create()
    {
        var group = new Command("schedule", "Have the workers run a job at set times.")
        {
            new CommandSpec("add", "Store a job, as it is now, with its times.", Example)
            {
                Inputs = [JobArgument.Symbol, Cron, TimeZone, NewName, SkipUnchanged],
            }.Doing(Add),
            new CommandSpec("list", "List schedules, with their next firing.", "schedule list").Doing(List),
            new CommandSpec("remove", "Remove a schedule. Its runs stay.", "schedule remove households")
            {
                Inputs = [Name],
            }.Doing(Remove),
        };
        return HelpExamples.With(group, Example);
    }

    private static void Add(Invocation invocation)
    {
        Job job = JobArgument.Load(invocation);
        var request = new ScheduleRequest(
            invocation.Get(NewName) ?? job.Name,
            invocation.Get(Cron)!,
            invocation.Get(TimeZone)!,
            invocation.Get(SkipUnchanged)
        );
        using Session session = invocation.OpenSession();
        Schedule added = SchedulesTable.Add(session, job, request, invocation.Observer);
        DateTimeOffset? first = added.NextFiring(DateTimeOffset.UtcNow);
        invocation.Print(
            ToJson(added),
            $"Schedule {Phrase.Printable(added.Name)} first fires at {first:yyyy-MM-dd HH:mm zzz}."
        );
    }

    private static void List(Invocation invocation)
    {
        using Session session = invocation.OpenSession();
        List<JsonObject> schedules = SchedulesTable.List(session).ConvertAll(ToJson);
        invocation.Print(JsonText.List(schedules), () => Print(schedules));
    }

    private static void Remove(Invocation invocation)
    {
        using Session session = invocation.OpenSession();
        SchedulesTable.Remove(session, invocation.Get(Name));
        invocation.Print(new JsonObject { ["removed"] = invocation.Get(Name) }, "Removed.");
    }

    private static void Print(List<JsonObject> schedules)
    {
        if (schedules.Count == 0)
        {
            Console.WriteLine("No schedules.");
            return;
        }

        string[] keys = [.. schedules[0].Select(pair => pair.Key).Where(key => key is not (ChangeKey or FaultKey))];
        string?[] CellsOf(JsonObject schedule) => [.. keys.Select(key => schedule[key]?.ToString())];
        string[] headings = [.. keys.Select(key => key.Replace('_', ' '))];
        TextTables.Print(headings, schedules.Select(CellsOf));
        foreach (
            JsonNode warning in schedules
                .Select(schedule => schedule[ChangeKey] ?? schedule[FaultKey])
                .OfType<JsonNode>()
        )
        {
            Console.WriteLine($"Warning: {warning}");
        }
    }

    private static JsonObject ToJson(Schedule schedule)
    {
        DateTimeOffset now = DateTimeOffset.UtcNow;
        var json = new JsonObject
        {
            ["name"] = schedule.Name,
            ["job_name"] = schedule.JobName,
            ["cron"] = schedule.Cron,
            ["time_zone"] = schedule.TimeZone,
            ["skip_unchanged"] = schedule.SkipUnchanged,
            ["next_firing"] = null,
        };
        try
        {
            json["next_firing"] = schedule.NextFiring(now) is { } next ? $"{next:yyyy-MM-ddTHH:mm:sszzz}" : null;
            json[ChangeKey] = ChangedTimes.Describe(schedule, now);
        }
        catch (InvalidInputException unreadable)
        {
            // A row can be inserted through SQL, and must not hide the others.
            json[FaultKey] = $"schedule {Phrase.Printable(schedule.Name)} never fires: {unreadable.Message}";
        }

        return json;
    }
}
