using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using ReplicateWeights.Cli.Output;
using ReplicateWeights.Files;
using ReplicateWeights.Pipeline;
using ReplicateWeights.Pipeline.Studies;
using ReplicateWeights.Simulation;

namespace ReplicateWeights.Cli.Commands;

internal static class StudyCommand
{
    private static readonly Argument<string> File = new("STUDY") { Description = "A study file in TOML." };
    private static readonly Option<string> To = new("--to") { Description = "A file for the full results, or - for CSV on standard output." };

    public static Command Create() => Invocation.Define(
        "study", "Compare schemes and variance estimators on populations whose values are known.", "study config/studies/ash.toml --to ash.csv", [File, To], invocation =>
    {
        string? to = invocation.Get(To);
        TableOutput.Check(to ?? "-");
        StudyResults results = Run(invocation, invocation.Get(File));
        MemoryTable table = results.ToTable();
        if (to is not null)
        {
            TableOutput.Write(table, to, forSpreadsheets: true);
        }

        if (to != "-")
        {
            IEnumerable<JsonNode> rows = table.Rows.Select(row => new JsonObject(table.Columns.Select((column, i) => KeyValuePair.Create(column.Name, row[i] is double number ? JsonText.Finite(number) : JsonSerializer.SerializeToNode(row[i])))));
            JsonNode Ranked(Ranking ranking) => new JsonObject { ["scheme"] = ranking.Scheme, ["estimators"] = JsonText.List(ranking.Estimators.Select(standing => standing.Estimator)) };
            invocation.Print(
                new JsonObject { ["results"] = new JsonArray([.. rows]), ["ranking"] = new JsonArray([.. results.Rankings().Select(Ranked)]), ["recommendation"] = results.Recommendation() },
                () => Print(results));
        }
    });

    public static StudyResults Run(Invocation invocation, string path)
    {
        var study = Study.Load(path, invocation.Observer);
        return invocation.WithProgress(observer => StudyResults.Run(study, () => invocation.Connect(migrate: false), observer, invocation.Threads, invocation.Cancellation));
    }

    private static void Print(StudyResults results)
    {
        foreach (StudyCase found in results.Cases)
        {
            ExperimentResult result = found.Result;
            Console.WriteLine(
                $"{Phrase.Printable(found.Population)}, n = {found.Size}, {found.Scheme}: variance of the mean {result.DesignVariance}, efficiency against SRS {result.Efficiency}"
                + $" ({Phrase.Count(result.Samples, "sample")}, {(result.Enumerated ? "enumerated" : "drawn")})");
            TextTables.Print(
                ["estimator", "relative bias:", "relative MSE:", "coverage:", "note"],
                result.Estimators.Select(tried => new[] { tried.Estimator, tried.RelativeBias.ToFixed(), tried.RelativeMse.ToFixed(), tried.Coverage.ToFixed(), StudyResults.NoteOn(found, tried) }));
            Console.WriteLine();
        }

        foreach (Ranking ranking in results.Rankings().Where(ranking => ranking.Estimators.Count > 0))
        {
            Console.WriteLine($"Ranking under {ranking.Scheme}, whose variance is {Phrase.Rounded(ranking.DesignEffect, 3)} times SRS's");
            TextTables.Print(
                ["rank:", "estimator", "relative MSE:", "mean |bias|:", "mean coverage:", "worst coverage:", "cases:"],
                ranking.Estimators.Select((standing, i) => new[]
                {
                    standing.Qualifies ? $"{i + 1}" : "-", standing.Estimator, $"{standing.RelativeMse:F3}", $"{standing.AbsoluteBias:F3}",
                    TextTables.Percent(standing.MeanCoverage), TextTables.Percent(standing.WorstCoverage), $"{standing.Cases}",
                }));
            Console.WriteLine();
        }

        Console.WriteLine(results.Recommendation());
    }
}
