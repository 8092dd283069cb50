using ReplicateWeights.Computing;
using ReplicateWeights.Jobs.Memory;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Studies;

/// <summary>Runs a job study. It connects only to read a table.</summary>
internal sealed class JobStudyRunner(Func<Database> connect, IRunObserver observer, int threads)
{
    private readonly Lock gate = new();
    private long samplesDone;

    public JobStudyResults Run(JobStudy study, CancellationToken cancellation)
    {
        using var scope = new ComputeScope(threads, cancellation);
        Dictionary<JobCase, MemoryFrame> frames = new StudyFrames(connect, observer, cancellation).Read(study.Cases);

        // Every case is readied first, so that none fails after minutes of simulation.
        var truths = new FrameTruths();
        JobExperiment ExperimentOf(JobCase planned) => new(planned, frames, truths);
        JobExperiment first = ExperimentOf(study.Cases[0]);
        foreach (JobCase planned in study.Cases.Skip(1))
        {
            cancellation.ThrowIfCancellationRequested();
            ExperimentOf(planned);
        }

        // The others are readied again, since together their lists could fill the memory.
        observer.Begin("simulate", study.Cases.Sum(planned => (long)planned.Samples));
        IEnumerable<JobExperiment> experiments = study.Cases.Skip(1).Select(ExperimentOf).Prepend(first);
        List<JobCaseResult> results = [.. experiments.Select(one => one.Run(study.Rule, CountSample, cancellation))];
        RequireSomeResult(results);
        return new JobStudyResults(study, results);
    }

    private static void RequireSomeResult(List<JobCaseResult> results)
    {
        if (results.TrueForAll(result => result.Cells.Count == 0))
        {
            Problems problems = results[0].Case.NewProblems();
            problems.Add($"the job refused every sample. {results[0].Refusals[0].Reason}");
            problems.ThrowIfAny();
        }
    }

    private void CountSample()
    {
        lock (gate)
        {
            samplesDone++;
            observer.Reach(samplesDone);
        }
    }
}
