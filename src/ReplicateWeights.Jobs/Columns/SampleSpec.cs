using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Columns;

/// <summary>The <c>[sample]</c> table.</summary>
internal sealed class SampleSpec
{
    private static readonly NumberRule Place = NumberRule.Counting("Give every row its place in the list, from 1.");

    public SampleSpec(KeyReader keys, string? folder)
    {
        Source = Source.Read(keys, folder);
        Where = Filter.Read(keys);
        keys.Require("id", "the column, or list of columns, that identifies a row");
        Id = keys.Names("id");

        keys.AllowOneOf("weight", "probability");
        keys.AllowOneOf("population_size", "sampling_fraction");
        Weight = keys.Text("weight");
        Probability = keys.Text("probability");
        PopulationSize = ColumnOrNumber.Read(keys, "population_size");
        SamplingFraction = ColumnOrNumber.Read(keys, "sampling_fraction");

        Strata = keys.Names("strata");
        Order = keys.Names("order");
        Cluster = keys.Names("cluster");
        Partition = keys.Text("partition");
        Position = keys.Text("position");
        Subsample = keys.Text("subsample");
        SingleUnitStrata = StageSpec.ReadSingleUnitStrata(keys);
        Stages = [.. keys.Tables("stage").Select(stage => new StageSpec(stage, SingleUnitStrata))];
        RequireNestedStages(keys);
        CorrectsEachUnit = ReadCorrectsEachUnit(keys);
        BlankWeightsAreZero = Weight is not null && keys.ChoiceIfGiven("blank_weights", "error", "zero") == "zero";
        if (Strata.Count > 0 && PopulationSize is { Column: null })
        {
            keys.Refuse(
                "population_size",
                "with strata, one number could mean each stratum or all of them. "
                    + "Name a column that holds each stratum's size, or give sampling_fraction."
            );
        }

        keys.Finish();
    }

    public Source Source { get; }

    public Filter? Where { get; private set; }

    public IReadOnlyList<string> Id { get; }

    public string? Weight { get; }

    public string? Probability { get; }

    public ColumnOrNumber? PopulationSize { get; }

    public ColumnOrNumber? SamplingFraction { get; }

    public IReadOnlyList<string> Strata { get; }

    public IReadOnlyList<string> Order { get; }

    public IReadOnlyList<string> Cluster { get; }

    public string? Position { get; }

    public string? Subsample { get; }

    public string? Partition { get; }

    public SingleUnitStrata SingleUnitStrata { get; }

    /// <summary>The stages after the first.</summary>
    public IReadOnlyList<StageSpec> Stages { get; }

    /// <summary>
    /// What sorts the rows inside a first-stage unit: for each stage, the cluster before it and then its own order.
    /// </summary>
    public IEnumerable<(string Location, string Column, bool IsOrder)> SortOfStages
    {
        get
        {
            IReadOnlyList<string> parent = Stages.Any(stage => stage.Order.Count > 0) ? Cluster : [];
            foreach (StageSpec stage in Stages.Where(_ => parent.Count > 0))
            {
                foreach (string column in parent.Concat(stage.Order))
                {
                    yield return ($"{stage.Location}.order", column, stage.Order.Contains(column));
                }

                parent = stage.Cluster;
            }
        }
    }

    public bool HasCorrection => PopulationSize is not null || SamplingFraction is not null;

    public bool CorrectsEachUnit { get; }

    public bool BlankWeightsAreZero { get; }

    public bool GivesWeights => Weight is not null || Probability is not null || HasCorrection;

    /// <summary>The same, of the rows that also meet a condition.</summary>
    public SampleSpec Within(Condition condition)
    {
        var narrowed = (SampleSpec)MemberwiseClone();
        narrowed.Where = new Filter("sample.where", [.. Where?.Conditions ?? [], condition]);
        return narrowed;
    }

    public void Declare(ColumnNeeds needs, bool allowsNegativeWeights)
    {
        needs.Number("sample.weight", Weight, NumberRule.Weight(BlankWeightsAreZero, allowsNegativeWeights));
        needs.Number("sample.probability", Probability, NumberRule.Probability);
        needs.Number("sample.population_size", PopulationSize?.Column, NumberRule.NotNegative);
        needs.Number("sample.sampling_fraction", SamplingFraction?.Column, NumberRule.NotNegative);
        needs.Number("sample.position", Position, Place);
        needs.Labels("sample.strata", Strata, required: true);
        needs.Labels("sample.partition", [Partition], required: true);
        needs.Labels("sample.subsample", [Subsample], required: true);
        needs.Labels("sample.cluster", Cluster, required: true);
        foreach (StageSpec stage in Stages)
        {
            stage.Declare(needs);
        }
    }

    /// <summary>The correction is each unit's by default only where probabilities are known and can differ.</summary>
    private bool ReadCorrectsEachUnit(KeyReader keys)
    {
        bool weightsTell = Weight is not null && (Cluster.Count == 0 || Stages.Count > 0);
        bool givesProbabilities = Probability is not null || weightsTell;
        bool isGiven = keys.Node("fpc") is not null;
        bool correctsEachUnit =
            (isGiven || (HasCorrection && givesProbabilities)) && keys.Choice(Editions.Correction) == "unit";
        if (correctsEachUnit && !givesProbabilities)
        {
            keys.Refuse(
                "fpc",
                "a correction for each unit needs their probabilities. Give probability, or leave fpc out."
            );
        }

        return correctsEachUnit;
    }

    private void RequireNestedStages(KeyReader keys)
    {
        IReadOnlyList<string>[] clustersBefore = [Cluster, .. Stages.Select(stage => stage.Cluster)];
        foreach ((StageSpec stage, IReadOnlyList<string> parent) in Stages.Zip(clustersBefore))
        {
            if (parent.Count == 0)
            {
                keys.Refuse(
                    stage.Name,
                    "the stage before it drew rows, which have nothing inside them. Give that one a cluster."
                );
            }

            if (!stage.HasFractions && HasCorrection && (Weight ?? Probability) is null)
            {
                keys.Refuse(
                    stage.Name,
                    "the base weights need its population_size or sampling_fraction. Give one, or give weight."
                );
            }
        }
    }
}
