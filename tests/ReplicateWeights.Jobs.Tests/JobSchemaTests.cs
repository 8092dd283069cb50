using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using ReplicateWeights.Jobs.Keys;

namespace ReplicateWeights.Jobs.Tests;

public sealed partial class JobSchemaTests
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(JobSchema.Text());

    [Fact]
    public void The_demo_job_is_valid_before_and_after_its_defaults_and_a_mistake_is_not()
    {
        JsonObject json = TomlFile.Read(
            Path.Combine(Reference.Checkout, "config/demo/households.toml"),
            SilentObserver.Instance
        );
        Assert.True(IsValid(json));
        Assert.True(IsValid(Job.FromJson(json.ToJsonString(), null).Json));
        json["adjust"]![0]!["stauts"] = "x";
        Assert.False(IsValid(json));
    }

    [Fact]
    public void The_worked_examples_are_valid_before_and_after_their_defaults() =>
        Assert.All(
            Directory.GetFiles(
                Path.Combine(Reference.Checkout, "config/surveys"),
                "?-*.toml",
                SearchOption.AllDirectories
            ),
            path =>
            {
                JsonObject json = TomlFile.Read(path, SilentObserver.Instance);
                Assert.True(IsValid(json));
                Assert.True(IsValid(Job.FromJson(json.ToJsonString(), null).Json));
            }
        );

    [Fact]
    public void Every_key_that_the_source_reads_is_in_the_schema()
    {
        string project = Path.Combine(Reference.Checkout, "src/ReplicateWeights.Jobs");
        IEnumerable<string> sources = Directory
            .GetFiles(project, "*.cs", SearchOption.AllDirectories)
            .Select(File.ReadAllText);
        HashSet<string> read =
        [
            .. sources.SelectMany(source => KeyRead().Matches(source)).Select(found => found.Groups[1].Value),
        ];
        Assert.True(read.Count > 80);
        Assert.All(read, key => Assert.Contains($"\"{key}\": ", JobSchema.Text()));
    }

    private static bool IsValid(JsonNode job) => Schema.Evaluate(JsonSerializer.SerializeToElement(job)).IsValid;

    [GeneratedRegex(
        """\.(?:Required)?(?:Text|Choices?|Flag|Numbers?|Integer|Names|Values?|Tables?|TableWithDefaults)\(\s*"([a-z_]+)"[,)]"""
    )]
    private static partial Regex KeyRead();
}
