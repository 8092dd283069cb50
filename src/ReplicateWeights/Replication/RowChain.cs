namespace ReplicateWeights.Replication;

/// <summary>
/// Units whose Hadamard rows join up: a closed loop, a group of BRR, or a stratum of signed differences. Each unit
/// shares one row with the unit before it, and passes one on to the next.
/// </summary>
internal sealed class RowChain(int cycle)
{
    public List<ChainLink> Links { get; private set; } = [];

    /// <summary>Splits earlier units, in the order in which their rows join up, into their chains.</summary>
    public static List<RowChain> Of(UnitPlaces earlier, int[] successors)
    {
        List<RowChain> chains = [];
        RowPair? first = null;
        foreach (int unit in earlier.Chain)
        {
            RowPair pair = earlier.Pairs![unit];
            if (first is null)
            {
                first = pair;
                chains.Add(new RowChain(pair.Cycle));
            }

            // Signed differences start from no row, and add the one that they pass on.
            bool isSigned = first.Value.B == 0;
            short passedOn = isSigned ? pair.A : pair.B;
            chains[^1].Links.Add(new ChainLink(chains[^1]) { Unit = successors[unit], Row = passedOn });
            first = passedOn == (isSigned ? 0 : first.Value.A) ? null : first;
        }

        return chains;
    }

    public void Add(int unit, short row = 0) => Links.Add(new ChainLink(this) { Unit = unit, Row = row });

    /// <summary>Closes the vacancies, and takes in the units that were put beside its links.</summary>
    public void Settle()
    {
        List<ChainLink> earlier = Links;
        Links = [];
        foreach (ChainLink link in earlier)
        {
            link.Before.ForEach(unit => Add(unit));
            Links.AddRange(link.IsVacant ? [] : [link]);
            link.After.ForEach(unit => Add(unit));
        }
    }

    /// <summary>Gives a row to each link that has none, or the same as its neighbour, which would cancel.</summary>
    public void CompleteRows(RowSupply supply, bool isSigned)
    {
        int count = isSigned ? Links.Count - 1 : Links.Count;
        Links[^1].Row = isSigned ? (short)0 : Links[^1].Row;
        for (int i = 0; i < count; i++)
        {
            if (Links[i].Row == 0 || Math.Abs(Links[i].Row) == Math.Abs(RowBefore(i)))
            {
                Links[i].Row = supply.Next(RowBefore(i), Links[(i + 1) % Links.Count].Row);
            }
        }
    }

    public void WriteTo(RowPair[] pairs, bool isSigned)
    {
        foreach ((int i, ChainLink link) in Links.Index())
        {
            pairs[link.Unit] = isSigned
                ? new RowPair(link.Row, RowBefore(i), cycle)
                : new RowPair(RowBefore(i), link.Row, cycle);
        }
    }

    private short RowBefore(int i) => Links[(i + Links.Count - 1) % Links.Count].Row;
}

/// <summary>A place in a chain.</summary>
internal sealed class ChainLink(RowChain chain)
{
    public RowChain Chain => chain;

    /// <summary>The unit that has it now, or −1.</summary>
    public int Unit { get; set; }

    /// <summary>The row that it passes on, or 0.</summary>
    public short Row { get; set; }

    public bool IsVacant => Unit < 0;

    /// <summary>New units that are to get places just before it.</summary>
    public List<int> Before => field ??= [];

    public List<int> After => field ??= [];
}
