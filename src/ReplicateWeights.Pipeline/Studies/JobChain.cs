using ReplicateWeights.Jobs;
using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Jobs.Checks;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Designs;
using ReplicateWeights.Jobs.Estimates;
using ReplicateWeights.Jobs.Memory;
using ReplicateWeights.Jobs.Stages;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Pipeline.Studies;

/// <summary>A studied job and those that are linked to it, which run one after another on each sample.</summary>
internal sealed class JobChain
{
    private readonly JobSampler first;
    private readonly List<(LinkedSampler Sampler, int Earlier)> linked = [];

    public JobChain(JobCase planned, IReadOnlyDictionary<JobCase, MemoryFrame> frames)
    {
        first = new JobSampler(planned, frames[planned]);
        Jobs = [first.Inputs];
        foreach (JobCase later in planned.Linked)
        {
            // A run's number means nothing here, and stands for the job before.
            string run = ((LinkedSpec)later.Job.AsWritten.Replicates).Run;
            int earlier = Jobs.FindLastIndex(job => job.Job.Name == run) is >= 0 and var named ? named : Jobs.Count - 1;
            linked.Add((new LinkedSampler(later, frames[later], Jobs[earlier]), earlier));
            Jobs.Add(linked[^1].Sampler.Inputs);
        }
    }

    public List<JobInputs> Jobs { get; }

    /// <summary>A linked job's estimates go by its name and their own.</summary>
    public EstimateRow Named(EstimateRow row, JobInputs job) =>
        job == first.Inputs ? row : row with { Name = $"{job.Job.Name}.{row.Name}" };

    public List<DrawnSample> Draw(int number)
    {
        List<DrawnSample> samples = [first.Draw(number)];
        foreach ((LinkedSampler sampler, int earlier) in linked)
        {
            samples.Add(sampler.Draw(number, samples[earlier]));
        }

        return samples;
    }

    /// <summary>The estimates and checks of all the jobs.</summary>
    public Findings Compute(List<DrawnSample> samples)
    {
        var results = new List<(JobInput Input, FinalWeights Weights)>();
        var stores = new List<WeightStore>();
        var estimates = new List<EstimateRow>();
        var checks = new List<Check>();
        try
        {
            foreach ((int index, JobInputs job) in Jobs.Index())
            {
                JobInput input = samples[index].Read();
                if (index > 0)
                {
                    (JobInput earlier, FinalWeights ofEarlier) = results[linked[index - 1].Earlier];
                    stores.Add(Stored(ofEarlier));
                    input = input.LinkedTo(
                        earlier.AsEarlier(ofEarlier) with
                        {
                            Weights = new WeightsWithFormula(stores[^1], ofEarlier.Formula),
                        }
                    );
                }

                var computation = new Computation(input);
                results.Add((input, computation.Adjust(computation.BuildReplicates())));
                Findings own = computation.Evaluate(results[^1].Weights);
                estimates.AddRange(own.Estimates.Select(row => Named(row, job)));
                checks.AddRange(
                    own.Checks.Select(check =>
                        check with
                        {
                            Rows = check.Rows?.Select(row => Named(row, job)).ToList(),
                        }
                    )
                );
            }
        }
        finally
        {
            stores.ForEach(store => store.Dispose());
        }

        return new Findings(estimates, [], checks);
    }

    /// <summary>As a run would read them back, which spares each later pass the earlier job's steps.</summary>
    private static WeightStore Stored(FinalWeights final)
    {
        var store = new WeightStore(final.Weights.RowCount, final.Weights.ReplicateCount);
        for (int row = 0; row < store.RowCount; row++)
        {
            store.Add(final.Weights.Row(row));
        }

        return store;
    }
}
