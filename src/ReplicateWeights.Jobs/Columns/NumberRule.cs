using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs.Columns;

/// <summary>What every value of a numeric column must be. NaN stands for missing.</summary>
internal sealed record NumberRule(Func<double, bool> Allows, string Remedy)
{
    public static NumberRule Any { get; } = new(_ => true, "Give a finite number, or leave it missing.");

    public static NumberRule Present { get; } = new(value => !double.IsNaN(value), "Give every row a finite number.");

    public static NumberRule NotNegative { get; } =
        new(value => value >= 0, "Give every row a finite number of 0 or more.");

    public static NumberRule Exact { get; } =
        new(
            value => !(Math.Abs(value) >= NewColumn.LargestExact),
            "Give a number of at most 15 digits, or leave it missing. Text can only be compared with text in quotes."
        );

    public static NumberRule Factor { get; } = new(value => !(value < 0), "Give a finite number of 0 or more.");

    public static NumberRule Probability { get; } =
        new(
            value => value is > 0 and <= 1 && double.IsFinite(1 / value),
            "Give every row a probability above 0 and at most 1."
        );

    public bool IsBrokenBy(double value) => double.IsInfinity(value) || !Allows(value);

    public static NumberRule Weight(bool allowsBlank, bool allowsNegative)
    {
        string remedy = (allowsNegative ? Present : NotNegative).Remedy;
        return new NumberRule(
            value => double.IsNaN(value) ? allowsBlank : allowsNegative || value >= 0,
            allowsBlank ? remedy : $"{remedy} If a blank means 0, set blank_weights = \"zero\"."
        );
    }

    /// <summary>A whole number from 1.</summary>
    public static NumberRule Counting(string remedy) =>
        new(value => double.IsInteger(value) && value is >= 1 and <= int.MaxValue, remedy);
}
