using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Values;
using ReplicateWeights.Replication;
using ReplicateWeights.Weighting;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary><c>method = "propensity"</c>.</summary>
internal sealed class PropensitySpec : ResponseStepSpec
{
    private const int MostClasses = 100;

    // A fit reaches this only where the predictors mark out rows of which none responded.
    private const double NoChance = 1e-6;
    private const double LeastSafePropensity = 0.05;

    private readonly Predictors predictors;
    private readonly int? classes;

    public PropensitySpec(KeyReader keys)
        : base(keys, "propensity", restoresVariance: keys.Flag("response_variance", true))
    {
        predictors = new Predictors(keys);
        classes = keys.Integer("classes", 2, MostClasses);
    }

    public override void Declare(ColumnNeeds needs)
    {
        base.Declare(needs);
        predictors.Declare(needs, Location);
    }

    /// <summary>
    /// Whether eligibility is known has a model of its own, before that of whether the eligible answer.
    /// </summary>
    protected override StepResult Fit(StepInput input, Disposition[] dispositions)
    {
        if (dispositions.Contains(Disposition.Unknown))
        {
            Disposition ContactOf(Disposition outcome) =>
                outcome == Disposition.Unknown ? Disposition.Nonrespondent : Disposition.Respondent;
            StepResult contacted = FitPhase(
                input with
                {
                    Seed = ~input.Seed,
                },
                Array.ConvertAll(dispositions, ContactOf)
            );
            input = input with { Before = contacted.After };
        }

        return FitPhase(input, dispositions);
    }

    private StepResult FitPhase(StepInput input, Disposition[] dispositions)
    {
        bool IsAsked(int row) => dispositions[row] is Disposition.Respondent or Disposition.Nonrespondent;
        int[] rows = [.. input.Rows.Where(row => IsAsked(row) && input.HasWeight(row))];
        bool[] responded = Array.ConvertAll(dispositions, outcome => outcome == Disposition.Respondent);
        if (Array.TrueForAll(rows, row => responded[row]))
        {
            var unchanged = new CellFactors(input.Weights, input.Sample.Whole.Where(row => responded[row]));
            return StepResult.Of(new Adjustment(unchanged, 0, 0), input.Before);
        }

        var model = new PropensityModel(input.Weights, predictors.MatrixOf(input.Sample, rows, responded), responded);
        RequireChances(model, input.Sample);
        double[] propensities = model.FullSample();
        var phase = new ResponsePhase(input, dispositions, ResponseUnit, row => propensities[row]);
        (IReplicateWeights varied, FinalWeights before) = RestoresVariance
            ? phase.Vary(input.Sample.Whole.Where(row => responded[row] && model.Holds(row)))
            : (input.Weights, phase.Ignoring(Location));

        bool keepsClasses = Amplification.IsTooGreatForJumps(before.Formula, varied.ReplicateCount);
        IReplicateWeights adjusted = classes is { } count
            ? new PropensityClasses(input.Weights, varied, model, count, keepsClasses)
            : new InversePropensities(input.Weights, varied, model);
        var result = StepResult.Of(new Adjustment(adjusted, model.Iterations, model.WorstGap), before);
        result = WarnOfWideUnits(result, phase);
        return classes is null ? WarnOfLowPropensities(result, [.. rows.Select(row => propensities[row])]) : result;
    }

    /// <summary>With 1 / p, nobody would take the weight of such rows. A class would.</summary>
    private void RequireChances(PropensityModel model, Sample sample)
    {
        if (classes is null && model.Least() is (double least, int row, int column) && least < NoChance)
        {
            throw new InvalidInputException(
                $"in {Adjustment.NameOfColumn(column)}, no respondent is like the row with {sample.Ids.Name(row)}, "
                    + "so its weight would be lost. Merge thin categories, use fewer predictors, or give classes."
            );
        }
    }

    private StepResult WarnOfLowPropensities(StepResult result, double[] propensities)
    {
        int low = propensities.Count(p => p < LeastSafePropensity);
        return low == 0
            ? result
            : result.Doubting(
                Doubt.LowPropensity,
                $"{Location}: p is below {LeastSafePropensity} in {Phrase.Count(low, "row")}, and as low as "
                    + $"{propensities.Min():G2}. A few respondents, or none, stand for all such rows. "
                    + "Give classes = 5, or use fewer predictors."
            );
    }
}
