namespace ReplicateWeights.Jobs.Estimates;

/// <summary>Pairs the figures of some sides, cell by cell. A side with a single figure goes with every cell.</summary>
internal static class CellPairing
{
    /// <summary>The sets with one figure from each side, and the figures that are in none.</summary>
    public static (List<Figure[]> Sets, List<Figure> Unpaired) Of(IReadOnlyList<List<Figure>> sides)
    {
        List<Figure[]> sets = sides[0].ConvertAll<Figure[]>(figure => [figure]);
        List<Figure> unpaired = [];
        foreach (List<Figure> right in sides.Skip(1))
        {
            List<Figure> left = sets.ConvertAll(Heading);
            Func<Figure, Key> keyOf = PairingOf(left, right);
            ILookup<Key, Figure> partners = right.ToLookup(keyOf);
            unpaired.AddRange(left.ExceptBy(right.Select(keyOf), keyOf));
            unpaired.AddRange(right.ExceptBy(left.Select(keyOf), keyOf));
            sets =
            [
                .. sets.Zip(left)
                    .SelectMany(set => partners[keyOf(set.Second)].Select(Figure[] (next) => [.. set.First, next])),
            ];
        }

        return (sets, [.. unpaired.DistinctBy(figure => (figure.Variable, figure.Level, figure.Domain.Key))]);
    }

    /// <summary>The variable, level and domain that a set's result goes by.</summary>
    public static Figure Heading(Figure[] set) =>
        new(Shared(set.Select(figure => figure.Variable)), Shared(set.Select(figure => figure.Level)), set[0].Estimate)
        {
            Domain = (Array.Find(set, figure => !figure.Domain.IsOverall) ?? set[0]).Domain,
        };

    /// <summary>Figures are paired on whatever varies within both sides.</summary>
    private static Func<Figure, Key> PairingOf(List<Figure> left, List<Figure> right)
    {
        bool VariesInBoth(Func<Figure, string?> part) =>
            left.DistinctBy(part).Count() > 1 && right.DistinctBy(part).Count() > 1;
        bool byVariable = VariesInBoth(figure => figure.Variable);
        bool byLevel = VariesInBoth(figure => figure.Level);
        bool byDomain =
            left.Exists(figure => !figure.Domain.IsOverall) && right.Exists(figure => !figure.Domain.IsOverall);
        return figure => new Key(
            byVariable ? figure.Variable?.ToUpperInvariant() : null,
            byLevel ? figure.Level : null,
            byDomain ? figure.Domain.Key : null
        );
    }

    private static string? Shared(IEnumerable<string?> names) =>
        names.OfType<string>().Distinct().ToList() is { Count: > 0 } different ? string.Join(" vs ", different) : null;

    private sealed record Key(string? Variable, string? Level, string? Domain);
}
