namespace ReplicateWeights.Jobs.Values;

/// <summary>Something that may not be as the job takes it to be. It makes a check warn.</summary>
/// <param name="Check">The name of that check.</param>
/// <param name="Message">What was seen, and what to do.</param>
internal sealed record Doubt(string Check, string Message)
{
    public const string LookalikeCodes = "lookalike_codes";
    public const string FilterValues = "filter_values";
    public const string TextOrder = "text_order";
    public const string Subsampling = "subsampling";
    public const string DroppedUnits = "dropped_units";
    public const string UnequalProbabilities = "unequal_probabilities";
    public const string MissingCorrection = "missing_correction";
    public const string GroupDealing = "group_dealing";
    public const string ResponseVariance = "response_variance";
    public const string ControlScale = "control_scale";
    public const string ThinControls = "thin_controls";
    public const string TrimMedian = "trim_median";
    public const string RoundingVariance = "rounding_variance";
    public const string IdleSteps = "idle_steps";
    public const string IneligibleTotals = "ineligible_totals";
    public const string ControlGaps = "control_gaps";
    public const string LowPropensity = "low_propensity";
    public const string DerivedValues = "derived_values";
    public const string UnlinkedWeight = "unlinked_weight";
    public const string Coordination = "coordination";
    public const string ImputedWeights = "imputed_weights";

    /// <summary>Values that could identify a unit. A report leaves them out.</summary>
    public string? Example { get; init; }

    public override string ToString() => Example is null ? Message : $"{Message} The first: {Example}.";
}
