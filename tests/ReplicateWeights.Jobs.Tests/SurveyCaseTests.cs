using ReplicateWeights.Jobs.Estimates;

namespace ReplicateWeights.Jobs.Tests;

/// <summary>The reference cases of ordinary steps in real surveys, each with the keys that express it.</summary>
public sealed class SurveyCaseTests : JobTest
{
    [CasesFact]
    public void Replicates_may_be_in_a_file_of_their_own()
    {
        string job = Case("separate-replicate-file");
        Assert.Contains("[[join]]", Refusal(job), StringComparison.Ordinal);
        EstimateRow mean = Estimates(
            Replaced(job, "file = \"reps.csv\"", "scale = 1\n[[join]]\nfile = 'reps.csv'\non = 'id'")
        )[0];
        Close.To([74.03753, 11.75205], [mean.Estimate, mean.Se], 1e-6);
    }

    [CasesFact]
    public void Calibration_takes_510_controls()
    {
        Computed computed = Compute(Case("many-controls"));
        Assert.All(computed.Weights.FullSample, weight => Close.To(11, weight, 1e-8));
        Close.To(19.89216, computed.Findings.Estimates[0].Estimate, 1e-6);
    }

    [CasesFact]
    public void Pooled_years_are_halved()
    {
        string job = Replaced(Case("pooled-years"), "w / 2", "w") + "[[adjust]]\nmethod = 'multiply'\nfactor = 0.5";
        EstimateRow total = Estimates(job)[0];
        Close.To([16769.5, 6685.216], [total.Estimate, total.Se], 1e-6);
    }

    [CasesFact]
    public void A_second_noninterview_factor_works_and_a_second_nonresponse_step_warns()
    {
        Assert.Contains(Compute(Case("second-nonresponse-noop", "nif12.toml")).Findings.Checks, check =>
            check.Name == "idle_steps"
        );
        const string Second = "[[adjust]]\nmethod = 'poststratify'\ncontrols = [{ step = 'base', by = 'awards' }]";
        EstimateRow share = Estimates(Case("second-nonresponse-noop", "nif1.toml") + Second)
            .Single(row => row.Level == "Yes");
        Assert.Equal(0.6389, share.Estimate, 4);
    }

    [CasesFact]
    public void Plausible_values_give_one_estimate()
    {
        const string Columns = "[\"pv1\", \"pv2\", \"pv3\", \"pv4\", \"pv5\"]";
        EstimateRow mean = Estimates(
                Replaced(Case("plausible-values"), Columns, $"'pv'\n[[imputed]]\nname = 'pv'\ncolumns = {Columns}")
            )
            .Single();
        Close.To([523.79735, 25.86067], [mean.Estimate, mean.Se], 1e-6);
    }

    [CasesFact]
    public void A_standard_deviation_has_its_error()
    {
        EstimateRow sd = Estimates(Case("standard-deviation")).Single();
        Close.To([30.83941, 4.65109], [sd.Estimate, sd.Se], 1e-6);
    }

    [CasesFact]
    public void An_effective_size_below_30_is_suppressed() => Assert.All(Estimates(Case("effective-n-rule")), row =>
        {
            Close.To(0.87149, row.Deff, 1e-5);
            Assert.Equal("small_effective_n,suppressed", row.Flag);
        });

    private static string Replaced(string job, string old, string replacement) =>
        job.Replace(old, replacement, StringComparison.Ordinal);

    /// <summary>Copies a case's data, and returns its job.</summary>
    private string Case(string name, string job = "job.toml")
    {
        string folder = Path.Combine(CasesFactAttribute.Folder, "../surveys", name);
        foreach (string file in Directory.GetFiles(folder, "*.csv"))
        {
            File.Copy(file, Files.PathOf(Path.GetFileName(file)), overwrite: true);
        }

        return File.ReadAllText(Path.Combine(folder, job));
    }
}
