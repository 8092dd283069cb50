namespace ReplicateWeights.Pipeline.Tables;

/// <summary>The columns of <c>repweights.runs</c> that say what a run's weights are made from.</summary>
internal sealed record RunMethod
{
    public required string? Method { get; init; }

    public required string? RowAssignment { get; init; }

    public required string? MatrixSha256 { get; init; }

    public required int ReplicateCount { get; init; }

    public required double Scale { get; init; }

    public required double[]? ReplicateScales { get; init; }

    public required string Centring { get; init; }

    public required string? SuppliedKind { get; init; }

    public required double Df { get; init; }

    public required int RowCount { get; init; }

    public required string[] IdColumns { get; init; }

    public required string InputSha256 { get; init; }

    public required long WeightsRunId { get; init; }

    public required string? EarlierRuns { get; init; }

    public required double ConfidenceLevel { get; init; }

    public required double MoeMultiplier { get; init; }
}

/// <summary>The columns of <c>repweights.runs</c> that say what a run published.</summary>
internal sealed record RunOutput(string WeightsTable, string OutputSha256, string EstimatesSha256);
