using System.Text.Json.Nodes;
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
            if (map!.Node(code) is JsonObject)
            {
                map.Refuse(code, "a key with a point needs quotes, as in { \"1.5\" = \"low\" }.");
            }
            else if (map.Value(code) is { } value)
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
        WarnOfUnusedCodes(rows, column, matches);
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

    /// <summary>A misspelt key would send its rows unseen to whatever the others get.</summary>
    private void WarnOfUnusedCodes(PreparedRows rows, Categories column, int[] matches)
    {
        bool leavesValues = matches.Where((match, row) => match < 0 && column[row] != Categories.None).Any();
        List<int> unused = [.. Enumerable.Range(0, codes.Count).Except(matches)];
        if (leavesValues && unused.Count > 0)
        {
            string message =
                $"{Location}: no row has {Phrase.FirstFew(unused, code => Phrase.Quote(codes[code]))} in column "
                + $"{Phrase.Quote(from)}, and some have values that the map lacks. Check the spelling.";
            rows.Doubts.Add(new Doubt(Doubt.DerivedValues, message));
        }
    }
}
