using System.Text.Json;
using System.Text.Json.Nodes;
using ReplicateWeights.Files.Text;

namespace ReplicateWeights.Jobs.Keys;

/// <summary>
/// Reads one table of a job. A wrong value is reported and replaced, so that reading goes on to find the other
/// problems. Defaults are written back into the JSON, which is what a run stores.
/// </summary>
internal sealed class KeyReader(JsonObject json, Problems all, string location)
{
    private const int LongestQuotedValue = 80;

    private readonly List<string> known = [];

    public string Location { get; private set; } = location;

    public Problems Problems => Location.Length == 0 ? all : all.At(Location);

    public JsonObject Json => json;

    /// <summary>Chooses the defaults in <see cref="Editions"/>, here and in the tables inside this one.</summary>
    public int Edition { get; private set; } = Editions.First;

    /// <summary>The keys that the table holds, for one whose keys are the user's own.</summary>
    public IReadOnlyList<string> Given => [.. json.Select(pair => pair.Key)];

    /// <summary>Adds a name to the location: adjust[1] (rake).</summary>
    public void Call(string name) => Location = $"{Location} ({Phrase.Printable(name)})";

    public void Refuse(string key, string problem) => all.At(Phrase.Printable(PathOf(key))).Add(problem);

    /// <summary>For the top of a job, before any other key is read.</summary>
    public void ReadEdition() => Edition = Integer("edition", Editions.First, Editions.Newest) ?? Editions.First;

    public bool Has(string key) => json[key] is not null;

    public void Require(string key, string purpose)
    {
        if (!Has(key) || json[key] is JsonArray { Count: 0 })
        {
            Refuse(key, $"it is missing. Give {purpose}.");
        }
    }

    public void AllowOneOf(params string[] keys)
    {
        string[] given = [.. keys.Where(Has)];
        if (given.Length > 1)
        {
            Problems.Add($"{string.Join(" and ", given)} cannot be given together. Keep one.");
        }
    }

    /// <summary>Refuses the keys that nothing has read.</summary>
    public void Finish()
    {
        foreach (string key in Given.Except(known))
        {
            Refuse(key, $"this key is unknown here. {Phrase.Suggest(key, [.. known.Distinct()])}");
        }
    }

    /// <summary>A key's value, whatever its type.</summary>
    public JsonNode? Node(string key, JsonNode? fallback = null)
    {
        known.Add(key);
        if (json[key] is null && fallback is not null)
        {
            json[key] = fallback;
        }

        return json[key];
    }

    public string? Text(string key) => TextOr(key, null);

    public string Text(string key, string fallback) => TextOr(key, fallback)!;

    public string RequiredText(string key, string purpose)
    {
        Require(key, purpose);
        return Text(key) ?? "";
    }

    /// <summary>One of some words, the first of which is the default.</summary>
    public string Choice(string key, params string[] choices)
    {
        string word = Text(key, choices[0]);
        return IsAmong(key, word, choices) ? word : choices[0];
    }

    /// <summary>The same, for a key whose default is not written back.</summary>
    public string ChoiceIfGiven(string key, params string[] choices) =>
        Node(key) is null ? choices[0] : Choice(key, choices);

    /// <summary>Edition 1's default is not written back, so that its stored jobs stay as they were released.</summary>
    public string Choice(EditionChoice choice)
    {
        string fallback = Edition == Editions.First ? choice.InFirst : choice.InSecond;
        string word = TextOr(choice.Key, Edition == Editions.First ? null : fallback) ?? fallback;
        return IsAmong(choice.Key, word, [choice.InFirst, choice.InSecond, .. choice.Others]) ? word : fallback;
    }

    public string? RequiredChoice(string key, params string[] choices)
    {
        Require(key, $"one of {string.Join(", ", choices.Select(Phrase.Quote))}");
        string? word = Text(key);
        return word is not null && IsAmong(key, word, choices) ? word : null;
    }

    public IReadOnlyList<string> Choices(string key, IReadOnlyList<string> choices, params string[] fallback) =>
        [.. Names(key, fallback).Where(word => IsAmong(key, word, choices))];

    public bool Flag(string key, bool fallback = false) =>
        Node(key, fallback)!.GetValueKind() switch
        {
            JsonValueKind.True => true,
            JsonValueKind.False => false,
            _ => Wrong(key, "true or false", fallback),
        };

    public bool Flag(EditionFlag flag) => Edition == Editions.First ? FlagIfGiven(flag.Key) : Flag(flag.Key, true);

    /// <summary>False if it is absent, which is not written back.</summary>
    public bool FlagIfGiven(string key) => Node(key) is not null && Flag(key);

    public double? Number(string key, Allowed allowed) => NumberOr(key, allowed, null);

    public double Number(string key, Allowed allowed, double fallback) => NumberOr(key, allowed, fallback)!.Value;

    public int? Integer(string key, int least, int most) => (int?)Number(key, Allowed.Whole(least, most));

    public int Integer(string key, int least, int most, int fallback) =>
        (int)Number(key, Allowed.Whole(least, most), fallback);

    public long Seed() => (long)Number("seed", Allowed.Seed, 1);

    /// <summary>A name, or a list of different names.</summary>
    public IReadOnlyList<string> Names(string key, params string[] fallback)
    {
        JsonNode?[] items = Items(key, fallback.Length == 0 ? null : JsonText.List(fallback));
        string[] names =
        [
            .. items.Select(JsonScalar.AsText).OfType<string>().Where(name => name.Length > 0).Distinct(),
        ];
        return names.Length == items.Length
            ? names
            : Wrong(key, "a name in quotes, or a list of different names", fallback);
    }

    /// <summary>A number, or a list of different numbers.</summary>
    public IReadOnlyList<double> Numbers(string key, Allowed allowed, params double[] fallback)
    {
        JsonNode?[] items = Items(key, fallback.Length == 0 ? null : JsonText.List(fallback));
        double[] numbers = [.. items.Select(JsonScalar.AsNumber).OfType<double>().Where(allowed.Holds).Distinct()];
        return numbers.Length == items.Length ? numbers : Wrong(key, allowed.Description, fallback);
    }

    /// <summary>A value that a column may hold.</summary>
    public Literal? Value(string key)
    {
        JsonNode? node = Node(key);
        return node is null ? null : Literal.From(node) ?? Wrong<Literal?>(key, "text or a number", null);
    }

    /// <summary>A value that a column may hold, or a list of them.</summary>
    public IReadOnlyList<Literal> Values(string key)
    {
        JsonNode?[] items = Items(key, null);
        Literal[] values = [.. items.Select(Literal.From).OfType<Literal>()];
        return values.Length == items.Length
            ? values
            : Wrong<Literal[]>(key, "text, a number, true or false, or a list of those", []);
    }

    public KeyReader? Table(string key) =>
        Node(key) switch
        {
            null => null,
            JsonObject table => Inner(table, PathOf(key)),
            _ => Wrong<KeyReader?>(key, "a table, in [ ] or { }", null),
        };

    /// <summary>A table that is added if it is absent, to hold its defaults.</summary>
    public KeyReader TableWithDefaults(string key)
    {
        Node(key, new JsonObject());

        // If it is no table, that is its one problem: what it then lacks goes unreported.
        return Table(key) ?? new KeyReader([], new Problems(), PathOf(key));
    }

    public IReadOnlyList<KeyReader> Tables(string key)
    {
        JsonNode?[] items = Items(key, null);
        if (!items.All(item => item is JsonObject))
        {
            return Wrong<KeyReader[]>(key, "a list of tables, in [[ ]] or [{ }]", []);
        }

        return [.. items.Select((item, index) => Inner(item!.AsObject(), $"{PathOf(key)}[{index}]"))];
    }

    /// <summary>Each item of a list, with a reader if it is a table.</summary>
    public IEnumerable<(JsonNode? Item, KeyReader? Table)> TablesOrValues(string key) =>
        Items(key, null)
            .Select((item, index) => (item, item is JsonObject table ? Inner(table, $"{PathOf(key)}[{index}]") : null));

    private KeyReader Inner(JsonObject table, string path) => new(table, all, path) { Edition = Edition };

    private string PathOf(string key)
    {
        if (Location.Length == 0)
        {
            return key;
        }

        return Location.EndsWith(')') ? $"{Location}, {key}" : $"{Location}.{key}";
    }

    private string? TextOr(string key, string? fallback)
    {
        if (Node(key, fallback) is not { } node)
        {
            return null;
        }

        return JsonScalar.AsText(node) is { Length: > 0 } text ? text : Wrong(key, "text in quotes", fallback);
    }

    private double? NumberOr(string key, Allowed allowed, double? fallback)
    {
        if (Node(key, fallback) is not { } node)
        {
            return null;
        }

        return JsonScalar.AsNumber(node) is { } number && allowed.Holds(number)
            ? number
            : Wrong(key, allowed.Description, fallback);
    }

    private JsonNode?[] Items(string key, JsonNode? fallback) =>
        Node(key, fallback) switch
        {
            null => [],
            JsonArray list => [.. list],
            var single => [single],
        };

    private bool IsAmong(string key, string word, IReadOnlyList<string> choices)
    {
        bool isKnown = choices.Contains(word);
        if (!isKnown)
        {
            Refuse(key, $"{Phrase.Quote(word)} is unknown here. {Phrase.Suggest(word, choices)}");
        }

        return isKnown;
    }

    private T Wrong<T>(string key, string expected, T fallback)
    {
        string given = json[key] is { } node ? JsonText.Of(node) : "nothing";
        string shown = given.Length > LongestQuotedValue ? given[..(LongestQuotedValue - 3)] + "..." : given;
        Refuse(key, $"{shown} is not possible. Give {expected}.");
        return fallback;
    }
}
