using ReplicateWeights.Files.Tables;
using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Estimates;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Memory;
using ReplicateWeights.Jobs.Stages;

namespace ReplicateWeights.Jobs.Tests;

/// <summary>Runs of a job that names itself, one after another, with no database.</summary>
/// <param name="job">The job, on the tables that each run is given.</param>
/// <param name="isCoordinated">If not, each run makes fresh replicates, which are combined as if they matched.</param>
internal sealed class MemorySeries(Job job, bool isCoordinated = true) : IEarlierRuns
{
    private readonly List<EarlierResults> runs = [];
    private KeyedPlaces? places;

    public EarlierResults? ResultsOf(RunName name) => name.Back < runs.Count ? runs[^(name.Back + 1)] : null;

    public static Job JobOf(string toml) => Job.FromJson(TomlFile.Parse(toml).ToJsonString(), path: null);

    public (FinalWeights Weights, IReadOnlyList<EstimateRow> Estimates) Next(Dictionary<string, ITable> tables)
    {
        JobInput input = JobInput.Read(
            job,
            new MemorySources(tables),
            new Problems(),
            SilentObserver.Instance,
            earlier: this
        );
        input.Sample.EarlierPlaces = isCoordinated ? places : null;
        var computation = new Computation(
            input with
            {
                Chain = runs.LastOrDefault()?.Chain.Continued() ?? ReplicateChain.Own,
            }
        );
        FinalWeights weights = computation.Adjust(computation.BuildReplicates());
        IReadOnlyList<EstimateRow> estimates = computation.Estimate(weights);

        long runId = runs.Count + 1;
        var chain = new ReplicateChain([runId, .. runs.LastOrDefault()?.Chain.Runs ?? []]);
        runs.Add(new EarlierResults(runId, estimates, weights.Weights.ReplicateCount, weights.Formula, chain));
        places = weights.Base.Coordination!.Places;
        return (weights, estimates);
    }
}
