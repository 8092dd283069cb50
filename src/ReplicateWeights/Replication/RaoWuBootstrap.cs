using ReplicateWeights.Computing;

namespace ReplicateWeights.Replication;

/// <summary>
/// Rao and Wu's rescaled bootstrap. Each replicate draws n − 1 of a stratum's n units with replacement, and a unit
/// drawn m times gets 1 + √(1 − f)·(m·n/(n − 1) − 1). variance = Σ (θᵣ − θ)² / R.
/// </summary>
public sealed class RaoWuBootstrap : IReplicateDesign
{
    private const long MostDraws = 2_000_000_000;
    private readonly SampleDesign design;
    private readonly int[] stratumOf;
    private readonly byte[] draws;

    /// <summary>Draws the replicates. It keeps one byte for each unit and replicate.</summary>
    public RaoWuBootstrap(SampleDesign design, int count, long seed)
        : this(design, count, seed, continuation: null) { }

    internal RaoWuBootstrap(SampleDesign design, int count, long seed, Continuation? continuation)
    {
        design.RequireUnitsPerStratum(2, "the bootstrap");
        if (
            count is < 2 or > SuccessiveDifferenceReplication.MaxReplicates
            || (long)count * design.UnitCount > MostDraws
        )
        {
            throw new InvalidInputException(
                $"{count} replicates of {Phrase.Count(design.UnitCount, "unit")} are not possible. "
                    + "Use 2 to 1,000, and at most 2 billion units × replicates."
            );
        }

        this.design = design;
        stratumOf = design.StratumOfEachUnit();
        ReplicateCount = count;
        Formula = new VarianceFormula(1.0 / count, Math.Clamp(design.UnitCount - design.Strata.Count, 1, count - 1));
        draws = continuation is null
            ? new byte[design.UnitCount * count]
            : new CoordinatedDraws(design, continuation, count).Draw();
        if (continuation is null)
        {
            ComputeScope.For(design.Strata.Count, h => DrawStratum(h, seed));
        }
    }

    /// <inheritdoc/>
    public VarianceFormula Formula { get; }

    /// <inheritdoc/>
    public int RowCount => design.RowCount;

    /// <inheritdoc/>
    public int ReplicateCount { get; }

    internal UnitPlaces Places => new(stratumOf) { Draws = draws };

    /// <summary>What a sample with strata of these sizes draws by itself.</summary>
    internal static UnitPlaces PlacesOf(IReadOnlyList<int> stratumSizes, int count, long seed)
    {
        List<Stratum> strata = [];
        int units = 0;
        foreach (int size in stratumSizes)
        {
            strata.Add(new Stratum("", units, size, SamplingFraction: 0));
            units += size;
        }

        var design = new SampleDesign(new double[units], [.. Enumerable.Range(0, units)], strata);
        return new RaoWuBootstrap(design, count, seed).Places;
    }

    /// <inheritdoc/>
    public void Fill(int row, Span<double> weights)
    {
        weights.Fill(design.BaseWeights[row]);
        int unit = design.UnitOf(row);
        if (unit < 0)
        {
            return;
        }

        Stratum stratum = design.Strata[stratumOf[unit]];
        double damping = Math.Sqrt(1 - stratum.SamplingFraction);
        double perDraw = stratum.UnitCount / (stratum.UnitCount - 1.0);
        for (int r = 1; r < weights.Length; r++)
        {
            int timesDrawn = draws[(unit * ReplicateCount) + r - 1];
            weights[r] *= 1 + (damping * ((timesDrawn * perDraw) - 1));
        }
    }

    private void DrawStratum(int h, long seed)
    {
        int first = design.Strata[h].FirstUnit;
        int n = design.Strata[h].UnitCount;
        for (int r = 0; r < ReplicateCount; r++)
        {
            var random = new SeededRandom(seed, stream: ((long)h << 16) + r);
            for (int draw = 1; draw < n; draw++)
            {
                int unit = first + random.Below(n);
                draws[(unit * ReplicateCount) + r]++;
            }
        }
    }
}
