using System.Text.Json.Nodes;
using ReplicateWeights.Estimation;
using ReplicateWeights.Jobs;
using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Jobs.Checks;
using ReplicateWeights.Jobs.Designs;
using ReplicateWeights.Jobs.Stages;
using ReplicateWeights.Pipeline.Reading;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Ledger;

/// <summary>
/// Writes an attempt's audit record on a connection of its own, so that the record outlives a failure. Every write is
/// fenced, and may come from any thread.
/// </summary>
internal sealed class RunLedger(Session session, Attempt attempt) : IAuditTrail
{
    private readonly Lock gate = new();

    public Attempt Attempt => attempt;

    public long RunId => attempt.RunId;

    /// <summary>A relation that the attempt keeps trying to lock, without queueing for it.</summary>
    public string? Awaited { get; set; }

    public void Event(string stage, double seconds, JsonObject details)
    {
        using Lock.Scope turn = gate.EnterScope();
        EventsTable.Add(session, attempt, stage, seconds, details);
    }

    public void Checks(IReadOnlyList<Check> checks)
    {
        using Lock.Scope turn = gate.EnterScope();
        ChecksTable.Add(session, attempt, checks);
    }

    /// <summary>What the run recorded when it read its sources.</summary>
    public JsonNode? Reading()
    {
        using Lock.Scope turn = gate.EnterScope();
        return EventsTable.ReadingOf(session, RunId);
    }

    /// <summary>Replaces a submitted job by the same with its defaults filled in.</summary>
    public void CompleteJob(JsonObject job)
    {
        using Lock.Scope turn = gate.EnterScope();
        RunsTable.SetJob(session, attempt, job);
    }

    public bool SkipIfUnchanged(RunInput input)
    {
        using Lock.Scope turn = gate.EnterScope();
        return RunsTable.SkipIfUnchanged(session, attempt, input.Sha256);
    }

    /// <summary>Records what the weights are made from, before anything can go wrong in writing them.</summary>
    public void Describe(RunInput input, FinalWeights weights)
    {
        using Lock.Scope turn = gate.EnterScope();
        Job job = input.Data.Job;
        StoredRun? borrowed = input.EarlierRun;
        StoredRun? earlier = borrowed ?? input.LinkedRun;
        string? matrixSha256 = job.Replicates.Matrix is { } matrix ? MatricesTable.Store(session, matrix) : null;
        Confidence confidence = job.Precision.ConfidenceFor(weights.Formula.DegreesOfFreedom);
        var method = new RunMethod
        {
            Method = earlier?.Method ?? job.Replicates.Method,
            RowAssignment = earlier?.RowAssignment ?? job.Replicates.RowAssignmentName,
            MatrixSha256 = earlier?.MatrixSha256 ?? matrixSha256,
            ReplicateCount = weights.Weights.ReplicateCount,
            Scale = weights.Formula.Scale,
            ReplicateScales = weights.Formula.ReplicateScales?.ToArray(),
            Centring = Centring.Of(weights.Formula),
            SuppliedKind = earlier?.SuppliedKind ?? (job.Replicates as SuppliedSpec)?.Kind?.Name,
            Df = weights.Formula.DegreesOfFreedom,
            RowCount = weights.Sample.RowCount,
            IdColumns = borrowed?.IdColumns ?? [.. weights.Sample.Ids.Columns.Select(column => column.Name)],
            InputSha256 = input.Sha256,
            WeightsRunId = borrowed?.RunId ?? RunId,
            EarlierRuns = RunLink.ToJson(input.Links),
            ConfidenceLevel = confidence.Level,
            MoeMultiplier = confidence.Multiplier,
        };
        RunsTable.SetMethod(session, attempt, method);
    }

    /// <summary>False if the run was no longer this attempt's to end.</summary>
    public bool Fail(Failure failure)
    {
        using Lock.Scope turn = gate.EnterScope();
        string status = failure.IsCancellation ? "cancelled" : "failed";
        return RunsTable.End(session, attempt, status, failure.ExitCode, failure.Message);
    }
}
