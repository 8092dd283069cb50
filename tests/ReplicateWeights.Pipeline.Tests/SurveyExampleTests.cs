using ReplicateWeights.Jobs.Estimates;
using ReplicateWeights.Pipeline.Studies;
using ReplicateWeights.Pipeline.Tables;

namespace ReplicateWeights.Pipeline.Tests;

/// <summary>The worked examples of <c>config/surveys</c>, as they stand.</summary>
public sealed class SurveyExampleTests(TestServer server) : DatabaseTest(server)
{
    private static readonly string Folder = Path.Combine(Reference.Checkout, "config/surveys");

    [Fact]
    public void Each_runs_with_no_warning_and_comes_near_the_truth_of_its_study()
    {
        Db.Execute(File.ReadAllText(Path.Combine(Folder, "population.sql")));
        string[] examples = Directory.GetDirectories(Folder);
        Assert.NotEmpty(examples);
        foreach (string example in examples)
        {
            Db.Execute(File.ReadAllText(Path.Combine(example, "sample.sql")));
            string[] jobs = [.. Directory.GetFiles(example, "?-*.toml").Order(StringComparer.Ordinal)];
            if (File.Exists(Path.Combine(example, "next.sql")))
            {
                Run(Load(jobs[0]));
                NextMonth();
            }

            StoredRun[] runs = Array.ConvertAll(jobs, job => Run(Load(job)));
            Assert.Empty(Db.Query<string>("select message from repweights.run_checks where verdict <> 'pass'"));
            Assert.All(jobs, job => Assert.Contains("SYNTHETIC", File.ReadAllText(job), StringComparison.Ordinal));
            if (File.Exists(Path.Combine(example, "study.toml")))
            {
                AssertNearTruth(runs, Path.Combine(example, "study.toml"));
            }
        }

        AssertThePageOnPersonsRuns();
        AssertThePageOnTimeRuns();
        AssertCompositeWeightsGiveTheComposites();
    }

    private void AssertThePageOnTimeRuns()
    {
        string job = string.Concat(DocumentationTests.Blocks("over-time.md", "toml"));
        Run(job);
        NextMonth();
        List<EstimateRow> rows = Estimates(job);
        double fromSql = Db.Scalar<double>(DocumentationTests.Blocks("over-time.md", "sql")[0]);
        Close.To(rows.Single(row => row.Name == "change" && row.Domain.Values.Contains("unemployed")).Se, fromSql);
    }

    private void AssertCompositeWeightsGiveTheComposites()
    {
        EstimateRow[] RowsOf(string job) =>
            [.. EstimatesTable.Read(Db, Run(Load(Path.Combine(Folder, "lfs", job))).RunId)];
        EstimateRow[] composites = [.. RowsOf("1-month.toml").Where(row => row.Level == "composite")];
        EstimateRow[] totals =
        [
            .. RowsOf("2-composite-weights.toml").Where(row => row.Domain.Cells is [("labour", _)]),
        ];
        Assert.All(composites, row => Assert.Null(row.Flag));
        Close.To(
            composites.SelectMany(row => new[] { row.Estimate, row.Se }),
            totals.SelectMany(row => new[] { row.Estimate, row.Se }),
            1e-6
        );
    }

    private void NextMonth() => Db.Execute(File.ReadAllText(Path.Combine(Folder, "lfs/next.sql")));

    private void AssertThePageOnPersonsRuns()
    {
        StoredRun run = Run(string.Concat(DocumentationTests.Blocks("households-to-persons.md", "toml")));
        Assert.Equal(3, EstimatesTable.Read(Db, run.RunId).Count);
        Assert.Contains("persons", Db.Query<string>(DocumentationTests.Blocks("households-to-persons.md", "sql")[0]));
    }

    private void AssertNearTruth(StoredRun[] runs, string path)
    {
        var study = new JobStudy(
            StudyFile.Read(path, SilentObserver.Instance),
            new StudyPart([], Samples: 2),
            SilentObserver.Instance
        );
        JobCaseResult studied = new JobStudyRunner(() => Database, SilentObserver.Instance, 2)
            .Run(study, CancellationToken.None)
            .Cases[0];
        Assert.Empty(studied.Refusals);

        var estimates = runs.SelectMany(run =>
                EstimatesTable
                    .Read(Db, run.RunId)
                    .Select(row => row with { Name = run == runs[0] ? row.Name : $"{run.JobName}.{row.Name}" })
            )
            .ToDictionary(row => (row.Name, row.Domain.Key, row.Level));
        Assert.All(studied.Cells.Select(cell => cell.Row), truth =>
        {
            var found = estimates[(truth.Name, truth.Domain.Key, truth.Level)];
            Assert.Equal(truth.Estimate, found.Estimate, 3.5 * found.Se);
        });
    }
}
