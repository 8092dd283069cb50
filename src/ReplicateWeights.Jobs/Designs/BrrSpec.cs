using ReplicateWeights.Hadamard;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Designs;

/// <summary><c>method = "brr"</c>.</summary>
internal sealed class BrrSpec(KeyReader keys, string? folder) : ReplicatesSpec("brr"), ICoordinates
{
    private static readonly Allowed FayCoefficient = new(value => value is >= 0 and < 1, "a number from 0 to below 1");

    private readonly double fay = keys.Number("fay", FayCoefficient, 0);

    public override HadamardMatrix? Matrix { get; } = MatrixSpec.ReadOfOrder(keys, ReadHadamardCount(keys), folder);

    public override IReplicateDesign Build(Sample sample, SampleDesign design) =>
        BalancedRepeatedReplication.Create(design, Matrix!, fay);

    public (IReplicateDesign Weights, UnitPlaces Places) Build(SampleDesign design, Continuation? continuation)
    {
        HadamardReplicates fresh = BalancedRepeatedReplication.Create(design, Matrix!, fay);
        UnitPlaces places = CoordinatedRows.PlacesOf(fresh, design, continuation, assignment: null);
        return (BalancedRepeatedReplication.WithPairs(fresh, design, places.Pairs!, fay, assignment: null), places);
    }

    public override IReplicateDesign BuildLaterStage(SampleDesign design, int rowsTaken, long seed) =>
        BalancedRepeatedReplication.OfLaterStage(design, Matrix!, rowsTaken);
}
