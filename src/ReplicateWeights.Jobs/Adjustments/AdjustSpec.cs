using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Jobs.Values;
using ReplicateWeights.Weighting;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary>One <c>[[adjust]]</c> table.</summary>
internal abstract class AdjustSpec(KeyReader keys, string method)
{
    private static readonly Allowed Tolerance = new(
        value => value is >= 1e-14 and < 1,
        "a number from 1e-14 to below 1"
    );

    private static readonly string[] Methods =
    [
        "nonresponse",
        "propensity",
        "subsample",
        "poststratify",
        "rake",
        "calibrate",
        "multiply",
        "equalise",
        "share",
        "trim",
        "round",
    ];

    public string Method => method;

    public string Location { get; } = keys.Location;

    /// <summary>What later steps' controls call it.</summary>
    public string? Name { get; } = keys.Text("name");

    /// <summary>The rows that it adjusts. The others keep their weights.</summary>
    public Filter? Where { get; } = Filter.Read(keys);

    /// <summary>What to say if it changes no weight.</summary>
    public virtual string IdleAdvice => "Check its keys, or leave it out.";

    /// <summary>Whether the whole sample's totals then are its controls, cell by cell.</summary>
    public virtual bool MeetsEachControl => Where is null;

    public virtual IReadOnlyList<ControlSpec> Controls => [];

    /// <summary>The variables whose totals over the whole sample it states itself. Null is the count.</summary>
    public virtual IEnumerable<string?> StatedTotals => [];

    /// <summary>The columns whose combinations are adjusted apart from each other.</summary>
    public virtual IReadOnlyList<string> By => [];

    /// <summary>Beside those of its controls, the cells that the step needs whole.</summary>
    public virtual IEnumerable<Grouping> Groupings => Controls.Count > 0 ? [] : [CellsOf(By)];

    public static List<AdjustSpec> ReadAll(IReadOnlyList<KeyReader> tables, string? folder)
    {
        List<AdjustSpec> steps = [];
        List<string> names = [StepTotals.Base];
        foreach (KeyReader keys in tables)
        {
            if (Read(keys, folder) is { } step)
            {
                RequireNames(keys, step, names);
                steps.Add(step);
            }
        }

        return steps;
    }

    public virtual void Declare(ColumnNeeds needs) => needs.Labels(Location, By);

    public abstract StepResult Fit(StepInput input);

    protected static Convergence ReadConvergence(KeyReader keys, int iterations) =>
        new(keys.Number("tolerance", Tolerance, 1e-9), keys.Integer("max_iterations", 1, 100_000, iterations));

    /// <summary>
    /// The result of meeting some controls. A control that rests on one sampled unit cancels that unit's factors, and
    /// with them its share of every variance.
    /// </summary>
    protected StepResult Controlled(
        Adjustment adjustment,
        IReadOnlyList<Margin> margins,
        FinalWeights before,
        params IEnumerable<ControlTotals> stated
    )
    {
        // An earlier step's or run's totals vary with that unit, and so take nothing away.
        ILookup<bool, Margin> byOwnership = margins.ToLookup(margin => margin.Table.Spec.Source is null);
        IEnumerable<ControlTotals> fixedTotals = byOwnership[false].Select(margin => margin.Totals).Concat(stated);
        IEnumerable<Doubt> ofSteps = byOwnership[true].SelectMany(margin => margin.Table.Doubts);

        var result = StepResult.Of(adjustment, before with { Doubts = [.. before.Doubts, .. ofSteps] });
        List<string> thin =
        [
            .. fixedTotals.SelectMany(totals => totals.RestingOnOneUnit(before.Units, result.After.FullSample)),
        ];
        return thin.Count == 0
            ? result
            : result.Doubting(
                Doubt.ThinControls,
                $"{Location}: all the weight of {Phrase.FirstFew(thin, name => name, 3)} is in one sampled unit, whose "
                    + "variance the control removes from every estimate. Merge each such category with another."
            );
    }

    protected Grouping CellsOf(IReadOnlyList<string> columns) => new($"the cells of {Location}", columns);

    private static AdjustSpec? Read(KeyReader keys, string? folder)
    {
        if (keys.RequiredChoice("method", Methods) is not { } method)
        {
            return null;
        }

        keys.Call(method);
        AdjustSpec spec = method switch
        {
            "nonresponse" => new NonresponseSpec(keys),
            "propensity" => new PropensitySpec(keys),
            "subsample" => new SubsampleSpec(keys),
            "calibrate" => new CalibrateSpec(keys, folder),
            "multiply" => new MultiplySpec(keys),
            "equalise" => new EqualiseSpec(keys),
            "share" => new ShareSpec(keys),
            "trim" => new TrimSpec(keys),
            "round" => new RoundSpec(keys),
            _ => new RakeSpec(keys, method, folder),
        };
        keys.Finish();
        return spec;
    }

    /// <summary>Holds a step's name, and those that it refers to, against the names so far, and adds its own.</summary>
    private static void RequireNames(KeyReader keys, AdjustSpec step, List<string> earlier)
    {
        IEnumerable<string> referred = step.Controls.Select(control => control.OfStep?.Step).OfType<string>();
        foreach (string unknown in referred.Except(earlier))
        {
            keys.Refuse(
                "controls",
                $"no earlier step has the name {Phrase.Quote(unknown)}. {Phrase.Suggest(unknown, earlier)}"
            );
        }

        if (step.Name is null)
        {
            return;
        }

        if (earlier.Contains(step.Name))
        {
            keys.Refuse("name", $"{Phrase.Quote(step.Name)} means earlier weights already. Give it a name of its own.");
        }

        earlier.Add(step.Name);
    }
}
