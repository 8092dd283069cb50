using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Weighting;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary><c>method = "calibrate"</c>.</summary>
internal sealed class CalibrateSpec : AdjustSpec
{
    private static readonly Allowed Bounds = Allowed.Any with { Description = "two numbers, such as [0.5, 2]" };

    private readonly List<StatedTotal> totals;
    private readonly CalibrationDistance distance;
    private readonly IReadOnlyList<string> household;
    private readonly Convergence convergence;

    public CalibrateSpec(KeyReader keys, string? folder)
        : base(keys, "calibrate")
    {
        Controls =
        [
            .. keys.Tables("controls").Select(control => new ControlSpec(control, folder, allowsVariable: true)),
        ];
        totals = ReadTotals(keys);
        if (Controls.Count + totals.Count == 0)
        {
            keys.Problems.Add("it has nothing to calibrate to. Give controls, totals or population.");
        }

        distance = ReadDistance(keys);
        household = keys.Names("household");
        convergence = ReadConvergence(keys, 100);
    }

    public override IReadOnlyList<ControlSpec> Controls { get; }

    public override IEnumerable<Grouping> Groupings
    {
        get
        {
            // A stated total is one of the whole sample.
            if (totals.Count > 0)
            {
                return [CellsOf([])];
            }

            return household.Count > 0 ? [CellsOf(household)] : [];
        }
    }

    public override IEnumerable<string?> StatedTotals => totals.Select(total => total.Variable);

    public override void Declare(ColumnNeeds needs)
    {
        needs.Labels(Location, household);
        foreach (StatedTotal total in totals)
        {
            needs.Number(Location, total.Variable, NumberRule.Any);
        }
    }

    public override StepResult Fit(StepInput input)
    {
        var problems = new Problems();
        List<Margin> margins = problems.Try(() => ControlMatching.MatchAll(Controls, input, allowsUnsampled: false))
            ?? [];
        List<ControlTotals> stated = totals.ConvertAll(total => total.In(input, problems));

        Categories? households = household.Count == 0 ? null : input.Sample.Combined(household);
        input.RequireNoWeight(households?.RowsOutside() ?? [], "the household", problems);
        problems.ThrowIfAny();
        ControlTotals[] all = [.. margins.Select(margin => margin.Totals), .. stated];
        Adjustment calibrated = Calibration.Fit(input.Weights, all, distance, convergence, households);
        return Controlled(calibrated, margins, input.Before, stated);
    }

    private static List<StatedTotal> ReadTotals(KeyReader keys)
    {
        var totals = new List<StatedTotal>();
        if (keys.Number("population", Allowed.Positive) is { } population)
        {
            totals.Add(new StatedTotal(null, population));
        }

        if (keys.Table("totals") is { } stated)
        {
            // In a fixed order, since a stored job does not keep the order of its keys.
            foreach (string column in stated.Given.Order(StringComparer.Ordinal))
            {
                totals.Add(new StatedTotal(column, stated.Number(column, Allowed.Any) ?? 0));
            }
        }

        return totals;
    }

    private static CalibrationDistance ReadDistance(KeyReader keys)
    {
        string name = keys.Choice("distance", "linear", "raking", "logit", "truncated");
        (double lower, double upper) = ReadBounds(keys, areRequired: name is "logit" or "truncated");
        return name switch
        {
            "linear" => CalibrationDistance.Linear(lower, upper),
            "raking" => CalibrationDistance.Raking(lower, upper),
            "truncated" => CalibrationDistance.Truncated(lower, upper),
            _ => CalibrationDistance.Logit(lower, upper),
        };
    }

    private static (double Lower, double Upper) ReadBounds(KeyReader keys, bool areRequired)
    {
        if (keys.Numbers("bounds", Bounds) is [< 1 and var lower, > 1 and var upper])
        {
            return (lower, upper);
        }

        if (!areRequired && !keys.Has("bounds"))
        {
            return (double.NegativeInfinity, double.PositiveInfinity);
        }

        keys.Refuse("bounds", "give the least and greatest factor, on either side of 1, such as [0.5, 2].");
        return (0, 2);
    }

    /// <summary>A total that the job states itself. With no variable, it is a count.</summary>
    private sealed record StatedTotal(string? Variable, double Total)
    {
        public ControlTotals In(StepInput input, Problems problems)
        {
            string name = Variable is null ? "the population" : $"the total of {Phrase.Quote(Variable)}";
            double[] ofOnlyCell = [Total];
            return new ControlTotals(name, input.Sample.Whole, [ofOnlyCell], input.Variable(Variable, problems));
        }
    }
}
