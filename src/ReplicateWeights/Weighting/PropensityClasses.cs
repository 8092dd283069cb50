using ReplicateWeights.Computing;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Weighting;

/// <summary>Raises respondents to the weight of their class of p. Each replicate forms its own classes.</summary>
internal sealed class PropensityClasses : IReplicateWeights
{
    // Fitted values this close are one value but for the tolerance of the fit.
    private const double SamePropensity = 1e-8;
    private const int ReplicatesSortedAtOnce = 8;

    private readonly IReplicateWeights varied;
    private readonly PropensityModel model;
    private readonly int count;
    private readonly bool keepsClasses;
    private readonly int width;
    private readonly double[][] limits;
    private readonly double[] factors;

    /// <param name="plain">The weights that the model was fitted on.</param>
    /// <param name="varied">The same, or those with the variance of response.</param>
    /// <param name="model">The model.</param>
    /// <param name="count">The number of classes, of about equal weight. Ties in p may leave fewer.</param>
    /// <param name="keepsClasses">
    /// Whether every replicate has the full sample's classes instead. A jackknife would take each row that changes
    /// class for a large variance.
    /// </param>
    public PropensityClasses(
        IReplicateWeights plain,
        IReplicateWeights varied,
        PropensityModel model,
        int count,
        bool keepsClasses
    )
    {
        this.varied = varied;
        this.model = model;
        this.count = count;
        this.keepsClasses = keepsClasses;
        width = plain.ReplicateCount + 1;

        int[] rows = [.. Enumerable.Range(0, plain.RowCount).Where(model.Holds)];
        IEnumerable<int[]> batches = Enumerable.Range(0, keepsClasses ? 1 : width).Chunk(ReplicatesSortedAtOnce);
        limits = [.. batches.SelectMany(columns => LimitsIn(plain, rows, columns))];

        double[] totals = SumByClass(plain, model.Holds);
        double[] answered = SumByClass(varied, IsRespondent);
        factors = [.. totals.Select((total, i) => FactorOf(total, answered[i], i))];
    }

    public int RowCount => varied.RowCount;

    public int ReplicateCount => varied.ReplicateCount;

    public void Fill(int row, Span<double> weights)
    {
        if (!IsRespondent(row))
        {
            weights.Clear();
            return;
        }

        Span<double> propensities = stackalloc double[weights.Length];
        model.Fill(row, propensities);
        varied.Fill(row, weights);
        for (int r = 0; r < weights.Length; r++)
        {
            weights[r] *= factors[SlotOf(propensities, r)];
        }
    }

    private double[][] LimitsIn(IReplicateWeights weights, int[] rows, int[] columns)
    {
        double[][] propensities = Array.ConvertAll(columns, _ => new double[rows.Length]);
        double[][] sizes = Array.ConvertAll(columns, _ => new double[rows.Length]);
        double[] fitted = new double[columns[^1] + 1];
        double[] own = new double[fitted.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            model.Predict(rows[i], fitted);
            weights.Fill(rows[i], own);
            for (int c = 0; c < columns.Length; c++)
            {
                propensities[c][i] = PropensityModel.Logistic(fitted[columns[c]]);
                sizes[c][i] = own[columns[c]];
            }
        }

        return ComputeScope.Map(columns.Length, c => LimitsOf(propensities[c], sizes[c]));
    }

    /// <summary>
    /// Each lies midway between a weighted quantile and the next value, so that rows which tie do not straddle it.
    /// </summary>
    private double[] LimitsOf(double[] propensities, double[] weights)
    {
        Array.Sort(propensities, weights);
        double total = weights.Sum();
        var found = new List<double>();
        double cumulative = 0;
        int classesFilled = 0;
        for (int i = 0; i < weights.Length - 1; i++)
        {
            cumulative += weights[i];
            int filled = Math.Min(count - 1, (int)(cumulative * count / total));
            if (filled > classesFilled && propensities[i + 1] - propensities[i] > SamePropensity)
            {
                found.Add((propensities[i] + propensities[i + 1]) / 2);
                classesFilled = filled;
            }
        }

        return [.. found];
    }

    private bool IsRespondent(int row) => model.Responded[row] && model.Holds(row);

    private int SlotOf(ReadOnlySpan<double> propensities, int replicate)
    {
        int classedBy = keepsClasses ? 0 : replicate;
        int below = limits[classedBy].AsSpan().BinarySearch(propensities[classedBy]);
        return ((below < 0 ? ~below : below) * width) + replicate;
    }

    private double FactorOf(double total, double answered, int slot)
    {
        if (total != 0 && answered <= 0)
        {
            throw new InvalidInputException(
                $"class {(slot / width) + 1} of p has no respondent weight in {Adjustment.NameOfColumn(slot % width)}. "
                    + "Use fewer classes."
            );
        }

        return total == 0 ? 1 : total / answered;
    }

    private double[] SumByClass(IReplicateWeights weights, Func<int, bool> counts)
    {
        double[] SumRange(int start, int end)
        {
            double[] sums = new double[count * width];
            double[] propensities = new double[width];
            double[] own = new double[width];
            foreach (int row in Enumerable.Range(start, end - start).Where(counts))
            {
                model.Fill(row, propensities);
                weights.Fill(row, own);
                for (int r = 0; r < width; r++)
                {
                    sums[SlotOf(propensities, r)] += own[r];
                }
            }

            return sums;
        }

        double[][] ranges = ComputeScope.MapRanges(weights.RowCount, SumRange);
        Array.ForEach(ranges[1..], later => Lanes.Add(ranges[0], later));
        return ranges[0];
    }
}
