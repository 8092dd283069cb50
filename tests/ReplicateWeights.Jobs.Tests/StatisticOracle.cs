using System.Text.Json.Nodes;
using ReplicateWeights.Jobs.Estimates;

namespace ReplicateWeights.Jobs.Tests;

/// <summary>
/// The sample of <c>tests/oracle/statistics.R</c>, with its supplied replicates, and R's stored answers on it.
/// </summary>
public abstract class StatisticOracle : JobTest
{
    private static readonly string Folder = Path.Combine(Reference.Checkout, "tests/oracle");
    private static readonly JsonNode Answers = JsonNode.Parse(
        File.ReadAllText(Path.Combine(Folder, "statistics.json"))
    )!;

    protected StatisticOracle() => Files.Write("s.csv", File.ReadAllText(Path.Combine(Folder, "statistics.csv")));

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
            count = 24
            kind = "sdr"
            df = 23
            {string.Join('\n', tables)}
            """;

    /// <summary>An estimate named "it".</summary>
    protected static string It(string statistic, params string[] keys) => Named("it", statistic, keys);

    protected static string Named(string name, string statistic, params string[] keys) =>
        $"[[estimate]]\nname = '{name}'\nstatistic = '{statistic}'\n{string.Join('\n', keys)}";

    protected static IEnumerable<double> AnswerOf(string name) =>
        Answers[name]!.AsArray().Select(value => (double)value!);

    private protected EstimateRow[] RowsOfIt(params string[] tables) =>
        [.. Estimates(JobWith(tables)).Where(row => row.Name == "it")];

    protected void AssertAsInR(string answer, params string[] tables) =>
        Close.To(AnswerOf(answer), RowsOfIt(tables).SelectMany(row => new[] { row.Estimate, row.Se }), 1e-8);
}
