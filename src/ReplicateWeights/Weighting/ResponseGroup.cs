using ReplicateWeights.Computing;
using ReplicateWeights.Estimation;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Weighting;

/// <summary>
/// A nonresponse class, or several that were joined, with the weight of each disposition in every replicate.
/// </summary>
internal sealed class ResponseGroup : IJoinable<ResponseGroup>
{
    private const int Dispositions = 4;
    private readonly double[][] weights;

    /// <summary>One class of the sums that <see cref="Sum"/> gives.</summary>
    public ResponseGroup(WeightedSums sums, int code, string label)
    {
        weights = [.. Enum.GetValues<Disposition>().Select(kind => sums.Of(CellOf(code, kind)).ToArray())];
        Codes = [code];
        Labels = [label];
        Size = sums.SupportOf(CellOf(code, Disposition.Respondent)).Rows;
    }

    public List<int> Codes { get; }

    public List<string> Labels { get; }

    public string Name => string.Join(" + ", Labels);

    /// <summary>The number of respondent rows.</summary>
    public int Size { get; private set; }

    /// <summary>The first replicate with weight to share and no respondent to take it, or −1.</summary>
    public int FirstEmptyColumn => Array.FindIndex(Factors(), double.IsNaN);

    /// <summary>The share of its weight whose eligibility is known.</summary>
    public double KnownRate => Unknown(0) == 0 ? 1 : Known(0) / (Known(0) + Unknown(0));

    /// <summary>The share of its eligible weight that answered.</summary>
    public double AnswerRate => Eligible(0) == 0 ? 1 : WeightOf(Disposition.Respondent)[0] / Eligible(0);

    /// <summary>Its rate of response over both phases.</summary>
    public double Rate => Math.Clamp(KnownRate * AnswerRate, 0, 1);

    private bool HasWeight =>
        !Lanes.AllZero(WeightOf(Disposition.Respondent))
        || !Lanes.AllZero(WeightOf(Disposition.Nonrespondent))
        || !Lanes.AllZero(WeightOf(Disposition.Unknown));

    /// <summary>A group for each class, except a class of ineligibles, which has nothing to share.</summary>
    public static List<ResponseGroup> OfEachClass(
        IReplicateWeights weights,
        Disposition[] dispositions,
        Categories classes
    )
    {
        WeightedSums sums = Sum(weights, dispositions, classes);
        IEnumerable<ResponseGroup> all = classes.Labels.Select((label, code) => new ResponseGroup(sums, code, label));
        return [.. all.Where(group => group.HasWeight)];
    }

    /// <summary>The weight of each disposition in each class.</summary>
    public static WeightedSums Sum(IReplicateWeights weights, Disposition[] dispositions, Categories classes)
    {
        int[] cells = new int[classes.RowCount];
        for (int row = 0; row < cells.Length; row++)
        {
            cells[row] = classes[row] == Categories.None ? Categories.None : CellOf(classes[row], dispositions[row]);
        }

        return WeightedSums.OfWeights(weights, new Categories(cells, new string[Dispositions * classes.Count]));
    }

    /// <summary>The respondents' factor in the full sample, and then in each replicate.</summary>
    public double[] Factors() => [.. Enumerable.Range(0, weights[0].Length).Select(Factor)];

    /// <summary>
    /// The factors that raise respondents to the same totals, once the weights of the known, and then of the
    /// respondents, have been varied in the replicates.
    /// </summary>
    public double[] FactorsWith(ResponseGroup contacted, ReadOnlySpan<double> answered)
    {
        double[] factors = Factors();
        for (int r = 1; r < factors.Length; r++)
        {
            if (answered[r] > 0)
            {
                double forUnknown = (Known(r) + Unknown(r)) / contacted.Known(r);
                factors[r] = contacted.Eligible(r) / answered[r] * forUnknown;
            }
        }

        return factors;
    }

    public void Absorb(ResponseGroup following)
    {
        Codes.AddRange(following.Codes);
        Labels.AddRange(following.Labels);
        Size += following.Size;
        for (int disposition = 0; disposition < Dispositions; disposition++)
        {
            Lanes.Add(weights[disposition], following.weights[disposition]);
        }
    }

    private static int CellOf(int code, Disposition disposition) => (Dispositions * code) + (int)disposition;

    private double[] WeightOf(Disposition disposition) => weights[(int)disposition];

    private double Eligible(int r) => WeightOf(Disposition.Respondent)[r] + WeightOf(Disposition.Nonrespondent)[r];

    private double Known(int r) => Eligible(r) + WeightOf(Disposition.Ineligible)[r];

    private double Unknown(int r) => WeightOf(Disposition.Unknown)[r];

    /// <summary>(R + N)/R × (R + N + I + U)/(R + N + I).</summary>
    private double Factor(int r)
    {
        double respondent = WeightOf(Disposition.Respondent)[r];
        if (WeightOf(Disposition.Nonrespondent)[r] == 0 && Unknown(r) == 0)
        {
            return 1;
        }

        if (respondent <= 0)
        {
            return double.NaN;
        }

        return Eligible(r) / respondent * ((Known(r) + Unknown(r)) / Known(r));
    }
}
