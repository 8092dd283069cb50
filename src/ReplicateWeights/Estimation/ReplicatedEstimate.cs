using ReplicateWeights.Replication;

namespace ReplicateWeights.Estimation;

/// <summary>A statistic in the full sample and in every replicate. NaN marks a value that is undefined.</summary>
public sealed class ReplicatedEstimate
{
    internal ReplicatedEstimate(double[] values, Support support, bool needsSeveralUnits)
    {
        (Values, Support) = (values, support);
        IsInsideOneUnit = needsSeveralUnits && !support.SpansUnits;
    }

    /// <summary>The full-sample estimate.</summary>
    public double Value => Values[0];

    /// <summary>The estimate of each replicate.</summary>
    public ReadOnlySpan<double> Replicates => Values.AsSpan(1);

    /// <summary>The rows used: those in the domain with a value and a weight.</summary>
    public int RowCount => Support.Rows;

    /// <summary>Whether this is a mean or the like inside one unit, whose factor cancels and leaves no measure of variance.</summary>
    public bool IsInsideOneUnit { get; }

    /// <summary>The number of replicates in which the statistic is undefined.</summary>
    public int UndefinedReplicates => Replicates.Count(double.NaN);

    internal double[] Values { get; }

    internal Support Support { get; }

    /// <summary>The full-sample total that a mean or ratio was divided by.</summary>
    internal double Denominator { get; init; } = 1;

    /// <summary>The replicate variance, or NaN where it cannot be estimated.</summary>
    public double Variance(VarianceFormula formula) => IsInsideOneUnit ? double.NaN : formula.Variance(Value, Replicates);
}
