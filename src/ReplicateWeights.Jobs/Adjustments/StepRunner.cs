using ReplicateWeights.Jobs.Values;
using ReplicateWeights.Replication;
using ReplicateWeights.Weighting;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary>
/// What holds for every step, whatever its method: its <c>where</c>, its name, and whether it did anything.
/// </summary>
internal static class StepRunner
{
    // Raking to totals that are met already moves weights by its tolerance.
    private const double NoChange = 1e-9;

    public static StepResult Apply(AdjustSpec step, StepInput input)
    {
        FinalWeights before = input.Before;
        StepResult result = input.Sample.Meeting(step.Where) is { } chosen
            ? FitTo(chosen, step, input)
            : step.Fit(input);
        FinalWeights after = result.After;
        if (ChangesNothing(before, after))
        {
            after = after with { IdleSteps = [.. after.IdleSteps, step] };
        }

        return result with
        {
            After = step.Name is null ? after : after.Remembered(step.Name),
        };
    }

    public static IEnumerable<Doubt> DoubtsOn(FinalWeights final) =>
        final.IdleSteps.Select(step => new Doubt(
            Doubt.IdleSteps,
            $"{step.Location} changes no weight. {step.IdleAdvice}"
        ));

    private static StepResult FitTo(bool[] chosen, AdjustSpec step, StepInput input)
    {
        FinalWeights before = input.Before;
        if (!chosen.Contains(true) && step.Controls.Count == 0)
        {
            return StepResult.Of(new Adjustment(before.Weights, 0, 0), before);
        }

        StepInput ofChosen = input.Only(chosen) with { Chosen = chosen };
        var masked = (MaskedWeights)ofChosen.Weights;
        StepResult result = step.Fit(ofChosen);
        return StepResult.Of(result.Adjustment with { Weights = masked.Unmask(result.After.Weights) }, result.After);
    }

    private static bool ChangesNothing(FinalWeights before, FinalWeights after)
    {
        IEnumerable<int> rows = Enumerable.Range(0, before.FullSample.Length);
        return AreSame(before.FullSample, after.FullSample)
            && rows.All(row => AreSame(before.Weights.Row(row), after.Weights.Row(row)));
    }

    private static bool AreSame(double[] before, double[] after) =>
        before.Zip(after).All(pair => Math.Abs(pair.First - pair.Second) <= NoChange * Math.Abs(pair.First));
}
