using System.Text;
using System.Text.Json.Nodes;
using ReplicateWeights.Jobs;
using ReplicateWeights.Jobs.Checks;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Estimates;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres;

namespace ReplicateWeights.Pipeline.Reading;

/// <summary>Finds the runs that a job names, and remembers which they were.</summary>
internal sealed class EarlierRuns(Snapshot snapshot, string ownName) : IEarlierRuns
{
    private readonly Dictionary<RunName, EarlierResults?> results = [];

    public List<RunLink> Links { get; } = [];

    /// <summary>The job's own last release, if it names that.</summary>
    public StoredRun? OwnLast { get; private set; }

    /// <summary>The run that made a named run's weights, which it may have borrowed.</summary>
    public StoredRun MakerOf(string name)
    {
        StoredRun named = StoredRuns.FindToTabulate(snapshot.Session, name);
        return named.WeightsRunId == named.RunId
            ? named
            : StoredRuns.FindToTabulate(snapshot.Session, $"{named.WeightsRunId}");
    }

    /// <summary>
    /// The same, as a part of this run's lineage. Null if the name is the job's own, and it has had no release.
    /// </summary>
    public StoredRun? MakerOf(string name, string kind)
    {
        StoredRun? maker = Resolve(new RunName(name), kind) is { } run ? MakerOf(run) : null;
        if (maker is not null)
        {
            Remember(new RunName(name), kind, maker);
        }

        return maker;
    }

    public EarlierResults? ResultsOf(RunName name)
    {
        if (!results.TryGetValue(name, out EarlierResults? found))
        {
            found = Resolve(name, RunLink.Combined) is { } run ? Read(name, run) : null;
            results.Add(name, found);
        }

        return found;
    }

    public ReplicateChain ChainOf(StoredRun run) =>
        new(snapshot.Session.Query<long>("select unnest(repweights.replicate_chain(@RunId))", new { run.RunId }));

    private static Dictionary<string, JsonNode?> FiltersOf(StoredRun run)
    {
        var job = new KeyReader(run.Job.Length == 0 ? [] : JsonNode.Parse(run.Job)!.AsObject(), new Problems(), "");
        return job.Tables("estimate")
            .ToDictionary(estimate => estimate.Text("name")!, estimate => estimate.Json["where"]);
    }

    private EarlierResults Read(RunName name, string resolved)
    {
        StoredRun run = StoredRuns.FindReadable(snapshot.Session, resolved);
        List<EstimateRow> rows = EstimatesTable.Read(snapshot.Session, run.RunId);
        if (EstimatesTable.Digest(rows) != run.EstimatesSha256)
        {
            throw new CheckFailedException(
                $"the estimates of run {run.RunId} have been changed since it published them. Restore them, or run that job again."
            );
        }

        Remember(name, RunLink.Combined, run);
        return new EarlierResults(run.RunId, rows, run.ReplicateCount, run.Formula, ChainOf(run))
        {
            Filters = FiltersOf(run),
        };
    }

    /// <summary>
    /// A job's own releases stay out of the digest, or no run of a series could be skipped as unchanged.
    /// </summary>
    private void Remember(RunName name, string kind, StoredRun run)
    {
        Links.Add(new RunLink(kind, name.ToString(), run.RunId));
        if (name.Name == ownName)
        {
            OwnLast = name.Back == 0 ? run : OwnLast;
        }
        else if (kind != RunLink.Linked)
        {
            snapshot.Digest.AppendData(Encoding.ASCII.GetBytes($"{run.OutputSha256}{run.EstimatesSha256}"));
        }
    }

    /// <summary>A run's number, or a job's name that stands for its last release.</summary>
    private string? Resolve(RunName name, string kind)
    {
        // A job's name may mean a later run by now than it did for a run that is being read again.
        if (snapshot.Terms.Links is { } pinned)
        {
            return pinned.FirstOrDefault(link => link.Kind == kind && link.Name == name.ToString()) is { } known
                ? $"{known.RunId}"
                : null;
        }

        bool isOwn = name.Name == ownName;
        if (!isOwn && name.Back == 0)
        {
            return name.Name;
        }

        bool hasRuns = Migrations.Pending(snapshot.Session).Count == 0;
        long? runId = hasRuns ? StoredRuns.ReleaseBefore(snapshot.Session, name.Name, name.Back) : null;
        if (runId is null && !isOwn)
        {
            throw new InvalidInputException(
                $"the job {Phrase.Quote(name.Name)} has fewer than {Phrase.Count(name.Back + 1, "released run")}. Lower back."
            );
        }

        return runId is null ? null : $"{runId}";
    }
}
