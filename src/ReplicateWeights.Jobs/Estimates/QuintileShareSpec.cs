using ReplicateWeights.Estimation;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary><c>statistic = "quintile_share_ratio"</c>.</summary>
internal sealed class QuintileShareSpec(KeyReader keys) : TableSpec(keys, "quintile_share_ratio")
{
    private const double Fifth = 0.2;
    private const double MostGap = 0.05;

    protected override IEnumerable<CellFigure> EstimateCells(EstimationInput input, DomainSet cells)
    {
        foreach (string variable in Variables)
        {
            var ratios = Inequality.QuintileShareRatio(
                input.Weights,
                input.Sample.Numbers(variable),
                cells.Rows,
                input.Units
            );
            foreach ((int cell, (ReplicatedEstimate ratio, double bottom, double top)) in ratios.Index())
            {
                bool areUneven = Math.Abs(bottom - Fifth) > MostGap || Math.Abs(top - Fifth) > MostGap;
                yield return new CellFigure(
                    cell,
                    new Figure(variable, Level: null, ratio)
                    {
                        IsRough = true,
                        Flag = areUneven ? "uneven_fifths" : null,
                    }
                );
            }
        }
    }
}
