using ReplicateWeights.Computing;
using ReplicateWeights.Jobs;
using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Jobs.Designs;
using ReplicateWeights.Jobs.Stages;
using ReplicateWeights.Pipeline.Reading;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Tabulations;

/// <summary>A table, and whether its weights were made again or read.</summary>
internal sealed record Tabulation(StoredRun Run, Findings Findings, bool IsRecomputed);

/// <summary>Answers a question on a run's weights, and records nothing.</summary>
internal sealed class Tabulator(Database database, IRunObserver observer, int threads)
{
    /// <param name="name">The run, or its job.</param>
    /// <param name="question">What to estimate.</param>
    /// <param name="mayRecompute">Whether the weights may be made again, where that is quicker than reading them.</param>
    /// <param name="cancellation">Stops it.</param>
    public Tabulation Tabulate(string name, Question question, bool mayRecompute, CancellationToken cancellation)
    {
        question.RequireKnownKeys();
        using var scope = new ComputeScope(threads, cancellation);
        StoredRun run;
        using (Session session = database.Open(cancellation))
        {
            run = StoredRuns.FindToTabulate(session, name);
        }

        RequireSource(run, question);
        Job borrowing = question.AsBorrowingJob(run);
        bool isCandidate =
            mayRecompute
            && question.From is null
            && run.InputSha256 is not null
            && !borrowing.Estimates.Any(spec => spec.Runs.Any());
        Findings? recomputed = isCandidate ? TryRecomputed(run, question, cancellation) : null;
        return new Tabulation(run, recomputed ?? FromStored(borrowing, cancellation), recomputed is not null);
    }

    private static void RequireSource(StoredRun run, Question question)
    {
        if (question.From is null && (!run.ShowsItsSample || (run.JobPath is null && run.NamesFiles)))
        {
            throw new InvalidInputException(
                $"this user may not read the source of run {run.RunId}. Name a table or file that has its ids with --from."
            );
        }
    }

    /// <summary>Fitting a model or a calibration again may take longer than reading the weights.</summary>
    private static bool IsQuickToMake(Job job) =>
        !job.Replicates.IsBorrowed && !job.Adjustments.Any(step => step is CalibrateSpec or PropensitySpec);

    /// <summary>Null unless the job's sources still give the very weights that the run published.</summary>
    private Findings? TryRecomputed(StoredRun run, Question question, CancellationToken cancellation)
    {
        if (run.WeightsRunId != run.RunId)
        {
            return null;
        }

        try
        {
            Job job = question.AsItsOwnJob(run);
            return IsQuickToMake(job) ? Recomputed(job, run, cancellation) : null;
        }
        catch (InvalidInputException)
        {
            // Its controls may be gone. If the fault is the question's, the stored weights will show it again.
            return null;
        }
    }

    private Findings? Recomputed(Job job, StoredRun run, CancellationToken cancellation)
    {
        using RunInput input = Snapshot.Read(
            database,
            job.Sources,
            new ReadingTerms { Links = run.Links },
            observer,
            snapshot => RunInput.Read(snapshot, job, job.NewProblems(), observer),
            cancellation
        );
        var computation = new Computation(input.Data);
        FinalWeights weights = computation.Adjust(computation.BuildReplicates());
        Task<string> digest = Task.Run(() => WeightsTable.Digest(weights, cancellation), cancellation);
        Findings findings = computation.Tabulate(weights);
        if (digest.GetAwaiter().GetResult() == run.OutputSha256)
        {
            return findings;
        }

        observer.Notice(
            $"the sources of run {run.RunId} no longer give its weights. Those that it stored are used, with the variables as they are now."
        );
        return null;
    }

    private Findings FromStored(Job job, CancellationToken cancellation)
    {
        using RunInput input = RunInput.Read(database, job, job.NewProblems(), observer, cancellation);
        var computation = new Computation(input.Data);
        return computation.Tabulate(computation.Adjust(computation.BuildReplicates()));
    }
}
