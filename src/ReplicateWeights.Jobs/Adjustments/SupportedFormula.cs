using ReplicateWeights.Estimation;
using ReplicateWeights.Jobs.Designs;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary>A run's variance formula, with no more degrees of freedom than its units support.</summary>
internal static class SupportedFormula
{
    // The whole sample's rank is sought until this many rows for each replicate have added nothing.
    private const int Patience = 100;

    public static VarianceFormula Of(FinalWeights final, ReplicatesSpec method)
    {
        VarianceFormula formula = final.Formula;
        double supported = method switch
        {
            LinkedSpec => OfLinked(final),
            { IsBorrowed: true } => OfBorrowed(final),
            _ => OfOwn(final),
        };
        return formula with { DegreesOfFreedom = Math.Max(1, supported) };
    }

    /// <summary>The first stage's, and those of later stages and of response inside its certainty units.</summary>
    private static double OfOwn(FinalWeights final)
    {
        SampleDesign design = final.Base.Design;
        double ofFirstStage = Math.Min(final.Formula.DegreesOfFreedom, design.DegreesOfFreedom);
        return Math.Min(ofFirstStage + Later(final), final.Weights.ReplicateCount - 1);
    }

    /// <summary>The earlier run's, and those of its own steps inside that run's certainty units.</summary>
    private static double OfLinked(FinalWeights final)
    {
        double inherited = final.Formula.DegreesOfFreedom;

        // A census has none, though it is stored as having 1.
        double ofEarlier = final.Base.Design.UnitCount == 0 && inherited == 1 ? 0 : inherited;
        return Math.Max(inherited, Math.Min(ofEarlier + Later(final), final.Weights.ReplicateCount - 1));
    }

    private static int Later(FinalWeights final) =>
        final.Units.Strata.Sum(UnitsLessOne) - final.Base.Design.Strata.Sum(UnitsLessOne);

    private static int UnitsLessOne(Stratum stratum) => stratum.UnitCount - 1;

    private static double OfBorrowed(FinalWeights final)
    {
        // What the design calls certain may vary all the same, as for nonresponse.
        SampleDesign design = final.Units;
        double stated = Math.Min(
            final.Formula.DegreesOfFreedom,
            design.HasCertainRows ? int.MaxValue : design.DegreesOfFreedom
        );
        int[] rows = [.. Enumerable.Range(0, design.RowCount)];
        int patience = Patience * final.Weights.ReplicateCount;
        int most = (int)Math.Ceiling(Math.Min(stated, final.Weights.ReplicateCount));
        return Math.Min(stated, Freedom.OfFactors(final.Base.Weights, rows, most, patience));
    }
}
