using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Values;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Designs;

/// <summary>A sample's design, and its replicate weights before any adjustment.</summary>
internal sealed record BaseReplicates(Sample Sample, SampleDesign Design, IReplicateDesign Weights, double[] FullSample)
{
    /// <summary>The first stage's replicates alone, with one correction for each stratum.</summary>
    public required IReplicateDesign FirstStage { get; init; }

    /// <summary>The design, with the units of later stages inside its certainty units.</summary>
    public required SampleDesign Units { get; init; }

    /// <summary>Whether later stages, or a correction for each unit, have changed those.</summary>
    public bool IsMoreThanFirstStage { get; private init; }

    /// <summary>What a check must warn of.</summary>
    public required IReadOnlyList<Doubt> Doubts { get; init; }

    /// <summary>
    /// Each stage in turn. There are none for supplied or borrowed weights, or for stacked shards.
    /// </summary>
    public IReadOnlyList<SamplingLevel> Levels { get; private init; } = [];

    /// <summary>The greatest share of any unit's variance that a correction has removed, as far as is known.</summary>
    public double GreatestFraction => LinkedFraction ?? (Levels.Count > 0 ? Design.GreatestFraction : 0);

    /// <summary>The mean share of its rows' variances that an earlier run's corrections have removed.</summary>
    public double MeanLinkedFraction { get; private init; }

    /// <summary>The units' rows of a matrix, if they have any.</summary>
    public HadamardReplicates? Hadamard { get; private init; }

    /// <summary>Null unless the job is part of a series of runs.</summary>
    public Coordination? Coordination { get; private init; }

    /// <summary>The partition column's value, if these are the replicates of one shard.</summary>
    public string? Shard { get; private init; }

    /// <summary>The shards, if these are the replicates of a whole partitioned sample.</summary>
    public IReadOnlyList<BaseReplicates> Shards { get; private init; } = [];

    /// <summary>The shards, or else just this.</summary>
    public IReadOnlyList<BaseReplicates> Parts => Shards.Count > 0 ? Shards : [this];

    private double? LinkedFraction { get; init; }

    /// <summary>The replicates of a whole sample.</summary>
    public static BaseReplicates Of(ReplicatesSpec spec, SampleStages stages, SampleDesign design)
    {
        Coordination? coordination = spec.Coordination is null ? null : new Coordination(spec, stages.Sample, design);
        IReplicateDesign first = coordination?.Weights ?? spec.Build(stages.Sample, design);
        if (spec is LinkedSpec linked)
        {
            double[] inclusions = stages.Sample.Links!.Inclusions();
            return new BaseReplicates(stages.Sample, design, first, design.SharedWeights)
            {
                FirstStage = first,
                Units = design,
                Levels = stages.Sample.Links!.Levels(inclusions),
                LinkedFraction = inclusions.Max(),
                MeanLinkedFraction = inclusions.Average(),
                Doubts = [.. linked.DoubtsOn(stages.Sample, inclusions)],
            };
        }

        if (spec.IsBorrowed)
        {
            return new BaseReplicates(stages.Sample, design, first, first.FullSample())
            {
                FirstStage = first,
                Units = stages.Later.Aggregate(design, (units, stage) =>
                    NestedDesigns.WithLaterUnits(units, stage.Whole)
                ),
                Doubts = [],
            };
        }

        var staged = StagedReplicates.Of(spec, stages, design, first);
        return new BaseReplicates(stages.Sample, design, staged.Weights, design.SharedWeights)
        {
            FirstStage = first,
            Units = staged.Units,
            IsMoreThanFirstStage = staged.Weights != first || design.UnitFractions is not null,
            Levels = staged.Levels,
            Hadamard = first as HadamardReplicates,
            Coordination = coordination,
            Doubts =
            [
                .. spec.DoubtsOn(stages.Spec, design),
                .. coordination?.Doubts() ?? [],
                .. UnitCorrection.DoubtsOn(stages, design),
                .. DesignDoubts.OfSubsampling(stages.Spec, design, staged.Levels[^1]),
                .. DesignDoubts.OfDroppedUnits(stages.Spec),
            ],
        };
    }

    public static BaseReplicates Stack(Sample whole, IReadOnlyList<BaseReplicates> shards)
    {
        IReplicateDesign first = shards[0].Weights;
        double degreesOfFreedom = shards.Sum(shard => shard.Weights.Formula.DegreesOfFreedom);

        // The df of supplied weights are those of the whole sample already.
        VarianceFormula formula =
            first is SuppliedReplicates
                ? first.Formula
                : first.Formula with
                {
                    DegreesOfFreedom = Math.Min(first.ReplicateCount - 1, degreesOfFreedom),
                };

        SampleDesign design = StackedReplicates.Stack([.. shards.Select(shard => shard.Design)]);
        var weights = new StackedReplicates([.. shards.Select(shard => shard.Weights)], formula);
        double[] fullSample = [.. shards.SelectMany(shard => shard.FullSample)];
        return new BaseReplicates(whole, design, weights, fullSample)
        {
            FirstStage = new StackedReplicates([.. shards.Select(shard => shard.FirstStage)], formula),
            Units = StackedUnits(design, shards, [.. shards.Select(shard => shard.Units)]),
            Doubts = [.. shards.SelectMany(shard => shard.Doubts)],
            Shards = shards,
        };
    }

    /// <summary>The shards' units together: the whole design itself, unless some shard has more.</summary>
    public static SampleDesign StackedUnits(
        SampleDesign whole,
        IReadOnlyList<BaseReplicates> shards,
        SampleDesign[] units
    ) => units.SequenceEqual(shards.Select(shard => shard.Design)) ? whole : StackedReplicates.Stack(units);

    /// <summary>The same replicates, as those of the shard with this value.</summary>
    public BaseReplicates AsShard(string shard, bool shuffles) =>
        this with
        {
            Shard = shard,
            Weights = shuffles ? new ShuffledReplicates(Weights, shard) : Weights,
            FirstStage = shuffles ? new ShuffledReplicates(FirstStage, shard) : FirstStage,
        };
}
