using System.CommandLine;
using System.Text.Json.Nodes;
using ReplicateWeights.Cli.Arguments;
using ReplicateWeights.Cli.Hosting;
using ReplicateWeights.Cli.Output;
using ReplicateWeights.Files;
using ReplicateWeights.Files.Tables;
using ReplicateWeights.Files.Text;
using ReplicateWeights.Jobs.Checks;
using ReplicateWeights.Jobs.Estimates;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Pipeline.Exports;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Pipeline.Tabulations;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Cli.Commands;

internal static class TabulateCommand
{
    private static readonly Option<string> From = new("--from")
    {
        Description = "A table or file with the run's ids and the variables. Default: the run's own source.",
    };
    private static readonly Option<string> To = new("--to")
    {
        Description = "A .csv, .xlsx, .parquet, .dta, .xpt or .sav file, or - for CSV on standard output.",
    };
    private static readonly Option<bool> Unsuppressed = new("--unsuppressed")
    {
        Description = "Keep the figures of estimates that are flagged as suppressed.",
    };
    private static readonly Option<bool> Stored = new("--stored")
    {
        Description = "Read the stored weights, even where making them again is quicker.",
    };

    public static Command Create() =>
        new CommandSpec(
            "tabulate",
            "Estimate from a run's weights, with standard errors. Records nothing.",
            "tabulate households --mean income --by region --where tenure=renter"
        )
        {
            Inputs = [RunArgument.Symbol, .. EstimateFlags.All, From, To, Unsuppressed, Stored],
        }.Doing(Tabulate);

    private static void Tabulate(Invocation invocation)
    {
        (string label, JsonObject keys) = EstimateFlags.Read(invocation);
        Source? from = invocation.Get(From) is { } name ? FileFlags.SourceOf("--from", name, new ReadOptions()) : null;
        TableOutput? output = invocation.Get(To) is { } to
            ? new TableOutput(to, forSpreadsheets: true, invocation.Observer.Notice)
            : null;
        Database database = invocation.Connect();
        Tabulation table = invocation.WithProgress(observer =>
            new Tabulator(database, observer, invocation.Threads).Tabulate(
                invocation.Get(RunArgument.Symbol),
                new Question(label, keys, from),
                mayRecompute: !invocation.Get(Stored),
                invocation.Cancellation
            )
        );

        Write(invocation, table, output);
        foreach (Check check in table.Findings.Checks.Where(check => !check.Holds))
        {
            invocation.Observer.Notice($"{check.Name}: {check.Message}");
        }

        if (table.Run.ReleaseState != ReleaseStates.Released)
        {
            invocation.Observer.Notice(
                $"run {table.Run.RunId} is {table.Run.ReleaseState}, not released. Do not publish this table."
            );
        }
    }

    private static void Write(Invocation invocation, Tabulation table, TableOutput? output)
    {
        bool suppresses = !invocation.Get(Unsuppressed);
        List<EstimateRow> rows = [.. table.Findings.Estimates.Select(row => suppresses ? row.ForRelease() : row)];
        output?.Write(EstimatesExport.TableOf(rows, suppresses));
        if (output?.IsStandardOutput == true)
        {
            return;
        }

        void PrintForPeople()
        {
            if (output is null)
            {
                EstimateTables.Print(rows, suppresses);
            }

            string written = output is null ? "" : $" Wrote {Phrase.Printable(output.Destination)}";
            Console.WriteLine($"From the weights of run {table.Run.RunId} ({table.Run.JobName}).{written}");
        }

        invocation.Print(() => ToJson(table, rows, suppresses), PrintForPeople);
    }

    private static JsonObject ToJson(Tabulation table, List<EstimateRow> rows, bool suppresses)
    {
        JsonObject JsonOf(EstimateRow row)
        {
            JsonObject json = row.ToJson();
            json["n"] = suppresses && row.Has(EstimateRow.Suppressed) ? null : row.N;
            return json;
        }

        return new JsonObject
        {
            ["run_id"] = table.Run.RunId,
            ["weights"] = table.IsRecomputed ? "recomputed" : "stored",
            ["estimates"] = JsonText.List(rows.Select(JsonOf)),
            ["checks"] = JsonText.List(table.Findings.Checks.Select(check => check.ToJson())),
        };
    }
}
