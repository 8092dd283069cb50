using System.CommandLine;
using System.Text.Json.Nodes;
using ReplicateWeights.Cli.Hosting;
using ReplicateWeights.Files.Text;
using ReplicateWeights.Jobs.Keys;

namespace ReplicateWeights.Cli.Arguments;

/// <summary>The flags of <c>tabulate</c> that say what to estimate, as the keys of a job.</summary>
internal static class EstimateFlags
{
    private static readonly Option<string> File = new("--estimates")
    {
        Description = "A TOML file of [[estimate]] tables, for any statistic that a job can have.",
    };
    private static readonly Option<bool> Count = new("--count")
    {
        Description = "The weighted count. It is the default.",
    };
    private static readonly Option<string> Ratio = new("--ratio")
    {
        Description = "A ratio of two totals, such as rent/income.",
    };
    private static readonly Option<string> By = new("--by")
    {
        Description = "The columns of the cells, separated by commas.",
    };
    private static readonly Option<bool> Margins = new("--margins")
    {
        Description = "Add the overall cell and every margin.",
    };
    private static readonly Option<string> Interval = new("--interval")
    {
        Description = "The kind of interval, such as skew or wilson.",
    };
    private static readonly Option<double?> Confidence = new("--confidence")
    {
        Description = "Such as 0.9. Default: the run's.",
    };
    private static readonly Option<int?> MinN = new("--min-n") { Description = "Suppress a cell with fewer rows." };
    private static readonly Option<double?> MaxCv = new("--max-cv")
    {
        Description = "Suppress a cell with a greater CV, such as 0.3.",
    };

    private static readonly (Option<string> Flag, string Statistic)[] OfColumns =
    [
        (new("--total") { Description = "The totals of some columns, separated by commas." }, "total"),
        (new("--mean") { Description = "Their means." }, "mean"),
        (new("--median") { Description = "Their medians." }, "quantile"),
        (new("--sd") { Description = "Their standard deviations." }, "sd"),
        (new("--gini") { Description = "Their Gini coefficients." }, "gini"),
        (new("--proportion") { Description = "The shares of their categories." }, "proportion"),
    ];

    public static Option[] All { get; } =
    [
        Count,
        .. OfColumns.Select(own => own.Flag),
        Ratio,
        By,
        WhereFlag.Symbol,
        Margins,
        Interval,
        Confidence,
        MinN,
        MaxCv,
        File,
    ];

    /// <summary>The keys, and what messages call them.</summary>
    public static (string Label, JsonObject Keys) Read(Invocation invocation)
    {
        List<JsonObject> statistics = [.. Statistics(invocation)];
        JsonObject shared = SharedKeys(invocation);
        string? path = invocation.Get(File);
        if (path is not null && statistics.Count + shared.Count > 0)
        {
            throw new InvalidInputException(
                "--estimates: the file says what to estimate, by what and where. Leave out the flags that do."
            );
        }

        string label = path is null ? "tabulate" : Phrase.Printable(Path.GetFileName(path));
        JsonObject keys = path is null
            ? new JsonObject
            {
                ["estimate"] = new JsonArray([
                    .. statistics.DefaultIfEmpty(Estimate("count", "total")).Select(own => With(own, shared)),
                ]),
            }
            : new Problems().At(label).Require(() => TomlFile.Read(path, invocation.Observer));
        Set(keys, "precision", "confidence", invocation.Get(Confidence));
        Set(keys, "reliability", "min_n", invocation.Get(MinN));
        Set(keys, "reliability", "max_cv", invocation.Get(MaxCv));
        return (label, keys);
    }

    private static IEnumerable<JsonObject> Statistics(Invocation invocation)
    {
        if (invocation.Get(Count))
        {
            yield return Estimate("count", "total");
        }

        foreach (
            (Option<string> flag, string statistic) in OfColumns.Where(own => invocation.Get(own.Flag) is not null)
        )
        {
            JsonObject estimate = Estimate(flag.Name.TrimStart('-'), statistic);
            estimate["variable"] = ColumnsOf(invocation, flag);
            yield return estimate;
        }

        if (invocation.Get(Ratio) is { } ratio)
        {
            yield return ratio.Split('/', StringSplitOptions.TrimEntries)
                is [{ Length: > 0 } top, { Length: > 0 } bottom]
                ? With(Estimate("ratio", "ratio"), new JsonObject { ["variable"] = top, ["denominator"] = bottom })
                : throw new InvalidInputException(
                    $"--ratio: {Phrase.Quote(ratio)} is not two columns. Write rent/income."
                );
        }
    }

    private static JsonObject SharedKeys(Invocation invocation)
    {
        string[] conditions = invocation.Get(WhereFlag.Symbol) ?? [];
        Dictionary<string, JsonNode?> keys = new()
        {
            ["by"] = invocation.Get(By) is null ? null : ColumnsOf(invocation, By),
            ["where"] = conditions.Length == 0 ? null : WhereFlag.FilterOf(conditions),
            ["margins"] = invocation.Get(Margins) ? true : null,
            ["interval"] = invocation.Get(Interval),
        };
        return new JsonObject(keys.Where(pair => pair.Value is not null));
    }

    private static JsonArray ColumnsOf(Invocation invocation, Option<string> flag) =>
        FileFlags.Split(invocation.Get(flag)) is [_, ..] columns
            ? JsonText.List(columns)
            : throw new InvalidInputException($"{flag.Name} names no column. Give one, or leave it out.");

    private static JsonObject Estimate(string name, string statistic) =>
        new() { ["name"] = name, ["statistic"] = statistic };

    private static JsonObject With(JsonObject keys, JsonObject further) =>
        new(keys.Concat(further).Select(pair => KeyValuePair.Create(pair.Key, pair.Value?.DeepClone())));

    private static void Set(JsonObject keys, string table, string key, double? value)
    {
        if (value is { } number && !double.IsFinite(number))
        {
            throw new InvalidInputException($"--{key.Replace('_', '-')} must be a finite number.");
        }

        if (value is not null && (keys[table] ??= new JsonObject()) is JsonObject settings)
        {
            settings[key] = JsonNode.Parse(JsonValue.Create(value.Value).ToJsonString());
        }
    }
}
