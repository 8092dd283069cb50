using System.Text.Json.Nodes;
using ReplicateWeights.Estimation;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary>An earlier run's stored estimates, and what is needed to combine them.</summary>
internal sealed record EarlierResults(
    long RunId,
    IReadOnlyList<EstimateRow> Rows,
    int ReplicateCount,
    VarianceFormula Formula,
    ReplicateChain Chain
)
{
    private static readonly string[] ZeroReasons =
    [
        Flags.Controlled,
        Flags.FixedByDesign,
        Flags.Certainty,
        Flags.Constant,
    ];

    /// <summary>Each estimate's <c>where</c>, or null if it has none. It is empty if the job may not be read.</summary>
    public IReadOnlyDictionary<string, JsonNode?> Filters { get; init; } = new Dictionary<string, JsonNode?>();

    public bool Has(string estimate) => Rows.Any(row => row.Name == estimate);

    /// <summary>An estimate's rows, with those that have replicates first.</summary>
    public List<EstimateRow> RowsOf(string estimate)
    {
        List<EstimateRow> own = [.. Rows.Where(row => row.Name == estimate).OrderBy(row => row.Replicates is null)];
        string[] names = [.. Rows.Select(row => row.Name).Distinct()];
        return own.Count > 0
            ? own
            : throw new InvalidInputException(
                $"run {RunId} has no estimate {Phrase.Quote(estimate)}. "
                    + (names.Length > 0 ? Phrase.Suggest(estimate, names) : "Name a run that has it.")
            );
    }

    /// <summary>
    /// The rows as figures again. One without replicates keeps its variance, and stands still in them.
    /// </summary>
    public List<Figure> FiguresOf(string estimate) =>
        [.. RowsOf(estimate).Where(row => double.IsNaN(row.NumeratorDf)).Select(FigureOf)];

    private Figure FigureOf(EstimateRow row)
    {
        double[] values = [row.Estimate, .. row.Replicates ?? Enumerable.Repeat(row.Estimate, ReplicateCount)];
        bool hasValue = double.IsFinite(row.Estimate);
        return new Figure(
            row.Variable,
            row.Level,
            new ReplicatedEstimate(values, Support.Of((int)row.N), needsSeveralUnits: false)
        )
        {
            Domain = row.Domain,
            CellIsEmpty = row.Has("empty"),
            IsSuppressed = row.Has(EstimateRow.Suppressed),
            OtherVariance = hasValue && row.Replicates is null ? (row.VarianceMethod, row.Variance) : null,
            ZeroReason = Array.Find(ZeroReasons, row.Has),
            IsUninformed = row.Has(Flags.NotEstimable),
            IsRough = row.Statistic == "quantile",
            DegreesOfFreedom = double.IsFinite(row.Df) ? new Lazy<int>((int)row.Df) : null,
        };
    }
}
