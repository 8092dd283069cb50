namespace ReplicateWeights.Weighting;

/// <summary>How far one total of one replicate is from its control.</summary>
internal readonly record struct ControlGap(
    ControlTotals? Margin,
    int Category,
    int Column,
    double Reached,
    double Relative
)
{
    /// <summary>
    /// Relative to the control; or, for a control of 0, to <paramref name="size"/>, the total's natural size.
    /// </summary>
    public static ControlGap Of(ControlTotals margin, int category, int column, double reached, double size)
    {
        double target = margin.Target(category, column);
        double gap = Math.Abs(reached - target);
        double yardstick = target == 0 ? size : Math.Abs(target);
        double relative = gap == 0 ? 0 : gap / yardstick;
        if (double.IsNaN(relative))
        {
            relative = double.PositiveInfinity;
        }

        return new ControlGap(margin, category, column, reached, relative);
    }

    public ControlGap OrWorse(ControlGap other) => other.Relative > Relative ? other : this;

    public InvalidInputException Failure(int iterations, string remedy)
    {
        string target = Phrase.Number(Margin!.Target(Category, Column));
        string gap = double.IsFinite(Reached)
            ? $"reached {Phrase.Number(Reached)} against {target}, a relative gap of {Relative:G3}"
            : $"moved ever further from {target}";
        return new InvalidInputException(
            $"the weights do not meet their controls after {Phrase.Count(iterations, "iteration")}. "
                + $"The worst gap is in {Adjustment.NameOfColumn(Column)}: {Margin.Describe(Category)} {gap}. {remedy}"
        );
    }
}
