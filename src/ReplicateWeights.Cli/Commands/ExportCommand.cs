using System.CommandLine;
using System.Text.Json.Nodes;
using ReplicateWeights.Cli.Arguments;
using ReplicateWeights.Cli.Hosting;
using ReplicateWeights.Files;
using ReplicateWeights.Files.Tables;
using ReplicateWeights.Files.Text;
using ReplicateWeights.Pipeline.Exports;
using ReplicateWeights.Pipeline.Reading;
using ReplicateWeights.Pipeline.Tables;

namespace ReplicateWeights.Cli.Commands;

internal static class ExportCommand
{
    private static readonly Option<string> What = new Option<string>("--what")
    {
        Description = "What to export.",
        DefaultValueFactory = _ => "weights",
    }.AcceptOnlyFromAmong("weights", "factors", "estimates", "covariance");
    private static readonly Option<string> To = new("--to")
    {
        Description = "A .csv, .parquet, .dta, .xpt or .sav file; for estimates also .xlsx; or - for standard output.",
        Required = true,
    };
    private static readonly Option<string> Columns = new("--columns")
    {
        Description = "Sample columns to add to the weights, separated by commas.",
    };
    private static readonly Option<string> From = new("--from")
    {
        Description = "The file or table with those columns. Default: the job's sample.",
    };
    private static readonly Option<string> Prefix = new("--prefix")
    {
        Description = "The replicate columns' name: PWGTP gives PWGTP1, PWGTP2 and so on.",
    };
    private static readonly Option<string> WeightName = new("--weight-name")
    {
        Description = "The full-sample weight's name. Default: the prefix if given, or weight.",
    };
    private static readonly Option<string> Layout = new Option<string>("--layout")
    {
        Description = "For estimates: acs is that of the variance replicate tables.",
    }.AcceptOnlyFromAmong("plain", "acs");
    private static readonly Option<string> Geography = new("--geography")
    {
        Description = "For --layout acs: the by columns that make GEOID.",
    };
    private static readonly Option<string> Estimate = new("--estimate")
    {
        Description = "For covariance: the estimates' names, separated by commas. Default: all.",
    };
    private static readonly Option<bool> Unsuppressed = new("--unsuppressed")
    {
        Description = "Keep the figures of estimates that are flagged as suppressed.",
    };

    public static Command Create() =>
        new CommandSpec(
            "export",
            "Write a run's weights, factors, estimates or their covariances to a file.",
            "export households --what weights --columns income,region --prefix PWGTP --to weights.dta"
        )
        {
            Inputs =
            [
                RunArgument.Symbol,
                What,
                To,
                Columns,
                From,
                Prefix,
                WeightName,
                FileFlags.ForSpreadsheets,
                Layout,
                Geography,
                Estimate,
                Unsuppressed,
            ],
        }.Doing(Export);

    private static void Export(Invocation invocation)
    {
        bool isCovariance = invocation.Get(What) == "covariance";
        bool isEstimates = isCovariance || invocation.Get(What) == "estimates";
        RefuseGiven(invocation, isEstimates ? [Columns, From, Prefix, WeightName] : [Layout, Geography]);
        RefuseGiven(invocation, isCovariance ? [Layout, Geography] : [Estimate]);
        bool forSpreadsheets = isEstimates || invocation.Get(FileFlags.ForSpreadsheets);
        var output = new TableOutput(invocation.Get(To)!, forSpreadsheets, invocation.Observer.Notice);

        using var snapshot = new Snapshot(invocation.Connect(), invocation.Observer, invocation.Cancellation);
        string name = invocation.Get(RunArgument.Symbol);
        StoredRun run = isEstimates
            ? StoredRuns.FindPublished(snapshot.Session, name)
            : StoredRuns.FindWithWeights(snapshot.Session, name);
        if (run.ReleaseState != ReleaseStates.Released)
        {
            invocation.Observer.Notice(
                $"run {run.RunId} is {run.ReleaseState}, not released. Do not publish this export."
            );
        }

        IReadOnlyList<string> files = isEstimates
            ? WriteEstimates(invocation, snapshot, run, output)
            : WriteWeights(invocation, snapshot, run, output);
        if (!output.IsStandardOutput)
        {
            invocation.Print(
                new JsonObject { ["run_id"] = run.RunId, ["files"] = JsonText.List(files) },
                $"Wrote {string.Join(", ", files)}"
            );
        }
    }

    private static void RefuseGiven(Invocation invocation, Option<string>[] options)
    {
        if (options.FirstOrDefault(option => invocation.Get(option) is not null) is { } misplaced)
        {
            throw new InvalidInputException(
                $"{misplaced.Name} does not apply to --what {invocation.Get(What)}. Leave it out."
            );
        }
    }

    private static IReadOnlyList<string> WriteEstimates(
        Invocation invocation,
        Snapshot snapshot,
        StoredRun run,
        TableOutput output
    )
    {
        var export = new EstimatesExport(snapshot.Session, run, suppress: !invocation.Get(Unsuppressed));
        MemoryTable table = (invocation.Get(What), invocation.Get(Layout)) switch
        {
            ("covariance", _) => export.CovarianceTable(FileFlags.Split(invocation.Get(Estimate))),
            (_, "acs") => export.AcsTable(FileFlags.Split(invocation.Get(Geography))),
            _ => export.Table(),
        };
        output.Write(table);
        return [output.Destination];
    }

    private static IReadOnlyList<string> WriteWeights(
        Invocation invocation,
        Snapshot snapshot,
        StoredRun run,
        TableOutput output
    )
    {
        IReadOnlyList<string> Write(IRunObserver observer) =>
            new WeightsExport(snapshot, run, LayoutOf(invocation), observer).Write(output);

        // Progress bars would be drawn among the rows.
        return output.IsStandardOutput ? Write(invocation.Observer) : invocation.WithProgress(Write);
    }

    private static WeightsLayout LayoutOf(Invocation invocation)
    {
        bool asFactors = invocation.Get(What) == "factors";
        string? prefix = invocation.Get(Prefix);
        return new WeightsLayout(
            asFactors,
            WeightName: invocation.Get(WeightName) ?? (asFactors ? null : prefix) ?? WeightsLayout.Plain.WeightName,
            Prefix: prefix ?? (asFactors ? "factor" : WeightsLayout.Plain.Prefix),
            SampleColumns: FileFlags.Split(invocation.Get(Columns)),
            From: invocation.Get(From) is { } from ? FileFlags.SourceOf("--from", from, new ReadOptions()) : null
        );
    }
}
