using System.Text.Json.Nodes;
using ReplicateWeights.Jobs.Designs;
using ReplicateWeights.Jobs.Estimates;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Values;

namespace ReplicateWeights.Jobs.Checks;

/// <summary>Where an earlier run's estimates may not be what a job takes them for.</summary>
internal static class SeriesDoubts
{
    // Attrition and nonresponse take about this much from the overlap of a design.
    private const double MostLostOverlap = 0.15;

    public static IEnumerable<Doubt> On(
        IReadOnlyList<EstimateSpec> specs,
        IReadOnlyDictionary<RunName, EarlierResults?> runs,
        Coordination? coordination
    )
    {
        foreach (EstimateSpec spec in specs)
        {
            foreach ((RunName name, string estimate) in spec.OfEarlierRuns.Distinct())
            {
                EstimateSpec? own = specs.FirstOrDefault(other => other.Name == estimate);
                if (
                    own is not null
                    && runs[name] is { } run
                    && run.Filters.TryGetValue(estimate, out JsonNode? where)
                    && !JsonNode.DeepEquals(where, own.WhereAsWritten)
                )
                {
                    yield return new Doubt(
                        Doubt.Coordination,
                        $"{spec.Location}: {Phrase.Quote(estimate)} has another where in run {run.RunId} than here, so the two "
                            + "may be of different populations. Make them the same, or give this one a name of its own."
                    );
                }
            }

            if (
                spec is CompositeSpec composite
                && coordination?.Overlap is { } found
                && found < composite.Overlap - MostLostOverlap
            )
            {
                yield return new Doubt(
                    Doubt.Coordination,
                    $"{spec.Location}: overlap is {composite.Overlap:0%}, but only {found:0%} of the units continue from the "
                        + "earlier run. Check that it is the period just before this one."
                );
            }
        }
    }
}
