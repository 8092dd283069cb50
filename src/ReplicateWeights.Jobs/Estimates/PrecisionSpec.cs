using System.Collections.Concurrent;
using ReplicateWeights.Estimation;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary>The <c>[precision]</c> table.</summary>
internal sealed class PrecisionSpec
{
    private static readonly Allowed Level = new(
        value => value is >= 0.5 and <= 0.9999,
        "a level from 0.5 to 0.9999, such as 0.9"
    );

    private readonly double level;
    private readonly double? degreesOfFreedom;
    private readonly double? averageWeight;
    private readonly double? population;
    private readonly string deff;

    // Inverting Student's t is slow beside a cell's other arithmetic.
    private readonly ConcurrentDictionary<double, Confidence> students = [];

    public PrecisionSpec(KeyReader keys)
    {
        IsAcs = keys.Choice("preset", "none", "acs") == "acs";
        if (IsAcs)
        {
            averageWeight = keys.Number("average_weight", Allowed.Positive);
            population = keys.Number("population", Allowed.Positive);
        }
        else
        {
            level = keys.Number("confidence", Level, 0.95);
            bool isNormal = keys.Choice("distribution", "t", "normal") == "normal";
            bool statesDf = keys.Has("df") && JsonScalar.AsText(keys.Json["df"]) is null;
            degreesOfFreedom = isNormal ? double.PositiveInfinity : null;
            degreesOfFreedom ??= statesDf ? keys.Number("df", Allowed.AtLeast(1)) : null;
            UsesCellDf = !isNormal && !statesDf && keys.Choice(Editions.DegreesOfFreedom) == "cell";
        }

        deff = keys.Choice(Editions.DesignEffect);
        AssumesDeff = !keys.Has("deff");

        keys.Finish();
    }

    public bool IsAcs { get; }

    public bool UsesCellDf { get; }

    /// <summary>The number that the job gives as <c>df</c>, or null.</summary>
    public double? StatedDegreesOfFreedom => degreesOfFreedom < double.PositiveInfinity ? degreesOfFreedom : null;

    /// <summary>Whether <c>deff</c> is edition 1's default, and not the job's choice.</summary>
    public bool AssumesDeff { get; }

    public bool ComparesWithReplacement(EstimationInput input) =>
        deff == "with-replacement" || (deff == "auto" && input.WeightsCountNoPopulation);

    public Confidence ConfidenceFor(double designDegreesOfFreedom, Lazy<int>? ofCell = null)
    {
        double supported =
            UsesCellDf && ofCell is not null ? Math.Min(ofCell.Value, designDegreesOfFreedom) : designDegreesOfFreedom;
        return IsAcs ? AcsConventions.Confidence : StudentsFor(degreesOfFreedom ?? supported);
    }

    /// <summary>At the job's level, whatever it says of the degrees of freedom.</summary>
    public Confidence StudentsFor(double df) => students.GetOrAdd(Math.Max(1, df), key => new Confidence(level, key));

    /// <summary>
    /// The variance of a zero count in each cell: under the ACS preset, from the weights of its area, or of the whole
    /// sample if it has none. Otherwise it is unknown.
    /// </summary>
    public double[] ZeroCountVariances(EstimationInput input, DomainSet cells, IReadOnlyList<string> area)
    {
        if (!IsAcs)
        {
            return [.. cells.Domains.Select(_ => double.NaN)];
        }

        var areas = DomainSet.Of(input.Sample, area);
        var ofArea = new Dictionary<string, double>();
        foreach ((int index, Domain domain) in areas.Domains.Index())
        {
            ofArea.Add(domain.Key, ZeroCountVariance(input.FullSample, areas.Rows.RowsOf(index)));
        }

        double ofSample = ZeroCountVariance(input.FullSample, input.Sample.Whole.RowsOf(0));
        return [.. cells.Domains.Select(cell => ofArea.GetValueOrDefault(cell.Keeping(area.Contains).Key, ofSample))];
    }

    private double ZeroCountVariance(double[] fullSample, ReadOnlySpan<int> rows)
    {
        double[] weights = [.. rows.ToArray().Select(row => fullSample[row]).Where(weight => weight != 0)];
        double total = weights.Sum();
        return AcsConventions.ZeroCountVariance(averageWeight ?? (total / weights.Length), population ?? total);
    }
}
