using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Jobs.Designs;
using ReplicateWeights.Jobs.Estimates;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Checks;

/// <summary>Checks on the replicate factors, and on the signs of the final weights.</summary>
internal static class FactorChecks
{
    public static IEnumerable<Check> Of(
        ChecksSpec limits,
        ReplicatesSpec method,
        IReadOnlyList<AdjustSpec> steps,
        IReadOnlyList<EstimateSpec> estimates,
        FinalWeights final
    )
    {
        FactorSummary factors = FactorSummary.Of(final.Unadjusted);
        return
        [
            .. Range(factors, limits),
            DeadReplicatesCheck.Of(factors.DeadReplicates, method, final),
            NegativeWeights(CountNegatives(factors, steps, final), estimates),
            .. method is SuppliedSpec supplied ? OfSupplied(supplied, final.Base.Weights) : [],
        ];
    }

    private static Check[] Range(FactorSummary factors, ChecksSpec limits)
    {
        if (factors.Least > factors.Greatest)
        {
            const string Message = "Every full-sample weight is 0, so there are no factors. Check sample.weight.";
            return [new Check("factor_range", Subject: null, double.NaN, Limit: null, Holds: false, Message)];
        }

        return [Least(factors.Least, limits.MinFactor), Greatest(factors.Greatest, limits.MaxFactor)];
    }

    private static Check Least(double least, double limit)
    {
        bool holds = least >= limit;
        string message = $"The least replicate factor is {least:G4}{(holds ? "" : ", below min_factor")}.";
        return new Check("factor_range", "least", least, limit, holds, message);
    }

    private static Check Greatest(double greatest, double? limit)
    {
        bool isAbove = greatest > limit;
        string message = $"The greatest replicate factor is {greatest:G4}{(isAbove ? ", above max_factor" : "")}.";
        return new Check("factor_range", "greatest", greatest, limit, Holds: !isAbove, message);
    }

    private static Check[] OfSupplied(SuppliedSpec spec, IReplicateDesign weights)
    {
        Check sums = ReplicateSumsCheck.Of(spec, weights);
        return [sums, SuppliedScaleCheck.Of(spec, weights, areOnScale: sums.Holds)];
    }

    private static long CountNegatives(FactorSummary baseFactors, IReadOnlyList<AdjustSpec> steps, FinalWeights final)
    {
        // Of the adjustments, only calibration and a refitted model can turn a positive weight negative.
        bool mayDiffer =
            steps.Count > 0
            && (baseFactors.NegativeWeights > 0 || steps.Any(step => step is CalibrateSpec or PropensitySpec));
        return (mayDiffer ? FactorSummary.Of(final.Weights) : baseFactors).NegativeWeights;
    }

    private static Check NegativeWeights(long negatives, IReadOnlyList<EstimateSpec> estimates)
    {
        string[] regressions = [.. estimates.OfType<RegressionSpec>().Select(regression => regression.Name)];
        string use =
            regressions.Length == 0
                ? "They are used as they are."
                : $"Regressions ({Phrase.FirstFew(regressions, Phrase.Quote)}) count them as 0, "
                    + "which changes their standard errors. Other estimates use them as they are.";
        return Check.OfCount(
            "negative_weights",
            negatives,
            "No final weight is negative.",
            $"{Phrase.Count(negatives, "final weight is", "final weights are")} negative, counting every replicate. {use}"
        );
    }
}
