using System.Text.Json.Nodes;
using ReplicateWeights.Files.Text;
using ReplicateWeights.Jobs.Estimates;
using ReplicateWeights.Jobs.Stages;
using ReplicateWeights.Pipeline.Reports;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Cli.Output;

/// <summary>What a stored run found, and where its results are.</summary>
internal sealed class RunSummary(Session session, long runId)
{
    private const int MostRows = 50;

    private readonly JsonObject record = StoredRuns.Record(session, runId);
    private readonly List<EstimateRow> estimates = EstimatesTable.Read(session, runId);

    /// <summary>What each check that did not hold has to say.</summary>
    public IEnumerable<string> Warnings =>
        from check in record["checks"]!.AsArray()
        where (string?)check!["verdict"] != "pass"
        select $"{check!["name"]}: {check["message"]}";

    /// <summary>The whole record, with the estimates.</summary>
    public JsonObject ToJson()
    {
        record["estimates"] = JsonText.List(estimates.Select(row => row.ToJson()));
        return record;
    }

    public void PrintAudit()
    {
        string[] printedApart = ["events", "checks", "job", "variance_functions"];
        IEnumerable<string?[]> fields =
            from pair in record
            where pair.Value is not null && !printedApart.Contains(pair.Key)
            select new[] { pair.Key, Show(pair.Value) };
        TextTables.Print(["field", "value"], fields);
        Console.WriteLine($"\njob: {Show(record["job"])}\n");
        PrintList("events", ["stage", "seconds:", "details"], CellsOfEvent);
        PrintList("checks", ["check", "verdict", "message"], CellsOfCheck);
    }

    public void PrintResults()
    {
        PrintEstimates();
        PrintList(
            "variance_functions",
            ["variance function", "a:", "b:", "totals:", "median error of se:"],
            CellsOfFit
        );
        if (record["weights_table"] is { } table)
        {
            string rows = Phrase.Count((long)record["row_count"]!, "row");
            string weights = record["purged_at"] is null ? $"{table}" : "purged";
            string latest = LatestView.NameOf((string)record["job_name"]!);
            Console.WriteLine($"Run {runId} succeeded: {rows} × {record["replicate_count"]} replicates.");
            Console.WriteLine(
                ReleaseStates.Warning(record) is { } withheld
                    ? $"Weights: {weights}. {Phrase.Printable(withheld)}"
                    : $"Weights: {weights}; the job's latest are in {latest}."
            );
        }
    }

    private static string?[] CellsOfEvent(JsonNode item)
    {
        string? stage = Show(item["stage"]);
        string? details = stage == "finish" ? $"sha256 {item["sha256"]}" : Show(WithoutPictures(item["details"]!));
        return [stage, $"{RunRecord.Number(item["seconds"]):F3}", details];
    }

    private static string?[] CellsOfCheck(JsonNode check) =>
        [Show(check["name"]), Show(check["verdict"]), Show(check["message"])];

    private static string?[] CellsOfFit(JsonNode fit) =>
        [
            Show(fit["name"]),
            Phrase.Rounded(RunRecord.Number(fit["a"])),
            Phrase.Rounded(RunRecord.Number(fit["b"])),
            Show(fit["totals"]),
            TextTables.Percent(RunRecord.Number(fit["median_relative_error"])),
        ];

    private static JsonObject WithoutPictures(JsonNode details)
    {
        var shown = new JsonObject();
        foreach ((string key, JsonNode? value) in details.AsObject())
        {
            if (
                value is not null
                && key is not ("factors" or "shuffled_columns" or "doubts" or StageDetails.StratumSizes)
            )
            {
                shown[key] = value.DeepClone();
            }
        }

        return shown;
    }

    private static string? Show(JsonNode? node) =>
        node is JsonValue ? node.ToString() : node?.ToJsonString(JsonText.Compact);

    private void PrintEstimates()
    {
        if (estimates.Count == 0)
        {
            return;
        }

        EstimateTables.PrintList([.. estimates.Take(MostRows)]);
        if (estimates.Count > MostRows)
        {
            string more = Phrase.Count(estimates.Count - MostRows, "more row");
            Console.WriteLine($"... and {more}: repweights export {runId} --what estimates --to -");
        }

        Console.WriteLine();
    }

    private void PrintList(string key, string[] headings, Func<JsonNode, string?[]> cellsOf)
    {
        JsonArray list = record[key]!.AsArray();
        if (list.Count > 0)
        {
            TextTables.Print(headings, list.Select(item => cellsOf(item!)));
            Console.WriteLine();
        }
    }
}
