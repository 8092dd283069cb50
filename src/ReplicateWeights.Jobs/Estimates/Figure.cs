using ReplicateWeights.Estimation;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary>One estimate in one cell, before its precision is worked out.</summary>
internal sealed record Figure(string? Variable, string? Level, ReplicatedEstimate Estimate)
{
    public Domain Domain { get; init; } = Domain.Overall;

    public bool CellIsEmpty { get; init; }

    /// <summary>A variance from something other than the estimate's own replicates.</summary>
    public (string Method, double Value)? OtherVariance { get; init; }

    /// <summary>That variance's own degrees of freedom, if they are not the replicates'.</summary>
    public double? OtherDegreesOfFreedom { get; init; }

    /// <summary>Limits that come with that variance.</summary>
    public (double Lower, double Upper)? Limits { get; init; }

    /// <summary>For a proportion, the kind of interval.</summary>
    public string? ProportionInterval { get; init; }

    /// <summary>The variance that a simple random sample of as many rows would have.</summary>
    public double SrsVariance { get; init; } = double.NaN;

    /// <summary>
    /// For a count, which is 0 in an empty cell: the variance that the ACS rule gives a zero, or NaN.
    /// </summary>
    public double? ZeroCountVariance { get; init; }

    /// <summary>The value that a test compares the estimate with.</summary>
    public double? NullValue { get; init; }

    public string? Flag { get; init; }

    public bool IsSuppressed { get; init; }

    /// <summary>Those that its cell's units support. They are counted only if they are asked for.</summary>
    public Lazy<int>? DegreesOfFreedom { get; init; }

    /// <summary>The flag that says why its variance is truly 0, if it is.</summary>
    public string? ZeroReason { get; init; }

    /// <summary>Whether its replicates, or its formula, say nothing of its variance.</summary>
    public bool IsUninformed { get; init; }

    /// <summary>
    /// Whether it is, or is made from, a quantile, which jumps from one value of the sample to the next.
    /// </summary>
    public bool IsRough { get; init; }

    /// <summary>NaN unless it is a total, mean or ratio.</summary>
    public double Skewness { get; init; } = double.NaN;

    /// <summary>Whether it has a value even if its cell has no rows, as a composite has from earlier runs.</summary>
    public bool IsKnownWithoutRows { get; init; }

    public bool UsesSkewInterval { get; init; }

    /// <summary>
    /// Set if it is a test of several estimates, in which case its own estimate only counts its rows.
    /// </summary>
    public JointTest? Test { get; init; }

    /// <summary>The share of its variance that is due to imputation, or NaN.</summary>
    public double ImputationShare { get; init; } = double.NaN;

    /// <summary>Whether it is a proportion of 0 or 1.</summary>
    public bool IsAtBoundary => ProportionInterval is not null && ProportionIntervals.IsAtBoundary(Estimate.Value);

    /// <summary>The variance as it is computed, whether or not it can be believed.</summary>
    public double VarianceUnder(VarianceFormula formula) =>
        Flag == QuantileSpec.OpenBin ? double.NaN : OtherVariance?.Value ?? Estimate.Variance(formula);
}
