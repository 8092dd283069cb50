using System.Text.Json.Nodes;
using ReplicateWeights.Files.Html;
using ReplicateWeights.Jobs.Estimates;

namespace ReplicateWeights.Pipeline.Reports;

/// <summary>
/// The parts of a run's report that show its estimates. Their size is capped, however many cells there are.
/// </summary>
internal sealed class EstimateSections(HtmlPage page, List<EstimateRow> rows, RunRecord record)
{
    private const int MostRows = 40;
    private const int MostTables = 30;
    private const int MostPoints = 1000;

    public void Intervals()
    {
        if (rows.Count == 0)
        {
            return;
        }

        page.Section("Estimates");
        page.Note(
            $"Intervals are {RunRecord.Number(record["confidence_level"]):0.##%}. Suppressed figures are left out."
        );
        List<List<EstimateRow>> estimates = [.. rows.GroupBy(row => row.Name).Select(estimate => estimate.ToList())];
        List<EstimateRow> singles =
        [
            .. estimates.Where(estimate => estimate.Count == 1).Select(estimate => estimate[0]),
        ];
        if (singles.Count > 0)
        {
            Table("Estimate", singles, FullName);
        }

        List<List<EstimateRow>> tables = estimates.FindAll(estimate => estimate.Count > 1);
        foreach (List<EstimateRow> table in tables.Take(MostTables))
        {
            TableWithPlot(table);
        }

        NoteOmitted(tables.Count - MostTables, "estimate");
    }

    public void AgainstDirect()
    {
        List<(string Label, double Ratio)> ratios =
        [
            .. RatiosOfChecks().Concat(RatiosAskedFor()).Where(found => double.IsFinite(found.Ratio)).Take(MostRows),
        ];
        page.Section("Replicate against direct variance");
        if (ratios.Count == 0)
        {
            page.Note(
                "There is nothing to compare. Add an overall total that is not controlled, "
                    + "or variance = [\"replicate\", \"sd1\"] to an estimate."
            );
            return;
        }

        var barsFromOne = ratios.ConvertAll(found =>
            (found.Label, found.Ratio, Math.Min(1, found.Ratio), Math.Max(1, found.Ratio))
        );
        double noise = Math.Sqrt(2 / RunRecord.Number(record["df"]));
        page.Plot(
            Plots.Intervals(barsFromOne, "Replicate variance / direct variance", reference: 1, logarithmic: true),
            Plots.HeightFor(ratios.Count),
            $"Noise alone moves a ratio by about {noise:0%}. "
                + "A direct estimator on final weights shows no gain from adjustment."
        );
    }

    public void VarianceFunctions()
    {
        foreach (JsonNode fit in record.VarianceFunctions.Take(MostTables))
        {
            double a = RunRecord.Number(fit["a"]);
            double b = RunRecord.Number(fit["b"]);
            string?[] cells =
            [
                Phrase.Rounded(a),
                Phrase.Rounded(b),
                $"{fit["totals"]}",
                $"{fit["totals_left_out"]}",
                Phrase.Rounded(RunRecord.Number(fit["r_squared"]), 3),
                $"{RunRecord.Number(fit["median_relative_error"]):0.0%}",
            ];
            page.Section($"Variance function: {fit["name"]}");
            page.Table(["a:", "b:", "Totals:", "Left out:", "R²:", "Median error of the SE:"], [cells]);
            PlotFit([.. fit["estimates"]!.AsArray().Select(name => $"{name}")], a, b);
        }
    }

    private static string FullName(EstimateRow row)
    {
        string what = $"{row.Statistic} {row.Level} {row.Domain}".Trim();
        return $"{row.Name} ({what})";
    }

    /// <summary>What tells a row from the others of its estimate.</summary>
    private static string Label(EstimateRow row, List<EstimateRow> among)
    {
        string? variable = among.Exists(other => other.Variable != row.Variable) ? row.Variable : null;
        string? method = among.Exists(other => other.VarianceMethod != row.VarianceMethod) ? row.VarianceMethod : null;
        string?[] parts = [variable, row.Domain.ToString(), row.Level, method];
        return string.Join(", ", parts.Where(part => !string.IsNullOrEmpty(part)).DefaultIfEmpty("all"));
    }

    private static string?[] CellsOf(EstimateRow row, string label) =>
        [
            label,
            row.Has(EstimateRow.Suppressed) ? null : Phrase.Rounded(row.N),
            Phrase.Rounded(row.Estimate),
            Phrase.Rounded(row.Se, 3),
            double.IsFinite(row.Cv) ? $"{row.Cv:0.0%}" : null,
            Phrase.Rounded(row.CiLower),
            Phrase.Rounded(row.CiUpper),
            Phrase.Rounded(row.PValue, 2),
            row.Remarks,
        ];

    private IEnumerable<(string Label, double Ratio)> RatiosOfChecks() =>
        from check in record.Checks
        where (string?)check["name"] == "variance_vs_sd1"
        select ($"{check["subject"]} / sd1, on base weights", RunRecord.Number(check["value"]));

    private IEnumerable<(string Label, double Ratio)> RatiosAskedFor() =>
        from cell in rows.GroupBy(row => (row.Name, row.Variable, row.Level, row.Domain.Key))
        from replicated in cell.Where(row => row.VarianceMethod == VarianceMethods.Replicate)
        from direct in cell.Where(row => row.VarianceMethod != VarianceMethods.Replicate)
        let label = $"{direct.Name} {direct.Domain} {direct.Level} / {direct.VarianceMethod}"
        select (label, replicated.Variance / direct.Variance);

    private void PlotFit(HashSet<string> estimates, double a, double b)
    {
        List<EstimateRow> totals =
        [
            .. rows.Where(row => estimates.Contains(row.Name) && GvfSpec.IsUsable(row)).OrderBy(row => row.Estimate),
        ];
        if (totals.Count < 2)
        {
            return;
        }

        int step = (totals.Count / MostPoints) + 1;
        List<(double, double)> points =
        [
            .. totals.Where((_, i) => i % step == 0).Select(row => (row.Estimate, row.Cv)),
        ];
        page.Plot(
            Plots.Curve(points, x => Math.Sqrt(a + (b / x)), "Total", "Coefficient of variation"),
            height: 300,
            "Each total's CV, and the fitted √(a + b/x)."
        );
    }

    private void TableWithPlot(List<EstimateRow> table)
    {
        string name = table[0].Name;
        page.Subsection($"{name} ({table[0].Statistic.Replace('_', ' ')})");
        Table("Cell", table, row => Label(row, table));

        List<EstimateRow> known = [.. table.Take(MostRows).Where(row => double.IsFinite(row.Estimate))];
        if (known.Count > 1)
        {
            var intervals = known.ConvertAll(row => (Label(row, table), row.Estimate, row.CiLower, row.CiUpper));
            page.Plot(
                Plots.Intervals(intervals, Phrase.Printable(name)),
                Plots.HeightFor(known.Count),
                "Estimates and their intervals."
            );
        }
    }

    private void Table(string firstHeading, List<EstimateRow> table, Func<EstimateRow, string> labelOf)
    {
        page.Table(
            [firstHeading, "n:", "Value:", "SE:", "CV:", "Lower:", "Upper:", "p:", "Flags"],
            table.Take(MostRows).Select(row => CellsOf(row, labelOf(row)))
        );
        NoteOmitted(table.Count - MostRows, "row");
    }

    private void NoteOmitted(int count, string noun)
    {
        if (count > 0)
        {
            string command = $"repweights export {record["run_id"]} --what estimates --to estimates.xlsx";
            page.Note($"And {Phrase.Count(count, $"more {noun}")}: {command}");
        }
    }
}
