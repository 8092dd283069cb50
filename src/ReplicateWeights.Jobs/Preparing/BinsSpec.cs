using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs.Preparing;

/// <summary><c>bins</c>: classes of a number, by their lower edges. The last is open above.</summary>
internal sealed class BinsSpec : RecodeSpec
{
    private static readonly Allowed Edges = Allowed.Any with
    {
        Description = "rising lower edges, such as [0, 18, 65]",
    };

    private readonly string from;
    private readonly double[] edges;

    public BinsSpec(KeyReader keys)
        : base(keys)
    {
        from = keys.RequiredText("from", "the numeric column to put in bins");
        keys.Require("bins", Edges.Description);
        edges = [.. keys.Numbers("bins", Edges)];
        if (!edges.SequenceEqual(edges.Order()))
        {
            keys.Refuse("bins", $"they do not rise. Give {Edges.Description}.");
        }

        IReadOnlyList<Literal> labels = keys.Values("labels");
        if (keys.Has("labels") && labels.Count != edges.Length)
        {
            keys.Refuse(
                "labels",
                $"there are {labels.Count} for {Phrase.Count(edges.Length, "bin")}. Give one for each lower edge; the last bin is open."
            );
        }

        Values = keys.Has("labels") ? labels : [.. edges.Select(edge => new Literal(Field.Show(edge), IsNumber: true))];
    }

    public override IReadOnlyList<string>? StatedOrder => ListedOrder;

    protected override IReadOnlyList<Literal> Values { get; }

    public override void Declare(ColumnNeeds needs) => needs.Number(Location, from, NumberRule.Any);

    protected override int[] Choose(PreparedRows rows) => Array.ConvertAll(rows.Numbers(from), BinOf);

    protected override string DescribeUnmatched(PreparedRows rows, List<int> unmatched)
    {
        List<double> values = [.. unmatched.Select(row => rows.Numbers(from)[row]).Distinct()];
        return $"column {Phrase.Quote(from)} has {Phrase.FirstFew(values, Phrase.Number)}, below the first bin at {Phrase.Number(edges[0])}";
    }

    private int BinOf(double value)
    {
        if (double.IsNaN(value))
        {
            return Missing;
        }

        int found = Array.BinarySearch(edges, value);
        int bin = found >= 0 ? found : ~found - 1;
        return bin < 0 ? Unmatched : bin;
    }
}
