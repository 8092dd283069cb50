using System.Text.Json.Nodes;
using ReplicateWeights.Files.Html;
using ReplicateWeights.Files.Text;
using ReplicateWeights.Jobs.Checks;
using ReplicateWeights.Jobs.Designs;
using ReplicateWeights.Jobs.Estimates;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Reports;

/// <summary>
/// The page on which a run is signed off. It is made from the audit record, the estimates and summaries of the
/// weights, and shows no row.
/// </summary>
internal sealed class RunReport(HtmlPage page, RunRecord record)
{
    private const int MostChecks = 60;
    private const int LongestJob = 50_000;

    private static readonly string[] TrailKeys =
    [
        "software_version",
        "os_user",
        "host",
        "matrix_sha256",
        "input_sha256",
        "output_sha256",
        "estimates_sha256",
        "weights_table",
        "purged_at",
    ];

    public static string Of(Session session, long runId)
    {
        JsonObject stored = StoredRuns.Record(session, runId);
        var record = new RunRecord(stored);
        List<EstimateRow> released = EstimatesTable.Read(session, runId).ConvertAll(row => row.ForRelease());
        var page = new HtmlPage(
            $"{record["job_name"]}: run {record["run_id"]}",
            $"Replicate weights. Submitted by {record["submitted_by"]} on {RunRecord.Time(record["submitted_at"])} UTC."
        );
        var report = new RunReport(page, record);
        var weighting = new WeightingSections(page, record);
        var estimates = new EstimateSections(page, released, record);

        report.Verdict(ReleaseStates.Warning(stored));
        report.Design();
        PreparationSection.Write(page, record);
        ComparisonSection.Write(page, session, StoredRuns.Find(session, runId));
        weighting.Adjustments();
        estimates.Intervals();
        estimates.AgainstDirect();
        weighting.Factors();
        estimates.VarianceFunctions();
        report.Trail(isIntact: EventsTable.Faults(session).Count == 0);
        return page.ToString();
    }

    private static bool Passed(JsonNode check) => (string?)check["verdict"] == "pass";

    private void Verdict(string? withheld)
    {
        IReadOnlyList<JsonNode> checks = record.Checks;
        int warnings = checks.Count(check => !Passed(check));
        page.Section("Verdict");
        if (withheld is not null)
        {
            page.Banner("warn", withheld);
        }

        if ((string?)record["status"] != "succeeded")
        {
            page.Banner(
                "fail",
                $"This run's status is {record["status"]}, and it has published nothing. "
                    + $"See repweights runs show {record["run_id"]}."
            );
        }
        else if (warnings > 0)
        {
            page.Banner("warn", $"{warnings} of {checks.Count} checks {(warnings == 1 ? "gives" : "give")} a warning.");
        }
        else
        {
            page.Banner("pass", $"All {checks.Count} checks hold.");
        }

        static string?[] CellsOf(JsonNode check) =>
            [$"{check["verdict"]}", $"{check["name"]}", Check.WithoutIds($"{check["message"]}")];
        page.Table(["Verdict", "Check", "Finding"], checks.OrderBy(Passed).Take(MostChecks).Select(CellsOf));
    }

    private void Design()
    {
        bool borrows = (long?)record["weights_run_id"] is { } maker && maker != (long)record["run_id"]!;
        string?[][] items =
        [
            ["Sample", SampleKey("loaded_from") ?? SampleKey("table") ?? SampleKey("file")],
            ["Size", record["row_count"] is null ? null : Size()],
            ["Strata", SampleKey("strata")],
            ["Order", SampleKey("order")],
            ["Clusters", SampleKey("cluster")],
            ["Partition", SampleKey("partition")],
            ["Finite population correction", SampleKey("population_size") ?? SampleKey("sampling_fraction") ?? "none"],
            ["Replicates", record["method"] is null ? null : Replicates()],
            ["Weights made by", borrows ? $"run {record["weights_run_id"]}" : null],
            .. RunLink.FromJson(record["earlier_runs"]?.ToJsonString()).Select(CellsOfLink),
            ["Overlap", Overlap()],
            ["Hadamard matrix", (string?)record["matrix"]],
            ["Variance", record["scale"] is null ? null : Variance()],
        ];
        page.Section("Design");
        page.Table(["Item", "Value"], items.Where(item => item[1] is not null));
    }

    private static string?[] CellsOfLink(RunLink link) =>
        [
            $"Earlier run ({link.Kind})",
            link.Name == $"{link.RunId}" ? $"run {link.RunId}" : $"run {link.RunId}, named {link.Name}",
        ];

    private string? Overlap() =>
        record.DetailsOf("replicates").LastOrDefault()?["coordination"] is { } units
            ? $"{units["continuing_units"]} units continue, {units["new_units"]} are new, and {units["units_that_left"]} have left"
            : null;

    private string? SampleKey(string key)
    {
        JsonNode? value = record["job"]!["sample"]?[key];
        return value is JsonArray list ? string.Join(", ", list) : value?.ToString();
    }

    private string Size()
    {
        string OverShards(string key) =>
            Phrase.Rounded(record.DetailsOf("design").Sum(shard => RunRecord.Number(shard[key])));
        return $"{Phrase.Rounded(RunRecord.Number(record["row_count"]))} rows; "
            + $"{OverShards("units")} sampled units in {OverShards("strata")} strata; "
            + $"{OverShards("certainty_rows")} rows taken with certainty";
    }

    private string Replicates()
    {
        string assignment = record["row_assignment"] is { } rule ? $" with row assignment {rule}" : "";
        string kind = record["supplied_kind"] is { } made ? $" ({made})" : "";
        return $"{record["replicate_count"]}, by {record["method"]}{kind}{assignment}";
    }

    private string Variance()
    {
        string scale = record["replicate_scales"] is null
            ? $"{RunRecord.Number(record["scale"]):G6}"
            : "Each replicate's own scale";
        string centre = (string?)record["centring"] == Centring.Mean ? "the replicates' mean" : "the full sample";
        return $"{scale} × Σ (θᵣ − θ)², centred on {centre}; df = {record["df"]}";
    }

    private void Trail(bool isIntact)
    {
        page.Section("Audit trail");
        if (isIntact)
        {
            page.Banner("pass", "The audit chain was intact when this page was made.");
        }
        else
        {
            page.Banner("fail", "The audit chain is broken: see repweights.audit_faults.");
        }

        IReadOnlyList<JsonNode> events = record.Events;
        string?[][] items =
        [
            .. TrailKeys.Where(key => record[key] is not null).Select(key => new[] { key, $"{record[key]}" }),
            ["last event's sha256", events.Count == 0 ? "" : $"{events[^1]["sha256"]}"],
        ];
        page.Table(["Item", "Value"], items);
        page.Table(
            ["Stage", "Times:", "Last ended (UTC)", "Seconds:"],
            events.GroupBy(item => $"{item["stage"]}").Select(CellsOfStage)
        );

        string job = JsonText.Of(record["job"]!);
        page.Subsection("The job, with its defaults");
        page.Code(job.Length > LongestJob ? job[..LongestJob] + " …" : job);
        page.SignatureLines();
    }

    private static string?[] CellsOfStage(IGrouping<string, JsonNode> stage)
    {
        double seconds = stage.Sum(item => RunRecord.Number(item["seconds"]));
        return [stage.Key, $"{stage.Count()}", RunRecord.Time(stage.Last()["recorded_at"]), $"{seconds:F2}"];
    }
}
