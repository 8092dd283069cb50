using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Designs;
using ReplicateWeights.Jobs.Estimates;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Jobs.Values;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs;

/// <summary>A job with its data, as columns in memory. Nothing after this needs a database.</summary>
internal sealed record JobInput(
    Job Job,
    Sample Sample,
    IReadOnlyDictionary<ControlSpec, ControlTable> Controls,
    Frame? Frame
)
{
    /// <summary>How closely the weights meet controls, or null if they have none.</summary>
    public double? ControlTolerance { get; init; } = Adjustments.ControlTolerance.Of(Job.Json);

    /// <summary>Whether the replicates are a jackknife's, here or in the run that they are borrowed from.</summary>
    public bool IsJackknife { get; init; } = Job.Replicates.IsJackknife;

    /// <summary>Whether to compute as format 1's release did, in order to finish or verify one of its runs.</summary>
    public bool IsUncorrected { get; init; }

    /// <summary>What reading the sample and the controls found that a check must warn of.</summary>
    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    /// <summary>The sample in each imputation after the first.</summary>
    public IReadOnlyList<Sample> LaterImputations { get; private init; } = [];

    /// <summary>Whether those may have other weights. If not, they hold only what the estimates need.</summary>
    public bool ImputesWeights { get; private init; }

    /// <summary>
    /// The results of the runs that its estimates name. Null for a release of its own that it has not had.
    /// </summary>
    public IReadOnlyDictionary<RunName, EarlierResults?> EarlierRuns { get; private init; } =
        new Dictionary<RunName, EarlierResults?>();

    public ReplicateChain Chain { get; init; } = ReplicateChain.Own;

    /// <summary>What the sample was read from: its source, with any joined and derived columns.</summary>
    public SourceTable? Table { get; private init; }

    /// <summary>
    /// With a <paramref name="shard"/>, reads only the sample's rows with that value of the partition column. Throws
    /// with all that is wrong, including what <paramref name="problems"/> already holds.
    /// </summary>
    public static JobInput Read(
        Job job,
        ISources sources,
        Problems problems,
        IRunObserver observer,
        string? shard = null,
        IEarlierRuns? earlier = null
    )
    {
        // Controls come first, because their columns say which of the sample's are needed.
        ColumnNeeds needs = job.Needs();
        Dictionary<ControlSpec, ControlTable> controls = ReadControls(job, sources, earlier, problems);
        ColumnNeeds ofWeights = job.NeedsOfWeights();
        foreach (ControlTable read in controls.Values)
        {
            read.Declare(needs);
            read.Declare(ofWeights);
        }

        // A shard is only weighted, and the frame and earlier runs serve estimates.
        Frame? frame = shard is null ? ReadFrame(job, sources, problems) : null;
        Dictionary<RunName, EarlierResults?> earlierRuns = shard is null ? ReadEarlierRuns(job, earlier, problems) : [];

        bool imputesWeights = job.Imputations.Affect(ofWeights.Names, job.Preparation);
        var reader = new SampleInput(job, sources, problems, observer);
        List<Sample> samples = reader.Read(needs, imputesWeights ? needs : NeedsOfEstimates(job), shard);
        Sample sample = samples[0];
        var matched = controls.ToDictionary(pair => pair.Key, pair => ControlSpellings.AsIn(sample, pair.Value));
        return new JobInput(job, sample, matched, frame?.SpeltAs(sample, job.Sample.Strata))
        {
            Doubts = [.. samples.SelectMany(own => own.Doubts), .. controls.Values.SelectMany(read => read.Doubts)],
            Table = reader.Table,
            LaterImputations = samples[1..],
            ImputesWeights = imputesWeights,
            EarlierRuns = earlierRuns,
        };
    }

    /// <summary>The same job on one of <see cref="LaterImputations"/>.</summary>
    public JobInput Imputation(Sample later)
    {
        later.Links = Sample.Links;
        later.EarlierWeights = Sample.EarlierWeights;
        later.EarlierPlaces = Sample.EarlierPlaces;
        return this with { Sample = later, LaterImputations = [] };
    }

    /// <summary>Gives a linked job's sample the weights that it starts from.</summary>
    public JobInput LinkedTo(EarlierUnits earlier)
    {
        var spec = (LinkedSpec)Job.Replicates;
        Sample.Links = Job.NewProblems().At("replicates").Require(() => spec.Match(Sample, earlier));
        return this with
        {
            ControlTolerance = Math.Max(ControlTolerance ?? 0, earlier.ControlTolerance ?? 0),
            IsJackknife = earlier.IsJackknife,
        };
    }

    /// <summary>What a linked job would read of a run of this input that gave these weights.</summary>
    public EarlierUnits AsEarlier(FinalWeights final)
    {
        SampleDesign design = final.Base.Design;
        return new EarlierUnits(
            Job.Name,
            [.. Sample.Ids.AsCategories()],
            new WeightsWithFormula(final.Weights, final.Formula),
            [.. Enumerable.Range(0, Sample.RowCount).Select(design.UnitOf)],
            [.. design.Strata.Select(stratum => stratum.UnitCount)]
        )
        {
            IsJackknife = IsJackknife,
            ControlTolerance = ControlTolerance,
        };
    }

    /// <summary>The same job and controls, on some rows of the sample. They are listed in rising order.</summary>
    public JobInput Subset(int[] rows) => this with { Sample = Sample.Subset(rows) };

    /// <summary>The design's columns too, by which a cell's variance is judged.</summary>
    private static ColumnNeeds NeedsOfEstimates(Job job)
    {
        var needs = new ColumnNeeds();
        job.Sample.Declare(needs, allowsNegativeWeights: job.Replicates.IsBorrowed);
        needs.Number("frame.auxiliary", job.Auxiliary, NumberRule.Present);
        return job.WithEstimates(needs);
    }

    private static Dictionary<ControlSpec, ControlTable> ReadControls(
        Job job,
        ISources sources,
        IEarlierRuns? earlier,
        Problems problems
    )
    {
        var controls = new Dictionary<ControlSpec, ControlTable>();
        foreach (ControlSpec spec in job.Controls)
        {
            ControlTable? table = spec.OfEstimate is { } totals
                ? problems.At(spec.Location).Try(() => EstimatedControlTables.Of(spec, ResultsOf(totals.Run, earlier)))
                : spec.Read(sources, problems);
            if (table is not null)
            {
                controls.Add(spec, table);
            }
        }

        return controls;
    }

    private static Dictionary<RunName, EarlierResults?> ReadEarlierRuns(
        Job job,
        IEarlierRuns? earlier,
        Problems problems
    )
    {
        var found = new Dictionary<RunName, EarlierResults?>();
        foreach (EstimateSpec spec in job.Estimates)
        {
            foreach (RunName name in spec.Runs.Where(name => !found.ContainsKey(name)))
            {
                found[name] = problems.At(spec.Location).Try(() => ResultsOf(name, earlier)!);
            }
        }

        return found;
    }

    private static EarlierResults? ResultsOf(RunName name, IEarlierRuns? earlier) =>
        earlier is null
            ? throw new InvalidInputException("a study has no earlier runs. Leave out what names one.")
            : earlier.ResultsOf(name);

    private static Frame? ReadFrame(Job job, ISources sources, Problems problems) =>
        job.Frame is { Source.IsGiven: true } spec
            ? new FrameReader(spec, sources).Read([(job.Auxiliary!, NumberRule.Present)], problems)
            : null;
}
