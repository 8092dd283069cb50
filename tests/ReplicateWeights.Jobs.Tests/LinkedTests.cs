using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Jobs.Estimates;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Tests;

/// <summary>Two persons in each of 60 households, which lie in 12 clusters.</summary>
public sealed class LinkedTests : VarianceTest
{
    private const string Clustered = "weight = 'w'\norder = 'psu'\ncluster = 'psu'\n";

    public LinkedTests()
    {
        Hold("w psu h pair y N", 60, i =>
            [10 + (i / 5 % 3), i / 5, i / 30, i / 10, Scattered(2 * i) + Scattered((2 * i) + 1), 12]
        );
        HoldPersons(i => 1 + (i / 2));
    }

    [Theory]
    [InlineData("[replicates]\ncount = 16")]
    [InlineData("strata = 'pair'\n[replicates]\nmethod = 'brr'\ncount = 8\nfay = 0.3")]
    [InlineData("strata = 'h'\npopulation_size = 'N'\n[replicates]\nmethod = 'jackknife'")]
    [InlineData("[replicates]\nmethod = 'bootstrap'\ncount = 30")]
    public void A_total_over_persons_is_that_of_their_households_sums(string design)
    {
        EstimateRow households = Only(Job(2, Clustered, design, TotalOfY));
        EstimateRow persons = Link(Clustered + design, TotalOfY).Findings.Estimates[0];
        Close.To([households.Estimate, households.Se, households.Df], [persons.Estimate, persons.Se, persons.Df]);
    }

    [Fact]
    public void A_mean_inside_one_cluster_has_no_standard_error_even_after_persons_are_raked()
    {
        Hold(
            "sex total",
            [
                [0, 700],
                [1, 600],
            ],
            "sexes"
        );
        const string Raked = "[[adjust]]\nmethod = 'rake'\ncontrols = [{ table = 'sexes' }]\n";
        EstimateRow inside = Link(Clustered, Raked + MeanOfY + "\nwhere = { home = { max = 5 } }").Findings.Estimates[
            0
        ];
        Assert.True(double.IsNaN(inside.Se));
        Assert.Equal("not_estimable", inside.Flag);
    }

    [Fact]
    public void A_factor_multiplies_every_replicate()
    {
        FinalWeights plain = Link(Clustered, "").Weights;
        FinalWeights doubled = Link(Clustered, "factor = 'two'").Weights;
        Assert.Equal(plain.Weights.Row(7).Select(weight => 2 * weight), doubled.Weights.Row(7));
    }

    [Fact]
    public void A_row_with_no_link_is_refused_or_starts_at_zero()
    {
        HoldPersons(i => i == 119 ? 99 : 1 + (i / 2));
        string message = Assert.Throws<InvalidInputException>(() => Link(Clustered, "")).Message;
        Assert.Contains("has no id \"99\", in the sample's 1 row", message, StringComparison.Ordinal);

        Computed zeroed = Link(Clustered, "unmatched = 'zero'");
        Assert.Equal(1, zeroed.Weights.FullSample.Count(weight => weight == 0));
        Assert.Contains(zeroed.Findings.Checks, check => check.Name == "unlinked_weight");

        Computed shared = Link(Clustered, "unmatched = 'zero'\n[[adjust]]\nmethod = 'share'\nby = 'sex'");
        Assert.DoesNotContain(shared.Findings.Checks, check => check.Name == "unlinked_weight");
    }

    [Fact]
    public void A_median_keeps_Woodruff_s_interval_under_a_large_correction()
    {
        const string Median = "[[estimate]]\nname = 'm'\nstatistic = 'quantile'\nvariable = 'y'";
        Computed linked = Link(Clustered + "sampling_fraction = 0.6", Median);
        Assert.Equal("woodruff", linked.Findings.Estimates[0].VarianceMethod);
    }

    [Fact]
    public void A_job_cannot_be_linked_to_itself()
    {
        string job = LinkedJob("").Replace("'job'", "'persons'", StringComparison.Ordinal);
        Assert.Contains("it names this job", Refusal(job), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("weight = 'w'\norder = 'id'", true)]
    [InlineData(Clustered, false)]
    public void Groups_of_a_second_phase_warn_unless_they_lie_inside_sampled_units(string design, bool warns)
    {
        const string Step =
            "[[adjust]]\nmethod = 'subsample'\nselected = { psu = [0, 2, 5, 6, 9, 11] }\ncluster = 'psu'\n";
        Computed result = Compute(Job(2, design, "", Step));
        Assert.Equal(warns, result.Findings.Checks.Any(check => check.Name == "subsampling"));
    }

    [Fact]
    public void One_person_from_each_household_needs_no_term_of_its_own()
    {
        const string One = "[[adjust]]\nmethod = 'subsample'\nselected = { sex = 1 }\nby = 'home'\n";
        Assert.DoesNotContain(Link(Clustered, One).Findings.Checks, check => check.Name == "subsampling");
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("unused = 'accept'", false)]
    public void Weight_that_goes_to_no_row_warns(string keys, bool warns)
    {
        HoldPersons(i => 1 + (i / 3));
        Assert.Equal(warns, Link(Clustered, keys).Findings.Checks.Any(check => check.Name == "unlinked_weight"));
    }

    [Theory]
    [InlineData("sampling_fraction = 0.5", true)]
    [InlineData("", false)]
    public void A_factor_warns_where_a_correction_removes_its_stage_s_variance(string correction, bool warns) =>
        Assert.Equal(
            warns,
            Link(Clustered + correction, "factor = 'two'").Findings.Checks.Any(check => check.Name == "subsampling")
        );

    [Fact]
    public void A_second_phase_inside_a_census_has_the_variance_of_a_simple_random_sample()
    {
        const string Census = "order = 'id'\nsampling_fraction = 1";
        const string Half = "[[adjust]]\nmethod = 'subsample'\nselected = { sex = 1 }\n";
        double[] selected = [.. Enumerable.Range(0, 120).Where(i => i % 2 == 1).Select(Scattered)];
        double expected = 120 * 120 * 0.5 * SampleVariance(selected) / 60;
        EstimateRow total = Link(Census, Half + TotalOfY).Findings.Estimates[0];
        Close.To(expected, total.Variance, 0.05);
        Assert.Equal(59, total.Df);
    }

    [Theory]
    [InlineData("weight = 'two'", "takes its weights and its design from the earlier run")]
    [InlineData("partition = 'sex'", "need the whole sample at once")]
    public void Keys_that_would_be_passed_over_are_refused(string keys, string message) =>
        Assert.Contains(message, Refusal(LinkedJob("", keys)), StringComparison.Ordinal);

    private static string LinkedJob(string tables, string sample = "") =>
        $"edition = 2\nname = 'persons'\n[sample]\ntable = 'p'\nid = 'person'\n{sample}\n"
        + $"[replicates]\nmethod = 'linked'\nrun = 'job'\non = 'home'\n{tables}";

    private void HoldPersons(Func<int, int> homeOf) =>
        Hold(
            "person home sex two y",
            Enumerable.Range(0, 120).Select(i => new[] { i, homeOf(i), i % 2, 2, Scattered(i) }),
            "p"
        );

    private Computed Link(string design, string tables)
    {
        JobInput households = Read(Job(2, design));
        return Compute(Read(LinkedJob(tables)).LinkedTo(households.AsEarlier(Compute(households).Weights)));
    }
}
