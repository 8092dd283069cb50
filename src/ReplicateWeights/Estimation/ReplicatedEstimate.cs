using ReplicateWeights.Computing;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Estimation;

/// <summary>A statistic in the full sample and in every replicate. NaN marks a value that is undefined.</summary>
public sealed class ReplicatedEstimate
{
    // However loose a tolerance is, totals that vary by more than this are not controlled.
    private const double MostControlledSpread = 1e-5;

    internal ReplicatedEstimate(double[] values, Support support, bool needsSeveralUnits)
    {
        Values = values;
        Support = support;
        IsInsideOneUnit = needsSeveralUnits && !support.SpansUnits;
    }

    /// <summary>The full-sample estimate.</summary>
    public double Value => Values[0];

    /// <summary>The estimate of each replicate.</summary>
    public ReadOnlySpan<double> Replicates => Values.AsSpan(1);

    /// <summary>The rows used: those in the domain with a value and a weight.</summary>
    public int RowCount => Support.Rows;

    /// <summary>
    /// Whether this is a mean or the like inside one unit, whose factor cancels and leaves no measure of variance.
    /// </summary>
    public bool IsInsideOneUnit { get; internal init; }

    /// <summary>The number of replicates in which the statistic is undefined.</summary>
    public int UndefinedReplicates => Replicates.Count(double.NaN);

    internal static double SpreadOf(ReadOnlySpan<double> totals)
    {
        (double least, double greatest) = Lanes.Range(totals);
        return totals[0] == 0 ? double.PositiveInfinity : (greatest - least) / Math.Abs(totals[0]);
    }

    internal double[] Values { get; }

    internal Support Support { get; }

    /// <summary>The full-sample total that a mean or ratio was divided by.</summary>
    internal double Denominator { get; init; } = 1;

    /// <summary>The most by which the totals behind the estimate vary over replicates, relatively.</summary>
    internal double Spread { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// Whether the totals behind the estimate are the same in every replicate, as far as a calibration with this
    /// tolerance can make them. That finds sums and ratios of controls too, and not a control that a later step has
    /// undone.
    /// </summary>
    public bool IsControlled(double tolerance) =>
        Spread <= Math.Min(4 * tolerance, MostControlledSpread) + VarianceFormula.RoundingNoise;

    /// <summary>
    /// This less another estimate from the same weights, replicate by replicate. Its rows are the fewer of the two.
    /// </summary>
    public ReplicatedEstimate Minus(ReplicatedEstimate other) =>
        Combine(other, (a, b) => a - b, IsInsideOneUnit || other.IsInsideOneUnit);

    /// <summary>
    /// This over another estimate from the same weights, replicate by replicate. Its rows are the fewer of the two.
    /// </summary>
    public ReplicatedEstimate Over(ReplicatedEstimate other)
    {
        Support both = Support;
        both.Add(other.Support);
        bool isInsideOneUnit = IsInsideOneUnit || other.IsInsideOneUnit || !both.SpansUnits;
        return Combine(other, (a, b) => b == 0 ? double.NaN : a / b, isInsideOneUnit);
    }

    /// <summary>The replicate variance, or NaN where it cannot be estimated.</summary>
    public double Variance(VarianceFormula formula) =>
        IsInsideOneUnit ? double.NaN : formula.Variance(Value, Replicates);

    internal ReplicatedEstimate ShiftedBy(double amount) => Replaced(r => Values[r] + amount);

    /// <summary>Another statistic of the same rows, from its value in each column.</summary>
    internal ReplicatedEstimate Replaced(Func<int, double> valueOf) =>
        new([.. Enumerable.Range(0, Values.Length).Select(valueOf)], Support, needsSeveralUnits: false)
        {
            IsInsideOneUnit = IsInsideOneUnit,
        };

    internal ReplicatedEstimate Times(double coefficient) => Combine(this, (a, _) => coefficient * a, IsInsideOneUnit);

    /// <summary>Its rows are the fewer of the two.</summary>
    internal ReplicatedEstimate Plus(ReplicatedEstimate other) =>
        Combine(other, (a, b) => a + b, IsInsideOneUnit || other.IsInsideOneUnit);

    internal ReplicatedEstimate Undefined() =>
        new([.. Values.Select(_ => double.NaN)], default, needsSeveralUnits: false);

    private ReplicatedEstimate Combine(
        ReplicatedEstimate other,
        Func<double, double, double> operation,
        bool isInsideOneUnit
    )
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(other.Values.Length, Values.Length);
        Support fewer = RowCount <= other.RowCount ? Support : other.Support;
        return new ReplicatedEstimate([.. Values.Zip(other.Values, operation)], fewer, needsSeveralUnits: false)
        {
            IsInsideOneUnit = isInsideOneUnit,
            Spread = Math.Max(Spread, other.Spread),
        };
    }
}
