using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Values;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary>A cell's values of the category columns, and its total in the full sample and in any replicates.</summary>
internal sealed record ControlCell(string?[] Values, double[] Totals)
{
    public string Key => KeyOf(Values);

    /// <summary>The same for cells that look alike.</summary>
    public string Skeleton => SkeletonOf(Values);

    public static string KeyOf(string?[] values) => string.Join('\0', values);

    public static string SkeletonOf(string?[] values) =>
        KeyOf([.. values.Select(value => Lookalikes.Skeleton(value ?? ""))]);
}

/// <summary>A set of controls as it was read.</summary>
internal sealed record ControlTable(ControlSpec Spec, IReadOnlyList<string> Columns, IReadOnlyList<ControlCell> Cells)
{
    public const int MostPairs = 10;

    public string Name => Spec.Name;

    /// <summary>The number of replicate totals, which is 0 for fixed controls.</summary>
    public int ReplicateCount => Cells.Count == 0 ? 0 : Cells[0].Totals.Length - 1;

    /// <summary>Whose replicates its totals are in, if they are an earlier run's estimates.</summary>
    public ReplicateChain? Chain { get; init; }

    /// <summary>What reading it found that a check must warn of.</summary>
    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    /// <summary>The columns whose type takes different spellings for one value.</summary>
    public HashSet<string> LooselySpelt { get; init; } = [];

    /// <summary>The order of the labels of those of its columns that the job derives, by index.</summary>
    public Dictionary<int, IReadOnlyList<string>?> StatedOrders { get; init; } = [];

    public void Declare(ColumnNeeds needs)
    {
        string location = Spec.Location;
        needs.Labels($"{location} (each column of {Name} but its totals is a category, unless by lists them)", Columns);
        needs.Number(location, Spec.Variable, NumberRule.Any);
    }

    public string Describe(ControlCell cell) => Describe(cell.Values);

    public string Describe(string?[] values)
    {
        IEnumerable<string> parts = Columns.Zip(values, (column, value) =>
            $"{Phrase.Printable(column)} {Phrase.Quote(value)}"
        );
        return Columns.Count == 0 ? "the total" : string.Join(", ", parts);
    }

    public void CheckCells(Problems problems)
    {
        if (Cells.Count == 0)
        {
            problems.Add("it has no rows. Load the controls first.");
        }

        List<ControlCell> incomplete = [.. Cells.Where(cell => cell.Values.Contains(null))];
        if (incomplete.Count > 0)
        {
            problems.Add(
                $"a category is missing in {Phrase.FirstFew(incomplete, Describe)}. Fill it in, or remove the row."
            );
        }

        List<ControlCell> repeated =
        [
            .. Cells.GroupBy(cell => cell.Key).Where(same => same.Count() > 1).Select(same => same.First()),
        ];
        if (repeated.Count > 0)
        {
            problems.Add(
                $"there is more than one row for {Phrase.FirstFew(repeated, Describe)}. "
                    + "Keep one, or choose among them with where."
            );
        }
    }

    /// <summary>The controls of the cells that a shard has.</summary>
    public ControlTable Within(Sample shard)
    {
        HashSet<string> sampled = KeysOf(DomainSet.Of(shard, Columns));
        return this with { Cells = [.. Cells.Where(cell => sampled.Contains(cell.Key))] };
    }

    /// <summary>Refuses a total that none of the sample's cells could meet.</summary>
    public void RequireSampled(DomainSet sampleCells, Problems problems)
    {
        HashSet<string> sampled = KeysOf(sampleCells);
        List<ControlCell> unsampled =
        [
            .. Cells.Where(cell => !sampled.Contains(cell.Key) && cell.Totals.Any(total => total != 0)),
        ];

        // Another spelling needs another remedy than a category that is not there.
        ILookup<string, string?[]> sampledBySkeleton = sampleCells
            .Domains.Where(domain => !domain.HasMissingValue)
            .ToLookup(domain => ControlCell.SkeletonOf(domain.Values), domain => domain.Values);
        foreach (ControlCell cell in unsampled.Where(cell => sampledBySkeleton.Contains(cell.Skeleton)).Take(MostPairs))
        {
            problems.Add(NearMatch(cell, sampledBySkeleton[cell.Skeleton].First()));
        }

        unsampled.RemoveAll(cell => sampledBySkeleton.Contains(cell.Skeleton));
        if (unsampled.Count > 0)
        {
            problems.Add(
                $"{Name} has a control total, but the sample has no rows, for {Phrase.FirstFew(unsampled, Describe)}. "
                    + "Merge the category with another, or remove the row."
            );
        }
    }

    /// <summary>The problem of a control and a cell of the sample that look alike.</summary>
    public string NearMatch(ControlCell control, string?[] sampled) =>
        $"{Name} has {Describe(control)} where the sample has {Describe(sampled)}. "
        + $"They differ in {Lookalikes.Difference(control.Key, ControlCell.KeyOf(sampled))}. Spell them alike.";

    private static HashSet<string> KeysOf(DomainSet sampleCells) =>
        [
            .. sampleCells
                .Domains.Where(domain => !domain.HasMissingValue)
                .Select(domain => ControlCell.KeyOf(domain.Values)),
        ];
}
