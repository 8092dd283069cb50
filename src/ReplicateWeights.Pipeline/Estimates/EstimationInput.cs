using ReplicateWeights.Estimation;
using ReplicateWeights.Pipeline.Runs;
using ReplicateWeights.Pipeline.Samples;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Pipeline.Estimates;

/// <summary>What an estimate is made from, the figures of earlier estimates included.</summary>
internal sealed record EstimationInput(RunInput Input, RunWeights Run)
{
    public Confidence Confidence { get; } = Input.Job.Precision.ConfidenceFor(Run.Formula.DegreesOfFreedom);

    public Sample Sample => Input.Sample;

    public PrecisionSpec Precision => Input.Job.Precision;

    public Dictionary<string, List<Figure>> Earlier { get; } = [];

    public IReplicateWeights Weights => Run.Final;

    public SampleDesign Design => field ??= Listings.Attach(Input, Run.Design);

    public bool HasWeight(ReadOnlySpan<int> rows)
    {
        foreach (int row in rows)
        {
            if (Run.FullSample[row] != 0)
            {
                return true;
            }
        }

        return Weights.RowsWithWeight(rows.ToArray()).Count > 0;
    }
}
