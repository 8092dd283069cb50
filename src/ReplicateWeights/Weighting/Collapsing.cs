namespace ReplicateWeights.Weighting;

/// <summary>Neighbouring cells that have been joined, or one that has not.</summary>
internal interface IJoinable<in T>
{
    /// <summary>Its cells, in order.</summary>
    List<int> Codes { get; }

    /// <summary>The number of its rows that count towards a minimum.</summary>
    int Size { get; }

    void Absorb(T following);
}

/// <summary>Joins thin cells to their neighbours.</summary>
internal static class Collapsing
{
    /// <summary>False if even all the cells together are thin.</summary>
    /// <param name="groups">The cells in order, which are replaced by the groups.</param>
    /// <param name="isThin">Whether a group cannot stand alone.</param>
    /// <param name="kinship">How alike two neighbouring cells are.</param>
    public static bool TryJoin<T>(List<T> groups, Func<T, bool> isThin, Func<int, int, int>? kinship)
        where T : IJoinable<T>
    {
        int i = 0;
        while (i < groups.Count)
        {
            if (!isThin(groups[i]))
            {
                i++;
                continue;
            }

            if (groups.Count == 1)
            {
                return false;
            }

            if (!JoinsNext(groups, i, kinship))
            {
                i--;
            }

            groups[i].Absorb(groups[i + 1]);
            groups.RemoveAt(i + 1);
        }

        return true;
    }

    /// <summary>A thin group joins the more alike of its neighbours, or else the smaller, or else the next.</summary>
    private static bool JoinsNext<T>(List<T> groups, int i, Func<int, int, int>? kinship)
        where T : IJoinable<T>
    {
        if (i == 0)
        {
            return true;
        }

        if (i == groups.Count - 1)
        {
            return false;
        }

        T previous = groups[i - 1];
        T next = groups[i + 1];
        int kinshipWithNext = kinship?.Invoke(groups[i].Codes[^1], next.Codes[0]) ?? 0;
        int kinshipWithPrevious = kinship?.Invoke(previous.Codes[^1], groups[i].Codes[0]) ?? 0;
        return kinshipWithNext == kinshipWithPrevious
            ? next.Size <= previous.Size
            : kinshipWithNext > kinshipWithPrevious;
    }
}
