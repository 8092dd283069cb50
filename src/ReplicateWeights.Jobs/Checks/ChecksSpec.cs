using ReplicateWeights.Jobs.Keys;

namespace ReplicateWeights.Jobs.Checks;

/// <summary>The <c>[checks]</c> table: limits, and which checks stop a run.</summary>
internal sealed record ChecksSpec(
    IReadOnlyList<string> Fatal,
    double MinFactor,
    double? MaxFactor,
    double VarianceRatio,
    double MaxSkewness,
    ReleaseLimits Release
)
{
    // Cochran's rule is 0.2, which in the crossing study mostly warned of cells that covered well.
    private const double DefaultMaxSkewness = 0.25;

    public static readonly string[] Names =
    [
        "orthogonality",
        "closed_loops",
        "full_balance",
        "factor_range",
        "dead_replicates",
        "negative_weights",
        "sort_ties",
        "text_order",
        "cluster_order",
        "variance_vs_sd1",
        "empty_filters",
        "filter_values",
        "lookalike_codes",
        "replicate_sums",
        "supplied_scale",
        "subsampling",
        "dropped_units",
        "unequal_probabilities",
        "missing_correction",
        "group_dealing",
        "response_variance",
        "control_scale",
        "thin_controls",
        "trim_median",
        "rounding_variance",
        "idle_steps",
        "ineligible_totals",
        "control_gaps",
        "low_propensity",
        "derived_values",
        "unlinked_weight",
        "coordination",
        "imputed_weights",
        "cell_df",
        "skewness",
        "replicate_quantiles",
        "deff_weights",
        "direct_variance",
        ReleaseLimits.RowCount,
        ReleaseLimits.RowChange,
        ReleaseLimits.EstimateShift,
    ];

    public static ChecksSpec Read(KeyReader keys)
    {
        IReadOnlyList<string> fatal = keys.Choices("fatal", Names);
        var spec = new ChecksSpec(
            Fatal: fatal,
            MinFactor: keys.Number("min_factor", Allowed.Any, 0),
            MaxFactor: keys.Number("max_factor", Allowed.Positive),
            VarianceRatio: keys.Number("variance_ratio", Allowed.AtLeast(1), 2),
            MaxSkewness: keys.Number("max_skewness", Allowed.Positive) ?? DefaultMaxSkewness,
            Release: ReleaseLimits.Read(keys, fatal)
        );
        keys.Finish();
        return spec;
    }
}
