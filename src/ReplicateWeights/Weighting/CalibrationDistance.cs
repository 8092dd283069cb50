namespace ReplicateWeights.Weighting;

/// <summary>
/// Deville and Särndal's calibration function F, which turns u = x′λ into a factor, and the bounds of that factor.
/// </summary>
public sealed class CalibrationDistance
{
    // With no slope at all, a category whose factors are all at a bound could never leave it.
    private const double SlopeAtBound = 1e-4;

    private readonly Kind kind;
    private readonly double steepness;
    private readonly double shift;

    private CalibrationDistance(Kind kind, double lower, double upper)
    {
        if (!(lower < 1 && upper > 1) || (kind == Kind.Logit && !double.IsFinite(upper - lower)))
        {
            throw new ArgumentOutOfRangeException(
                nameof(lower),
                "The bounds must lie on either side of 1, and be finite for the logit distance."
            );
        }

        this.kind = kind;
        Lower = lower;
        Upper = upper;
        steepness = (upper - lower) / ((1 - lower) * (upper - 1));
        shift = Math.Log((1 - lower) / (upper - 1));
    }

    private enum Kind
    {
        Linear,
        Raking,
        Logit,
        Truncated,
    }

    internal double Lower { get; }

    internal double Upper { get; }

    /// <summary>F = 1 + u, the regression estimator. A factor outside the bounds is a failure.</summary>
    public static CalibrationDistance Linear(double lower, double upper) => new(Kind.Linear, lower, upper);

    /// <summary>F = exp(u). A factor outside the bounds is a failure.</summary>
    public static CalibrationDistance Raking(double lower, double upper) => new(Kind.Raking, lower, upper);

    /// <summary>A logistic F with F(0) = F′(0) = 1, which keeps every factor inside the bounds.</summary>
    public static CalibrationDistance Logit(double lower, double upper) => new(Kind.Logit, lower, upper);

    /// <summary>F = 1 + u, held to the bounds.</summary>
    public static CalibrationDistance Truncated(double lower, double upper) => new(Kind.Truncated, lower, upper);

    /// <summary>The factors that F can give.</summary>
    internal (double Least, double Greatest) Reach =>
        kind switch
        {
            Kind.Linear => (double.NegativeInfinity, double.PositiveInfinity),
            Kind.Raking => (0, double.PositiveInfinity),
            _ => (Lower, Upper),
        };

    internal bool NeedsBoundsChecked =>
        kind is Kind.Linear or Kind.Raking && (double.IsFinite(Lower) || double.IsFinite(Upper));

    /// <summary>Replaces each u by F(u).</summary>
    internal void Apply(Span<double> values)
    {
        foreach (ref double u in values)
        {
            u = kind switch
            {
                Kind.Linear => 1 + u,
                Kind.Raking => Math.Exp(u),
                Kind.Truncated => Math.Clamp(1 + u, Lower, Upper),
                _ => Lower + ((Upper - Lower) / (1 + Math.Exp(-((steepness * u) + shift)))),
            };
        }
    }

    /// <summary>Replaces each F(u) by F′(u).</summary>
    internal void Differentiate(Span<double> factors)
    {
        foreach (ref double factor in factors)
        {
            factor = kind switch
            {
                Kind.Linear => 1,
                Kind.Raking => factor,
                Kind.Truncated => factor > Lower && factor < Upper ? 1 : SlopeAtBound,
                _ => steepness * (factor - Lower) * (Upper - factor) / (Upper - Lower),
            };
        }
    }
}
