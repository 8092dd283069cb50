using ReplicateWeights.Estimation;
using ReplicateWeights.Pipeline.Runs;
using ReplicateWeights.Pipeline.Samples;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Pipeline.Estimates;

/// <summary>What an estimate is made from, the figures of earlier estimates included.</summary>
internal sealed record EstimationInput(Sample Sample, RunWeights Run, PrecisionSpec Precision)
{
    public Confidence Confidence { get; } = Precision.ConfidenceFor(Run.Formula);

    public Dictionary<string, List<Figure>> Earlier { get; } = [];

    public IReplicateWeights Weights => Run.Final;

    public SampleDesign Design => Run.Design;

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
