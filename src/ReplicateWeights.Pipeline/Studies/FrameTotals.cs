using System.Text.Json.Nodes;
using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Memory;
using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Pipeline.Studies;

/// <summary>The rows of a frame that each of a job's steps is to add up to.</summary>
/// <param name="Frame">The frame.</param>
/// <param name="IsIneligible">The rows that fieldwork would find to be outside the population.</param>
/// <param name="FirstResponseStep">The index of the job's first nonresponse step, or -1.</param>
/// <param name="Steps">The job's steps.</param>
internal sealed record FrameTotals(
    MemoryFrame Frame,
    bool[] IsIneligible,
    int FirstResponseStep,
    IReadOnlyList<AdjustSpec> Steps
)
{
    /// <summary>A count if there are no values. A missing value adds nothing.</summary>
    public static double Sum(double[]? values, IEnumerable<int> rows) =>
        values is null ? rows.Count() : rows.Select(row => values[row]).Where(double.IsFinite).Sum();

    /// <summary>Until a nonresponse step has removed them, ineligible rows have weight, and so they count.</summary>
    public IEnumerable<int> RowsAt(int step, Filter? covers = null)
    {
        bool[][] filters = [.. new[] { Steps[step].Where, covers }.OfType<Filter>().Select(Frame.Meeting)];
        bool Counts(int row) => (step < FirstResponseStep || !IsIneligible[row]) && filters.All(meets => meets[row]);
        return Enumerable.Range(0, Frame.RowCount).Where(Counts);
    }

    /// <summary>Replaces the <c>population</c> and <c>totals</c> that a job's steps state by the frame's.</summary>
    public void Restate(JsonObject job)
    {
        foreach ((int index, KeyReader step) in StudiedJob.KeysOf(job).Tables("adjust").Index())
        {
            if (step.Has("population"))
            {
                step.Json["population"] = Sum(values: null, RowsAt(index));
            }

            KeyReader? stated = step.Table("totals");
            foreach (string column in stated?.Given ?? [])
            {
                stated!.Json[column] = Sum(Frame.Numbers(column, NumberRule.Any), RowsAt(index));
            }
        }
    }
}
