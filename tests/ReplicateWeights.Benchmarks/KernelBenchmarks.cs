using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using ReplicateWeights.Computing;

namespace ReplicateWeights.Benchmarks;

/// <summary>Each kernel on one row of 81 weights, beside a plain loop.</summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class KernelBenchmarks
{
    private readonly double[] target = new double[81];
    private readonly double[] plus = [.. Enumerable.Range(0, 81).Select(r => (double)SeededHash.Sign(1, r))];
    private readonly double[] minus = [.. Enumerable.Range(0, 81).Select(r => (double)SeededHash.Sign(2, r))];

    [Benchmark(Baseline = true), BenchmarkCategory("factors")]
    public void PerturbScalar()
    {
        for (int r = 0; r < target.Length; r++)
        {
            target[r] = (1 + ((plus[r] - minus[r]) * 0.35)) * 100;
        }
    }

    [Benchmark, BenchmarkCategory("factors")]
    public void Perturb() => Lanes.Perturb(target, 100, 0.35, plus, minus);

    [Benchmark(Baseline = true), BenchmarkCategory("adjust")]
    public void MultiplyScalar()
    {
        for (int r = 0; r < target.Length; r++)
        {
            target[r] *= plus[r];
        }
    }

    [Benchmark, BenchmarkCategory("adjust")]
    public void Multiply() => Lanes.Multiply(target, plus);

    [Benchmark(Baseline = true), BenchmarkCategory("sum")]
    public void AddScaledScalar()
    {
        for (int r = 0; r < target.Length; r++)
        {
            target[r] += plus[r] * 1.5;
        }
    }

    [Benchmark, BenchmarkCategory("sum")]
    public void AddScaled() => Lanes.AddScaled(target, plus, 1.5);

    [Benchmark(Baseline = true), BenchmarkCategory("range")]
    public (double, double) RangeScalar()
    {
        (double least, double greatest) = (plus[0], plus[0]);
        foreach (double value in plus)
        {
            (least, greatest) = (double.MinNative(least, value), double.MaxNative(greatest, value));
        }

        return (least, greatest);
    }

    [Benchmark, BenchmarkCategory("range")]
    public (double, double) Range() => Lanes.Range(plus);
}
