using System.Text.Json.Nodes;
using ReplicateWeights.Files.Text;
using Tomlyn;
using Tomlyn.Model;
using Tomlyn.Parsing;

namespace ReplicateWeights.Pipeline.Jobs;

/// <summary>Reads a TOML file as JSON, the form in which jobs are checked and stored.</summary>
internal static class TomlFile
{
    private const int MaxBytes = 2 << 20;

    public static JsonObject Read(string path, IRunObserver observer)
    {
        var notices = new List<string>();
        string text = TextEncoding.ReadAllText(path, MaxBytes, notices).Replace("\r\r\n", "\n", StringComparison.Ordinal).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        notices.ForEach(notice => observer.Notice($"{Path.GetFileName(path)}: {notice}"));
        try
        {
            // The serializer alone would let the last of two equal keys win.
            SyntaxParser.ParseStrict(text);
            return ToJson(TomlSerializer.Deserialize<TomlTable>(text) ?? []).AsObject();
        }
        catch (TomlException error)
        {
            string remedy = text.AsSpan().ContainsAny("“”‘’") ? "Use straight quotes, not curly ones." : "Correct the TOML.";
            throw new InvalidInputException(error.Diagnostics.Count == 0
                ? [$"{error.Message} {remedy}"]
                : [.. error.Diagnostics.Take(10).Select(fault => $"line {fault.Span.Start.Line + 1}, column {fault.Span.Start.Column + 1}: {Phrase.Printable(fault.Message).TrimEnd('.')}. {remedy}")]);
        }
    }

    private static JsonNode ToJson(object? value) => value switch
    {
        TomlTable table => new JsonObject(table.Select(pair => KeyValuePair.Create(pair.Key, (JsonNode?)ToJson(pair.Value)))),
        TomlTableArray tables => new JsonArray([.. tables.Select(ToJson)]),
        TomlArray items => new JsonArray([.. items.Select(ToJson)]),
        long integer => integer,
        double number => JsonText.Finite(number) ?? throw new InvalidInputException("inf and nan are not possible. Give a finite number, or leave the key out."),
        bool flag => flag,
        _ => value?.ToString() ?? "",
    };
}
