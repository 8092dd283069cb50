using ReplicateWeights.Estimation;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary>What may be wrong with the precision of an estimate that has one.</summary>
internal static class Cautions
{
    // A margin of error may be this much narrower than the cell's own degrees of freedom would make it.
    private const double MostNarrowing = 1.1;

    public static IEnumerable<Caution> Of(Figure figure, Confidence used, EstimationInput input)
    {
        PrecisionSpec precision = input.Precision;
        if (!precision.UsesCellDf && double.IsFinite(used.DegreesOfFreedom) && figure.DegreesOfFreedom is { } supported)
        {
            if (precision.StudentsFor(supported.Value).Multiplier > MostNarrowing * used.Multiplier)
            {
                yield return new Caution(Caution.CellDf, supported.Value);
            }
        }

        if (!figure.UsesSkewInterval && !double.IsNaN(figure.Skewness))
        {
            yield return new Caution(Caution.Skewness, figure.Skewness);
        }

        if (
            figure is { IsRough: true, OtherVariance: null or (VarianceMethods.Imputed, _) }
            && input.QuantilesHardlyMove
        )
        {
            yield return new Caution(Caution.ReplicateQuantiles);
        }

        if (!double.IsNaN(figure.SrsVariance) && precision.AssumesDeff && input.WeightsCountNoPopulation)
        {
            yield return new Caution(Caution.DeffWeights);
        }

        if (
            figure.OtherVariance is { } other
            && VarianceMethods.IsDirect(other.Method)
            && input.HasTermsBeyondFirstStage
        )
        {
            yield return new Caution(Caution.DirectVariance);
        }
    }
}
