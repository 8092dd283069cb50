namespace ReplicateWeights.Jobs.Tests;

public sealed class JoinTests : PreparationTest
{
    private const string Join = "[[join]]\nfile = 'h.csv'\n";

    [Theory]
    [InlineData("hh,new\n3,c\n1,a\n2,b\n9,z\n", "on = 'hh'", "a a b b b c")]
    [InlineData("home,new\n001,a\n002,b\n003,c\n", "on = { hh = 'home' }\ntext_columns = 'home'", "a a b b b c")]
    [InlineData("hh,w\n1,5\n2,6\n3,7\n", "on = 'hh'\nprefix = 'ne'", "5 5 6 6 6 7")]
    [InlineData("hh,age,new\n1,0,a\n", "on = 'hh'\ncolumns = 'new'\nunmatched = 'missing'", "a a . . . .")]
    [InlineData("hh,year,new\n1,1,x\n1,2,a\n2,2,b\n3,2,c\n", "on = 'hh'\nwhere = { year = 2 }", "a a b b b c")]
    [InlineData(
        "hh,tenure,new\n1,own ,a\n2,own,x\n2,rent,b\n3,,x\n",
        "on = ['hh', 'tenure']\nunmatched = 'missing'",
        "a a b b b ."
    )]
    public void Each_row_gets_the_columns_of_its_one_match(string file, string keys, string values)
    {
        Files.Write("h.csv", file);
        Assert.Equal(values, Column(Join + keys));
    }

    [Theory]
    [InlineData("hh,new\n1,a\n2,b\n2,b\n3,c\n", "more than one row for 1 key: \"2\"")]
    [InlineData("hh,new\n1,a\n", "no row for \"2\", \"3\", in the sample's 4 rows (ids 3, 4, 5, 6)")]
    [InlineData("hh,Age,born\n1,1,1\n2,1,1\n3,1,1\n", "the sample has \"Age\", \"born\" already")]
    [InlineData("home,new\n1,a\n", "has no column \"hh\"")]
    public void Anything_but_many_to_one_is_refused_with_a_list(string file, string message)
    {
        Files.Write("h.csv", file);
        AssertRefused($"{Join}on = 'hh'", "join[0] (h.csv)", message);
    }

    [Fact]
    public void A_key_may_be_derived_and_a_joined_column_may_be_derived_from()
    {
        Files.Write("h.csv", "code,rate\n10,2\n20,3\n30,4\n");
        const string Tables = $"""
            {Join}
            on = "code"
            [[derive]]
            name = "code"
            formula = "10 * hh"
            [[derive]]
            name = "new"
            formula = "rate * w"
            """;
        Assert.Equal("20 20 60 60 60 120", Column(Tables));
    }
}
