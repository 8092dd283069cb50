using ReplicateWeights.Jobs.Values;

namespace ReplicateWeights.Jobs.Columns;

/// <summary>Finds, for each of our rows, the row of another table that has the same key.</summary>
/// <param name="RowsOfOther">The match of each of our rows, or −1.</param>
/// <param name="Repeated">Rows of the other whose key an earlier one has, one for each such key.</param>
internal sealed record KeyMatching(int[] RowsOfOther, List<int> Repeated)
{
    public List<int> Unmatched => [.. Enumerable.Range(0, RowsOfOther.Length).Where(row => RowsOfOther[row] < 0)];

    /// <summary>
    /// Codes match by value, as 01 with 1, where each side has only one spelling. A key with a missing part matches
    /// nothing.
    /// </summary>
    public static KeyMatching Of(IReadOnlyList<Categories> own, IReadOnlyList<Categories> other, bool ignoresCase)
    {
        // Both sides' rows are coded together, the other's first.
        int otherRows = other[0].RowCount;
        Categories keys = own.Zip(other, (ours, theirs) => Stacked(ours, theirs, ignoresCase))
            .Aggregate((sofar, next) => sofar.CrossUnlabelled(next));

        int[] rowOfKey = [.. Enumerable.Repeat(-1, keys.Count)];
        var repeated = new List<int>();
        for (int row = 0; row < otherRows; row++)
        {
            if (keys[row] == Categories.None)
            {
                continue;
            }

            if (rowOfKey[keys[row]] >= 0)
            {
                repeated.Add(row);
            }

            rowOfKey[keys[row]] = row;
        }

        int MatchOf(int row) => keys[otherRows + row] == Categories.None ? -1 : rowOfKey[keys[otherRows + row]];
        return new KeyMatching(
            [.. Enumerable.Range(0, own[0].RowCount).Select(MatchOf)],
            [.. repeated.DistinctBy(row => keys[row])]
        );
    }

    public static string Describe(IReadOnlyList<Categories> key, int row)
    {
        string[] parts = [.. key.Select(part => part[row] < 0 ? "(missing)" : Phrase.Quote(part.Labels[part[row]]))];
        return parts.Length == 1 ? parts[0] : $"({string.Join(", ", parts)})";
    }

    /// <summary>The first few different keys of some rows.</summary>
    public static string DescribeKeys(IReadOnlyList<Categories> key, List<int> rows) =>
        Phrase.FirstFew(rows.Select(row => Describe(key, row)).Distinct().ToList(), text => text);

    /// <summary>The other's column and then ours, in the other's codes.</summary>
    private static Categories Stacked(Categories ours, Categories theirs, bool ignoresCase)
    {
        var codeOfLabel = new Dictionary<string, int>(theirs.Count);
        for (int code = 0; code < theirs.Count; code++)
        {
            codeOfLabel.Add(theirs.Labels[code], code);
        }

        Dictionary<string, string> respelt = ours.Labels.All(codeOfLabel.ContainsKey)
            ? []
            : CodeMatching.Respellings(ours.Labels, theirs.Labels, ignoresCase);
        int CodeOf(string label) =>
            codeOfLabel.GetValueOrDefault(respelt.GetValueOrDefault(label, label), Categories.None);
        int[] theirCodeOfOurs = [.. ours.Labels.Select(CodeOf)];

        int[] codes = new int[theirs.RowCount + ours.RowCount];
        for (int row = 0; row < theirs.RowCount; row++)
        {
            codes[row] = theirs[row];
        }

        for (int row = 0; row < ours.RowCount; row++)
        {
            codes[theirs.RowCount + row] = ours[row] == Categories.None ? Categories.None : theirCodeOfOurs[ours[row]];
        }

        return new Categories(codes, theirs.Labels);
    }
}
