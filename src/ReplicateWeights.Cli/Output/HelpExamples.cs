using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace ReplicateWeights.Cli.Output;

/// <summary>Ends a command's --help with an example.</summary>
internal sealed class HelpExamples(string example) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public static T With<T>(T command, string example)
        where T : Command
    {
        foreach (HelpOption standard in command.Options.OfType<HelpOption>().ToList())
        {
            command.Options.Remove(standard);
        }

        command.Add(new HelpOption { Action = new HelpExamples(example), Recursive = false });
        return command;
    }

    public override int Invoke(ParseResult parseResult)
    {
        new HelpAction().Invoke(parseResult);
        parseResult.InvocationConfiguration.Output.WriteLine($"Example:\n  repweights {example}");
        return 0;
    }
}
