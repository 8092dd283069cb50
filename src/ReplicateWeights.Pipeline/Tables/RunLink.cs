using System.Text.Json;
using System.Text.Json.Serialization;

namespace ReplicateWeights.Pipeline.Tables;

/// <summary>
/// An item of <c>runs.earlier_runs</c>: a run that another drew on, and what that one's job called it.
/// </summary>
internal sealed record RunLink(string Kind, string Name, long RunId)
{
    public const string Linked = "linked";
    public const string Coordinated = "coordinated";
    public const string Combined = "combined";

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
    };

    [JsonIgnore]
    public bool NeedsWeights => Kind != Combined;

    public static string? ToJson(IReadOnlyList<RunLink> links) =>
        links.Count == 0 ? null : JsonSerializer.Serialize(links, Options);

    public static RunLink[] FromJson(string? json) =>
        json is null ? [] : JsonSerializer.Deserialize<RunLink[]>(json, Options)!;
}
