using System.CommandLine;
using System.Text.Json.Nodes;
using ReplicateWeights.Files;
using ReplicateWeights.Files.Csv;
using ReplicateWeights.Pipeline.Exports;
using ReplicateWeights.Pipeline.Postgres;

namespace ReplicateWeights.Cli.Commands;

internal static class ExportCommand
{
    private static readonly Option<string> What = new Option<string>("--what") { Description = "What to export.", DefaultValueFactory = _ => "weights" }
        .AcceptOnlyFromAmong("weights", "factors", "estimates");

    private static readonly Option<string> To = new("--to") { Description = "A .csv file, or - for standard output.", Required = true };

    private static readonly Option<bool> Unsuppressed = new("--unsuppressed") { Description = "Keep the figures of estimates that are flagged as suppressed." };

    public static Command Create() => Invocation.Define(
        "export", "Write a run's weights, factors or estimates to a file.", "export households --what weights --to weights.csv", [RunsCommand.Run, What, To, Unsuppressed], invocation =>
    {
        string to = invocation.Get(To)!, what = invocation.Get(What)!;
        if (to != "-" && !to.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
        {
            throw new InvalidInputException($"--to: the format of {Phrase.Quote(to)} is unknown. End it in .csv, or give - for standard output.");
        }

        using Session session = invocation.OpenSession();
        StoredRun run = what == "estimates" ? StoredRun.FindSucceeded(session, invocation.Get(RunsCommand.Run)) : StoredRun.FindWithWeights(session, invocation.Get(RunsCommand.Run));
        var tables = new RunTables(session, run, invocation.Observer);
        ITable table = what == "estimates" ? tables.Estimates(suppress: !invocation.Get(Unsuppressed)) : tables.Weights(asFactors: what == "factors");
        if (to == "-")
        {
            CsvOutput.Write(table, Console.OpenStandardOutput(), forSpreadsheets: true);
            return;
        }

        AtomicFile.Write(to, file => CsvOutput.Write(table, file, forSpreadsheets: true));
        invocation.Print(new JsonObject { ["run_id"] = run.RunId, ["files"] = new JsonArray(to) }, () => Console.WriteLine($"Wrote {to}."));
    });
}
