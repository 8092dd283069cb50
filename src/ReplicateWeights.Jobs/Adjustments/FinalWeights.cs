using System.Collections.Immutable;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Designs;
using ReplicateWeights.Jobs.Values;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary>A sample's weights after some adjustments, with the replicates that they started from.</summary>
internal sealed record FinalWeights(BaseReplicates Base, IReplicateWeights Weights, double[] FullSample)
{
    public Sample Sample => Base.Sample;

    /// <summary>The base replicates' formula. After the last step, its df are those that the units support.</summary>
    public VarianceFormula Formula { get; init; } = Base.Weights.Formula;

    /// <summary>
    /// What varies: the base replicates' units, and inside those that are certain, the ones that respond.
    /// </summary>
    public SampleDesign Units { get; init; } = Base.Units;

    /// <summary>The base replicates with every variance that a step has added, and no adjustment.</summary>
    public IReplicateWeights Unadjusted { get; init; } = Base.Weights;

    /// <summary>Each row's rate of response in the steps that restored its variance, or null if none has.</summary>
    public double[]? ResponseRates { get; init; }

    /// <summary>The base weights, and those after each step that has a name.</summary>
    public ImmutableDictionary<string, IReplicateWeights> Earlier { get; private init; } =
        ImmutableDictionary<string, IReplicateWeights>.Empty.Add(StepTotals.Base, Base.Weights);

    /// <summary>The rows whose status a step has listed as ineligible, or null if none has any.</summary>
    public bool[]? IsIneligible { get; private init; }

    /// <summary>The steps that changed no weight.</summary>
    public IReadOnlyList<AdjustSpec> IdleSteps { get; init; } = [];

    /// <summary>What the steps found that a check must warn of.</summary>
    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    /// <summary>The shards, if these are the weights of a whole partitioned sample.</summary>
    public IReadOnlyList<FinalWeights> Shards { get; private init; } = [];

    /// <summary>The sample and its weights in each imputation after the first, which these are.</summary>
    public IReadOnlyList<FinalWeights> LaterImputations { get; init; } = [];

    /// <summary>The same weights as a product of factors, for a job with compact storage.</summary>
    public CompactForm? Compact { get; init; }

    public static FinalWeights Stack(BaseReplicates whole, IReadOnlyList<FinalWeights> shards)
    {
        var weights = new StackedReplicates([.. shards.Select(shard => shard.Weights)], whole.Weights.Formula);
        double[] fullSample = [.. shards.SelectMany(shard => shard.FullSample)];
        return new FinalWeights(whole, weights, fullSample)
        {
            Shards = shards,
            Unadjusted = new StackedReplicates([.. shards.Select(shard => shard.Unadjusted)], whole.Weights.Formula),
            Units = BaseReplicates.StackedUnits(whole.Design, whole.Shards, [.. shards.Select(shard => shard.Units)]),
            Doubts = [.. shards.SelectMany(shard => shard.Doubts)],
            IdleSteps = [.. shards[0].IdleSteps.Where(step => shards.All(shard => shard.IdleSteps.Contains(step)))],
        };
    }

    public FinalWeights Remembered(string name) => this with { Earlier = Earlier.Add(name, Weights) };

    public FinalWeights WithIneligible(bool[]? rows) =>
        rows is null
            ? this
            : this with
            {
                IsIneligible = [.. rows.Select((found, row) => found || IsIneligible?[row] == true)],
            };

    public FinalWeights Doubting(string check, string message) =>
        this with
        {
            Doubts = [.. Doubts, new Doubt(check, message)],
        };
}
