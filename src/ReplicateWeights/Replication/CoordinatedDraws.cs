using ReplicateWeights.Computing;

namespace ReplicateWeights.Replication;

/// <summary>
/// Bootstrap draws that continue an earlier sample's, after Roberts, Kovacevic, Mantel and Phillips. Continuing units
/// keep theirs, and new units take those of units that have left. Draws are then added or removed at random until each
/// replicate has n − 1, which leaves them multinomial.
/// </summary>
internal sealed class CoordinatedDraws(SampleDesign design, Continuation continuation, int count)
{
    private readonly byte[] draws = new byte[design.UnitCount * count];

    public byte[] Draw()
    {
        int[] successors = continuation.Successors();
        int[] earlierStrata = continuation.Earlier.StratumOfUnit;
        Dictionary<int, Queue<int>> vacancies = Enumerable
            .Range(0, successors.Length)
            .Where(unit => successors[unit] < 0)
            .GroupBy(unit => earlierStrata[unit])
            .ToDictionary(stratum => stratum.Key, stratum => new Queue<int>(stratum));
        int[][] sources = [.. design.Strata.Select(stratum => SourcesOf(stratum, vacancies))];
        ComputeScope.For(design.Strata.Count, h => DrawStratum(h, sources[h]));
        return draws;
    }

    /// <summary>For each of a stratum's units, the earlier unit whose draws it takes, or −1.</summary>
    private int[] SourcesOf(Stratum stratum, Dictionary<int, Queue<int>> vacancies)
    {
        int[] sources = continuation.EarlierUnitOf[stratum.FirstUnit..(stratum.FirstUnit + stratum.UnitCount)];
        IEnumerable<int> earlierStrata = sources
            .Where(unit => unit >= 0)
            .Select(unit => continuation.Earlier.StratumOfUnit[unit]);
        int formerly = earlierStrata.CountBy(h => h).DefaultIfEmpty(new(-1, 0)).MaxBy(found => found.Value).Key;
        Queue<int> vacant = vacancies.GetValueOrDefault(formerly) ?? [];
        return Array.ConvertAll(sources, unit => unit < 0 && vacant.Count > 0 ? vacant.Dequeue() : unit);
    }

    private void DrawStratum(int h, int[] sources)
    {
        int first = design.Strata[h].FirstUnit;
        int[] placed = [.. Enumerable.Range(0, sources.Length).Where(i => sources[i] >= 0)];
        for (int r = 0; r < count; r++)
        {
            var random = new SeededRandom(continuation.Seed, stream: ((long)h << 16) + r);
            List<int> drawn =
            [
                .. placed.SelectMany(i => Enumerable.Repeat(i, continuation.Earlier.Draws![(sources[i] * count) + r])),
            ];

            // Of n − 1 new draws, those of unplaced units are kept. The others only say how many the placed are to
            // have.
            List<int> ofUnplaced =
            [
                .. Enumerable
                    .Range(1, sources.Length - 1)
                    .Select(_ => random.Below(sources.Length))
                    .Where(i => sources[i] < 0),
            ];
            Resize(drawn, sources.Length - 1 - ofUnplaced.Count, placed, random);
            foreach (int i in drawn.Concat(ofUnplaced))
            {
                draws[((first + i) * count) + r]++;
            }
        }
    }

    private static void Resize(List<int> drawn, int size, int[] units, SeededRandom random)
    {
        while (drawn.Count < size)
        {
            drawn.Add(units[random.Below(units.Length)]);
        }

        while (drawn.Count > size)
        {
            drawn[random.Below(drawn.Count)] = drawn[^1];
            drawn.RemoveAt(drawn.Count - 1);
        }
    }
}
