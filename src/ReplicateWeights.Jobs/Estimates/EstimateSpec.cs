using System.Text.Json.Nodes;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary>One <c>[[estimate]]</c> table.</summary>
internal abstract class EstimateSpec(KeyReader keys, string statistic)
{
    private static readonly string[] Statistics =
    [
        "total",
        "mean",
        "ratio",
        "proportion",
        "quantile",
        "gini",
        "share_below",
        "quintile_share_ratio",
        "relative_median_poverty_gap",
        "sd",
        "correlation",
        "chi_square",
        "linear_regression",
        "logistic_regression",
        "difference",
        "combination",
        "composite",
    ];

    public string Name { get; } = keys.Text("name") ?? "";

    public string Location { get; } = keys.Location;

    public string Statistic => statistic;

    /// <summary>Rules of its own, in place of the job's.</summary>
    public ReliabilityRule? Reliability { get; } = ReliabilityRule.Read(keys);

    /// <summary>Whether it depends on the order of selection.</summary>
    public virtual bool UsesOrder => false;

    /// <summary>The columns that it reads.</summary>
    public IEnumerable<string> Inputs
    {
        get
        {
            var needs = new ColumnNeeds();
            Declare(needs);
            return needs.Names;
        }
    }

    public JsonNode? WhereAsWritten { get; } = keys.Json["where"];

    /// <summary>The estimates of earlier runs that it uses.</summary>
    public virtual IEnumerable<(RunName Run, string Estimate)> OfEarlierRuns => [];

    public IEnumerable<RunName> Runs => OfEarlierRuns.Select(used => used.Run);

    /// <summary>The job's own earlier estimates that it is made of.</summary>
    public virtual IEnumerable<string> Estimates => [];

    public static IReadOnlyList<EstimateSpec> ReadAll(IReadOnlyList<KeyReader> tables, PrecisionSpec precision)
    {
        var specs = new List<EstimateSpec>();
        foreach (KeyReader keys in tables)
        {
            string name = keys.RequiredText("name", "a name for its rows in the results");
            keys.Call(name);
            if (name.Length > 0 && specs.Exists(other => other.Name == name))
            {
                keys.Refuse("name", "an earlier estimate has this name. Give each its own.");
            }

            if (keys.RequiredChoice("statistic", Statistics) is { } kind)
            {
                specs.Add(Read(keys, kind, precision, specs));
                keys.Finish();
            }
        }

        return specs;
    }

    public virtual void Declare(ColumnNeeds needs) { }

    public abstract List<Figure> Estimate(EstimationInput input);

    private static EstimateSpec Read(
        KeyReader keys,
        string statistic,
        PrecisionSpec precision,
        List<EstimateSpec> earlier
    ) =>
        statistic switch
        {
            "difference" or "combination" => new ComparisonSpec(keys, statistic, earlier),
            "ratio" when keys.Has("of") => new ComparisonSpec(keys, statistic, earlier),
            "quantile" => new QuantileSpec(keys),
            "gini" => new GiniSpec(keys),
            "share_below" or "relative_median_poverty_gap" => new ShareBelowSpec(keys, statistic, precision),
            "quintile_share_ratio" => new QuintileShareSpec(keys),
            "sd" or "correlation" => new MomentSpec(keys, statistic),
            "chi_square" => new ChiSquareSpec(keys),
            "composite" => new CompositeSpec(keys),
            "mean" or "proportion" when keys.Has("standardise") => new StandardisedSpec(keys, statistic, precision),
            "linear_regression" or "logistic_regression" => new RegressionSpec(keys, statistic),
            _ => new SumSpec(keys, statistic, precision),
        };
}
