using System.Text.RegularExpressions;
using ReplicateWeights.Computing;
using ReplicateWeights.Jobs;
using ReplicateWeights.Jobs.Checks;
using ReplicateWeights.Jobs.Estimates;
using ReplicateWeights.Jobs.Memory;
using ReplicateWeights.Jobs.Stages;
using ReplicateWeights.Simulation;

namespace ReplicateWeights.Pipeline.Studies;

/// <summary>Runs a job on each sample of one case, and sets what it gave against the truth.</summary>
internal sealed partial class JobExperiment
{
    // Each takes 32 bytes until the case is over.
    private const long MostOutcomes = 20_000_000;

    // Raking stops within its tolerance of each control, and a cell may add several up.
    private const double ToleranceMargin = 10;

    private readonly JobCase planned;
    private readonly JobChain chain;
    private readonly List<EstimateRow> cells = [];
    private readonly List<double> levels = [];
    private readonly Dictionary<CellKey, int> indexOf = [];
    private readonly double controlTolerance;

    /// <summary>Refuses at once what no sample could get past, such as a column that the frame lacks.</summary>
    public JobExperiment(JobCase planned, IReadOnlyDictionary<JobCase, MemoryFrame> frames, FrameTruths truths)
    {
        this.planned = planned;
        chain = new JobChain(planned, frames);
        chain.Jobs.ForEach(job => AddCells(job, truths));
        Problems problems = planned.NewProblems();
        RequireCells(problems);
        JobInput[] first = problems.Require(() => chain.Draw(0).Select(sample => sample.Read()).ToArray());
        controlTolerance = ToleranceMargin * first.Max(input => input.ControlTolerance ?? 0);
    }

    /// <param name="rule">What makes a cell fine.</param>
    /// <param name="sampleDone">Hears of each of the samples that are sure to be drawn.</param>
    /// <param name="cancellation">Stops it.</param>
    public JobCaseResult Run(VerdictRule rule, Action sampleDone, CancellationToken cancellation)
    {
        Trial[] trials = TryAll(0, planned.Samples, sampleDone, cancellation);
        JobCaseResult result = ResultOf(trials, rule);
        while (trials.Length < planned.MostSamples && result.Cells.Any(cell => cell.Verdict == Verdict.Unclear))
        {
            int more = Math.Min(trials.Length, planned.MostSamples - trials.Length);
            trials = [.. trials, .. TryAll(trials.Length, more, () => { }, cancellation)];
            result = ResultOf(trials, rule);
        }

        return result;
    }

    private Trial[] TryAll(int first, int count, Action sampleDone, CancellationToken cancellation) =>
        ComputeScope.Map(count, index =>
        {
            // The samples keep every thread busy already.
            using var alone = new ComputeScope(threads: 1, cancellation);
            Trial trial = Try(first + index);
            sampleDone();
            return trial;
        });

    private JobCaseResult ResultOf(Trial[] trials, VerdictRule rule)
    {
        Trial[] accepted = Array.FindAll(trials, trial => trial.Refusal is null);
        CellResult[] results =
            accepted.Length == 0 ? [] : ComputeScope.Map(cells.Count, cell => Judge(cell, accepted, rule));
        List<Refusal> refusals =
        [
            .. trials
                .Select(trial => trial.Refusal)
                .OfType<string>()
                .GroupBy(reason => Particulars().Replace(reason, ""))
                .Select(alike => new Refusal(alike.First(), alike.Count()))
                .OrderByDescending(refusal => refusal.Samples),
        ];
        return new JobCaseResult(
            planned,
            chain.Jobs[0].Frame.RowCount,
            trials.Length,
            trials.Average(trial => trial.Rows),
            results,
            refusals
        );
    }

    /// <summary>The names, numbers and plurals in which two refusals for the same reason differ.</summary>
    [GeneratedRegex("""(("[^"]*"|\d[\d.,E+-]*)(, )?)+|s\b""")]
    private static partial Regex Particulars();

    /// <summary>A figure has a row for each of its estimate's variances.</summary>
    private void AddCells(JobInputs job, FrameTruths truths)
    {
        Dictionary<string, IReadOnlyList<string>> variances = StudiedJob
            .KeysOf(job.Job.Json)
            .Tables("estimate")
            .ToDictionary(keys => keys.Text("name")!, keys => keys.Names("variance"));
        foreach (
            EstimateRow truth in job
                .Planned.NewProblems()
                .Require(() => truths.Of(job.Job, job.Frame, job.IsIneligible))
        )
        {
            foreach (string method in variances[truth.Name].DefaultIfEmpty(truth.VarianceMethod))
            {
                EstimateRow cell = chain.Named(truth, job) with { VarianceMethod = method, Replicates = null };
                if (indexOf.TryAdd(new CellKey(cell), cells.Count))
                {
                    cells.Add(cell);
                    levels.Add(job.Planned.Job.Level);
                }
            }
        }
    }

    private void RequireCells(Problems problems)
    {
        if (cells.Count == 0)
        {
            problems.Add("the job estimates nothing that has a value in the frame. Give it an [[estimate]] to study.");
        }

        if ((long)cells.Count * planned.MostSamples > MostOutcomes)
        {
            problems.Add(
                $"{Phrase.Count(cells.Count, "cell")} in {Phrase.Count(planned.MostSamples, "sample")} are more "
                    + $"than the limit of {Phrase.Count(MostOutcomes, "figure")}. Use fewer samples, or fewer estimates."
            );
        }

        problems.ThrowIfAny();
    }

    private Trial Try(int number)
    {
        List<DrawnSample> samples = chain.Draw(number);
        int rows = samples[0].Rows.Length;
        try
        {
            Findings findings = chain.Compute(samples);
            return new Trial(rows, OutcomesOf(findings), WarningsOf(findings), Refusal: null);
        }
        catch (InvalidInputException refusal)
        {
            return new Trial(rows, [], [], refusal.Problems[0]);
        }
        catch (CheckFailedException failure)
        {
            return new Trial(rows, [], [], Check.WithoutIds(failure.Message.Split('\n')[0]));
        }
    }

    private CellOutcome[] OutcomesOf(Findings findings)
    {
        var outcomes = new CellOutcome[cells.Count];
        Array.Fill(outcomes, CellOutcome.None);
        foreach (EstimateRow row in findings.Estimates)
        {
            if (indexOf.TryGetValue(new CellKey(row), out int cell))
            {
                outcomes[cell] = new CellOutcome(row.Estimate, row.Variance, row.CiLower, row.CiUpper);
            }
        }

        return outcomes;
    }

    private Warning[] WarningsOf(Findings findings)
    {
        int CellOf(EstimateRow row) => indexOf.GetValueOrDefault(new CellKey(row), -1);
        return
        [
            .. findings
                .Checks.Where(check => !check.Holds)
                .Select(check => new Warning(check.Name, check.Rows?.Select(CellOf).Order().ToArray())),
        ];
    }

    private CellResult Judge(int cell, Trial[] trials, VerdictRule rule)
    {
        CellOutcome[] outcomes = Array.ConvertAll(trials, trial => trial.Outcomes[cell]);
        var performance = new CellPerformance(outcomes, cells[cell].Estimate, levels[cell], controlTolerance);
        string[][] checks = Array.ConvertAll(trials, trial => trial.ChecksThatWarnOf(cell));
        List<(string, double)> shares =
        [
            .. checks
                .SelectMany(names => names)
                .CountBy(name => name)
                .OrderByDescending(check => check.Value)
                .Select(check => (check.Key, check.Value / (double)trials.Length)),
        ];
        double warned = checks.Count(names => names.Length > 0) / (double)trials.Length;
        double alerted =
            checks.Where((names, i) => names.Length > 0 || !outcomes[i].HasSe).Count() / (double)trials.Length;
        return new CellResult(
            cells[cell],
            performance,
            warned,
            shares,
            rule.Of(performance, levels[cell], warned, alerted)
        );
    }

    private readonly record struct CellKey(string Name, string? Variable, string Domain, string? Level, string Method)
    {
        public CellKey(EstimateRow row)
            : this(row.Name, row.Variable, row.Domain.Key, row.Level, MethodOf(row)) { }

        // A quantile has one row, whose interval may be Woodruff's in a sample and not in the frame.
        private static string MethodOf(EstimateRow row) => row.Statistic == "quantile" ? "" : row.VarianceMethod;
    }

    /// <summary>
    /// A check that did not hold, with its cells in rising order, or null if it spoke of the whole run.
    /// </summary>
    private sealed record Warning(string Check, int[]? Cells)
    {
        public bool Concerns(int cell) => Cells is null || Array.BinarySearch(Cells, cell) >= 0;
    }

    private sealed record Trial(int Rows, CellOutcome[] Outcomes, Warning[] Warnings, string? Refusal)
    {
        public string[] ChecksThatWarnOf(int cell) =>
            [.. Warnings.Where(warning => warning.Concerns(cell)).Select(warning => warning.Check).Distinct()];
    }
}
