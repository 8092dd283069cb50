namespace ReplicateWeights.Replication;

/// <summary>
/// Hadamard rows that continue an earlier sample's. Continuing units keep theirs and new ones take vacant places. A
/// place that must be opened or closed costs one neighbour one row.
/// </summary>
internal sealed class CoordinatedRows
{
    private readonly SampleDesign design;
    private readonly RowAssignment? assignment;
    private readonly RowSupply supply;
    private readonly List<RowChain> chains;

    private CoordinatedRows(SampleDesign design, Continuation continuation, int order, RowAssignment? assignment)
    {
        this.design = design;
        this.assignment = assignment;
        supply = new RowSupply(order, continuation.Seed);
        chains = RowChain.Of(continuation.Earlier, continuation.Successors());
        chains.ForEach(EvictStrangers);
        chains.RemoveAll(chain => chain.Links.TrueForAll(link => link.IsVacant));
        chains.SelectMany(chain => chain.Links).ToList().ForEach(link => supply.Note(link.Row));
    }

    private bool IsSigned => assignment is SignedAssignment;

    private bool SpansStrata => assignment is LoopAssignment { SpansStrata: true };

    /// <param name="fresh">The replicates that the sample would have by itself.</param>
    /// <param name="design">The sample.</param>
    /// <param name="continuation">How it follows on, or null if it is the first.</param>
    /// <param name="assignment">The rule of the self-representing strata, or null if all have half-samples.</param>
    public static UnitPlaces PlacesOf(
        HadamardReplicates fresh,
        SampleDesign design,
        Continuation? continuation,
        RowAssignment? assignment
    ) =>
        continuation is null
            ? new UnitPlaces(design.StratumOfEachUnit()) { Pairs = fresh.Pairs.ToArray() }
            : new CoordinatedRows(design, continuation, fresh.Matrix.Order, assignment).Assign();

    private UnitPlaces Assign()
    {
        List<ChainLink>[] places = PlacesOfEachStratum();
        List<RowChain> groups = [];
        foreach ((int h, Stratum stratum) in design.Strata.Index())
        {
            if (IsHalved(stratum))
            {
                groups.AddRange(Regroup(places[h], stratum));
            }
            else
            {
                Extend(places[h], stratum);
            }
        }

        var pairs = new RowPair[design.UnitCount];
        List<RowChain> loops = SettledLoops();
        loops.ForEach(loop => loop.CompleteRows(supply, IsSigned));
        loops.ForEach(loop => loop.WriteTo(pairs, IsSigned));
        groups.ForEach(group => group.WriteTo(pairs, isSigned: false));

        IEnumerable<RowChain> inOrder = loops.Concat(groups).OrderBy(chain => chain.Links.Min(link => link.Unit));
        int[] joined = [.. inOrder.SelectMany(chain => chain.Links).Select(link => link.Unit)];
        return new UnitPlaces(design.StratumOfEachUnit()) { Pairs = pairs, Chain = joined };
    }

    private bool IsHalved(Stratum stratum) => assignment is null || !stratum.IsSelfRepresenting;

    private int StratumOf(ChainLink link) => design.StratumOfEachUnit()[link.Unit];

    /// <summary>A unit that has moved to another stratum than the rest of its chain counts as new there.</summary>
    private void EvictStrangers(RowChain chain)
    {
        List<ChainLink> held = chain.Links.FindAll(link => !link.IsVacant);
        int BlockOf(ChainLink link) => SpansStrata && !IsHalved(design.Strata[StratumOf(link)]) ? -1 : StratumOf(link);
        int own = held.CountBy(BlockOf).DefaultIfEmpty().MaxBy(block => block.Value).Key;
        held.FindAll(link => BlockOf(link) != own).ForEach(link => link.Unit = -1);
    }

    /// <summary>A vacancy counts in the stratum of the unit before it in its chain.</summary>
    private List<ChainLink>[] PlacesOfEachStratum()
    {
        List<ChainLink>[] places = [.. design.Strata.Select(_ => new List<ChainLink>())];
        foreach (RowChain chain in chains)
        {
            int stratum = StratumOf(chain.Links.First(link => !link.IsVacant));
            foreach (ChainLink link in chain.Links)
            {
                stratum = link.IsVacant ? stratum : StratumOf(link);
                places[stratum].Add(link);
            }
        }

        return places;
    }

    private void Extend(List<ChainLink> places, Stratum stratum)
    {
        List<ChainLink> continuing = places.FindAll(place => !place.IsVacant);
        List<(int Unit, int Rank)> unplaced = Vacancies.Fill(places, stratum);
        if (continuing.Count == 0)
        {
            chains.Add(new RowChain(cycle: 1));
            unplaced.ForEach(newcomer => chains[^1].Add(newcomer.Unit));
            return;
        }

        foreach ((int unit, int rank) in unplaced)
        {
            (rank == 0 ? continuing[0].Before : continuing[rank - 1].After).Add(unit);
        }
    }

    /// <summary>A loop of one would have no variance, so its unit joins a loop beside it.</summary>
    private List<RowChain> SettledLoops()
    {
        chains.ForEach(chain => chain.Settle());
        List<RowChain> loops =
        [
            .. chains
                .Where(chain => chain.Links.Count > 0 && !IsHalved(design.Strata[StratumOf(chain.Links[0])]))
                .OrderBy(chain => chain.Links.Min(link => link.Unit)),
        ];
        for (int i = loops.Count - 1; i >= 0; i--)
        {
            if (loops[i].Links is [var alone])
            {
                bool joinsEarlier = i > 0 && (SpansStrata || StratumOf(loops[i - 1].Links[0]) == StratumOf(alone));
                loops[joinsEarlier ? i - 1 : i + 1].Add(alone.Unit);
                loops.RemoveAt(i);
            }
        }

        return loops;
    }

    /// <summary>Groups that are whole again stay. The other units form pairs, and at the end perhaps a three.</summary>
    private List<RowChain> Regroup(List<ChainLink> places, Stratum stratum)
    {
        Vacancies.Fill(places, stratum);
        List<RowChain> groups = [.. places.Select(place => place.Chain).Distinct().Where(IsWholeGroup)];
        HashSet<int> grouped = [.. groups.SelectMany(group => group.Links).Select(link => link.Unit)];
        List<int> loose = [.. Enumerable.Range(stratum.FirstUnit, stratum.UnitCount).Except(grouped)];
        if (loose is [int alone])
        {
            // A three, where there is one, becomes two pairs.
            RowChain broken = groups.MinBy(group => (-group.Links.Count, Math.Abs(group.Links[0].Unit - alone)))!;
            groups.Remove(broken);
            loose = [.. broken.Links.Select(link => link.Unit).Append(alone).Order()];
        }

        Dictionary<int, ChainLink> earlierPlaces = places
            .Where(place => !place.IsVacant)
            .ToDictionary(place => place.Unit);
        for (int i = 0; i < loose.Count; i += groups[^1].Links.Count)
        {
            groups.Add(loose.Count - i == 3 ? ThreeOf(loose[i..]) : PairOf(loose[i], loose[i + 1], earlierPlaces));
        }

        return groups;
    }

    private static bool IsWholeGroup(RowChain chain) =>
        chain.Links is [{ Row: not 0 }, { Row: 0 }] or [_, _, { Row: not 0 }]
        && !chain.Links.Exists(link => link.IsVacant);

    /// <summary>A unit that has lost its partner keeps its row and its side.</summary>
    private RowChain PairOf(int first, int second, Dictionary<int, ChainLink> earlierPlaces)
    {
        ChainLink? widowed = new[] { first, second }
            .Select(earlierPlaces.GetValueOrDefault)
            .FirstOrDefault(place =>
                place is { Chain.Links: [{ Row: not 0 }, _] links } && links.Exists(link => link.IsVacant)
            );
        bool isSwapped = widowed is not null && widowed == widowed.Chain.Links[0] != (widowed.Unit == first);
        var pair = new RowChain(cycle: 1);
        pair.Add(isSwapped ? second : first, widowed?.Chain.Links[0].Row ?? supply.Next());
        pair.Add(isSwapped ? first : second);
        return pair;
    }

    private RowChain ThreeOf(List<int> units)
    {
        var three = new RowChain(cycle: 1);
        units.ForEach(unit => three.Add(unit));
        three.CompleteRows(supply, isSigned: false);
        return three;
    }
}
