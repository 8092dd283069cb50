using System.Text.RegularExpressions;

namespace ReplicateWeights.Cli.Tests;

/// <summary>Types the commands of the README and the tutorial, as they stand, and compares what they show.</summary>
public sealed partial class TutorialTests(TestServer server) : ToolTest(server)
{
    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/tutorial.md")]
    public void Each_command_succeeds_and_prints_what_the_page_shows(string page)
    {
        foreach (string file in Directory.GetFiles(Path.Combine(Reference.Checkout, "config/tutorial"), "*.csv"))
        {
            File.Copy(file, Files.PathOf(Path.GetFileName(file)));
        }

        ILookup<string, string> blocks = CodeBlock()
            .Matches(File.ReadAllText(Path.Combine(Reference.Checkout, page)))
            .ToLookup(block => block.Groups[1].Value, block => block.Groups[2].Value);
        Files.Write("households.toml", string.Concat(blocks["toml"]));

        string printed = string.Concat(blocks["sh"].SelectMany(block => block.Split('\n')).Select(Type));

        Assert.NotEmpty(blocks["text"]);
        AssertMentions(printed, [.. blocks["text"]]);
    }

    [GeneratedRegex(@"```(\w+)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    /// <summary>Lines that install the tool or copy its files are left out.</summary>
    private string Type(string line) =>
        line.Split('#')[0].Split(' ', StringSplitOptions.RemoveEmptyEntries) is ["repweights", .. string[] words]
            ? Repweights.Run(words).Succeeded().Output
            : "";
}
