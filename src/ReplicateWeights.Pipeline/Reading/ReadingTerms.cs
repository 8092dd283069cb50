using System.Text.Json.Nodes;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Reading;

/// <summary>How a snapshot reads: as a new run does, or as a run's record says that it did.</summary>
internal sealed class ReadingTerms
{
    /// <summary>Null for the database's own.</summary>
    public TimeSettings? Settings { get; private init; }

    /// <summary>Whether the rows are known to have no spelling to unify and no dates as text.</summary>
    public bool IsKnownPlain { get; private init; }

    /// <summary>Whether to read without any of the <see cref="Corrections"/>.</summary>
    public bool IsUncorrected { get; private init; }

    /// <summary>The runs that names meant, when a run is read again. Null the first time.</summary>
    public IReadOnlyList<RunLink>? Links { get; set; }

    /// <summary>Filled in by the reading: the corrections that had a part in it.</summary>
    public SortedSet<string> Applied { get; } = new(StringComparer.Ordinal);

    /// <summary>As the release of format 1 read. It serves only to finish and to verify that release's runs.</summary>
    public static ReadingTerms Uncorrected() =>
        new()
        {
            Settings = TimeSettings.Standard,
            IsKnownPlain = true,
            IsUncorrected = true,
        };

    /// <summary>Whether the details of a <c>read</c> event are from that release.</summary>
    public static bool WasUncorrected(JsonNode? read) => read?["settings"] is null;

    /// <summary>To read a run's sources again, which may have changed.</summary>
    public static ReadingTerms ForSources(JsonNode? read) =>
        WasUncorrected(read) ? Uncorrected() : new() { Settings = TimeSettings.FromJson(read!["settings"]!) };

    /// <summary>
    /// To read a run's staged copy. If its sources were plain, no shard need search the whole copy again.
    /// </summary>
    public static ReadingTerms ForCopy(JsonNode? read)
    {
        if (WasUncorrected(read))
        {
            return Uncorrected();
        }

        return new()
        {
            Settings = TimeSettings.FromJson(read!["settings"]!),
            Links = RunLink.FromJson(read["earlier_runs"]?.ToJsonString()),
            IsKnownPlain = read["rules"]!.AsArray().All(rule => (string?)rule == Corrections.Settings),
        };
    }
}
