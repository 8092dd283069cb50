using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Weighting;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary><c>method = "nonresponse"</c>.</summary>
internal sealed class NonresponseSpec : ResponseStepSpec
{
    private readonly CollapsingRule? collapsing;

    public NonresponseSpec(KeyReader keys)
        : base(keys, "nonresponse", restoresVariance: keys.Flag(Editions.ResponseVariance))
    {
        By = keys.Names("by");
        collapsing = keys.Table("collapse") is { } rule ? ReadCollapsing(rule) : null;
    }

    public override IReadOnlyList<string> By { get; }

    protected override StepResult Fit(StepInput input, Disposition[] dispositions)
    {
        DomainSet classes = input.Classes(By, isExempt: row => dispositions[row] == Disposition.Ineligible);
        if (dispositions.AsSpan().Contains(Disposition.Unknown))
        {
            // Ineligible rows then count among the known of their class, so they need one too.
            var problems = new Problems();
            input.RequireLabels(By, problems);
            problems.ThrowIfAny();
        }

        int Kinship(int first, int second) => SharedLeadingValues(classes.Domains[first], classes.Domains[second]);
        CollapsingRule? rule = collapsing is null ? null : collapsing with { Kinship = Kinship };
        ResponseFit fit = Nonresponse.FitGroups(input.Weights, dispositions, classes.Rows, rule);
        bool matters = ResponsePhase.Matters(input.Before, RestoresVariance);
        if ((!matters && ResponseUnit.Count == 0) || fit.Groups.All(group => group.Rate == 1))
        {
            return StepResult.Of(fit.Adjustment, input.Before);
        }

        double RateOf(int row) => fit.Classes[row] == Categories.None ? 1 : fit.Groups[fit.Classes[row]].Rate;
        var phase = new ResponsePhase(input, dispositions, ResponseUnit, RateOf);
        StepResult result = RestoresVariance
            ? phase.Restored(fit)
            : StepResult.Of(fit.Adjustment, phase.Ignoring(Location));
        return WarnOfWideUnits(result, phase);
    }

    private static CollapsingRule ReadCollapsing(KeyReader keys)
    {
        int minRespondents = keys.Integer("min_respondents", 1, int.MaxValue, 1);
        double maxFactor = keys.Number("max_factor", Allowed.Above(1)) ?? double.PositiveInfinity;
        keys.Finish();
        return new CollapsingRule(minRespondents, maxFactor);
    }

    private static int SharedLeadingValues(Domain first, Domain second) =>
        first.Cells.Zip(second.Cells).TakeWhile(pair => pair.First == pair.Second).Count();
}
