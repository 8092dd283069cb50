using ReplicateWeights.Estimation;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary><c>statistic = "quintile_share_ratio"</c>.</summary>
internal sealed class QuintileShareSpec(KeyReader keys) : TableSpec(keys, "quintile_share_ratio")
{
    protected override IEnumerable<CellFigure> EstimateCells(EstimationInput input, DomainSet cells) =>
        Variables.SelectMany(variable =>
            Inequality
                .QuintileShareRatio(input.Weights, input.Sample.Numbers(variable), cells.Rows, input.Units)
                .Select(
                    (ratio, cell) => new CellFigure(cell, new Figure(variable, Level: null, ratio) { IsRough = true })
                )
        );
}
