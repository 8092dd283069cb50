using System.Text.Json.Nodes;
using ReplicateWeights.Jobs;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Pipeline.Tables;

namespace ReplicateWeights.Pipeline.Tabulations;

/// <summary>What <c>tabulate</c> asks of a run, and the jobs that answer it.</summary>
/// <param name="Label">What messages call it.</param>
/// <param name="Keys">Its estimates, and any keys that go with them.</param>
/// <param name="From">Where its variables are, if not in the run's own source.</param>
internal sealed record Question(string Label, JsonObject Keys, Source? From)
{
    /// <summary>Lists that add to the run's, and tables whose keys replace the run's one by one.</summary>
    private static readonly string[] Lists = ["derive", "imputed"];
    private static readonly string[] Settings = ["precision", "reliability"];

    private static readonly string[] OfTheSample = ["edition", "sample", "join", .. Lists, .. Settings];
    private static readonly string[] OfTheWeights = ["name", "replicates", "adjust"];

    public void RequireKnownKeys()
    {
        string[] known = ["estimate", .. Lists, .. Settings];
        foreach (string unknown in Keys.Select(pair => pair.Key).Except(known))
        {
            throw new InvalidInputException(
                $"{Label}: {Phrase.Quote(unknown)} has no place in a tabulation, which takes {string.Join(", ", known)}. Leave it out."
            );
        }

        if (!ItemsOf(Keys["estimate"]).Any())
        {
            throw new InvalidInputException($"{Label}: it has no [[estimate]]. Add one.");
        }
    }

    /// <summary>The run's own job, with these estimates in place of its own.</summary>
    public Job AsItsOwnJob(StoredRun run) => JobOf(KeysOf(run, [.. OfTheSample, .. OfTheWeights]), run);

    /// <summary>A job that borrows the run's weights.</summary>
    public Job AsBorrowingJob(StoredRun run)
    {
        JsonObject json = KeysOf(run, From is null ? OfTheSample : ["edition", .. Settings]);
        json["name"] = "a_tabulation";
        json["weights_from"] = run.RunId;
        if (From is not null)
        {
            json["sample"] = new JsonObject
            {
                [From.Table is null ? "file" : "table"] = From.Table ?? From.FullPaths[0],
                ["id"] = new JsonArray([.. run.IdColumns.Select(id => JsonValue.Create(id))]),
            };
        }
        else if (json["sample"]!.AsObject() is var sample && sample.Remove("partition", out JsonNode? partition))
        {
            // Shards come first in the order of selection, and are made of whole strata.
            IEnumerable<JsonNode?> strata = ItemsOf(partition).Concat(ItemsOf(sample["strata"]));
            sample["strata"] = new JsonArray([
                .. strata.DistinctBy(JsonScalar.AsText, StringComparer.OrdinalIgnoreCase),
            ]);
        }

        return JobOf(json, run);
    }

    private static JsonObject KeysOf(StoredRun run, string[] names) =>
        new(
            from pair in JsonNode.Parse(run.Job)!.AsObject()
            where names.Contains(pair.Key) && pair.Value is not null
            select KeyValuePair.Create(pair.Key, pair.Value?.DeepClone())
        );

    private static IEnumerable<JsonNode?> ItemsOf(JsonNode? node) =>
        node switch
        {
            null => [],
            JsonArray list => list.Select(item => item?.DeepClone()),
            _ => [node.DeepClone()],
        };

    private Job JobOf(JsonObject json, StoredRun run)
    {
        json["estimate"] = Keys["estimate"]?.DeepClone();
        foreach (string list in Lists.Where(Keys.ContainsKey))
        {
            json[list] = new JsonArray([.. ItemsOf(json[list]), .. ItemsOf(Keys[list])]);
        }

        foreach (string table in Settings.Where(Keys.ContainsKey))
        {
            json[table] = Merged(json[table], Keys[table]);
        }

        // Without a path, a job may name no file.
        string? path = From is null ? run.JobPath : Path.GetFullPath(Label);
        Problems problems = new Problems().At(Label);
        var job = new Job(json, path, problems) { Label = Label };
        problems.ThrowIfAny();
        return job;
    }

    private static JsonNode? Merged(JsonNode? ofRun, JsonNode? own)
    {
        if (ofRun is not JsonObject earlier || own is not JsonObject later || later.ContainsKey("preset"))
        {
            return own?.DeepClone();
        }

        IEnumerable<KeyValuePair<string, JsonNode?>> pairs = later.Concat(earlier).DistinctBy(pair => pair.Key);
        return new JsonObject(pairs.Select(pair => KeyValuePair.Create(pair.Key, pair.Value?.DeepClone())));
    }
}
