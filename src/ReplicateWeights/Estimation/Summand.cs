namespace ReplicateWeights.Estimation;

/// <summary>What a weighted sum adds up: a column (1 if null), over the rows where it and a second column are both present.</summary>
internal readonly record struct Summand(double[]? Values, double[]? AlsoPresent = null)
{
    /// <summary>The row's value, or NaN if the row is left out.</summary>
    public double At(int row) => AlsoPresent is not null && double.IsNaN(AlsoPresent[row]) ? double.NaN : Values?[row] ?? 1;
}
