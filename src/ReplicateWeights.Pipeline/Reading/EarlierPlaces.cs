using System.Text.Json.Nodes;
using ReplicateWeights.Jobs;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Designs;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Pipeline.Reading;

/// <summary>What the units of the run that a job is coordinated with were given, by the job's own keys.</summary>
internal sealed class EarlierPlaces(Snapshot snapshot, JobInput input, StoredRun run)
{
    private readonly Job job = input.Job;
    private readonly JsonNode earlierKeys = JsonNode.Parse(run.Job)!;

    private IReadOnlyList<string> On => job.Replicates.Coordination!.On;

    public KeyedPlaces Read()
    {
        RequireSameMethod();
        bool hasUnits = snapshot.Session.HasRelation(UnitsTable.NameOf(run.RunId));
        KeyedPlaces? stored = hasUnits ? UnitsTable.Read(snapshot.Session, run.RunId) : null;
        if (stored is not null && AreOurs(StoredKeyColumns()))
        {
            return stored;
        }

        var assignments = StoredAssignments.Read(snapshot, run, withPairs: run.MatrixSha256 is not null);
        return new KeyedPlaces(KeysOf(assignments), stored?.Places ?? PlacesOf(assignments));
    }

    private bool AreOurs(IEnumerable<string> columns) => columns.SequenceEqual(On, StringComparer.OrdinalIgnoreCase);

    private IReadOnlyList<string> StoredKeyColumns()
    {
        IReadOnlyList<string> NamesOf(string table, string key) =>
            new KeyReader(earlierKeys[table]!.AsObject(), new Problems(), "").Names(key);
        IReadOnlyList<string>[] choices =
        [
            NamesOf("replicates", "coordinate_on"),
            NamesOf("sample", "cluster"),
            NamesOf("sample", "id"),
        ];
        return choices.First(columns => columns.Count > 0);
    }

    private void RequireSameMethod()
    {
        JsonNode? theirs = earlierKeys["replicates"];
        JsonNode ours = job.Json["replicates"]!;
        if (run.IsPartitioned || JsonScalar.AsText(theirs?["method"]) == "linked")
        {
            throw new InvalidInputException(
                $"run {run.RunId} is partitioned or linked, and so has no sequence of units to continue. "
                    + "Name a run that made its replicates in one piece."
            );
        }

        bool HasSameNumber(string key) => JsonScalar.AsNumber(theirs?[key]) == JsonScalar.AsNumber(ours[key]);
        (string What, bool IsSame)[] settings =
        [
            ("method", run.Method == job.Replicates.Method),
            ("count", HasSameNumber("count")),
            ("fay", HasSameNumber("fay")),
            ("row_assignment", run.RowAssignment == job.Replicates.RowAssignmentName),
            (
                "Hadamard matrix",
                run.MatrixSha256 == (job.Replicates.Matrix is { } matrix ? MatricesTable.DigestOf(matrix) : null)
            ),
        ];
        foreach ((string what, _) in settings.Where(setting => !setting.IsSame))
        {
            throw new InvalidInputException(
                $"run {run.RunId} has another {what}, so its replicates cannot be continued. "
                    + "Give this job the same, or start a new series without coordinate_with."
            );
        }
    }

    /// <summary>
    /// A run stores its ids. Other columns come from its sample, if that still has the same rows; and else a cluster is
    /// known by the ids of its members.
    /// </summary>
    private string[] KeysOf(StoredAssignments assignments)
    {
        bool isOfRows = AreOurs(run.IdColumns);
        bool isOfOwnUnits = AreOurs(CoordinationSpec.UnitColumnsOf(job.Sample));
        string[]? keys = isOfRows ? null : FromItsSample(assignments);
        keys ??= isOfRows || isOfOwnUnits ? KeysThrough(job, input.Sample, assignments, needsEveryRow: false) : null;
        return keys
            ?? throw new InvalidInputException(
                $"run {run.RunId} did not store {Phrase.FirstFew(On, Phrase.Quote)}, and its sample no longer gives them for "
                    + "each of its rows. Run its job again, with the same coordinate_on."
            );
    }

    private string[]? FromItsSample(StoredAssignments assignments)
    {
        var problems = new Problems();
        return problems.Try(() =>
        {
            var earlier = Job.FromJson(run.Job, run.JobPath);
            var needs = new ColumnNeeds();
            earlier.Sample.Declare(needs, allowsNegativeWeights: false);
            earlier.Replicates.Declare(needs);
            job.Replicates.Coordination!.Declare(needs);
            Sample sample = new SampleInput(earlier, snapshot, problems, SilentObserver.Instance).Read(
                needs,
                needs,
                shard: null
            )[0];
            return KeysThrough(earlier, sample, assignments, needsEveryRow: true)!;
        });
    }

    private string[]? KeysThrough(Job owner, Sample sample, StoredAssignments assignments, bool needsEveryRow) =>
        Coordination.KeysThrough(
            new SampleStages(owner.Sample, sample),
            owner.Replicates,
            On,
            (assignments.Ids, assignments.Units),
            needsEveryRow
        );

    private UnitPlaces PlacesOf(StoredAssignments assignments)
    {
        if (assignments.Pairs is { } pairs)
        {
            return new UnitPlaces(new int[pairs.Length]) { Pairs = pairs };
        }

        int[] sizes = assignments.StratumSizes
            ?? throw new InvalidInputException(
                $"run {run.RunId} did not record what its bootstrap drew. Run its job again, with coordinate_on."
            );
        long seed = new KeyReader(earlierKeys["replicates"]!.AsObject(), new Problems(), "").Seed();
        return RaoWuBootstrap.PlacesOf(sizes, run.ReplicateCount, seed);
    }
}
