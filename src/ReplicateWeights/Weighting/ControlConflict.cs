using ReplicateWeights.Computing;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Weighting;

/// <summary>
/// Finds the controls that no weights can meet together. It takes the weights, within their bounds, that come closest
/// in least squares. The gaps that are left there prove the conflict (Farkas's lemma), and other controls have none.
/// </summary>
internal sealed class ControlConflict
{
    private const double NoGap = 1e-7;
    private const double LeastShareOfWorstGap = 0.02;
    private const double Stalled = 1e-7;
    private const int MostSweeps = 5000;
    private const long MostRowVisits = 300_000_000;

    private readonly SparseRows x;
    private readonly double[] before;
    private readonly double[] moved;
    private readonly double[] shortfalls;
    private readonly double[] sizes;
    private readonly double[] squares;

    private ControlConflict(IReplicateWeights weights, SparseRows x, double[] targets, int column)
    {
        this.x = x;
        double[] values = new double[column + 1];
        before = new double[x.RowCount];
        shortfalls = targets;
        sizes = new double[x.ColumnCount];
        squares = new double[x.ColumnCount];
        for (int row = 0; row < before.Length; row++)
        {
            weights.Fill(row, values);
            before[row] = values[column];
            foreach ((int j, double value) in x[row])
            {
                shortfalls[j] -= before[row] * value;
                sizes[j] += Math.Abs(before[row] * value);
                squares[j] += Math.Abs(before[row]) * value * value;
            }
        }

        moved = [.. before];
    }

    /// <summary>A sentence that names them and ends in a space; or nothing, if none is found.</summary>
    /// <param name="weights">The weights before the step.</param>
    /// <param name="x">A column for each control.</param>
    /// <param name="controls">The controls.</param>
    /// <param name="column">The replicate that failed.</param>
    /// <param name="factors">The least and greatest factor.</param>
    public static string Describe(
        IReplicateWeights weights,
        SparseRows x,
        (ControlTotals Margin, int Category)[] controls,
        int column,
        (double Least, double Greatest) factors
    )
    {
        double[] targets = Array.ConvertAll(controls, control => control.Margin.Target(control.Category, column));
        var conflict = new ControlConflict(weights, x, targets, column);
        string Name(List<int> found) => Phrase.FirstFew(found, j => controls[j].Margin.Describe(controls[j].Category));

        List<int> empty = conflict.WithoutWeight();
        if (empty.Count > 0)
        {
            return $"No row with weight there counts towards {Name(empty)}. ";
        }

        List<int> unmet = conflict.Unmet(factors.Least, factors.Greatest);
        string weighted = double.IsFinite(factors.Greatest)
            ? $"factors from {Phrase.Number(factors.Least)} to {Phrase.Number(factors.Greatest)}"
            : $"{(factors.Least == 0 ? "positive " : "")}weights";
        return unmet.Count switch
        {
            0 => "",
            1 => $"No {weighted} reach {Name(unmet)}. ",
            _ => $"These controls conflict, and no {weighted} meet them together: {Name(unmet)}. ",
        };
    }

    private List<int> WithoutWeight() =>
        [.. Enumerable.Range(0, sizes.Length).Where(j => sizes[j] == 0 && shortfalls[j] != 0)];

    /// <summary>The worst first. None if the gaps close, or are still closing when the search must end.</summary>
    private List<int> Unmet(double least, double greatest)
    {
        double misfit = Misfit();
        for (long sweep = 0; sweep < Math.Min(MostSweeps, MostRowVisits / before.Length); sweep++)
        {
            for (int row = 0; row < before.Length; row++)
            {
                Move(row, least, greatest);
            }

            double worst = Enumerable.Range(0, sizes.Length).Max(Gap);
            if (worst < NoGap)
            {
                break;
            }

            if (Misfit() > misfit * (1 - Stalled))
            {
                IEnumerable<int> left = Enumerable
                    .Range(0, sizes.Length)
                    .Where(j => Gap(j) > LeastShareOfWorstGap * worst);
                return [.. left.OrderByDescending(j => Math.Round(Gap(j) / worst, 2))];
            }

            misfit = Misfit();
        }

        return [];
    }

    /// <summary>Gives one row the weight that fits best, while the others stand still.</summary>
    private void Move(int row, double least, double greatest)
    {
        if (before[row] == 0 || x[row].IsEmpty)
        {
            return;
        }

        double pull = 0;
        double stiffness = 0;
        foreach ((int j, double value) in x[row])
        {
            pull += shortfalls[j] * value / squares[j];
            stiffness += value * value / squares[j];
        }

        double wanted = moved[row] + (pull / stiffness);
        double allowed = before[row] * Math.Clamp(wanted / before[row], least, greatest);
        foreach ((int j, double value) in x[row])
        {
            shortfalls[j] -= (allowed - moved[row]) * value;
        }

        moved[row] = allowed;
    }

    private double Gap(int j) => sizes[j] == 0 ? 0 : Math.Abs(shortfalls[j]) / sizes[j];

    private double Misfit() => shortfalls.Select((gap, j) => sizes[j] == 0 ? 0 : gap * gap / squares[j]).Sum();
}
