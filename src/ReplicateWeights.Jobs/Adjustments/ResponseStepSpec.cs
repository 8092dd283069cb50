using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Values;
using ReplicateWeights.Weighting;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary>A step that gives the weight of those who did not respond to those who did.</summary>
internal abstract class ResponseStepSpec(KeyReader keys, string method, bool restoresVariance)
    : AdjustSpec(keys, method)
{
    private readonly ResponseStatuses statuses = new(keys);

    public override string IdleAdvice =>
        "None of its nonrespondents has weight. If an earlier step took it, and this is to be a second factor, "
        + "use method = \"poststratify\" with controls = [{ step = \"base\", by = [...] }].";

    protected bool RestoresVariance => restoresVariance;

    protected IReadOnlyList<string> ResponseUnit { get; } = keys.Names("response_unit");

    public override void Declare(ColumnNeeds needs)
    {
        needs.Labels(Location, [statuses.Column, .. By]);
        needs.Labels($"{Location}, response_unit", ResponseUnit, required: true);
    }

    public sealed override StepResult Fit(StepInput input)
    {
        (Disposition[] dispositions, bool[]? isIneligible) = statuses.OfEachRow(input);
        StepResult result = Fit(input, dispositions);
        return result with { After = result.After.WithIneligible(isIneligible) };
    }

    protected abstract StepResult Fit(StepInput input, Disposition[] dispositions);

    protected StepResult WarnOfWideUnits(StepResult result, ResponsePhase phase) =>
        ResponseUnit.Count == 0
            ? result
            : phase.WarnOfWideGroups(result, $"{Location}, response_unit", Doubt.ResponseVariance);
}
