using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ReplicateWeights.Cli.Arguments;

/// <summary><c>--where</c>: conditions such as <c>tenure=renter</c> or <c>age>=16</c>, as a job's filter.</summary>
internal static partial class WhereFlag
{
    private static readonly Dictionary<string, string> KeyOfSign = new()
    {
        ["!="] = "not",
        [">="] = "min",
        ["<="] = "max",
        [">"] = "above",
        ["<"] = "below",
    };

    public static Option<string[]> Symbol { get; } =
        new("--where")
        {
            Description = "A condition: tenure=renter, state=1,2, 'age>=16' or 'income!='. Repeat it for several.",
        };

    public static JsonObject FilterOf(IEnumerable<string> conditions)
    {
        var filter = new JsonObject();
        foreach (string condition in conditions)
        {
            Match parts = Condition().Match(condition);
            if (
                !parts.Success
                || !TryAdd(filter, parts.Groups[1].Value.Trim(), parts.Groups[2].Value, parts.Groups[3].Value.Trim())
            )
            {
                throw new InvalidInputException(
                    $"--where: {Phrase.Quote(condition)} is not possible. Write column=value, with any of = != < <= > >=. "
                        + "For several values of a column, list them in one condition, with commas."
                );
            }
        }

        return filter;
    }

    private static bool TryAdd(JsonObject filter, string column, string sign, string text)
    {
        bool isEquality = sign is "=" or "!=";
        if (text.Length == 0 && !isEquality)
        {
            return false;
        }

        JsonNode value = isEquality ? new JsonArray([.. FileFlags.Split(text).Select(ValueOf)]) : ValueOf(text);
        if (sign == "=" && text.Length > 0)
        {
            return filter.TryAdd(column, value);
        }

        (string key, JsonNode bound) = text.Length == 0 ? ("missing", sign == "=") : (KeyOfSign[sign], value);
        return (filter[column] ??= new JsonObject()) is JsonObject bounds && bounds.TryAdd(key, bound);
    }

    /// <summary>A code such as 01 stays text.</summary>
    private static JsonNode ValueOf(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
        && number.ToString(CultureInfo.InvariantCulture) == text
            ? JsonNode.Parse(text)!
            : JsonValue.Create(text);

    [GeneratedRegex("^([^=!<>]+)(!=|>=|<=|=|>|<)(?![=<>])(.*)$")]
    private static partial Regex Condition();
}
