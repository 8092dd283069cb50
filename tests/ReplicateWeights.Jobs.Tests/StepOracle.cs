using System.Text.Json.Nodes;

namespace ReplicateWeights.Jobs.Tests;

/// <summary>
/// The sample of <c>tests/oracle/steps.R</c>, with its supplied replicates, and R's stored answers on it.
/// </summary>
public abstract class StepOracle : JobTest
{
    protected const string Outcomes = "status = 'outcome'\nrespondent = 'yes'\nnonrespondent = 'no'\n";
    protected const string Statuses =
        "status = 'status'\nrespondent = 'yes'\nnonrespondent = 'no'\nineligible = 'out'\nunknown = '?'\n";

    private static readonly string Folder = Path.Combine(Reference.Checkout, "tests/oracle");
    private static readonly JsonNode Answers = JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, "steps.json")))!;

    protected StepOracle()
    {
        Files.Write("s.csv", File.ReadAllText(Path.Combine(Folder, "steps.csv")));
        Files.Write("sex.csv", "sex,total\n1,1500\n2,1400\n");
        Files.Write("g.csv", "g,total\na,900\nb,1100\nc,900\n");
        Files.Write("age.csv", "age,total\n1,800\n2,100\n3,900\n4,1000\n5,100\n");
    }

    /// <summary>A job with these tables, which estimates the total of y in each g.</summary>
    protected static string JobWith(params string[] tables) =>
        $"""
            name = "job"
            [sample]
            file = "s.csv"
            id = "id"
            weight = "w"
            [replicates]
            method = "supplied"
            prefix = "rw"
            count = 12
            kind = "sdr"
            {string.Join('\n', tables)}
            [[estimate]]
            name = "y"
            statistic = "total"
            variable = "y"
            by = "g"
            """;

    protected static string Step(string method, params string[] keys) =>
        $"[[adjust]]\nmethod = '{method}'\n{string.Join('\n', keys)}";

    protected void AssertAsInR(string answer, params string[] tables) =>
        Close.To(
            Answers[answer]!.AsArray().Select(value => (double)value!),
            Estimates(JobWith(tables)).SelectMany(row => new[] { row.Estimate, row.Se }),
            1e-7
        );

    /// <summary>The message of a check that warns, or null.</summary>
    protected string? Warning(string check, params string[] tables) =>
        Compute(JobWith(tables)).Findings.Checks.FirstOrDefault(found => found.Name == check && !found.Holds)?.Message;

    protected void AssertRefused(string[] tables, params string[] parts)
    {
        string message = Refusal(JobWith(tables));
        Assert.All(parts, part => Assert.Contains(part, message, StringComparison.Ordinal));
    }
}
