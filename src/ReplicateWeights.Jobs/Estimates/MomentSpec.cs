using ReplicateWeights.Estimation;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary><c>statistic = "sd"</c> and <c>"correlation"</c>.</summary>
internal sealed class MomentSpec(KeyReader keys, string statistic) : TableSpec(keys, statistic)
{
    private readonly string? against =
        statistic == "correlation" ? keys.RequiredText("against", "the other numeric column") : null;

    public override void Declare(ColumnNeeds needs)
    {
        base.Declare(needs);
        needs.Number(Location, against, NumberRule.Any);
    }

    protected override Func<int, bool> HasValues(Sample sample, string? variable)
    {
        Func<int, bool> hasOwn = HasNumber(sample, variable);
        Func<int, bool> hasOther = HasNumber(sample, against);
        return row => hasOwn(row) && hasOther(row);
    }

    protected override IEnumerable<CellFigure> EstimateCells(EstimationInput input, DomainSet cells)
    {
        foreach (string variable in Variables)
        {
            double[] y = input.Sample.Numbers(variable);
            ReplicatedEstimate[] estimates = against is null
                ? Moments.StandardDeviations(input.Weights, y, cells.Rows, input.Units)
                : Moments.Correlations(input.Weights, y, input.Sample.Numbers(against), cells.Rows, input.Units);
            foreach ((int cell, ReplicatedEstimate estimate) in estimates.Index())
            {
                yield return new CellFigure(
                    cell,
                    new Figure(variable, against, estimate) { NullValue = against is null ? null : 0 }
                );
            }
        }
    }
}
