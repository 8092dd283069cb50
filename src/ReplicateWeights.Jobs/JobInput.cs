using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Designs;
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
        string? shard = null
    )
    {
        // Controls come first, because their columns say which of the sample's are needed.
        ColumnNeeds needs = job.Needs();
        Dictionary<ControlSpec, ControlTable> controls = ReadControls(job, sources, problems);
        foreach (ControlTable read in controls.Values)
        {
            read.Declare(needs);
        }

        // A shard is only weighted, and the frame serves estimates.
        Frame? frame = shard is null ? ReadFrame(job, sources, problems) : null;

        var ofPreparing = new List<Doubt>();
        SourceTable table = problems.Require(() => OpenSample(job, sources, needs.OfSample(job.Sample), ofPreparing));
        var reader = new SampleReader(table, job.Sample, problems);
        Sample? sample = job.Sample.Source.In(problems).Try(() => reader.Read(needs, shard, observer)!);
        problems.ThrowIfAny();
        var matched = controls.ToDictionary(pair => pair.Key, pair => ControlSpellings.AsIn(sample!, pair.Value));
        Doubt[] doubts = [.. ofPreparing, .. sample!.Doubts, .. controls.Values.SelectMany(read => read.Doubts)];
        return new JobInput(job, sample, matched, frame?.SpeltAs(sample, job.Sample.Strata))
        {
            Doubts = doubts,
            Table = table,
        };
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

    private static SourceTable OpenSample(Job job, ISources sources, ColumnChoice wanted, List<Doubt> doubts)
    {
        Source source = job.Sample.Source;
        SourceTable own = source
            .In(new Problems())
            .Require(() => sources.Open(source, job.Preparation.ChoiceFor(wanted)));
        SourceTable table = job.Preparation.Apply(own, job.Sample, sources, wanted, doubts);
        table.StatedOrders = job.Preparation.StatedOrders;
        return table;
    }

    private static Dictionary<ControlSpec, ControlTable> ReadControls(Job job, ISources sources, Problems problems)
    {
        var controls = new Dictionary<ControlSpec, ControlTable>();
        foreach (ControlSpec spec in job.Controls)
        {
            if (spec.Read(sources, problems) is { } table)
            {
                controls.Add(spec, table);
            }
        }

        return controls;
    }

    private static Frame? ReadFrame(Job job, ISources sources, Problems problems) =>
        job.Frame is { Source.IsGiven: true } spec
            ? new FrameReader(spec, sources).Read([(job.Auxiliary!, NumberRule.Present)], problems)
            : null;
}
