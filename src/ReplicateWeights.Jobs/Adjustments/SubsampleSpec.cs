using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Jobs.Values;
using ReplicateWeights.Replication;
using ReplicateWeights.Weighting;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary><c>method = "subsample"</c>: a second phase of sampling.</summary>
internal sealed class SubsampleSpec : AdjustSpec
{
    private static readonly NumberRule Probability = NumberRule.Probability with
    {
        Allows = value => double.IsNaN(value) || NumberRule.Probability.Allows(value),
    };

    private readonly string? probability;
    private readonly IReadOnlyList<string> cluster;

    public SubsampleSpec(KeyReader keys)
        : base(keys, "subsample")
    {
        Selected = Filter.Read(keys, "selected");
        if (Selected is null)
        {
            keys.Refuse("selected", "it is missing. Give a filter for the second phase, such as { followed_up = 1 }.");
        }

        By = keys.Names("by");
        probability = keys.Text("probability");
        cluster = keys.Names("cluster");
    }

    public Filter? Selected { get; }

    public override IReadOnlyList<string> By { get; }

    public override void Declare(ColumnNeeds needs)
    {
        base.Declare(needs);
        needs.Where(Selected);
        needs.Number($"{Location}, probability", probability, Probability);
        needs.Labels($"{Location}, cluster", cluster, required: true);
    }

    public override StepResult Fit(StepInput input)
    {
        Categories classes = input.Classes(By).Rows.Where(input.HasWeight);
        bool[] isSelected = input.Sample.Meeting(Selected)!;
        Categories selected = classes.Where(row => isSelected[row]);
        double[] rates = probability is null
            ? SecondPhase.Rates(input.Before.FullSample, classes, isSelected)
            : ProbabilitiesOf(input, isSelected);

        Disposition OutcomeOf(int row) =>
            (classes[row], isSelected[row]) switch
            {
                (Categories.None, _) => Disposition.Ineligible,
                (_, true) => Disposition.Respondent,
                _ => Disposition.Nonrespondent,
            };
        var phase = new ResponsePhase(input, [.. input.Rows.Select(OutcomeOf)], cluster, row => rates[row]);
        (IReplicateWeights varied, FinalWeights before) = phase.Vary(selected);

        IReplicateWeights expanded = probability is null
            ? varied
            : new RowFactors(varied, Array.ConvertAll(rates, rate => 1 / rate));
        var result = StepResult.Of(SecondPhase.Fit(input.Weights, expanded, classes, isSelected), before);
        result =
            cluster.Count == 0 ? result : phase.WarnOfWideGroups(result, $"{Location}, cluster", Doubt.Subsampling);
        return WarnOfSingleUnits(result, phase, classes, selected, rates);
    }

    private double[] ProbabilitiesOf(StepInput input, bool[] isSelected)
    {
        double[] given = input.Sample.Numbers(probability!);
        var problems = new Problems();
        IEnumerable<int> lacking = input.Rows.Where(row => isSelected[row] && double.IsNaN(given[row]));
        input.RequireNoWeight(lacking, $"column {Phrase.Quote(probability)}", problems);
        problems.ThrowIfAny();
        return Array.ConvertAll(given, value => double.IsNaN(value) ? 1 : value);
    }

    private StepResult WarnOfSingleUnits(
        StepResult result,
        ResponsePhase phase,
        Categories classes,
        Categories selected,
        double[] rates
    )
    {
        bool RestsOnOneUnit(int code) =>
            selected.RowsOf(code) is [int first, ..] rows
            && rates[first] < 1
            && phase.AreOneUnit(rows)
            && !phase.VaryTogether(classes.RowsOf(code));
        List<int> thin = [.. Enumerable.Range(0, selected.Count).Where(RestsOnOneUnit)];
        return thin.Count == 0
            ? result
            : result.Doubting(
                Doubt.Subsampling,
                $"{Location}: only one unit was selected in {Phrase.FirstFew(thin, code => Phrase.Quote(selected.Labels[code]), 3)}, "
                    + "so the second phase's variance there cannot be measured. Use broader classes, with probability if their rates differ."
            );
    }
}
