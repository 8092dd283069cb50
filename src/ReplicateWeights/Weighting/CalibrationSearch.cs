using ReplicateWeights.Computing;

namespace ReplicateWeights.Weighting;

/// <summary>One replicate's Newton iteration for λ. A step that does not shrink the gaps is halved.</summary>
internal sealed class CalibrationSearch(
    int replicate,
    (ControlTotals Margin, int Category)[] controls,
    double[] sizes,
    Convergence convergence
)
{
    private const int MostHalvings = 25;
    private double[] accepted = new double[controls.Length];
    private double[] step = new double[controls.Length];
    private double? squaredGaps;
    private int halvings;

    /// <summary>The worst gap at the λ that was last accepted.</summary>
    public ControlGap Worst { get; private set; }

    public bool IsOver =>
        squaredGaps is not null && (Worst.Relative <= convergence.Tolerance || halvings > MostHalvings);

    /// <summary>
    /// Judges the λ that the equations were summed at. Returns the shortfalls that a new step must close, or null if it
    /// needs none.
    /// </summary>
    public double[]? Judge(INewtonEquations equations)
    {
        if (IsOver)
        {
            return null;
        }

        ControlGap[] gaps = Gaps(equations);
        double squares = gaps.Sum(gap => gap.Relative * gap.Relative);
        if (squares >= squaredGaps)
        {
            halvings++;
            return null;
        }

        accepted = [.. Enumerable.Range(0, controls.Length).Select(Proposal)];
        step = new double[controls.Length];
        squaredGaps = squares;
        halvings = 0;
        Worst = gaps.MaxBy(gap => gap.Relative);
        return IsOver ? null : Shortfalls(gaps);
    }

    /// <summary>Sets the next λ to try.</summary>
    public void Propose(double[]? newStep, CalibratedWeights calibrated)
    {
        step = newStep ?? step;
        int width = calibrated.ReplicateCount + 1;
        for (int j = 0; j < controls.Length; j++)
        {
            calibrated.Lambda[(j * width) + replicate] = Proposal(j);
        }
    }

    private double Proposal(int j) => accepted[j] + Math.ScaleB(step[j], -halvings);

    private ControlGap[] Gaps(INewtonEquations equations)
    {
        var gaps = new ControlGap[controls.Length];
        for (int j = 0; j < gaps.Length; j++)
        {
            (ControlTotals margin, int category) = controls[j];
            gaps[j] = ControlGap.Of(margin, category, replicate, equations.Gradient(j, replicate), sizes[j]);
        }

        return gaps;
    }

    private double[] Shortfalls(ControlGap[] gaps) =>
        [.. controls.Select((control, j) => control.Margin.Target(control.Category, replicate) - gaps[j].Reached)];
}
