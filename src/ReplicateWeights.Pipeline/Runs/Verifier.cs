using System.Text.Json.Nodes;
using ReplicateWeights.Computing;
using ReplicateWeights.Jobs;
using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Jobs.Checks;
using ReplicateWeights.Jobs.Estimates;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Jobs.Stages;
using ReplicateWeights.Pipeline.Reading;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Runs;

/// <summary>One comparison with a run's record. <paramref name="Agrees"/> is null where it could not be made.</summary>
internal sealed record Verdict(string Part, string Comparison, bool? Agrees, string? Detail = null);

/// <summary>Compares a run's record with what is stored, and with what its job gives now.</summary>
internal sealed class Verifier(Database database, IRunObserver observer, int threads)
{
    private const string Stored = "stored";
    private const string Recomputed = "recomputed";

    public List<Verdict> Verify(string name, CancellationToken cancellation)
    {
        using var scope = new ComputeScope(threads, cancellation);
        using Session session = database.Open(cancellation);
        StoredRun run = StoredRuns.FindSucceeded(session, name);
        observer.Begin("digest the stored results");
        return
        [
            AuditChain(session),
            StoredWeights(session, run),
            StoredEstimates(session, run),
            .. PurgedInputOf(session, run) is { } purged
                ? Recomputation.NotPossible(purged)
                : Recompute(run, EventsTable.ReadingOf(session, run.RunId), cancellation),
        ];
    }

    private static Verdict AuditChain(Session session)
    {
        List<string> faults = EventsTable.Faults(session);
        return new Verdict("audit", "chain", faults.Count == 0, faults.Count == 0 ? null : string.Join("; ", faults));
    }

    private static Verdict StoredWeights(Session session, StoredRun run)
    {
        if (session.HasRelation(run.WeightsTable))
        {
            return new Verdict("weights", Stored, WeightsTable.StoredDigest(session, run) == run.OutputSha256);
        }

        return run.PurgedAt is null
            ? new Verdict("weights", Stored, Agrees: false, "their table is gone")
            : new Verdict("weights", Stored, Agrees: null, "purged");
    }

    private static Verdict StoredEstimates(Session session, StoredRun run) =>
        new("estimates", Stored, EstimatesTable.Digest(EstimatesTable.Read(session, run.RunId)) == run.EstimatesSha256);

    /// <summary>Why the run cannot be recomputed, if a purge has dropped what it was made from.</summary>
    private static string? PurgedInputOf(Session session, StoredRun run)
    {
        IEnumerable<StoredRun> linked = run
            .Links.Where(link => link.NeedsWeights)
            .Select(link => StoredRuns.Find(session, link.RunId));
        if (linked.FirstOrDefault(earlier => earlier.PurgedAt is not null) is { } purged)
        {
            return $"the weights of run {purged.RunId}, which it draws on, have been purged";
        }

        if (run.PurgedAt is null)
        {
            return null;
        }

        if (run.WeightsRunId != run.RunId)
        {
            return $"the weights of run {run.WeightsRunId} have been purged";
        }

        bool IsGone(Source source) =>
            UploadDigests.UploadOf(source.Table) is not null && !session.HasRelation(source.Table);
        return JobOf(run).Sources.Any(IsGone) ? "its uploaded file has been purged" : null;
    }

    private static Job JobOf(StoredRun run)
    {
        JsonObject json = JsonNode.Parse(run.Job)!.AsObject();
        if (json.ContainsKey("weights_from"))
        {
            // A job's name may mean a later run by now.
            json["weights_from"] = run.WeightsRunId;
        }

        return Job.FromJson(json.ToJsonString(), run.JobPath);
    }

    /// <summary>
    /// A run from before the corrections is recomputed with them. If it then differs, recomputing without them
    /// shows whether they are the cause.
    /// </summary>
    private List<Verdict> Recompute(StoredRun run, JsonNode? reading, CancellationToken cancellation)
    {
        if (!ReadingTerms.WasUncorrected(reading))
        {
            return Recompute(run, ReadingTerms.ForSources(reading), cancellation).Verdicts;
        }

        var terms = new ReadingTerms();
        Recomputation corrected = Recompute(run, terms, cancellation);
        if (corrected.Verdicts.TrueForAll(verdict => verdict.Agrees == true))
        {
            return corrected.Verdicts;
        }

        Recomputation uncorrected = Recompute(run, ReadingTerms.Uncorrected(), cancellation);
        IEnumerable<string> ofResults = uncorrected.Job is { } job
            ? ResultCorrections.Between(job, corrected.Estimates, uncorrected.Estimates)
            : [];
        string rules = string.Join(", ", terms.Applied.Concat(ofResults).DefaultIfEmpty(Corrections.Settings));
        string touched =
            $"it agrees only without later corrections, of which these apply: {rules}. "
            + "See Upgrading in docs/operations.md, and run the job again.";
        Verdict Judge(Verdict now, Verdict then) =>
            then.Agrees == true && now.Agrees != true ? then with { Agrees = null, Detail = touched } : then;
        return [.. corrected.Verdicts.Zip(uncorrected.Verdicts, Judge)];
    }

    private Recomputation Recompute(StoredRun run, ReadingTerms terms, CancellationToken cancellation)
    {
        var found = new Recomputation();
        try
        {
            Job job = JobOf(run);
            found.Job = job;
            terms.Links = run.Links;
            using RunInput input = Snapshot.Read(
                database,
                job.Sources,
                terms,
                observer,
                snapshot => RunInput.Read(snapshot, job, new Problems(), observer),
                cancellation
            );
            found.Add(input.Sha256 == run.InputSha256);

            // Borrowed weights were checked against their digest as they were read.
            var computation = new Computation(input.Data, new MemoryTrail(), observer);
            FinalWeights weights = computation.Adjust(computation.BuildReplicates());
            found.Add(input.EarlierRun is not null || WeightsTable.Digest(weights, cancellation) == run.OutputSha256);
            found.Estimates = computation.Estimate(weights);
            found.Add(EstimatesTable.Digest(found.Estimates) == run.EstimatesSha256);
        }
        catch (Exception error) when (error is InvalidInputException or CheckFailedException)
        {
            found.Add(agrees: false, error.Message.Split('\n')[0]);
        }

        return found;
    }

    /// <summary>
    /// What recomputing a run has found so far: whether the input agrees, then the weights, then the estimates.
    /// </summary>
    private sealed class Recomputation
    {
        private static readonly string[] Parts = ["input", "weights", "estimates"];

        private int reached;

        public List<Verdict> Verdicts { get; } =
        [.. Parts.Select(part => new Verdict(part, Recomputed, Agrees: null, "not reached"))];

        public Job? Job { get; set; }

        public IReadOnlyList<EstimateRow> Estimates { get; set; } = [];

        public static List<Verdict> NotPossible(string reason) =>
            [.. Parts.Select(part => new Verdict(part, Recomputed, Agrees: null, reason))];

        public void Add(bool agrees, string? detail = null)
        {
            Verdicts[reached] = new Verdict(Parts[reached], Recomputed, agrees, detail);
            reached++;
        }
    }
}
