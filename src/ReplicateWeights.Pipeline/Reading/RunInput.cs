using System.Text.Json;
using System.Text.Json.Nodes;
using ReplicateWeights.Files.Text;
using ReplicateWeights.Jobs;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Designs;
using ReplicateWeights.Jobs.Values;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres.Sessions;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Pipeline.Reading;

/// <summary>Everything that a job reads, from one snapshot, and its digest.</summary>
internal sealed record RunInput(JobInput Data, TimeSettings Settings) : IDisposable
{
    public string Sha256 { get; init; } = "";

    /// <summary>The digest of its ids alone, for a job that is part of a series.</summary>
    public string? IdsSha256 { get; private init; }

    public IReadOnlyList<string> Notices { get; private init; } = [];

    public IReadOnlyList<string> Rules { get; private init; } = [];

    /// <summary>The run whose weights it borrows, if it has <c>weights_from</c>.</summary>
    public StoredRun? EarlierRun { get; init; }

    /// <summary>The run whose weights it starts from, if its replicates are linked.</summary>
    public StoredRun? LinkedRun { get; init; }

    /// <summary>Either run's weights, which may be in a temporary file.</summary>
    public IReplicateWeights? Store { get; init; }

    /// <summary>The runs that it draws on, beside one that it borrows from.</summary>
    public IReadOnlyList<RunLink> Links { get; private init; } = [];

    /// <summary>Throws with all that is wrong, including what <paramref name="problems"/> already holds.</summary>
    public static RunInput Read(
        Database database,
        Job job,
        Problems problems,
        IRunObserver observer,
        CancellationToken cancellation
    ) =>
        Snapshot.Read(
            database,
            job.Sources,
            new ReadingTerms(),
            observer,
            snapshot => Read(snapshot, job, problems, observer),
            cancellation
        );

    /// <summary>With a <paramref name="shard"/>, reads only its rows of the sample.</summary>
    public static RunInput Read(
        Snapshot snapshot,
        Job job,
        Problems problems,
        IRunObserver observer,
        string? shard = null
    )
    {
        var earlier = new EarlierRuns(snapshot, job.Name);
        JobInput data = JobInput.Read(job, snapshot, problems, observer, shard, earlier) with
        {
            IsUncorrected = snapshot.Terms.IsUncorrected,
        };
        RunInput input = new RunInput(data, TimeSettings.Of(snapshot.Session)).WithEarlierWeights(
            snapshot,
            earlier,
            problems,
            observer
        );
        string digest = snapshot.FinishDigest();
        string? idsDigest = Series.DigestOfIds(data);
        Doubt[] doubts =
        [
            .. data.Doubts,
            .. Series.DoubtsOn(earlier.OwnLast, digest, idsDigest, snapshot),
            .. DoubtsOnWeightsOf(input.EarlierRun ?? input.LinkedRun, snapshot),
        ];
        return input with
        {
            Data = input.Data with { Doubts = doubts },
            IdsSha256 = idsDigest,
            Sha256 = digest,
            Notices = snapshot.Notices,
            Rules = [.. snapshot.Terms.Applied],
            Links = earlier.Links,
        };
    }

    /// <summary>The doubts in a <c>read</c> event, or null if it is from a release that had none.</summary>
    public static IReadOnlyList<Doubt>? DoubtsIn(JsonNode? read) =>
        read?["doubts"]?.Deserialize<Doubt[]>(JsonSerializerOptions.Web);

    public void Dispose()
    {
        (Store as IDisposable)?.Dispose();
        foreach (Sample sample in Data.LaterImputations.Prepend(Data.Sample))
        {
            (sample.SuppliedColumns as IDisposable)?.Dispose();
        }
    }

    public JsonObject Describe()
    {
        var details = new JsonObject
        {
            ["source"] = Data.Job.Sample.Source.Name,
            ["rows"] = Data.Sample.RowCount,
            ["input_sha256"] = Sha256,
            ["notices"] = JsonText.List(Notices),
            ["settings"] = Settings.ToJson(),
            ["rules"] = JsonText.List(Rules),
            ["doubts"] = JsonSerializer.SerializeToNode(Data.Doubts, JsonSerializerOptions.Web),
        };
        if (RunLink.ToJson(Links) is { } links)
        {
            details["earlier_runs"] = JsonNode.Parse(links);
        }

        if (IdsSha256 is not null)
        {
            details[Series.IdsKey] = IdsSha256;
        }

        return details;
    }

    private static IEnumerable<Doubt> DoubtsOnWeightsOf(StoredRun? run, Snapshot snapshot)
    {
        if (run is not null && ChecksTable.Warned(snapshot.Session, run.RunId, Doubt.ImputedWeights))
        {
            yield return new Doubt(
                Doubt.ImputedWeights,
                $"The weights of run {run.RunId} are those of its first imputation alone, so figures that use the others are "
                    + "off. Make those in its own job, or weight on nothing imputed."
            );
        }
    }

    /// <summary>With what it takes from a run that it borrows from, is linked to or is coordinated with.</summary>
    private RunInput WithEarlierWeights(
        Snapshot snapshot,
        EarlierRuns earlier,
        Problems problems,
        IRunObserver observer
    )
    {
        RunInput OnReplicatesOf(StoredRun run) => this with { Data = Data with { Chain = earlier.ChainOf(run) } };
        switch (Data.Job.Replicates)
        {
            case EarlierRunSpec borrowing:
                Problems here = problems.At("weights_from");
                StoredRun lender = here.Require(() => earlier.MakerOf(borrowing.Run));
                return here.Require(() => BorrowedWeights.AddTo(OnReplicatesOf(lender), snapshot, lender, observer));
            case LinkedSpec linked:
                StoredRun run = problems
                    .At("replicates.run")
                    .Require(() => earlier.MakerOf(linked.Run, RunLink.Linked)!);
                return LinkedWeights.AddTo(OnReplicatesOf(run), snapshot, run, observer);
            case { Coordination.With: { } name }:
                Problems ofKey = problems.At("replicates.coordinate_with");
                return this with { Data = ofKey.Require(() => Series.Continued(Data, name, snapshot, earlier)) };
            default:
                return this;
        }
    }
}
