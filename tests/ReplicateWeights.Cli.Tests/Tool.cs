using System.Diagnostics;
using System.Text.Json.Nodes;

namespace ReplicateWeights.Cli.Tests;

internal sealed record Outcome(int ExitCode, string Output, string Errors)
{
    public JsonNode Json => JsonNode.Parse(Succeeded().Output)!;

    public Outcome Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}: {Errors}");
        return this;
    }
}

/// <summary>Runs programs as real processes.</summary>
internal sealed class Tool(string folder, params (string Name, string Value)[] environment)
{
    public static Outcome Finish(Process process)
    {
        using (process)
        {
            Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
            {
                process.Kill(entireProcessTree: true);
                Assert.Fail($"The process hung: {errors.Result}");
            }

            return new Outcome(process.ExitCode, output.Result, errors.Result);
        }
    }

    public Outcome Run(params string[] arguments) => Finish(Start(arguments));

    public Process Start(params string[] arguments) => StartProgram("dotnet", [Path.Combine(AppContext.BaseDirectory, "repweights.dll"), .. arguments]);

    public Process StartProgram(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment.Remove("REPWEIGHTS_DB");
        foreach ((string name, string value) in environment)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }
}

/// <summary>A test that drives repweights against its own database.</summary>
public abstract class ToolTest(TestServer server) : DatabaseTest(server)
{
    private protected Tool Repweights => new(Files.Folder, ("REPWEIGHTS_DB", Connection));
}
