using System.Text.Json.Nodes;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Pipeline.Tables;

/// <summary>A row of <c>repweights.runs</c>, as far as commands need it.</summary>
internal sealed class StoredRun
{
    public long RunId { get; init; }

    public string JobName { get; init; } = "";

    public string Status { get; init; } = "";

    /// <summary>One of <see cref="ReleaseStates"/>, for a run that has succeeded.</summary>
    public string? ReleaseState { get; init; }

    public string? WeightsTable { get; init; }

    /// <summary>For a tabulator, it is empty, or else only what a tabulation needs.</summary>
    public string Job { get; set; } = "";

    public string? JobPath { get; init; }

    public string? SoftwareVersion { get; init; }

    public string? Method { get; init; }

    public string? RowAssignment { get; init; }

    public string? MatrixSha256 { get; init; }

    /// <summary>The run that made its weights: itself, unless its job has weights_from.</summary>
    public long? WeightsRunId { get; init; }

    /// <summary>JSON, for <see cref="Links"/>.</summary>
    public string? EarlierRuns { get; init; }

    public int ReplicateCount { get; init; }

    public double Scale { get; init; }

    public double[]? ReplicateScales { get; init; }

    public string Centring { get; init; } = Jobs.Designs.Centring.FullSample;

    /// <summary>How its supplied weights were made, if its job said.</summary>
    public string? SuppliedKind { get; init; }

    public double Df { get; init; }

    public long RowCount { get; init; }

    public string[] IdColumns { get; init; } = [];

    public string? InputSha256 { get; init; }

    public string? OutputSha256 { get; init; }

    public string? EstimatesSha256 { get; init; }

    public DateTime? PurgedAt { get; init; }

    public int? ExitCode { get; init; }

    public string? Error { get; init; }

    /// <summary>
    /// Whether its variances are 4 / R times the sum of squares, which other programs take SDR to mean.
    /// </summary>
    public bool HasSdrScale => ReplicateScales is null && Scale == 4.0 / ReplicateCount;

    public bool IsCentredOnMean => Centring == Jobs.Designs.Centring.Mean;

    public VarianceFormula Formula => new(Scale, Df, ReplicateScales) { IsCentredOnMean = IsCentredOnMean };

    public bool IsPartitioned => JsonNode.Parse(Job)!["sample"]?["partition"] is not null;

    public bool ShowsItsSample => JsonNode.Parse(Job)!["sample"] is not null;

    /// <summary>Whether its sample, or something that is joined to it, is a file.</summary>
    public bool NamesFiles =>
        JsonNode.Parse(Job) is { } job
        && (job["join"] is JsonArray joins ? [.. joins] : new[] { job["join"] })
            .Append(job["sample"])
            .Any(source => source?["file"] is not null);

    public bool IsJackknife => Method == "jackknife" || SuppliedKind == "jackknife";

    /// <summary>How closely its weights meet controls, or null if they have none.</summary>
    public double? ControlTolerance => Jobs.Adjustments.ControlTolerance.Of(JsonNode.Parse(Job)!);

    public RunLink[] Links => RunLink.FromJson(EarlierRuns);
}
