using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Values;

namespace ReplicateWeights.Jobs.Preparing;

/// <summary><c>map</c>: a new value for each value of a column.</summary>
internal sealed class MapSpec : RecodeSpec
{
    private readonly string from;
    private readonly List<string> codes = [];
    private readonly List<Literal> values = [];

    public MapSpec(KeyReader keys)
        : base(keys)
    {
        from = keys.RequiredText("from", "the column to recode");
        KeyReader? map = keys.Table("map");

        // In a fixed order, since a stored job does not keep the order of its keys.
        foreach (string code in map?.Given.Order(StringComparer.Ordinal) ?? Enumerable.Empty<string>())
        {
            if (map!.Value(code) is { } value)
            {
                codes.Add(Spelling.Plain(code));
                values.Add(value);
            }
        }

        foreach ((string code, _) in codes.CountBy(code => code).Where(same => same.Value > 1))
        {
            keys.Refuse("map", $"it has {Phrase.Quote(code)} in two spellings. Keep one.");
        }
    }

    protected override IReadOnlyList<Literal> Values => values;

    public override void Declare(ColumnNeeds needs) => needs.Labels(Location, [from]);

    protected override int[] Choose(PreparedRows rows)
    {
        Categories column = rows.Labels(from);
        int[] matches = KeyMatching.Of([column], [Categories.Of(codes)], rows.LooselySpelt.Contains(from)).RowsOfOther;
        int ChoiceOf(int match, int row) =>
            (column[row], match) switch
            {
                (Categories.None, _) => Missing,
                (_, < 0) => Unmatched,
                _ => match,
            };
        return [.. matches.Select(ChoiceOf)];
    }

    protected override string DescribeUnmatched(PreparedRows rows, List<int> unmatched) =>
        $"column {Phrase.Quote(from)} has {KeyMatching.DescribeKeys([rows.Labels(from)], unmatched)}, which the map lacks";
}
