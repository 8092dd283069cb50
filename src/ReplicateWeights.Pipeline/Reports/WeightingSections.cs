using System.Text.Json.Nodes;
using ReplicateWeights.Files.Html;

namespace ReplicateWeights.Pipeline.Reports;

/// <summary>The parts of a run's report that show its weights.</summary>
internal sealed class WeightingSections(HtmlPage page, RunRecord record)
{
    private const int MostRows = 100;

    public void Adjustments()
    {
        List<Step> steps = [.. Steps().Where(step => step.Rows > 0)];
        if (steps.Count == 0)
        {
            return;
        }

        page.Section("Weights through each adjustment");
        page.Table(
            [
                "Step",
                "Rows with weight:",
                "Total:",
                "Least factor:",
                "Greatest factor:",
                "Kish deff:",
                "Iterations:",
                "Classes collapsed:",
            ],
            steps.Select(CellsOf)
        );
        page.Plot(
            Plots.Intervals(
                [.. steps.Select(step => (step.Name, step.Total / step.Rows, step.Least, step.Greatest))],
                "Full-sample weight"
            ),
            Plots.HeightFor(steps.Count),
            "The least, mean and greatest weight after each step."
        );
        Subtable("Cells that were joined", ["Step", "Cells"], steps.SelectMany(step => step.Joined));
        Subtable(
            "Gaps left by a fixed number of passes",
            ["Step", "Controls", "Full sample:", "Any replicate:"],
            steps.SelectMany(step => step.Gaps)
        );
    }

    public void Factors()
    {
        if (record.DetailsOf("check").LastOrDefault()?["factors"] is not { } factors)
        {
            return;
        }

        double[] Shares(string key) => [.. factors[key]!.AsArray().Select(RunRecord.Number)];
        double[] lowered = Shares("lowered");
        double[] raised = Shares("raised");
        double[] unchanged = [.. lowered.Zip(raised, (down, up) => 1 - down - up)];
        page.Section("Replicate factors");
        page.Plot(
            Plots.Columns(
                0.5,
                1,
                [("lowered", lowered), ("unchanged", unchanged), ("raised", raised)],
                "Replicate",
                "Share of rows"
            ),
            height: 240,
            $"What each replicate does to the base weights, among {Phrase.Count((int)factors["rows"]!, "row")} "
                + "spread through the sample. A dead replicate would be all grey."
        );

        double start = RunRecord.Number(factors["histogram_start"]);
        double width = RunRecord.Number(factors["histogram_width"]);
        page.Plot(
            Plots.Columns(
                start,
                width,
                [(null, Shares("histogram"))],
                "Final replicate weight / full-sample weight",
                "Share of weights"
            ),
            height: 210,
            "The same rows' factors after every adjustment."
        );
    }

    private static string?[] CellsOf(Step step) =>
        [
            step.Name,
            Phrase.Rounded(step.Rows),
            Phrase.Rounded(step.Total),
            Phrase.Rounded(step.LeastFactor, 4),
            Phrase.Rounded(step.GreatestFactor, 4),
            $"{step.KishDesignEffect:F3}",
            Phrase.Rounded(step.Iterations),
            step.CollapsedClasses > 0 ? $"{step.CollapsedClasses}" : null,
        ];

    private void Subtable(string title, string[] headings, IEnumerable<string?[]> rows)
    {
        List<string?[]> shown = [.. rows.Take(MostRows)];
        if (shown.Count > 0)
        {
            page.Subsection(shown.Count < MostRows ? title : $"{title}: the first {MostRows}");
            page.Table(headings, shown);
        }
    }

    private IEnumerable<Step> Steps()
    {
        yield return new Step(
            "base weights",
            [.. record.DetailsOf("replicates").Select(shard => shard["weights"]!)],
            []
        );
        foreach (IGrouping<int, JsonNode> shards in record.DetailsOf("adjust").GroupBy(shard => (int)shard["step"]!))
        {
            string own = shards.First()["name"] is { } given ? $" ({given})" : "";
            string name = $"{shards.Key + 1}. {shards.First()["method"]}{own}";
            yield return new Step(name, [.. shards.Select(shard => shard["after"]!)], [.. shards]);
        }
    }

    /// <summary>One step, from each shard's summary of the weights after it and of its fit.</summary>
    private sealed record Step(string Name, List<JsonNode> Weights, List<JsonNode> Fits)
    {
        public double Rows => Known(Weights, "rows").Sum();

        public double Total => Known(Weights, "total").Sum();

        public double Least => Known(Weights, "min").Min();

        public double Greatest => Known(Weights, "max").Max();

        public double LeastFactor => Known(Fits, "factor_min").Min();

        public double GreatestFactor => Known(Fits, "factor_max").Max();

        public double Iterations => Known(Fits, "iterations").Max();

        public int CollapsedClasses =>
            Fits.SelectMany(fit => fit["collapsed"]!.AsArray()).Sum(group => group!.AsArray().Count);

        public IEnumerable<string?[]> Joined =>
            Fits.SelectMany(fit => fit["collapsed"]!.AsArray())
                .Select(cells => new[] { Name, string.Join(", ", cells!.AsArray()) });

        public IEnumerable<string?[]> Gaps =>
            Fits.SelectMany(fit => fit["gaps"]?.AsArray() ?? [])
                .Select(gap =>
                    new[] { Name, $"{gap!["controls"]}", Percent(gap["full_sample"]), Percent(gap["any_replicate"]) }
                );

        /// <summary>n · Σw² / (Σw)².</summary>
        public double KishDesignEffect =>
            Rows * Weights.Select(SumOfSquares).Where(double.IsFinite).Sum() / Math.Pow(Total, 2);

        private static string Percent(JsonNode? share) => $"{RunRecord.Number(share):0.###%}";

        private static double SumOfSquares(JsonNode shard) =>
            RunRecord.Number(shard["kish_deff"])
            * Math.Pow(RunRecord.Number(shard["total"]), 2)
            / RunRecord.Number(shard["rows"]);

        /// <summary>The shards' values, or one NaN if none has any.</summary>
        private static IEnumerable<double> Known(List<JsonNode> shards, string key) =>
            shards.Select(shard => RunRecord.Number(shard[key])).Where(double.IsFinite).DefaultIfEmpty(double.NaN);
    }
}
