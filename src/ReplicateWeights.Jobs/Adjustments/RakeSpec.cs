using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Values;
using ReplicateWeights.Weighting;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary><c>method = "rake"</c>, and <c>"poststratify"</c>, which is raking to one margin.</summary>
internal sealed class RakeSpec : AdjustSpec
{
    private const int MostPasses = 1000;
    private const double MostQuietGap = 0.01;

    private readonly Convergence convergence;
    private readonly CollapseSpec? collapse;
    private readonly int? passes;

    public RakeSpec(KeyReader keys, string method, string? folder)
        : base(keys, method)
    {
        keys.Require("controls", "the totals, such as [{ table = \"controls.age_sex\" }]");
        Controls =
        [
            .. keys.Tables("controls").Select(control => new ControlSpec(control, folder, allowsVariable: false)),
        ];
        convergence = ReadConvergence(keys, 1000);
        collapse = keys.Table("collapse") is { } rule ? new CollapseSpec(rule) : null;
        passes = method == "rake" ? keys.Integer("passes", 1, MostPasses) : null;
        if (method == "poststratify" && Controls.Count > 1)
        {
            keys.Refuse(
                "controls",
                "post-stratification has one set of controls. Cross them into one, or use method = \"rake\"."
            );
        }
    }

    public override IReadOnlyList<ControlSpec> Controls { get; }

    public override bool MeetsEachControl => base.MeetsEachControl && collapse is null && passes is null;

    public override StepResult Fit(StepInput input)
    {
        List<Margin> margins = ControlMatching.MatchAll(Controls, input, allowsUnsampled: collapse is not null);
        List<string[]> joined = [];
        FinalWeights before = input.Before;
        if (collapse is not null)
        {
            collapse.RequireColumnsAmong(margins.Select(margin => margin.Table));
            for (int m = 0; m < margins.Count; m++)
            {
                (ControlTotals totals, List<string[]> own) = collapse.Apply(
                    margins[m].Table,
                    margins[m].Totals,
                    input.Weights
                );
                margins[m] = margins[m] with { Totals = totals };
                joined.AddRange(own);
                if (own.Count > 0 && collapse.UnorderedColumnOf(margins[m].Table) is { } column)
                {
                    before = before.Doubting(
                        Doubt.ThinControls,
                        $"{Location}: thin cells were joined to their neighbours in the alphabetical order of "
                            + $"{Phrase.Quote(column)}. List its values in collapse.order, with like ones side by side."
                    );
                }
            }
        }

        Adjustment raked = Raking.Fit(input.Weights, margins.ConvertAll(margin => margin.Totals), convergence, passes);
        return WarnOfGaps(Controlled(raked with { CollapsedClasses = joined }, margins, before));
    }

    private StepResult WarnOfGaps(StepResult result)
    {
        ControlGap worst = result.Adjustment.Gaps.Aggregate(default(ControlGap), (sofar, gaps) =>
            sofar.OrWorse(gaps.InFullSample)
        );
        return worst.Relative <= MostQuietGap
            ? result
            : result.Doubting(
                Doubt.ControlGaps,
                $"{Location}: after {Phrase.Count(passes!.Value, "pass", "passes")}, {worst.Margin!.Describe(worst.Category)} "
                    + $"is {worst.Relative:0.0%} from its control. Leave passes out, to meet it or to learn which controls conflict."
            );
    }
}
