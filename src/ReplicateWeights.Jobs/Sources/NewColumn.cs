namespace ReplicateWeights.Jobs.Sources;

/// <summary>A computed column: numbers, in which NaN is missing, or else text.</summary>
internal sealed record NewColumn(string Name, double[]? Numbers, Categories? Texts)
{
    /// <summary>2⁵³, from which on a double skips whole numbers.</summary>
    public const double LargestExact = 9_007_199_254_740_992;

    /// <summary>Whole numbers are kept as integers, so that they can be ids.</summary>
    public ValueKind Kind { get; } =
        Numbers switch
        {
            null => ValueKind.Text,
            _ when Array.TrueForAll(Numbers, IsWholeOrMissing) => ValueKind.Integer,
            _ => ValueKind.Double,
        };

    public int RowCount => Numbers?.Length ?? Texts!.RowCount;

    public static NewColumn Of(string name, double[] numbers) => new(name, numbers, null);

    public static NewColumn Of(string name, Categories texts) => new(name, null, texts);

    public bool IsMissing(int row) => Numbers is null ? Texts![row] == Categories.None : double.IsNaN(Numbers[row]);

    private static bool IsWholeOrMissing(double number) =>
        double.IsNaN(number) || (double.IsInteger(number) && Math.Abs(number) < LargestExact);
}
