using ReplicateWeights.Replication;

namespace ReplicateWeights.Estimation;

/// <summary>Measures of inequality and relative poverty, for each domain. A NaN value is missing.</summary>
public static class Inequality
{
    /// <summary>The Gini coefficient, Σᵢ Σⱼ wᵢwⱼ·|yᵢ − yⱼ| / (2·Σw·Σwy).</summary>
    public static ReplicatedEstimate[] Gini(
        IReplicateWeights weights,
        double[] y,
        Categories domains,
        SampleDesign? design
    ) =>
        Quantiles.ForEachDomain(weights, y, domains, design, sorted => new ReplicatedEstimate(
            sorted.Gini(),
            sorted.Support,
            needsSeveralUnits: true
        ));

    /// <summary>The share of weight strictly below a fraction of a median, which each replicate finds anew.</summary>
    /// <param name="weights">The weights of the whole sample.</param>
    /// <param name="y">The variable.</param>
    /// <param name="fraction">Such as 0.6.</param>
    /// <param name="medians">The median that each domain is measured against, from <see cref="Quantiles"/>.</param>
    /// <param name="domains">The domain of each row.</param>
    /// <param name="design">Says which rows share a unit.</param>
    public static ReplicatedEstimate[] ShareBelow(
        IReplicateWeights weights,
        double[] y,
        double fraction,
        IReadOnlyList<ReplicatedEstimate> medians,
        Categories domains,
        SampleDesign? design
    )
    {
        Summand[] present = [new Summand(null, y)];
        var poor = new Chosen(weights, domains, medians, (row, median) => y[row] < fraction * median);
        var below = new WeightedSums(poor, domains, present);
        var all = new WeightedSums(weights, domains, present, design);
        ReplicatedEstimate ShareIn(int domain)
        {
            double[] median = medians[domain].Values;
            double[] shares = new double[median.Length];
            for (int r = 0; r < shares.Length; r++)
            {
                bool isUndefined = double.IsNaN(median[r]) || all.Of(domain)[r] == 0;
                shares[r] = isUndefined ? double.NaN : below.Of(domain)[r] / all.Of(domain)[r];
            }

            return new ReplicatedEstimate(shares, all.SupportOf(domain), needsSeveralUnits: true);
        }

        return [.. Enumerable.Range(0, medians.Count).Select(ShareIn)];
    }

    /// <summary>
    /// The total of y above its 80% quantile, over the total at or below its 20% quantile. With it come the shares of
    /// weight in those two groups, which ties can take far from a fifth.
    /// </summary>
    internal static (ReplicatedEstimate Ratio, double Bottom, double Top)[] QuintileShareRatio(
        IReplicateWeights weights,
        double[] y,
        Categories domains,
        SampleDesign design
    )
    {
        ReplicatedEstimate[][] quintiles = Quantiles.Estimate(weights, y, [0.2, 0.8], domains, design);
        WeightedSums TotalsOf(int quintile, Func<int, double, bool> isInside) =>
            new(
                new Chosen(weights, domains, [.. quintiles.Select(own => own[quintile])], isInside),
                domains,
                [new Summand(y), new Summand(null, y)]
            );
        var all = new WeightedSums(weights, domains, [new Summand(null, y)]);
        WeightedSums bottom = TotalsOf(0, (row, limit) => y[row] <= limit);
        WeightedSums top = TotalsOf(1, (row, limit) => y[row] > limit);

        ReplicatedEstimate RatioIn(ReplicatedEstimate[] own, int domain) =>
            own[0].Replaced(r => bottom.Of(domain)[r] > 0 ? top.Of(domain)[r] / bottom.Of(domain)[r] : double.NaN);
        double ShareOf(WeightedSums group, int domain) => group.Of(domain, summand: 1)[0] / all.Of(domain)[0];
        return
        [
            .. quintiles.Select((own, domain) => (RatioIn(own, domain), ShareOf(bottom, domain), ShareOf(top, domain))),
        ];
    }

    /// <summary>1 − (the median of those strictly below a fraction of a median) / that line.</summary>
    internal static ReplicatedEstimate[] MedianGap(
        IReplicateWeights weights,
        double[] y,
        double fraction,
        IReadOnlyList<ReplicatedEstimate> medians,
        Categories domains,
        SampleDesign design
    )
    {
        var poor = new Chosen(weights, domains, medians, (row, median) => y[row] < fraction * median);
        ReplicatedEstimate GapIn(ReplicatedEstimate[] ofPoor, int domain) =>
            ofPoor[0].Replaced(r => 1 - (ofPoor[0].Values[r] / (fraction * medians[domain].Values[r])));
        return [.. Quantiles.Estimate(poor, y, [0.5], domains, design).Select(GapIn)];
    }

    /// <summary>A row's weights where it passes a test against that replicate's limit, and 0 elsewhere.</summary>
    private sealed class Chosen(
        IReplicateWeights inner,
        Categories domains,
        IReadOnlyList<ReplicatedEstimate> limits,
        Func<int, double, bool> passes
    ) : IReplicateWeights
    {
        public int RowCount => inner.RowCount;

        public int ReplicateCount => inner.ReplicateCount;

        public void Fill(int row, Span<double> weights)
        {
            inner.Fill(row, weights);
            double[] limit = limits[domains[row]].Values;
            for (int r = 0; r < weights.Length; r++)
            {
                weights[r] = passes(row, limit[r]) ? weights[r] : 0;
            }
        }
    }
}
