using System.Text.Json.Nodes;
using ReplicateWeights.Files.Html;
using ReplicateWeights.Files.Text;

namespace ReplicateWeights.Pipeline.Reports;

/// <summary>The part of a report that lists a job's joined, derived and imputed columns.</summary>
internal static class PreparationSection
{
    private const int LongestRule = 400;

    public static void Write(HtmlPage page, RunRecord record)
    {
        List<string?[]> rows =
        [
            .. TablesOf(record, "join").Select(join => CellsOf(join, "joined", "loaded_from", "table", "file")),
            .. TablesOf(record, "derive").Select(derived => CellsOf(derived, "derived", "name")),
            .. TablesOf(record, "imputed").Select(imputed => CellsOf(imputed, "imputed", "name", "column")),
        ];
        if (rows.Count > 0)
        {
            page.Section("Prepared columns");
            page.Table(["Kind", "Name", "Rule"], rows);
        }
    }

    private static IEnumerable<JsonObject> TablesOf(RunRecord record, string key) =>
        record["job"]![key] switch
        {
            JsonArray list => list.OfType<JsonObject>(),
            JsonObject single => [single],
            _ => [],
        };

    private static string?[] CellsOf(JsonObject keys, string kind, params string[] nameKeys)
    {
        JsonNode? name = nameKeys.Select(key => keys[key]).FirstOrDefault(value => value is not null);
        IEnumerable<string> settings = keys.Where(pair => !nameKeys.Contains(pair.Key) && pair.Value is not null)
            .Select(pair => $"{pair.Key} = {JsonText.Of(pair.Value!)}");
        string rule = string.Join(", ", settings);
        return [kind, $"{name}", rule.Length > LongestRule ? $"{rule[..LongestRule]} …" : rule];
    }
}
