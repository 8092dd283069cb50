using System.Text.Json.Nodes;
using ReplicateWeights.Pipeline.Adjustments;
using ReplicateWeights.Pipeline.Jobs;
using ReplicateWeights.Replication;
using ReplicateWeights.Weighting;

namespace ReplicateWeights.Pipeline.Runs;

/// <summary>A sample's design, its base replicates, and its weights after every adjustment.</summary>
internal sealed record RunWeights(SampleDesign Design, IReplicateDesign Replicates, IReplicateWeights Final, double[] FullSample)
{
    public VarianceFormula Formula => Replicates.Formula;

    /// <summary>How closely the weights meet controls, or null if they have none.</summary>
    public double? ControlTolerance { get; private init; }

    public static RunWeights Build(RunInput input, IAuditTrail trail, IRunObserver observer)
    {
        Problems problems = new Problems().At(input.Job.Label);
        observer.Begin("assign rows");
        SampleDesign design = trail.Stage(
            "design",
            () => problems.At("sample").Require(() => input.Job.Replicates.Regroup(input.Sample, input.Job.Sample.DesignOf(input.Sample))),
            Describe);
        IReplicateDesign replicates = trail.Stage(
            "replicates",
            () => problems.At("replicates").Require(() => input.Job.Replicates.Build(input.Sample, design)),
            built => new JsonObject
            {
                ["method"] = input.Job.Replicates.Method,
                ["row_assignment"] = input.Job.Replicates.RowAssignmentName,
                ["matrix"] = input.Job.Replicates.Matrix?.Construction,
                ["replicates"] = built.ReplicateCount,
                ["scale"] = built.Formula.Scale,
                ["df"] = built.Formula.DegreesOfFreedom,
            });
        var weights = new RunWeights(design, replicates, replicates, replicates.FullSample())
        {
            ControlTolerance = ControlToleranceOf(input.Sample.EarlierWeights is { } earlier ? JsonNode.Parse(earlier.Run.Job)! : input.Job.Json),
        };
        foreach ((int index, AdjustSpec step) in input.Job.Adjustments.Index())
        {
            observer.Begin(step.Method);
            weights = trail.Stage(
                "adjust",
                () =>
                {
                    Adjustment result = problems.At(step.Location).Require(() => step.Fit(new StepInput(input.Sample, input.Controls, replicates, weights.Final)));
                    return (Result: result, Weights: weights with { Final = result.Weights, FullSample = result.Weights.FullSample() });
                },
                done => AdjustmentAudit.Describe(index, step, done.Result, weights.FullSample, done.Weights.FullSample)).Weights;
        }

        return weights;
    }

    // Read from the JSON, which is all that is left of an earlier run's job. Supplied weights may meet controls that we are not told of.
    private static double? ControlToleranceOf(JsonNode job) => (job["adjust"] is JsonArray steps ? [.. steps] : new[] { job["adjust"] })
        .Where(step => Keys.AsText(step?["method"]) is "poststratify" or "rake" or "calibrate")
        .Max(step => Keys.AsNumber(step!["tolerance"])) ?? (Keys.AsText(job["replicates"]!["method"]) == "supplied" ? 0 : null);

    private static JsonObject Describe(SampleDesign design)
    {
        (double total, int certain, int zero) = (0, 0, 0);
        for (int row = 0; row < design.RowCount; row++)
        {
            total += design.BaseWeights[row];
            certain += design.UnitOf(row) < 0 ? 1 : 0;
            zero += design.BaseWeights[row] == 0 ? 1 : 0;
        }

        return new JsonObject
        {
            ["strata"] = design.Strata.Count,
            ["units"] = design.UnitCount,
            ["certainty_rows"] = certain,
            ["zero_weight_rows"] = zero,
            ["weight_total"] = double.IsFinite(total) ? total : throw new InvalidInputException("the base weights add up to more than a number can hold. Check their column."),
        };
    }
}
