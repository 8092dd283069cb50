using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using ReplicateWeights.Estimation;
using ReplicateWeights.Files.Csv;
using ReplicateWeights.Hadamard;
using ReplicateWeights.Pipeline.Jobs;
using ReplicateWeights.Pipeline.Runs;

namespace ReplicateWeights.Pipeline.Postgres;

/// <summary>Writes a run's audit record on a connection of its own, so that the record outlives a failure.</summary>
internal sealed class RunLedger(Session session, long runId) : IAuditTrail
{
    private const string OwnerLock = "hashtextextended('repweights run ' || run_id, 0)";
    private readonly Lock gate = new();

    public static string SoftwareVersion { get; } = typeof(RunLedger).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public long RunId => runId;

    /// <summary>Records a new run. The session holds a lock on it, by which others can tell that its process is alive.</summary>
    public static RunLedger Start(Session session, Job job)
    {
        CloseAbandoned(session);
        return new RunLedger(session, session.Scalar<long>(
            $"""
            insert into repweights.runs (job_name, status, job, job_path, os_user, host, started_at, software_version)
            values ($1, 'running', $2::jsonb, $3, $4, $5, clock_timestamp(), $6)
            returning run_id, pg_advisory_lock({OwnerLock})::text
            """,
            job.Name,
            job.Json,
            job.Path,
            Environment.UserName,
            Environment.MachineName,
            SoftwareVersion));
    }

    /// <summary>Marks as failed the runs whose process died without a word.</summary>
    public static void CloseAbandoned(Session session)
    {
        if (session.Scalar<bool>("select has_table_privilege('repweights.runs', 'update') and not current_setting('transaction_read_only')::boolean"))
        {
            session.Execute(
                $"""
                update repweights.runs
                set status = 'failed', exit_code = 1, finished_at = clock_timestamp(), error = 'Its process ended before it finished. Nothing was published.'
                where finished_at is null and case when status = 'running' then pg_try_advisory_xact_lock({OwnerLock}) end
                """);
        }
    }

    public void Event(string stage, double seconds, JsonObject details)
    {
        lock (gate)
        {
            AddEvent(session, stage, seconds, details);
        }
    }

    public void Checks(IReadOnlyList<Check> checks)
    {
        lock (gate)
        {
            session.Execute(
                """
                insert into repweights.run_checks (run_id, name, subject, value, limit_value, verdict, message)
                select $1, name, subject, value, limit_value, verdict, message from json_populate_recordset(null::repweights.run_checks, $2::json)
                """,
                runId,
                new JsonArray([.. checks.Select(check => check.ToJson())]));
        }
    }

    /// <summary>Records what the weights are made from, before anything can go wrong in writing them.</summary>
    public void Describe(RunInput input, RunWeights weights)
    {
        StoredRun? earlier = input.Sample.EarlierWeights?.Run;
        Confidence confidence = input.Job.Precision.ConfidenceFor(weights.Formula);
        session.Execute(
            """
            update repweights.runs
            set method = $2, row_assignment = $3, matrix_sha256 = $4, replicate_count = $5, scale = $6, replicate_scales = $7, df = $8, row_count = $9,
                id_columns = $10, input_sha256 = $11, weights_run_id = $12, confidence_level = $13, moe_multiplier = $14
            where run_id = $1
            """,
            runId,
            earlier?.Method ?? input.Job.Replicates.Method,
            earlier?.RowAssignment ?? input.Job.Replicates.RowAssignmentName,
            input.Job.Replicates.Matrix is { } matrix ? StoreMatrix(matrix) : earlier?.MatrixSha256,
            weights.Final.ReplicateCount,
            weights.Formula.Scale,
            weights.Formula.ReplicateScales?.ToArray(),
            weights.Formula.DegreesOfFreedom,
            input.Sample.RowCount,
            earlier?.IdColumns ?? [.. input.Sample.Ids.Columns.Select(column => column.Name)],
            input.Sha256,
            earlier?.RunId ?? runId,
            confidence.Level,
            confidence.Multiplier);
    }

    /// <summary>Marks the run as succeeded inside the transaction that publishes its results.</summary>
    public void Succeed(Session publishing, string weightsTable, string weightsSha256, string estimatesSha256, double seconds)
    {
        AddEvent(publishing, "publish", seconds, new JsonObject { ["weights_table"] = weightsTable, ["output_sha256"] = weightsSha256, ["estimates_sha256"] = estimatesSha256 });
        int changed = publishing.Execute(
            """
            update repweights.runs
            set status = 'succeeded', exit_code = 0, finished_at = clock_timestamp(), weights_table = $2, output_sha256 = $3, estimates_sha256 = $4
            where run_id = $1 and status = 'running'
            """,
            runId,
            weightsTable,
            weightsSha256,
            estimatesSha256);
        if (changed == 0)
        {
            throw new OperationCanceledException($"Run {runId} was ended elsewhere.");
        }
    }

    public void Fail(Failure failure) => session.Execute(
        "update repweights.runs set status = $2, exit_code = $3, error = $4, finished_at = clock_timestamp() where run_id = $1 and finished_at is null",
        runId,
        failure.IsCancellation ? "cancelled" : "failed",
        failure.ExitCode,
        failure.Message);

    private void AddEvent(Session on, string stage, double seconds, JsonObject details) =>
        on.Execute("insert into repweights.run_events (run_id, stage, seconds, details) values ($1, $2, $3, $4::jsonb)", runId, stage, seconds, details);

    private string StoreMatrix(HadamardMatrix matrix)
    {
        string[] rows = MatrixFile.ToSigns(matrix);
        string digest = Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(string.Join('\n', rows))));
        session.Execute("insert into repweights.hadamard_matrices values ($1, $2, $3, $4) on conflict do nothing", digest, matrix.Order, matrix.Construction, rows);
        return digest;
    }
}
