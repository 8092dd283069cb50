using ReplicateWeights.Computing;
using ReplicateWeights.Estimation;

namespace ReplicateWeights.Weighting;

/// <summary>
/// A cell of a margin, or several that were joined, with its weight and its control in every replicate.
/// </summary>
internal sealed class ControlGroup(ControlTotals margin, WeightedSums sums, int code) : IJoinable<ControlGroup>
{
    private readonly double[] weights = sums.Of(code).ToArray();

    public List<int> Codes { get; } = [code];

    public int Size { get; private set; } = sums.SupportOf(code).Rows;

    public double[] Targets { get; } =
    [.. Enumerable.Range(0, sums.Of(code).Length).Select(column => margin.Target(code, column))];

    /// <summary>The full sample's control over its weight.</summary>
    public double Factor => Targets[0] / weights[0];

    /// <summary>Whether some replicate has a control here, and no weight to raise to it.</summary>
    public bool IsEmptySomewhere => Targets.Where((target, r) => target != 0 && weights[r] <= 0).Any();

    /// <summary>Whether it has neither weight nor control, and so nothing to collapse.</summary>
    public bool IsVoid => Size == 0 && Lanes.AllZero(Targets);

    public void Absorb(ControlGroup following)
    {
        Codes.AddRange(following.Codes);
        Size += following.Size;
        Lanes.Add(weights, following.weights);
        Lanes.Add(Targets, following.Targets);
    }
}
