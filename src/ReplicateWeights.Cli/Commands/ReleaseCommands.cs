using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using ReplicateWeights.Cli.Arguments;
using ReplicateWeights.Cli.Hosting;
using ReplicateWeights.Files.Text;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres.Sessions;
using ReplicateWeights.Worker.Health;

namespace ReplicateWeights.Cli.Commands;

/// <summary><c>runs release</c> and <c>runs retract</c>.</summary>
internal static class ReleaseCommands
{
    private static readonly string[] TimeFormats =
    [
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz",
        "yyyy-MM-dd'T'HH:mmzzz",
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzz",
        "yyyy-MM-dd'T'HH:mmzz",
    ];

    private static readonly Option<string> At = new("--at")
    {
        Description = "The end of an embargo, with its offset, such as 2027-03-01T09:00+01:00. Default: now.",
    };
    private static readonly Option<string> Remark = new("--reason") { Description = "Why, for the audit record." };
    private static readonly Option<string> Reason = new("--reason")
    {
        Description = "Why, for the audit record.",
        Required = true,
    };

    public static Command CreateRelease() =>
        new CommandSpec(
            "release",
            "Let tabulators see a run that is held for approval.",
            "runs release 12 --at 2027-03-01T09:00+01:00"
        )
        {
            Inputs = [RunArgument.Symbol, At, Remark],
        }.Doing(Release);

    public static Command CreateRetract() =>
        new CommandSpec(
            "retract",
            "Hide a run from tabulators, for good. Nothing is deleted.",
            "runs retract 12 --reason \"Wrong controls\""
        )
        {
            Inputs = [RunArgument.Symbol, Reason],
        }.Doing(Retract);

    private static void Release(Invocation invocation)
    {
        DateTimeOffset? at = invocation.Get(At) is { } time ? ParseTime(time) : null;
        using Session session = OpenTelling(invocation);
        StoredRun run = StoredRuns.FindSucceeded(session, invocation.Get(RunArgument.Symbol));
        string state = ReleasesTable.Release(session, run.RunId, at, invocation.Get(Remark));

        bool isEmbargoed = state == ReleaseStates.Approved;
        if (isEmbargoed && WorkersView.CountAlive(session, withinSeconds: 60) == 0)
        {
            invocation.Observer.Notice("no worker is alive, and it takes one to end the embargo: repweights worker");
        }

        long? latest = StoredRuns.LastRelease(session, run.JobName)?.RunId;
        string outcome = isEmbargoed ? $"will be released at {at:u}" : "is released";
        invocation.Print(
            new JsonObject
            {
                ["run_id"] = run.RunId,
                ["release"] = state,
                ["release_at"] = at,
                ["latest_run_id"] = latest,
            },
            $"Run {run.RunId} {outcome}. {Showing(latest)}"
        );
    }

    private static void Retract(Invocation invocation)
    {
        using Session session = OpenTelling(invocation);
        StoredRun run = StoredRuns.FindSucceeded(session, invocation.Get(RunArgument.Symbol));
        long[] retracted = ReleasesTable.Retract(session, run.RunId, invocation.Get(Reason)!);

        long[] dependants = [.. retracted.Except([run.RunId])];
        string others = dependants.Length == 0 ? "" : $", with those that draw on it: {string.Join(", ", dependants)}";
        long? latest = StoredRuns.LastRelease(session, run.JobName)?.RunId;
        invocation.Print(
            new JsonObject
            {
                ["run_id"] = run.RunId,
                ["release"] = ReleaseStates.Retracted,
                ["retracted"] = JsonText.List(retracted),
                ["latest_run_id"] = latest,
            },
            $"Run {run.RunId} is retracted{others}. {Showing(latest)}"
        );
    }

    /// <summary>A session whose warnings, such as whom it waits for, reach the user.</summary>
    private static Session OpenTelling(Invocation invocation)
    {
        Session session = invocation.OpenSession();
        session.Connection.Notice += (_, told) => invocation.Observer.Notice($"{told.Notice.MessageText}.");
        return session;
    }

    private static string Showing(long? latest) =>
        latest is null ? "The job has no released run." : $"The job's latest released run is {latest}.";

    private static DateTimeOffset ParseTime(string text)
    {
        string iso = text.Replace(' ', 'T').Replace("Z", "+00:00", StringComparison.Ordinal);
        if (
            DateTimeOffset.TryParseExact(
                iso,
                TimeFormats,
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out DateTimeOffset time
            )
        )
        {
            return time;
        }

        throw new InvalidInputException(
            $"--at: {Phrase.Quote(text)} is not a time with its offset. Write 2027-03-01T09:00+01:00, or 2027-03-01T08:00Z."
        );
    }
}
