using ReplicateWeights.Pipeline.Studies;

namespace ReplicateWeights.Pipeline.Tests;

/// <summary>Three persons in each of the frame's 120 homes.</summary>
public sealed class LinkedStudyTests : JobStudyTest
{
    private const string Homes = "weight = 'w'\npopulation_size = 'N'\nstrata = 'h'";
    private const string Linked = "[[linked]]\njob = 'persons.toml'\nframe = 'persons.csv'\n";

    public LinkedStudyTests()
    {
        IEnumerable<string> lines = Enumerable
            .Range(0, 360)
            .Select(i => $"{i},{1 + (i / 3)},{(i + 1) / 3},{20 + (31 * i * i % 101)}");
        Files.Write("persons.csv", string.Join('\n', lines.Prepend("person,home,new_home,y")));
    }

    [Theory]
    [InlineData("", "")]
    [InlineData(
        "response = 0.6",
        "method = 'nonresponse'\nstatus = 'outcome'\nrespondent = 'yes'\nnonrespondent = 'no'"
    )]
    [InlineData("response = 0.4", "method = 'subsample'\nselected = { tested = 1 }")]
    [InlineData("", "method = 'share'\nby = 'new_home'")]
    public void Persons_have_their_true_variance_when_most_homes_are_sampled(string response, string step)
    {
        Files.Write(
            "persons.toml",
            $$"""
            name = "persons"
            edition = 2
            {{Total}}
            sample = { file = "absent.csv", id = "person" }
            replicates = { method = "linked", run = "t", on = "home", unmatched = "zero" }
            {{(step.Length > 0 ? "[[adjust]]" : "")}}
            {{step}}
            """
        );
        JobCaseResult result = Run(
            $"size = 80\nsamples = 600\n{Linked}{response}",
            Homes,
            "edition = 2\nreplicates = { method = 'bootstrap', count = 60 }"
        ).Cases[0];

        CellResult total = Assert.Single(result.Cells);
        Assert.Equal("persons.y", total.Row.Name);
        AssertNear(0, total.Performance.Bias);
        AssertNear(1, total.Performance.VarianceRatio);
    }

    [Fact]
    public void A_linked_job_cannot_be_studied_alone()
    {
        const string Job = "replicates = { method = 'linked', run = 'homes', on = 'id' }";
        Assert.Contains(
            "[[linked]]",
            Assert.Throws<InvalidInputException>(() => Run("size = 10", "", Job)).Message,
            StringComparison.Ordinal
        );
    }
}
