using ReplicateWeights.Hadamard;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Values;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Designs;

/// <summary>The <c>[replicates]</c> table: a method of replication, with its settings.</summary>
internal abstract class ReplicatesSpec(string method)
{
    protected const int DefaultCount = 80;
    protected const int MaxReplicates = SuccessiveDifferenceReplication.MaxReplicates;

    public string Method => method;

    public virtual HadamardMatrix? Matrix => null;

    public virtual string? RowAssignmentName => null;

    /// <summary>Whether the order of selection enters the weights.</summary>
    public virtual bool UsesOrder => false;

    /// <summary>Whether each shard of a partitioned sample can be given its replicates alone.</summary>
    public virtual bool AllowsShards => true;

    /// <summary>Whether its replicates belong together across shards, and so must keep their order in each.</summary>
    public virtual bool AlignsShards => IsBorrowed;

    /// <summary>Whether one stratum's last unit can be measured against another's first.</summary>
    public virtual bool LoopsSpanStrata => false;

    public virtual bool AllowsStages => true;

    /// <summary>Whether the weights were made elsewhere, so that the job's design does not say how they vary.</summary>
    public bool IsBorrowed => this is SuppliedSpec or EarlierRunSpec or LinkedSpec;

    /// <summary>Null unless it is part of a series of runs.</summary>
    public CoordinationSpec? Coordination { get; private set; }

    /// <summary>Chooses every random sign, draw and order.</summary>
    public long Seed { get; private set; } = 1;

    /// <summary>Whether each replicate leaves out so little that its quantiles hardly move.</summary>
    public virtual bool IsJackknife => false;

    /// <summary>Beside strata and clusters, the cells that it needs whole.</summary>
    public virtual IEnumerable<Grouping> Groupings => [];

    public static ReplicatesSpec Read(KeyReader keys, string? folder, SampleSpec sample)
    {
        ReplicatesSpec spec = keys.Choice(
            "method",
            "sdr",
            "sdr-brr",
            "brr",
            "jackknife",
            "bootstrap",
            "supplied",
            "linked"
        ) switch
        {
            "sdr" => new SdrSpec(keys, folder),
            "sdr-brr" => new SdrBrrSpec(keys, folder, sample),
            "brr" => new BrrSpec(keys, folder),
            "jackknife" => new JackknifeSpec(keys),
            "bootstrap" => new BootstrapSpec(keys),
            "linked" => new LinkedSpec(keys, sample),
            _ => new SuppliedSpec(keys, folder, sample),
        };
        if (spec is not SuppliedSpec && keys.Number("seed", Allowed.Seed) is { } seed)
        {
            spec.Seed = (long)seed;
        }

        spec.Coordination = CoordinationSpec.Read(keys, sample);
        if (
            spec.Coordination is not null
            && (spec is not ICoordinates || spec.RowAssignmentName == "custom" || sample.Partition is not null)
        )
        {
            keys.Problems.Add(
                "only sdr, sdr-brr, brr and the bootstrap can be coordinated, and not with custom rows or a partition. "
                    + "Use one of those; a linked run follows the run that it is linked to."
            );
        }

        keys.Finish();
        return spec;
    }

    public virtual void Declare(ColumnNeeds needs) { }

    /// <summary>The first-stage units that this method varies, with their corrections.</summary>
    public virtual SampleDesign UnitsOf(SampleStages stages)
    {
        SampleDesign design = Regroup(stages.Sample, stages.FirstStage(allowsNegativeWeights: IsBorrowed));
        return IsBorrowed ? design : UnitCorrection.Apply(stages, design);
    }

    public abstract IReplicateDesign Build(Sample sample, SampleDesign design);

    /// <summary>
    /// Factors for the units of a later stage, each stratum's summing to its size. Unless a method has its own, they
    /// are signed differences, which give SD1 even in a list of two.
    /// </summary>
    /// <param name="design">The stage's units, with weights of 1.</param>
    /// <param name="rowsTaken">The rows of the matrix that earlier stages have.</param>
    /// <param name="seed">The stage's own seed.</param>
    public virtual IReplicateDesign BuildLaterStage(SampleDesign design, int rowsTaken, long seed) =>
        SuccessiveDifferenceReplication.OfLaterStage(design, ColumnsOfMatrix, Matrix!, rowsTaken, seed);

    /// <summary>What the method itself does badly on this design.</summary>
    public virtual IEnumerable<Doubt> DoubtsOn(SampleSpec spec, SampleDesign design) => [];

    /// <summary>The units that this method varies, if they are not those of the sample.</summary>
    protected virtual SampleDesign Regroup(Sample sample, SampleDesign design) => design;

    /// <summary>The number of replicates that a method with a matrix makes.</summary>
    protected virtual int ColumnsOfMatrix => Matrix!.Order;

    /// <summary>For a method that resamples whole units, and knows one correction for each stratum.</summary>
    protected static IReplicateDesign Resampled(SampleDesign design, Func<SampleDesign, IReplicateDesign> resample) =>
        design.UnitFractions is null ? resample(design) : new CorrectedUnits(design, resample);

    protected static int ReadCount(KeyReader keys) => keys.Integer("count", 2, MaxReplicates, DefaultCount);

    protected static int ReadHadamardCount(KeyReader keys)
    {
        int count = keys.Integer("count", 1, int.MaxValue, DefaultCount);
        if (count % 4 == 0 && count <= MaxReplicates)
        {
            return count;
        }

        keys.Refuse(
            "count",
            $"{count} replicates are not possible: the count is a multiple of 4, at most {MaxReplicates}. "
                + $"Use {HadamardMatrix.NearestOrders(count)}."
        );
        return DefaultCount;
    }
}
