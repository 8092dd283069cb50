using ReplicateWeights.DirectVariance;
using ReplicateWeights.Estimation;
using ReplicateWeights.Pipeline.Jobs;
using ReplicateWeights.Pipeline.Samples;

namespace ReplicateWeights.Pipeline.Estimates;

/// <summary>One <c>[[estimate]]</c> table.</summary>
internal sealed class EstimateSpec
{
    public static readonly DirectEstimator[] DirectEstimators = [DirectEstimator.Sd1, DirectEstimator.Sd2, DirectEstimator.Srs];

    private EstimateSpec(Keys keys)
    {
        Name = keys.RequiredText("name", "a name for its rows in the results");
        keys.Call(Name);
        Location = keys.Location;
        Statistic = keys.RequiredChoice("statistic", "total", "mean", "ratio") ?? "total";
        Variable = Statistic == "total" ? keys.Text("variable") : keys.RequiredText("variable", "the column to estimate");
        Denominator = Statistic == "ratio" ? keys.RequiredText("denominator", "the column to divide by") : null;
        (By, Where) = (keys.Names("by"), Filter.Read(keys));
        Variances = keys.Choices("variance", ["replicate", .. DirectEstimators.Select(estimator => estimator.Name)], "replicate");
        keys.Finish();
    }

    public string Name { get; }

    public string Location { get; }

    public string Statistic { get; }

    public string? Variable { get; }

    public string? Denominator { get; }

    public IReadOnlyList<string> By { get; }

    public Filter? Where { get; }

    public IReadOnlyList<string> Variances { get; }

    public static IReadOnlyList<EstimateSpec> ReadAll(IReadOnlyList<Keys> tables)
    {
        var specs = new List<EstimateSpec>();
        foreach (Keys keys in tables)
        {
            var spec = new EstimateSpec(keys);
            if (spec.Name.Length > 0 && specs.Exists(other => other.Name == spec.Name))
            {
                keys.Refuse("name", "an earlier estimate has this name. Give each its own.");
            }

            specs.Add(spec);
        }

        return specs;
    }

    public void Declare(ColumnNeeds needs)
    {
        needs.Number(Location, Variable, NumberRule.Any);
        needs.Number(Location, Denominator, NumberRule.Any);
        needs.Labels(Location, By);
        needs.Where(Where);
    }

    public SumStatistic StatisticOf(Sample sample) => Statistic switch
    {
        "total" => Variable is null ? SumStatistic.Count : SumStatistic.Total(sample.Numbers(Variable)),
        "mean" => SumStatistic.Mean(sample.Numbers(Variable!)),
        _ => SumStatistic.Ratio(sample.Numbers(Variable!), sample.Numbers(Denominator!)),
    };

    public IEnumerable<(string Subject, SumStatistic Total, Categories Domain)> OverallTotals(Sample sample, HashSet<(string, string?)> except) =>
        Statistic == "total" && By.Count == 0 && !except.Contains((Name, Variable)) ? [(Name, StatisticOf(sample), DomainSet.Of(sample, [], Where is null ? null : sample.Matches[Where]).Rows)] : [];
}
