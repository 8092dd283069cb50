using ReplicateWeights.Jobs.Columns;

namespace ReplicateWeights.Jobs.Tests;

/// <summary>Joins and derives on six people in three households.</summary>
public abstract class PreparationTest : JobTest
{
    protected PreparationTest() =>
        Files.Write(
            "s.csv",
            """
            id,hh,w,age,income,tenure,born
            1,1,10,34,100,own,1990-03-01
            2,1,10,8,0,own,2016-05-01
            3,2,20,65,,rent,1959-12-31
            4,2,20,18,50,rent,2006-01-01
            5,2,20,17.5,0,rent,2006-07-01
            6,3,30,,70,,
            """
        );

    protected static string JobWith(string tables, string sample = "order = 'id'") =>
        $"name = 'job'\n[sample]\nfile = 's.csv'\nid = 'id'\nweight = 'w'\n{sample}\n{tables}\n[replicates]\ncount = 8\n";

    protected static string Counting(string column) =>
        $"[[estimate]]\nname = 'n'\nstatistic = 'total'\nby = '{column}'";

    /// <summary>A column's values in order of id, between spaces. A missing one is a dot.</summary>
    protected string Column(string tables, string column = "new")
    {
        Sample sample = Read(JobWith(tables) + Counting(column)).Sample;
        Categories values = sample.Labels(column);
        return string.Join(
            ' ',
            sample.Ids.SortedRows.Select(row => values[row] < 0 ? "." : values.Labels[values[row]])
        );
    }

    protected string Derived(string keys) => Column($"[[derive]]\nname = 'new'\n{keys}");

    protected void AssertRefused(string tables, params string[] parts)
    {
        string message = Refusal(JobWith(tables));
        Assert.All(parts, part => Assert.Contains(part, message, StringComparison.Ordinal));
    }
}
