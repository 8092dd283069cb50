using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Replication;
using ReplicateWeights.Weighting;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary><c>method = "multiply"</c>.</summary>
internal sealed class MultiplySpec : AdjustSpec
{
    private readonly ColumnOrNumber factor;

    public MultiplySpec(KeyReader keys)
        : base(keys, "multiply")
    {
        keys.Require("factor", "a number, or the column that holds each row's");
        factor = ColumnOrNumber.Read(keys, "factor") ?? new ColumnOrNumber(null, 1);
    }

    public override IEnumerable<Grouping> Groupings => [];

    public override void Declare(ColumnNeeds needs) => needs.Number(Location, factor.Column, NumberRule.Factor);

    public override StepResult Fit(StepInput input)
    {
        IReplicateWeights multiplied = factor.Column is null ? ByNumber(input) : ByColumn(input, factor.Column);
        return StepResult.Of(new Adjustment(multiplied, 1, 0), input.Before);
    }

    private CellFactors ByNumber(StepInput input)
    {
        var multiplied = new CellFactors(input.Weights, input.Sample.Whole);
        multiplied.Of(0).Fill(factor.Number);
        return multiplied;
    }

    private static RowFactors ByColumn(StepInput input, string column) => new(input.Weights, input.Required(column));
}
