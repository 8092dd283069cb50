using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using ReplicateWeights.Files.Text;
using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Jobs.Checks;
using ReplicateWeights.Jobs.Designs;
using ReplicateWeights.Replication;
using ReplicateWeights.Weighting;

namespace ReplicateWeights.Jobs.Stages;

/// <summary>What the audit record says of each stage.</summary>
internal static class StageDetails
{
    /// <summary>The key of each stratum's number of units, from which a linked run learns the design.</summary>
    public const string StratumSizes = "stratum_sizes";

    private const int MostListedStrata = 2000;

    public static JsonObject OfDesign(SampleDesign design, string? shard)
    {
        int certaintyRows = 0;
        int zeroWeightRows = 0;
        for (int row = 0; row < design.RowCount; row++)
        {
            certaintyRows += design.UnitOf(row) < 0 ? 1 : 0;
            zeroWeightRows += design.BaseWeights[row] == 0 ? 1 : 0;
        }

        var details = new JsonObject
        {
            ["strata"] = design.Strata.Count,
            ["units"] = design.UnitCount,
            ["certainty_rows"] = certaintyRows,
            ["zero_weight_rows"] = zeroWeightRows,
        };
        if (design.Strata.Count <= MostListedStrata)
        {
            details[StratumSizes] = JsonText.List(design.Strata.Select(stratum => (long)stratum.UnitCount));
        }

        return WithShard(details, shard);
    }

    public static JsonObject OfReplicates(ReplicatesSpec spec, BaseReplicates built)
    {
        IEnumerable<long>? shuffled = (built.Weights as ShuffledReplicates)
            ?.Columns.Skip(1)
            .Select(column => (long)column);
        var details = new JsonObject
        {
            ["method"] = spec.Method,
            ["row_assignment"] = spec.RowAssignmentName,
            ["matrix"] = spec.Matrix?.Construction,
            ["replicates"] = built.Weights.ReplicateCount,
            ["scale"] = built.Weights.Formula.Scale,
            ["df"] = built.Weights.Formula.DegreesOfFreedom,
            ["weights"] = Summarise(built.FullSample),
            ["shuffled_columns"] = shuffled is null ? null : JsonText.List(shuffled),
        };
        if (built.Coordination?.Describe() is { } overlap)
        {
            details["coordination"] = overlap;
        }

        return WithShard(details, built.Shard);
    }

    public static JsonObject OfAdjustment(
        int step,
        AdjustSpec spec,
        Adjustment result,
        FinalWeights before,
        FinalWeights after
    )
    {
        (double least, double greatest, int rowsChanged) = Factors(before.FullSample, after.FullSample);
        var details = new JsonObject
        {
            ["step"] = step,
            ["method"] = spec.Method,
            ["before"] = Summarise(before.FullSample),
            ["after"] = Summarise(after.FullSample),
            ["rows_changed"] = rowsChanged,
            ["factor_min"] = JsonText.Finite(least),
            ["factor_max"] = JsonText.Finite(greatest),
            ["iterations"] = result.Iterations,
            ["worst_gap"] = result.WorstGap,
            ["collapsed"] = JsonText.List(result.CollapsedClasses.Select(classes => JsonText.List(classes))),
        };
        if (spec.Name is not null)
        {
            details["name"] = spec.Name;
        }

        if (result.Gaps.Count > 0)
        {
            details["gaps"] = JsonText.List(result.Gaps.Select(OfGaps));
        }

        return WithShard(details, after.Base.Shard);
    }

    public static JsonObject OfChecks(IReadOnlyList<Check> checks, FinalWeights weights) =>
        new()
        {
            ["checks"] = checks.Count,
            ["not_holding"] = checks.Count(check => !check.Holds),
            ["factors"] = FactorPicture.Of(weights),
        };

    private static JsonObject OfGaps(MarginGaps gaps) =>
        new()
        {
            ["controls"] = gaps.Margin,
            ["full_sample"] = gaps.InFullSample.Relative,
            ["any_replicate"] = gaps.Anywhere.Relative,
        };

    private static JsonObject WithShard(JsonObject details, string? shard)
    {
        if (shard is not null)
        {
            details["shard"] = shard;
        }

        return details;
    }

    /// <summary>The full-sample weights that are not 0.</summary>
    private static JsonObject Summarise(ReadOnlySpan<double> weights)
    {
        int rows = 0;
        double total = 0;
        double least = double.PositiveInfinity;
        double greatest = double.NegativeInfinity;
        foreach (double weight in weights)
        {
            if (weight != 0)
            {
                rows++;
                total += weight;
                least = weight < least ? weight : least;
                greatest = weight > greatest ? weight : greatest;
            }
        }

        return new JsonObject
        {
            ["rows"] = rows,
            ["total"] = JsonText.Finite(total),
            ["min"] = JsonText.Finite(least),
            ["max"] = JsonText.Finite(greatest),
            ["kish_deff"] = JsonText.Finite(Adjustment.KishDesignEffect(weights)),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Least, double Greatest, int RowsChanged) Factors(double[] before, double[] after)
    {
        double least = double.PositiveInfinity;
        double greatest = double.NegativeInfinity;
        int changed = 0;
        for (int row = 0; row < before.Length; row++)
        {
            changed += before[row] != after[row] ? 1 : 0;
            if (before[row] != 0 && after[row] != 0)
            {
                double factor = after[row] / before[row];
                least = double.MinNative(least, factor);
                greatest = double.MaxNative(greatest, factor);
            }
        }

        return (least, greatest, changed);
    }
}
