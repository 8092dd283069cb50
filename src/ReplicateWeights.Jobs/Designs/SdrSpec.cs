using ReplicateWeights.Hadamard;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Designs;

/// <summary><c>method = "sdr"</c>.</summary>
internal sealed class SdrSpec : ReplicatesSpec, ICoordinates
{
    private readonly int count;
    private readonly RowAssignment? assignment;
    private readonly IReadOnlyList<string> rowColumns = [];

    public SdrSpec(KeyReader keys, string? folder)
        : base("sdr")
    {
        count = ReadHadamardCount(keys);
        Matrix = MatrixSpec.Read(keys, count, folder);
        RowAssignmentName = keys.Choice("row_assignment", [.. RowAssignments.Names, "custom"]);
        assignment = RowAssignments.Read(keys, RowAssignmentName);
        if (assignment is null)
        {
            rowColumns = ReadRowColumns(keys);
        }
    }

    public override HadamardMatrix? Matrix { get; }

    public override string RowAssignmentName { get; }

    public override bool UsesOrder => true;

    /// <summary>Custom rows are how a user ties units together, in whichever shards they are.</summary>
    public override bool AlignsShards => assignment is null;

    public override bool LoopsSpanStrata => assignment is LoopAssignment { SpansStrata: true };

    protected override int ColumnsOfMatrix => count;

    public override void Declare(ColumnNeeds needs)
    {
        foreach (string column in rowColumns)
        {
            needs.Number("replicates.row_columns", column, NumberRule.Any);
        }
    }

    public override IReplicateDesign Build(Sample sample, SampleDesign design) =>
        SuccessiveDifferenceReplication.Create(design, count, Matrix!, assignment ?? CustomPairs(sample, design));

    public (IReplicateDesign Weights, UnitPlaces Places) Build(SampleDesign design, Continuation? continuation)
    {
        HadamardReplicates fresh = SuccessiveDifferenceReplication.Create(design, count, Matrix!, assignment!);
        UnitPlaces places = CoordinatedRows.PlacesOf(fresh, design, continuation, assignment);
        return (SuccessiveDifferenceReplication.Of(design, count, Matrix!, assignment!, places.Pairs!), places);
    }

    private static IReadOnlyList<string> ReadRowColumns(KeyReader keys)
    {
        IReadOnlyList<string> columns = keys.Names("row_columns");
        if (columns.Count != 2)
        {
            keys.Refuse(
                "row_columns",
                "the custom row assignment needs two columns. Give row_columns = [\"row_a\", \"row_b\"]."
            );
        }

        return columns;
    }

    private RowAssignment CustomPairs(Sample sample, SampleDesign design)
    {
        double[] first = sample.Numbers(rowColumns[0]);
        double[] second = sample.Numbers(rowColumns[1]);
        var pairs = new (int A, int B)[design.UnitCount];
        var wrong = new List<int>();
        foreach (int row in Enumerable.Range(0, sample.RowCount).Where(row => design.UnitOf(row) >= 0))
        {
            // A unit takes the pair of its first row.
            ref (int A, int B) pair = ref pairs[design.UnitOf(row)];
            if (pair.A == 0)
            {
                pair = ((int)first[row], (int)second[row]);
            }

            bool isUsable = IsRowOfMatrix(first[row]) && IsRowOfMatrix(second[row]) && pair.A != pair.B;
            if (!isUsable || pair != (first[row], second[row]))
            {
                wrong.Add(row);
            }
        }

        if (wrong.Count > 0)
        {
            throw new InvalidInputException(
                $"row_columns give no usable pair in {sample.Ids.Describe(wrong)}. "
                    + $"Give two different whole numbers from 1 to {Matrix!.Order}, the same throughout a cluster."
            );
        }

        return RowAssignment.Custom(pairs);
    }

    private bool IsRowOfMatrix(double value) => double.IsInteger(value) && value >= 1 && value <= Matrix!.Order;
}
