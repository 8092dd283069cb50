using ReplicateWeights.Jobs.Designs;
using ReplicateWeights.Jobs.Values;
using ReplicateWeights.Replication;
using ReplicateWeights.Weighting;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary>Controls that are themselves estimates, with a total for each replicate.</summary>
internal static class ReplicateControls
{
    /// <summary>
    /// Sets that give their <c>scale</c> get a total for each of our replicates. Those with the same scale and number
    /// of columns are taken to be from one survey, and are carried over together, so that their margins still agree.
    /// </summary>
    public static Dictionary<ControlSpec, ControlTable> OnScaleOf(
        IReplicateDesign replicates,
        IReadOnlyDictionary<ControlSpec, ControlTable> controls
    )
    {
        Dictionary<ControlSpec, ControlTable> carried = new(controls);
        IEnumerable<ControlTable> foreign = controls.Values.Where(table =>
            table.Spec.Scale is not null && !IsOnScaleOf(replicates, table)
        );
        foreach (var survey in foreign.GroupBy(table => (Scale: table.Spec.Scale!.Value, table.ReplicateCount)))
        {
            double[][] totals = [.. survey.SelectMany(table => table.Cells).Select(cell => cell.Totals)];
            var ours = new Queue<double[]>(
                EstimatedControls.Carry(totals, survey.Key.Scale, replicates.Formula, replicates.ReplicateCount)
            );
            foreach (ControlTable table in survey)
            {
                carried[table.Spec] = table with
                {
                    Cells = [.. table.Cells.Select(cell => cell with { Totals = ours.Dequeue() })],
                };
            }
        }

        return carried;
    }

    public static IEnumerable<Doubt> DoubtsOn(BaseReplicates replicates, IEnumerable<ControlTable> controls)
    {
        IReplicateDesign ours = replicates.Weights;
        bool isShuffled = replicates.Parts[0].Weights is ShuffledReplicates;
        foreach (ControlTable table in controls.Where(table => table is { ReplicateCount: > 0, Chain: null }))
        {
            string where = $"{table.Spec.Location} ({table.Name})";
            if (table.Spec.Scale is null)
            {
                yield return new Doubt(
                    Doubt.ControlScale,
                    $"{where}: its replicate totals were taken to be on this job's own scale. If they are another "
                        + "survey's, their variance may be several times off. Give their scale, such as scale = 0.05 "
                        + "for the American Community Survey's 80."
                );
            }

            if (isShuffled && (table.Spec.Scale is null || IsOnScaleOf(ours, table)))
            {
                yield return new Doubt(
                    Doubt.ControlScale,
                    $"{where}: partition puts each shard's replicates in another order. If these totals were made from "
                        + "this sample's own replicates they no longer match, so leave partition out."
                );
            }
        }
    }

    private static bool IsOnScaleOf(IReplicateDesign replicates, ControlTable table) =>
        table.ReplicateCount == replicates.ReplicateCount
        && replicates.Formula.ReplicateScales is null
        && table.Spec.Scale == replicates.Formula.Scale;
}
