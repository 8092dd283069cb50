using System.Text.Json.Nodes;
using ReplicateWeights.Computing;
using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Jobs.Checks;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Designs;
using ReplicateWeights.Jobs.Estimates;
using ReplicateWeights.Jobs.Values;
using ReplicateWeights.Replication;
using ReplicateWeights.Weighting;

namespace ReplicateWeights.Jobs.Stages;

/// <summary>
/// The stages that need no database: replicates, adjustments, and then estimates and checks. A run, a shard,
/// <c>validate</c> and <c>verify</c> all call these.
/// </summary>
internal sealed class Computation(JobInput input, IAuditTrail trail, IRunObserver observer)
{
    private readonly Job job = input.Job;

    /// <summary>A computation that nobody watches or records.</summary>
    public Computation(JobInput input)
        : this(input, new NoTrail(), SilentObserver.Instance) { }

    public BaseReplicates BuildReplicates()
    {
        if (job.Sample.Partition is null)
        {
            return BuildReplicates(input.Sample, shard: null);
        }

        List<BaseReplicates> shards = ForEach(Partition.Split(input), shard =>
            BuildReplicates(shard.Sample, shard.Value)
        );
        return BaseReplicates.Stack(input.Sample, shards);
    }

    /// <summary>For an input that holds only the shard with this value.</summary>
    public BaseReplicates BuildReplicatesOfShard(string shard) => BuildReplicates(input.Sample, shard);

    public FinalWeights Adjust(BaseReplicates replicates)
    {
        RequireMatchingControls();

        // All the controls are carried over before any shard takes its own, so that they vary together as they did.
        Dictionary<ControlSpec, ControlTable> controls = ReplicateControls.OnScaleOf(
            replicates.Weights,
            input.Controls
        );
        FinalWeights weights =
            replicates.Shards.Count > 0
                ? FinalWeights.Stack(replicates, ForEach(replicates.Shards, shard => ApplySteps(shard, controls)))
                : ApplySteps(replicates, controls);
        weights = weights with
        {
            Compact = job.IsCompact ? job.NewProblems().Require(() => CompactForm.Of(weights.Weights)) : null,
            Formula = input.IsUncorrected
                ? ResultCorrections.UncorrectedFormula(weights, job.Replicates)
                : SupportedFormula.Of(weights, job.Replicates),
        };
        return input.LaterImputations.Count == 0 ? weights : ImputedWeights.AddTo(weights, input);
    }

    /// <summary>
    /// With no <paramref name="baseline"/>, the checks of a release are left out: a study's samples are none, and have
    /// sizes of the study's choosing.
    /// </summary>
    /// <exception cref="CheckFailedException">A fatal check did not hold.</exception>
    public Findings Evaluate(FinalWeights weights, Baseline? baseline = null)
    {
        IReadOnlyList<EstimateRow> estimates = Estimate(weights);
        FittedGvf[] functions =
        [
            .. job.VarianceFunctions.Select(spec =>
                job.NewProblems().At(spec.Location).Require(() => spec.Fit(estimates))
            ),
        ];
        List<Check> checks = RunChecks(weights, estimates, baseline);
        trail.Checks(checks);
        RefuseFatal(checks);
        return new Findings(estimates, functions, checks);
    }

    /// <summary>The estimates, with only those checks that are about them and their variables.</summary>
    public Findings Tabulate(FinalWeights weights)
    {
        IReadOnlyList<EstimateRow> estimates = Estimate(weights);
        List<Check> checks =
        [
            .. DesignChecks.Of([.. DoubtsOnInput(weights)]),
            .. EstimateChecks.Of(estimates, job.Checks),
            .. FilterChecks.Of(input.Sample),
            .. ValueChecks.Of(job.Sample, input.Sample, input.Doubts),
        ];
        return new Findings(estimates, [], checks);
    }

    public IReadOnlyList<EstimateRow> Estimate(FinalWeights weights)
    {
        using var stage = new Stage(trail, "estimate");
        EstimationInput[] inputs = [.. weights.LaterImputations.Prepend(weights).Select(EstimationOf)];
        var estimator = new Estimator(inputs, spec =>
            input.ImputesWeights || job.Imputations.Affect(spec.Inputs, job.Preparation)
        );
        IReadOnlyList<EstimateRow> rows = estimator.EstimateAll(job.Estimates, job.NewProblems());
        stage.End(new JsonObject { ["estimates"] = rows.Count });
        return rows;
    }

    /// <summary>Goes on past a shard that is refused, so that the problems of all are listed together.</summary>
    private static List<TResult> ForEach<TShard, TResult>(IEnumerable<TShard> shards, Func<TShard, TResult> work)
        where TResult : class
    {
        var problems = new Problems();
        List<TResult> results = [.. shards.Select(shard => problems.Try(() => work(shard))).OfType<TResult>()];
        problems.ThrowIfAny();
        return results;
    }

    private BaseReplicates BuildReplicates(Sample sample, string? shard)
    {
        observer.Begin(shard is null ? "assign rows" : $"shard {Phrase.Printable(shard)}");
        (SampleStages stages, SampleDesign design) = FindUnits(sample, shard);

        using var stage = new Stage(trail, "replicates");
        BaseReplicates replicates = ProblemsOf(shard)
            .At("replicates")
            .Require(() => BaseReplicates.Of(job.Replicates, stages, design));
        if (shard is not null)
        {
            bool keepsOrder = input.IsUncorrected ? job.Replicates.IsBorrowed : job.Replicates.AlignsShards;
            replicates = replicates.AsShard(shard, shuffles: !keepsOrder);
        }

        stage.End(StageDetails.OfReplicates(job.Replicates, replicates));
        return replicates;
    }

    private (SampleStages Stages, SampleDesign Design) FindUnits(Sample sample, string? shard)
    {
        using var stage = new Stage(trail, "design");
        Problems problems = ProblemsOf(shard).At("sample");
        SampleStages stages = problems.Require(() => new SampleStages(job.Sample, sample));
        SampleDesign design = problems.Require(() => job.Replicates.UnitsOf(stages));
        stage.End(StageDetails.OfDesign(design, shard));
        return (stages, design);
    }

    private FinalWeights ApplySteps(BaseReplicates replicates, Dictionary<ControlSpec, ControlTable> controls)
    {
        Dictionary<ControlSpec, ControlTable> own = replicates.Shard is null
            ? controls
            : controls.ToDictionary(pair => pair.Key, pair => pair.Value.Within(replicates.Sample));
        var weights = new FinalWeights(replicates, replicates.Weights, replicates.FullSample);
        for (int step = 0; step < job.Adjustments.Count; step++)
        {
            weights = ApplyStep(step, weights, own);
        }

        return weights;
    }

    private FinalWeights ApplyStep(
        int index,
        FinalWeights before,
        IReadOnlyDictionary<ControlSpec, ControlTable> controls
    )
    {
        AdjustSpec step = job.Adjustments[index];
        string? shard = before.Base.Shard;
        if (shard is null)
        {
            observer.Begin(step.Method);
        }

        using var stage = new Stage(trail, "adjust");
        var stepInput = new StepInput(before, controls, Seed: (long)SeededHash.Of(~job.Replicates.Seed, index));
        StepResult result = ProblemsOf(shard).At(step.Location).Require(() => StepRunner.Apply(step, stepInput));
        stage.End(StageDetails.OfAdjustment(index, step, result.Adjustment, before, result.After));
        return result.After;
    }

    private void RequireMatchingControls()
    {
        Problems problems = job.NewProblems();
        foreach (
            ControlTable table in input.Controls.Values.Where(table =>
                table.Chain?.SharesReplicatesWith(input.Chain) == false
            )
        )
        {
            problems
                .At(table.Spec.Location)
                .Add(
                    "that run's replicates are not this job's. Link the job to it, or export the totals and give their scale."
                );
        }

        problems.ThrowIfAny();
    }

    private EstimationInput EstimationOf(FinalWeights weights) =>
        new(weights, job.Precision, new Listings(job.Sample, weights.Sample, input.Frame, job.Auxiliary))
        {
            SampleSpec = job.Sample,
            Method = job.Replicates,
            IsJackknife = input.IsJackknife,
            IsUncorrected = input.IsUncorrected,
            Controlled = ControlledTotals(),
            Reliability = job.Reliability,
            ControlTolerance = input.ControlTolerance,
            IsAsSelected = job.Adjustments.Count == 0 && job.Sample.Cluster.Count == 0,
            EarlierRuns = input.EarlierRuns,
            Chain = input.Chain,
        };

    private List<KnownTotal> ControlledTotals()
    {
        AdjustSpec[] steps = [.. job.Adjustments.Where(step => step.MeetsEachControl)];
        IEnumerable<ControlSpec> whole = steps
            .SelectMany(step => step.Controls)
            .Where(spec => spec is { Source: not null, Covers: null });
        return
        [
            .. whole.Select(spec => new KnownTotal(input.Controls[spec].Columns, spec.Variable)),
            .. steps.SelectMany(step => step.StatedTotals).Select(variable => new KnownTotal([], variable)),
        ];
    }

    private List<Check> RunChecks(FinalWeights weights, IReadOnlyList<EstimateRow> estimates, Baseline? baseline)
    {
        using var stage = new Stage(trail, "check");
        var variances = new VarianceChecks(weights.Base, job.Replicates, job.Checks.VarianceRatio);
        List<Check> checks =
        [
            .. MatrixChecks.Of(job.Replicates, weights.Base),
            .. FactorChecks.Of(job.Checks, job.Replicates, job.Adjustments, job.Estimates, weights),
            .. OrderChecks.Of(job.Sample, job.Replicates, weights.Base, input.Doubts),
            .. job.Replicates.UsesOrder ? variances.Of(job.Estimates, estimates) : [],
            .. DesignChecks.Of([
                .. DoubtsOnInput(weights),
                .. weights.Base.Doubts,
                .. ReplicateControls.DoubtsOn(weights.Base, input.Controls.Values),
                .. weights.Doubts,
                .. StepRunner.DoubtsOn(weights),
                .. LinkedSpec.DoubtsOnUnlinked(input.Sample, weights.FullSample),
            ]),
            .. EstimateChecks.Of(estimates, job.Checks),
            .. FilterChecks.Of(input.Sample),
            .. ValueChecks.Of(job.Sample, input.Sample, input.Doubts),
            .. baseline is null ? [] : ReleaseChecks.Of(job.Checks.Release, baseline, input.Sample.RowCount, estimates),
        ];
        stage.End(trail.KeepsEvents ? StageDetails.OfChecks(checks, weights) : []);
        return checks.ConvertAll(check => check with { IsFatal = job.Checks.Fatal.Contains(check.Name) });
    }

    /// <summary>Those that no check of its own takes up.</summary>
    private IEnumerable<Doubt> DoubtsOnInput(FinalWeights weights) =>
        [
            .. input.Doubts.Where(doubt =>
                doubt.Check is Doubt.DerivedValues or Doubt.Coordination or Doubt.ImputedWeights
            ),
            .. SeriesDoubts.On(job.Estimates, input.EarlierRuns, weights.Base.Coordination),
        ];

    private void RefuseFatal(List<Check> checks)
    {
        List<Check> failed = checks.FindAll(check => check is { IsFatal: true, Holds: false });
        if (failed.Count > 0)
        {
            IEnumerable<string> lines = failed.Select(check =>
                $"{job.Label}, fatal check {check.Name}: {check.Message}"
            );
            throw new CheckFailedException(string.Join('\n', lines));
        }
    }

    private Problems ProblemsOf(string? shard) =>
        shard is null ? job.NewProblems() : job.NewProblems().At($"shard {Phrase.Quote(shard)}");
}
