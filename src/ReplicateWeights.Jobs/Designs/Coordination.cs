using System.Text.Json.Nodes;
using ReplicateWeights.Computing;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Values;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Designs;

/// <summary>The replicates of a job that is part of a series, and how they follow on from the last.</summary>
internal sealed class Coordination
{
    private const double LeastKeptShare = 0.75;
    private const double MostFraction = 0.15;

    private readonly SampleDesign design;
    private readonly Continuation? continuation;

    public Coordination(ReplicatesSpec method, Sample sample, SampleDesign design)
    {
        this.design = design;
        var builder = (ICoordinates)method;
        string[] keys = KeysOf(sample, design, method.Coordination!.On, builder.PsuColumns);
        continuation = sample.EarlierPlaces is { } earlier ? Continue(earlier, keys, method.Seed) : null;
        (Weights, UnitPlaces places) = builder.Build(design, continuation);
        Places = new KeyedPlaces(keys, places);
    }

    public IReplicateDesign Weights { get; }

    public KeyedPlaces Places { get; }

    /// <summary>The share of the units that continue, or null for the first of a series.</summary>
    public double? Overlap => continuation is null ? null : Continuing / (double)Math.Max(1, design.UnitCount);

    private int Continuing => continuation!.EarlierUnitOf.Count(unit => unit >= 0);

    /// <summary>The continuing units that have just the rows that they had. Null under the bootstrap.</summary>
    private int? Unchanged =>
        Places
            .Places.Pairs?.Where(
                (pair, unit) =>
                    continuation!.EarlierUnitOf[unit] is >= 0 and var earlier
                    && continuation.Earlier.Pairs![earlier] == pair
            )
            .Count();

    /// <summary>
    /// The keys of an earlier run's units: those that the rows with the same ids have in some sample. A unit with no
    /// such row gets one that matches nothing. Null if a unit's rows disagree, or a row that is needed is absent.
    /// </summary>
    public static string[]? KeysThrough(
        SampleStages stages,
        ReplicatesSpec method,
        IReadOnlyList<string> on,
        (Categories[] Ids, int[] Units) earlier,
        bool needsEveryRow
    )
    {
        Categories[] ids = [.. stages.Sample.Ids.AsCategories().Select(id => id.Values)];
        int[] rows =
            ids.Length == earlier.Ids.Length ? KeyMatching.Of(earlier.Ids, ids, ignoresCase: false).RowsOfOther : [];
        if (rows.Length == 0 || (needsEveryRow && rows.Contains(-1)))
        {
            return null;
        }

        SampleDesign design = method.UnitsOf(stages);
        string[] own = KeysOf(stages.Sample, design, on, ((ICoordinates)method).PsuColumns);
        string?[] keys = new string?[earlier.Units.Max() + 1];
        foreach ((int unit, int row) in earlier.Units.Zip(rows))
        {
            if (unit < 0 || row < 0 || design.UnitOf(row) < 0)
            {
                continue;
            }

            string key = own[design.UnitOf(row)];
            if ((keys[unit] ??= key) != key)
            {
                return null;
            }
        }

        return [.. keys.Select((key, unit) => key ?? KeyedPlaces.KeyOfUnknown(unit))];
    }

    /// <summary>For the audit record. Null for the first of a series.</summary>
    public JsonObject? Describe() =>
        continuation is null
            ? null
            : new JsonObject
            {
                ["continuing_units"] = Continuing,
                ["with_the_same_rows"] = Unchanged,
                ["new_units"] = design.UnitCount - Continuing,
                ["units_that_left"] = continuation.Earlier.StratumOfUnit.Length - Continuing,
                ["overlap"] = Overlap,
            };

    public IEnumerable<Doubt> Doubts()
    {
        if (continuation is null)
        {
            yield break;
        }

        if (Continuing == 0 && design.UnitCount > 0)
        {
            yield return new Doubt(
                Doubt.Coordination,
                "No unit continues from the earlier run. If some do, name under coordinate_on the columns that stay the same."
            );
        }
        else if (Unchanged < LeastKeptShare * Continuing)
        {
            yield return new Doubt(
                Doubt.Coordination,
                $"Only {Unchanged / (double)Continuing:0%} of the continuing units could keep all their rows, since the sample "
                    + "has changed its size or its strata. The SEs of changes across this run are too high."
            );
        }

        double fraction = Enumerable.Range(0, design.RowCount).Average(row => design.FractionOf(design.UnitOf(row)));
        if (fraction > MostFraction)
        {
            yield return new Doubt(
                Doubt.Coordination,
                $"The first stage's fraction averages {fraction:0%}. Its correction does not hold for a change between "
                    + "different units, and later stages and response are not coordinated, so the SEs of changes may be off."
            );
        }
    }

    /// <summary>Refuses a key that varies inside a unit, or that two units share.</summary>
    private static string[] KeysOf(
        Sample sample,
        SampleDesign design,
        IReadOnlyList<string> on,
        IReadOnlyList<string> psu
    )
    {
        Categories[] ofUnits = [.. on.Select(sample.Labels)];
        Categories[] ofPsus = [.. psu.Select(sample.Labels)];
        int listedUnits = design.Strata.Where(stratum => stratum.IsSelfRepresenting).Sum(stratum => stratum.UnitCount);
        string KeyOf(int row) =>
            design.UnitOf(row) < listedUnits ? KeyedPlaces.KeyOf(ofUnits, row) : KeyedPlaces.KeyOfPsu(ofPsus, row);
        string[] keys = Array.ConvertAll(design.FirstRowOfEachUnit(), KeyOf);

        var problems = new Problems().At("coordinate_on");
        List<int> varying =
        [
            .. Enumerable
                .Range(0, design.RowCount)
                .Where(row => design.UnitOf(row) >= 0 && KeyOf(row) != keys[design.UnitOf(row)]),
        ];
        if (varying.Count > 0)
        {
            problems.Add(
                $"it varies inside a cluster, in {sample.Ids.Describe(varying)}. Name columns of the cluster itself."
            );
        }

        List<string> shared = [.. keys.CountBy(key => key).Where(same => same.Value > 1).Select(same => same.Key)];
        if (shared.Count > 0)
        {
            problems.Add(
                $"several units have {Phrase.FirstFew(shared, KeyedPlaces.Show)}. "
                    + "List more columns, or name their rows as one cluster."
            );
        }

        problems.ThrowIfAny();
        return keys;
    }

    private static Continuation Continue(KeyedPlaces earlier, string[] keys, long seed)
    {
        int[] earlierUnits = KeyMatching
            .Of([Categories.Of(keys)], [Categories.Of(earlier.Keys)], ignoresCase: false)
            .RowsOfOther;

        // What one month's new units get must not be what the last month's got.
        long ownSeed = earlier.Keys.Concat(keys).Aggregate(seed, SeededHash.OfName);
        return new Continuation(earlier.Places, earlierUnits, ownSeed);
    }
}
