using System.Text.Json.Nodes;
using ReplicateWeights.Hadamard;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Jobs.Values;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Designs;

/// <summary><c>method = "sdr-brr"</c>.</summary>
internal sealed class SdrBrrSpec : ReplicatesSpec, ICoordinates
{
    private readonly RowAssignment assignment;
    private readonly Filter? selfRepresenting;
    private readonly IReadOnlyList<string> psu;
    private readonly IReadOnlyList<string> pairBy;

    public SdrBrrSpec(KeyReader keys, string? folder, SampleSpec sample)
        : base("sdr-brr")
    {
        Matrix = MatrixSpec.ReadOfOrder(keys, ReadHadamardCount(keys), folder);
        RowAssignmentName = keys.Choice("row_assignment", RowAssignments.Names);
        assignment = RowAssignments.Read(keys, RowAssignmentName)!;
        keys.Require("psu", "the column that names the primary sampling unit");
        psu = keys.Names("psu");
        pairBy = keys.Names("pair_by", [.. sample.Strata]);
        selfRepresenting = Filter.Read(keys, "self_representing");
        if (keys.Json["self_representing"] is null or JsonObject { Count: 0 })
        {
            keys.Refuse(
                "self_representing",
                "it is missing. Give the rows that get SDR, such as { psu_type = \"SR\" }."
            );
        }
    }

    public override HadamardMatrix? Matrix { get; }

    public override string RowAssignmentName { get; }

    public override bool UsesOrder => true;

    public override bool LoopsSpanStrata => assignment is LoopAssignment { SpansStrata: true };

    public override IEnumerable<Grouping> Groupings => [new Grouping("replicates.pair_by", pairBy)];

    public IReadOnlyList<string> PsuColumns => [.. pairBy, .. psu];

    public override void Declare(ColumnNeeds needs)
    {
        needs.Labels("replicates.psu", psu);
        needs.Labels("replicates.pair_by", pairBy);
        needs.Where(selfRepresenting);
    }

    protected override SampleDesign Regroup(Sample sample, SampleDesign design)
    {
        bool[] isListed = sample.Matches[selfRepresenting!];
        Categories groups = sample.Combined(pairBy);
        Categories psus = sample.Combined(psu);
        List<int> lacking = [.. groups.RowsOutside().Union(psus.RowsOutside()).Where(row => !isListed[row])];
        if (lacking.Count > 0)
        {
            throw new InvalidInputException(
                $"psu or pair_by is missing in {sample.Ids.Describe(lacking)}, outside the self-representing strata. "
                    + "Give every such row a value."
            );
        }

        return PrimaryUnits.Regroup(design, isListed, groups, psus);
    }

    public override IReplicateDesign Build(Sample sample, SampleDesign design) =>
        BalancedRepeatedReplication.WithSuccessiveDifferences(design, Matrix!, assignment);

    public (IReplicateDesign Weights, UnitPlaces Places) Build(SampleDesign design, Continuation? continuation)
    {
        HadamardReplicates fresh = BalancedRepeatedReplication.WithSuccessiveDifferences(design, Matrix!, assignment);
        UnitPlaces places = CoordinatedRows.PlacesOf(fresh, design, continuation, assignment);
        return (
            BalancedRepeatedReplication.WithPairs(
                fresh,
                design,
                places.Pairs!,
                BalancedRepeatedReplication.FayOfSdr,
                assignment
            ),
            places
        );
    }

    /// <summary>A PSU's probability is at least that of its rows, so their weights can show that it is large.</summary>
    public override IEnumerable<Doubt> DoubtsOn(SampleSpec spec, SampleDesign design)
    {
        int firstPsu = design.Strata.Where(stratum => stratum.IsSelfRepresenting).Sum(stratum => stratum.UnitCount);
        int[] rows = [.. Enumerable.Range(0, design.RowCount).Where(row => design.UnitOf(row) >= firstPsu)];
        double fraction = rows.Length / rows.Sum(row => design.BaseWeights[row]);
        if ((spec.HasCorrection || spec.Probability is not null) && fraction > UnitCorrection.MostIgnoredFraction)
        {
            yield return new Doubt(
                Doubt.MissingCorrection,
                $"{fraction:0%} of the rows outside the self-representing strata are in the sample, and sdr-brr gives "
                    + "their PSUs no finite population correction, so variances are too high. Use method = \"brr\" or "
                    + "\"sdr\", with the PSUs as cluster and a [[sample.stage]]."
            );
        }
    }
}
