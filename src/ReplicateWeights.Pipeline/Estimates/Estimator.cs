using ReplicateWeights.Estimation;
using ReplicateWeights.Pipeline.Runs;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Pipeline.Estimates;

/// <summary>Makes the rows of every estimate in a job.</summary>
internal sealed class Estimator(RunInput input, RunWeights weighting)
{
    private readonly Confidence confidence = new(0.95, weighting.Formula.DegreesOfFreedom);
    private readonly double? controlTolerance = input.Job.Adjustments.Max(step => step.ControlTolerance);

    public IReadOnlyList<EstimateRow> EstimateAll()
    {
        Problems problems = new Problems().At(input.Job.Label);
        List<EstimateRow> rows = [.. input.Job.Estimates.SelectMany(spec => problems.At(spec.Location).Try(() => Estimate(spec)) ?? [])];
        problems.ThrowIfAny();
        return rows;
    }

    private List<EstimateRow> Estimate(EstimateSpec spec)
    {
        var domains = DomainSet.Of(input.Sample, spec.By, spec.Where is null ? null : input.Sample.Matches[spec.Where]);
        SumStatistic statistic = spec.StatisticOf(input.Sample);
        ReplicatedEstimate[] estimates = SumStatistic.EstimateAll([statistic], weighting.Final, domains.Rows, weighting.Design)[0];
        double[][] variances = [.. spec.Variances.Select(method => EstimateSpec.DirectEstimators.FirstOrDefault(direct => direct.Name == method) is { } direct
            ? direct.Variances(weighting.Design, weighting.FullSample, statistic, domains.Rows, estimates)
            : Array.ConvertAll(estimates, estimate => estimate.Variance(weighting.Formula)))];
        return [.. estimates.SelectMany((estimate, domain) => spec.Variances.Select((method, m) =>
            Row(new EstimateRow(spec.Name, spec.Statistic, spec.Variable, domains.Domains[domain], null) { VarianceMethod = method }, estimate, variances[m][domain])))];
    }

    private EstimateRow Row(EstimateRow row, ReplicatedEstimate estimate, double variance)
    {
        bool replicated = row.VarianceMethod == "replicate";
        bool controlled = replicated && controlTolerance is { } tolerance && estimate.IsControlled(tolerance);
        variance = controlled ? 0 : variance;
        double se = Math.Sqrt(variance), moe = confidence.Multiplier * se;
        return (row with
        {
            N = estimate.RowCount,
            Estimate = estimate.Value,
            Variance = variance,
            Se = se,
            Cv = se / Math.Abs(estimate.Value),
            Moe = moe,
            CiLower = estimate.Value - moe,
            CiUpper = estimate.Value + moe,
            Df = confidence.DegreesOfFreedom,
            Replicates = replicated ? estimate.Replicates.ToArray() : null,
        })
            .Flagged("controlled", controlled)
            .Flagged("empty", estimate.RowCount == 0)
            .Flagged("not_estimable", estimate.RowCount > 0 && double.IsNaN(variance))
            .Flagged($"undefined_replicates:{estimate.UndefinedReplicates}", replicated && estimate.UndefinedReplicates > 0 && !double.IsNaN(estimate.Value));
    }
}
