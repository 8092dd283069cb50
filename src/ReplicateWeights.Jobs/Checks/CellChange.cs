using ReplicateWeights.Jobs.Estimates;

namespace ReplicateWeights.Jobs.Checks;

/// <summary>What became of a cell from one run to another, in the order in which they are listed.</summary>
internal enum ChangeKind
{
    Shifted,

    /// <summary>It moved, and neither run gives it an SE above 0 to measure that by.</summary>
    MovedWithoutSe,
    Appeared,
    Vanished,

    /// <summary>One run or both suppress it. Even to say that it had not moved would give a figure away.</summary>
    Suppressed,
    Unchanged,
}

/// <summary>One cell in two runs. A side is null if its run lacks the cell, and has no figures if suppressed.</summary>
internal sealed record CellChange(EstimateRow? Before, EstimateRow? After)
{
    // Controls are met to 1e-9 by default, so a total that they fix wanders by about that much.
    private const double Rounding = 1e-8;

    public EstimateRow Cell => After ?? Before!;

    public double Difference => ValueOf(After) - ValueOf(Before);

    /// <summary>
    /// (after − before) / SE, with the earlier SE, or the later if that is 0 or none. NaN if both are.
    /// </summary>
    public double Shift => Difference / (UsableSe(Before) ?? UsableSe(After) ?? double.NaN);

    public ChangeKind Kind =>
        (Before, After) switch
        {
            (null, _) => ChangeKind.Appeared,
            (_, null) => ChangeKind.Vanished,
            _ when Before.Has(EstimateRow.Suppressed) || After.Has(EstimateRow.Suppressed) => ChangeKind.Suppressed,
            _ => KindOfValues(ValueOf(Before), ValueOf(After)),
        };

    /// <summary>Every cell of either run, by kind, and with the largest shifts first.</summary>
    public static List<CellChange> Between(IReadOnlyList<EstimateRow> before, IReadOnlyList<EstimateRow> after)
    {
        OrderedDictionary<CellName, EstimateRow> earlier = CellsOf(before);
        OrderedDictionary<CellName, EstimateRow> later = CellsOf(after);
        IEnumerable<CellChange> changes = later
            .Keys.Union(earlier.Keys)
            .Select(name => new CellChange(earlier.GetValueOrDefault(name), later.GetValueOrDefault(name)));
        return [.. changes.OrderBy(change => change.Kind).ThenByDescending(change => Math.Abs(change.Shift))];
    }

    private static double ValueOf(EstimateRow? row) =>
        row is not null && double.IsFinite(row.Estimate) ? row.Estimate : double.NaN;

    private static double? UsableSe(EstimateRow? row) =>
        row is { Se: > 0 and < double.PositiveInfinity } ? row.Se : null;

    /// <summary>A cell has a row for each variance method. The replicates' stands for it, or else the first.</summary>
    private static OrderedDictionary<CellName, EstimateRow> CellsOf(IReadOnlyList<EstimateRow> rows)
    {
        var cells = new OrderedDictionary<CellName, EstimateRow>();
        foreach (EstimateRow row in rows)
        {
            var name = new CellName(
                row.Name,
                row.Statistic,
                row.Variable?.ToUpperInvariant(),
                row.Domain.Key,
                row.Level
            );
            if (row.VarianceMethod is VarianceMethods.Replicate or VarianceMethods.Imputed || !cells.ContainsKey(name))
            {
                cells[name] = row.ForRelease();
            }
        }

        return cells;
    }

    private ChangeKind KindOfValues(double before, double after) =>
        (before, after) switch
        {
            (double.NaN, double.NaN) => ChangeKind.Unchanged,
            (double.NaN, _) => ChangeKind.Appeared,
            (_, double.NaN) => ChangeKind.Vanished,
            _ when before == after => ChangeKind.Unchanged,
            _ when !double.IsNaN(Shift) => ChangeKind.Shifted,
            _ when Math.Abs(after - before) <= Rounding * Math.Abs(before) => ChangeKind.Unchanged,
            _ => ChangeKind.MovedWithoutSe,
        };

    private sealed record CellName(string Name, string Statistic, string? Variable, string Domain, string? Level);
}
