using ReplicateWeights.Computing;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Estimation;

/// <summary>One domain's distribution of a variable, in every replicate: its rows in rising order of value, cut into pieces between ties.</summary>
internal sealed class SortedValues
{
    private const int PieceRows = 4096;

    // Half of ten equal weights must reach p = 0.5, however their sum rounds.
    private const double Reach = 1 - 1e-12;
    private readonly IReplicateWeights weights;
    private readonly int[] rows;
    private readonly double[] values;
    private readonly Piece[] pieces;
    private readonly double[] total;

    public SortedValues(IReplicateWeights weights, double[] y, ReadOnlySpan<int> domainRows, SampleDesign? design)
    {
        (this.weights, rows, values, total) = (weights, new int[domainRows.Length], new double[domainRows.Length], new double[weights.ReplicateCount + 1]);
        int count = 0;
        foreach (int row in domainRows)
        {
            (rows[count], values[count]) = (row, y[row]);
            count += double.IsNaN(y[row]) ? 0 : 1;
        }

        Array.Sort(values, rows, 0, count);
        var cuts = new List<int> { 0 };
        while (cuts[^1] < count)
        {
            int end = Math.Min(count, cuts[^1] + PieceRows);
            while (end < count && values[end] == values[end - 1])
            {
                end++;
            }

            cuts.Add(end);
        }

        pieces = new Piece[cuts.Count - 1];
        ComputeScope.For(pieces.Length, piece => pieces[piece] = Sum(cuts[piece], cuts[piece + 1], design));
        Support support = default;
        foreach (Piece piece in pieces)
        {
            Lanes.Add(total, piece.Weight);
            support.Add(piece.Support);
        }

        Support = support;
    }

    public Support Support { get; }

    /// <summary>The smallest value whose cumulative weight reaches p, with ties pooled; for the first <paramref name="width"/> columns.</summary>
    public double[] Quantile(double p, int width)
    {
        double[] found = new double[width], before = new double[width], running = new double[width], rowWeights = new double[width];
        Array.Fill(found, double.NaN);
        double[] targets = [.. total.Take(width).Select(sum => sum > 0 ? p * sum * Reach : double.PositiveInfinity)];
        foreach (Piece piece in pieces)
        {
            before.CopyTo(running, 0);
            Lanes.Add(before, piece.Weight);

            // With no negative weight, the cumulative weight is greatest at the piece's end.
            for (int i = piece.HasNegative || Lanes.AnyAtLeast(before, targets) ? piece.Start : piece.End; i < piece.End; i++)
            {
                weights.Fill(rows[i], rowWeights);
                Lanes.Add(running, rowWeights);
                double[] reached = i == piece.End - 1 ? before : running;
                for (int r = (i == piece.End - 1 || values[i + 1] != values[i]) && Lanes.AnyAtLeast(reached, targets) ? 0 : width; r < width; r++)
                {
                    (found[r], targets[r]) = reached[r] >= targets[r] ? (values[i], double.PositiveInfinity) : (found[r], targets[r]);
                }
            }
        }

        return found;
    }

    /// <summary>G = Σ wᵢyᵢ(2Cᵢ − wᵢ) / (Σw · Σwy) − 1, with Cᵢ the cumulative weight.</summary>
    public double[] Gini()
    {
        double[] w = new double[total.Length], cumulative = new double[w.Length], term = new double[w.Length], ranked = new double[w.Length], income = new double[w.Length];
        for (int i = 0; i < (pieces.Length == 0 ? 0 : pieces[^1].End); i++)
        {
            weights.Fill(rows[i], w);
            w.CopyTo(term, 0);
            Lanes.AddScaled(term, cumulative, 2);
            Lanes.Multiply(term, w);
            Lanes.AddScaled(ranked, term, values[i]);
            Lanes.AddScaled(income, w, values[i]);
            Lanes.Add(cumulative, w);
        }

        return [.. ranked.Select((sum, r) => cumulative[r] > 0 && income[r] > 0 ? (sum / (cumulative[r] * income[r])) - 1 : double.NaN)];
    }

    /// <summary>The share of weight at or below a value.</summary>
    public double[] ShareUpTo(double value)
    {
        double[] below = new double[total.Length], w = new double[total.Length];
        for (int i = 0; pieces.Length > 0 && i < pieces[^1].End && values[i] <= value; i++)
        {
            weights.Fill(rows[i], w);
            Lanes.Add(below, w);
        }

        return [.. below.Select((sum, r) => total[r] > 0 ? sum / total[r] : double.NaN)];
    }

    private Piece Sum(int start, int end, SampleDesign? design)
    {
        double[] sum = new double[total.Length], w = new double[total.Length];
        (Support support, bool hasNegative) = (default, false);
        for (int i = start; i < end; i++)
        {
            weights.Fill(rows[i], w);
            if (w[0] != 0 || !Lanes.AllZero(w))
            {
                Lanes.Add(sum, w);
                hasNegative |= Lanes.Range(w).Least < 0;
                support.Add(support.SpansUnits ? 0 : design?.UnitOf(rows[i]) ?? rows[i]);
            }
        }

        return new Piece(start, end, sum, hasNegative, support);
    }

    private sealed record Piece(int Start, int End, double[] Weight, bool HasNegative, Support Support);
}
