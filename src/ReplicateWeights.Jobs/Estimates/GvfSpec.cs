using ReplicateWeights.Estimation;
using ReplicateWeights.Jobs.Keys;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary>A fitted variance function, with the totals that went into it and the number left out.</summary>
internal sealed record FittedGvf(
    GvfSpec Spec,
    GeneralisedVarianceFunction Function,
    IReadOnlyList<EstimateRow> Totals,
    int LeftOut
);

/// <summary>One <c>[[gvf]]</c> table: a named group of totals.</summary>
internal sealed record GvfSpec(string Name, string Location, IReadOnlyList<string> Estimates)
{
    public static IReadOnlyList<GvfSpec> ReadAll(IReadOnlyList<KeyReader> tables, IReadOnlyList<EstimateSpec> estimates)
    {
        HashSet<string> totals =
        [
            .. estimates.Where(estimate => estimate.Statistic == "total").Select(total => total.Name),
        ];
        var specs = new List<GvfSpec>();
        foreach (KeyReader keys in tables)
        {
            keys.Require("estimates", "the names of the totals to fit");
            var spec = new GvfSpec(
                keys.RequiredText("name", "a name for the function"),
                keys.Location,
                keys.Names("estimates")
            );
            foreach (string name in spec.Estimates.Except(totals))
            {
                keys.Refuse(
                    "estimates",
                    $"no total is named {Phrase.Quote(name)}. Name estimates whose statistic is total."
                );
            }

            if (specs.Exists(other => other.Name == spec.Name))
            {
                keys.Refuse("name", "an earlier function has this name. Give each its own.");
            }

            keys.Finish();
            specs.Add(spec);
        }

        return specs;
    }

    /// <summary>Controlled totals and zeros say nothing about the curve.</summary>
    public static bool IsUsable(EstimateRow total) =>
        total is { VarianceMethod: VarianceMethods.Replicate or VarianceMethods.Imputed, Estimate: > 0, Variance: > 0 };

    public FittedGvf Fit(IReadOnlyList<EstimateRow> rows)
    {
        List<EstimateRow> named =
        [
            .. rows.Where(row =>
                Estimates.Contains(row.Name)
                && row.VarianceMethod is VarianceMethods.Replicate or VarianceMethods.Imputed
            ),
        ];
        List<EstimateRow> usable = named.FindAll(IsUsable);
        var function = GeneralisedVarianceFunction.Fit([.. usable.Select(row => (row.Estimate, row.Variance))]);
        return new FittedGvf(this, function, usable, LeftOut: named.Count - usable.Count);
    }
}
