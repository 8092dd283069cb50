namespace ReplicateWeights.Replication;

/// <summary>
/// Gives a stratum's new units the places of units that have left from about the same part of its list. The
/// differences between neighbours then measure what they did, and no continuing unit loses a row.
/// </summary>
internal static class Vacancies
{
    // Counted in continuing units. Further than this and two spacings away, a place is among other neighbours.
    private const int LeastReach = 4;

    /// <summary>Returns the new units that found none, each with the number of continuing units before it.</summary>
    /// <param name="places">The stratum's places, in the order in which their rows join up.</param>
    /// <param name="stratum">Its units.</param>
    public static List<(int Unit, int Rank)> Fill(List<ChainLink> places, Stratum stratum)
    {
        HashSet<int> continuing = [.. places.Where(place => !place.IsVacant).Select(place => place.Unit)];
        List<(ChainLink Item, int Rank)> vacant = Ranked(places, place => place.IsVacant);
        List<(int Item, int Rank)> newcomers = Ranked(Enumerable.Range(stratum.FirstUnit, stratum.UnitCount), unit =>
            !continuing.Contains(unit)
        );
        int reach = LeastReach + (2 * continuing.Count / Math.Max(1, vacant.Count));

        List<(int Unit, int Rank)> unplaced = [];
        int v = 0;
        for (int n = 0; n < newcomers.Count; n++)
        {
            int Distance(int place, int newcomer) =>
                place < vacant.Count && newcomer < newcomers.Count
                    ? Math.Abs(vacant[place].Rank - newcomers[newcomer].Rank)
                    : int.MaxValue;
            int Surplus() => vacant.Count - v - (newcomers.Count - n);
            bool IsPassed() =>
                vacant[v].Rank < newcomers[n].Rank - reach || (Surplus() > 0 && Distance(v + 1, n) < Distance(v, n));

            while (v < vacant.Count && IsPassed())
            {
                v++;
            }

            bool suitsNextBetter = Surplus() < 0 && Distance(v, n + 1) < Distance(v, n);
            if (Distance(v, n) > reach || suitsNextBetter)
            {
                unplaced.Add(newcomers[n]);
                continue;
            }

            vacant[v].Item.Unit = newcomers[n].Item;
            v++;
        }

        return unplaced;
    }

    /// <summary>The items that pass a test, each with the number of the others before it.</summary>
    private static List<(T Item, int Rank)> Ranked<T>(IEnumerable<T> items, Func<T, bool> test)
    {
        List<(T Item, int Rank)> ranked = [];
        foreach ((int index, T item) in items.Index().Where(pair => test(pair.Item)))
        {
            ranked.Add((item, index - ranked.Count));
        }

        return ranked;
    }
}
