using System.CommandLine;
using ReplicateWeights.Cli.Commands;
using ReplicateWeights.Cli.Hosting;
using ReplicateWeights.Cli.Output;
using ReplicateWeights.Pipeline.Ledger;

var root = new RootCommand("Replicate weights and variances for systematic samples.")
{
    InitCommand.Create(),
    RunCommand.Create(),
    ValidateCommand.Create(),
    SubmitCommand.Create(),
    WorkerCommand.Create(),
    HealthCommand.Create(),
    ScheduleCommand.Create(),
    RunsCommand.Create(),
    VerifyCommand.Create(),
    TabulateCommand.Create(),
    ExportCommand.Create(),
    ReportCommand.Create(),
    ImportCommand.Create(),
    SelectCommand.Create(),
    StudyCommand.Create(),
    HadamardCommand.Create(),
    DbCommand.Create(),
    Invocation.DbOption,
    Invocation.JsonOption,
    Invocation.ThreadsOption,
};

HelpExamples.With(root, "run households.toml");

// "@name" is a file name here, not a list of further arguments.
ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (StraySecrets.ErrorsOf(parsed) is [_, ..] errors)
{
    errors.ForEach(error => Console.Error.WriteLine($"error: {error}"));
    return Failure.Input;
}

int exitCode = parsed.Invoke(
    new InvocationConfiguration { Output = parsed.Errors.Count > 0 ? Console.Error : Console.Out }
);
return parsed.Errors.Count > 0 ? Failure.Input : exitCode;
