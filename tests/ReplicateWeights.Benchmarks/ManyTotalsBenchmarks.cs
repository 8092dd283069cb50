using BenchmarkDotNet.Attributes;
using ReplicateWeights.Computing;
using ReplicateWeights.Estimation;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Benchmarks;

/// <summary>
/// What tests/benchmark/product.R does with a dense matrix product, on 1,000,000 rows × 80 replicates.
/// </summary>
public class ManyTotalsBenchmarks
{
    private const int Rows = 1_000_000;
    private readonly SumStatistic[] totals;
    private readonly HadamardReplicates weights;
    private readonly Categories whole = Categories.Whole(Rows);

    public ManyTotalsBenchmarks()
    {
        var random = new SeededRandom(1);
        double[] Column() => [.. Enumerable.Range(0, Rows).Select(_ => 50 + (100 * random.Uniform()))];
        totals = [.. Enumerable.Range(0, 100).Select(_ => SumStatistic.Total(Column()))];
        weights = SuccessiveDifferenceReplication.Create(
            SampleDesign.From(new DesignColumns { Weights = Column() }),
            80
        );
    }

    [Benchmark]
    public ReplicatedEstimate[][] TotalsOfAHundredVariables() =>
        SumStatistic.EstimateAll(totals, weights, whole, design: null);
}
