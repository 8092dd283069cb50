using BenchmarkDotNet.Attributes;
using ReplicateWeights.Computing;
using ReplicateWeights.Estimation;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Benchmarks;

/// <summary>Whole estimates on 1,000,000 rows × 80 replicates.</summary>
public class EstimationBenchmarks
{
    private const int Rows = 1_000_000;
    private readonly double[][] variables;
    private readonly int[] domainCodes;
    private readonly SampleDesign design;
    private readonly HadamardReplicates weights;

    public EstimationBenchmarks()
    {
        var random = new SeededRandom(1);
        double[] Column(Func<double> draw) => [.. Enumerable.Range(0, Rows).Select(_ => draw())];
        variables = [.. Enumerable.Range(0, 10).Select(_ => Column(() => random.Uniform() < 0.05 ? double.NaN : Math.Exp(random.Normal())))];
        domainCodes = [.. Enumerable.Range(0, Rows).Select(_ => random.Below(1000))];
        design = SampleDesign.From(new DesignColumns { Weights = Column(() => 50 + (100 * random.Uniform())) });
        weights = SuccessiveDifferenceReplication.Create(design, 80);
    }

    /// <summary>With missing values, so that each mean needs its own denominator, and with design effects.</summary>
    [Benchmark]
    public double[][] TenMeansInAThousandDomains()
    {
        var domains = new Categories(domainCodes, new string[1000]);
        SumStatistic[] means = [.. variables.Select(SumStatistic.Mean)];
        ReplicatedEstimate[][] estimates = SumStatistic.EstimateAll(means, weights, domains, design);
        double[] full = weights.FullSample();
        return [.. means.Select((mean, i) => mean.SrsVariances(full, domains, estimates[i]))];
    }

    [Benchmark]
    public ReplicatedEstimate OneMedian() => Quantiles.Estimate(weights, variables[0], [0.5], Categories.Whole(Rows), design)[0][0];
}
