using ReplicateWeights.Estimation;
using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Designs;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary>What an estimate is made from, the figures of earlier estimates included.</summary>
internal sealed class EstimationInput(FinalWeights final, PrecisionSpec precision, Listings listings)
{
    // Weights that average less than this have been scaled to the sample's size, or to 1.
    private const double LeastMeanWeight = 1.5;

    private bool? quantilesHardlyMove;
    private bool? describesBorrowedWeights;
    private bool? weightsCountNoPopulation;

    public Sample Sample => final.Sample;

    public IReplicateWeights Weights => final.Weights;

    public IReplicateWeights BaseWeights => final.Base.Weights;

    public double[] BaseFullSample => final.Base.FullSample;

    public double[] FullSample => final.FullSample;

    public VarianceFormula Formula => final.Formula;

    /// <summary>The first stage, which is all that a direct estimator knows.</summary>
    public SampleDesign Design => field ??= listings.AttachTo(final.Base.Design);

    /// <summary>The units that the replicates vary.</summary>
    public SampleDesign Units => final.Units;

    public PrecisionSpec Precision => precision;

    public required SampleSpec SampleSpec { get; init; }

    public required ReplicatesSpec Method { get; init; }

    public required bool IsJackknife { get; init; }

    /// <summary>The rules of each estimate that has none of its own.</summary>
    public required ReliabilityRule? Reliability { get; init; }

    /// <summary>How closely the weights meet controls, or null if they have none.</summary>
    public required double? ControlTolerance { get; init; }

    /// <summary>The totals that the job's steps were given.</summary>
    public required IReadOnlyList<KnownTotal> Controlled { get; init; }

    /// <summary>
    /// Whether each row is a unit that still has its base weight: the job has no cluster or adjustment.
    /// </summary>
    public required bool IsAsSelected { get; init; }

    /// <summary>
    /// Whether to take a variance of 0 as format 1's release did, in order to verify one of its runs.
    /// </summary>
    public required bool IsUncorrected { get; init; }

    /// <summary>
    /// The results of the runs that the job names. Null for a release of its own that it has not had.
    /// </summary>
    public required IReadOnlyDictionary<RunName, EarlierResults?> EarlierRuns { get; init; }

    public required ReplicateChain Chain { get; init; }

    public ReplicatedEstimate NoEstimate =>
        new([.. Enumerable.Repeat(double.NaN, Weights.ReplicateCount + 1)], default, needsSeveralUnits: false);

    public Dictionary<string, List<Figure>> Earlier { get; } = [];

    public CertainRows CertainRows => field ??= new CertainRows(Sample, SampleSpec, FullSample);

    public bool DescribesBorrowedWeights => describesBorrowedWeights ??= !Units.HasCertainRows;

    /// <summary>Whether the replicates hold later stages, response, or each unit's own correction.</summary>
    public bool HasTermsBeyondFirstStage =>
        final.Base.Parts.Any(part => part.IsMoreThanFirstStage)
        || (final.Shards.Count > 0 ? final.Shards : [final]).Any(part => part.ResponseRates is not null);

    /// <summary>
    /// Whether replicates move a quantile across too few of the population's values to measure its variance: under a
    /// jackknife, a large Fay coefficient, or a large finite population correction.
    /// </summary>
    public bool QuantilesHardlyMove =>
        quantilesHardlyMove ??=
            IsJackknife
            || Amplification.IsTooGreatForJumps(Formula, Weights.ReplicateCount)
            || final.Base.MeanLinkedFraction > UnitCorrection.MostIgnoredFraction
            || Enumerable.Range(0, Units.UnitCount).Sum(Units.FractionOf)
                > UnitCorrection.MostIgnoredFraction * Units.UnitCount;

    public bool WeightsCountNoPopulation =>
        weightsCountNoPopulation ??=
            !SampleSpec.HasCorrection
            && SampleSpec.Probability is null
            && FullSample.Sum() < LeastMeanWeight * (FullSample.Length - FullSample.AsSpan().Count(0));

    /// <summary>The design's, or the cell's own if the job uses those.</summary>
    public double DegreesOfFreedomOf(Figure figure) => SupportedBy(figure, precision.UsesCellDf);

    public double SupportedBy(Figure figure, bool countsCell = true)
    {
        double ofDesign = figure.OtherDegreesOfFreedom ?? Formula.DegreesOfFreedom;
        return countsCell && figure.DegreesOfFreedom is { } ofCell ? Math.Min(ofCell.Value, ofDesign) : ofDesign;
    }

    /// <summary>Whether any of the rows has a weight, in the full sample or a replicate.</summary>
    public bool HasWeight(ReadOnlySpan<int> rows)
    {
        foreach (int row in rows)
        {
            if (FullSample[row] != 0)
            {
                return true;
            }
        }

        return Weights.RowsWithWeight(rows.ToArray()).Count > 0;
    }
}
