using System.Text.Json.Nodes;
using ReplicateWeights.Estimation;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Values;
using ReplicateWeights.Replication;
using ReplicateWeights.Weighting;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary>
/// The <c>collapse</c> table of raking: when a cell of a margin is thin, and which neighbour it joins.
/// </summary>
internal sealed class CollapseSpec
{
    private static readonly Allowed BelowOne = new(number => number is > 0 and < 1, "a number between 0 and 1");

    private readonly int minCount;
    private readonly double minFactor;
    private readonly double maxFactor;
    private readonly List<Direction> order;

    public CollapseSpec(KeyReader keys)
    {
        minCount = keys.Integer("min_count", 1, int.MaxValue, 1);
        minFactor = keys.Number("min_factor", BelowOne) ?? double.NegativeInfinity;
        maxFactor = keys.Number("max_factor", Allowed.Above(1)) ?? double.PositiveInfinity;
        order = ReadOrder(keys);
        keys.Finish();
    }

    public void RequireColumnsAmong(IEnumerable<ControlTable> tables)
    {
        string[] columns = [.. tables.SelectMany(table => table.Columns)];
        foreach (Direction unknown in order.Where(direction => !columns.Any(direction.IsAlong)))
        {
            throw new InvalidInputException(
                $"collapse.order names {Phrase.Quote(unknown.Column)}, which is in none of its controls. "
                    + Phrase.Suggest(unknown.Column, columns)
            );
        }
    }

    /// <summary>The margin with its thin cells joined, and the sets of cells that were.</summary>
    public (ControlTotals Margin, List<string[]> Joined) Apply(
        ControlTable table,
        ControlTotals margin,
        IReplicateWeights weights
    )
    {
        List<(int Column, Direction Direction)> directions = DirectionsIn(table);
        if (directions.Count == 0)
        {
            return (margin, []);
        }

        int[][] places = PlacesOfCells(table, directions);
        int Kinship(int first, int second) => places[first].AsSpan().CommonPrefixLength(places[second]);
        var sums = WeightedSums.OfWeights(weights, margin.Categories);
        List<ControlGroup> groups = [];
        foreach (IGrouping<string, int> block in BlocksOf(table, directions, places))
        {
            List<ControlGroup> own = [.. block.Select(code => new ControlGroup(margin, sums, code))];
            own.RemoveAll(group => group.IsVoid);
            if (!Collapsing.TryJoin(own, IsThin, Kinship))
            {
                throw StillThin(table, own[0]);
            }

            groups.AddRange(own);
        }

        string[] NamesOf(ControlGroup group) => [.. group.Codes.Select(margin.Describe)];
        return (margin.Joined(groups), [.. groups.Where(group => group.Codes.Count > 1).Select(NamesOf)]);
    }

    /// <summary>A column of a set whose values have neighbours only by their spelling, if there is one.</summary>
    public string? UnorderedColumnOf(ControlTable table) =>
        DirectionsIn(table)
            .Where(along => along.Direction.IsUnordered(table, along.Column))
            .Select(along => along.Direction.Column)
            .FirstOrDefault();

    private static List<Direction> ReadOrder(KeyReader keys)
    {
        var directions = new List<Direction>();
        foreach ((JsonNode? item, KeyReader? table) in keys.TablesOrValues("order"))
        {
            if (table is not null)
            {
                table.Require("values", "the column's values, with those that may be joined side by side");
                directions.Add(
                    new Direction(table.RequiredText("column", "a column of the controls"), table.Values("values"))
                );
                table.Finish();
            }
            else if (JsonScalar.AsText(item) is { } column)
            {
                directions.Add(new Direction(column, []));
            }
            else
            {
                keys.Refuse(
                    "order",
                    "give columns, or tables such as { column = \"age\", values = [\"young\", \"old\"] }."
                );
            }
        }

        return directions;
    }

    /// <summary>Each cell's rank along each direction, with the one that is given up last in front.</summary>
    private static int[][] PlacesOfCells(ControlTable table, List<(int Column, Direction Direction)> directions)
    {
        List<int[]> ranks = directions.ConvertAll(along => along.Direction.RanksIn(table, along.Column));
        ranks.Reverse();
        return [.. table.Cells.Select((_, code) => ranks.Select(ofCells => ofCells[code]).ToArray())];
    }

    /// <summary>The cells that agree in every other column, each set in the order in which they are joined.</summary>
    private static IEnumerable<IGrouping<string, int>> BlocksOf(
        ControlTable table,
        List<(int Column, Direction Direction)> directions,
        int[][] places
    )
    {
        bool IsKept(int column) => !directions.Exists(along => along.Column == column);
        string BlockOf(int code) =>
            ControlCell.KeyOf([.. table.Cells[code].Values.Where((_, column) => IsKept(column))]);
        var byPlace = Comparer<int[]>.Create((first, second) => first.AsSpan().SequenceCompareTo(second));
        return Enumerable.Range(0, places.Length).OrderBy(code => places[code], byPlace).GroupBy(BlockOf);
    }

    private List<(int Column, Direction Direction)> DirectionsIn(ControlTable table)
    {
        IEnumerable<Direction> stated =
            order.Count > 0 ? order : table.Columns.Reverse().Select(column => new Direction(column, []));
        List<string> columns = [.. table.Columns];
        return
        [
            .. stated
                .Select(along => (Column: columns.FindIndex(along.IsAlong), along))
                .Where(found => found.Column >= 0),
        ];
    }

    private bool IsThin(ControlGroup group) =>
        group.Size < minCount || group.IsEmptySomewhere || group.Factor < minFactor || group.Factor > maxFactor;

    private static InvalidInputException StillThin(ControlTable table, ControlGroup group) =>
        new(
            $"in {table.Name}, {table.Describe(table.Cells[group.Codes[0]])} and all the cells that it may join have "
                + $"{Phrase.Count(group.Size, "row")} and a factor of {Phrase.Rounded(group.Factor, 3)}, which does not meet "
                + "the collapse rule in every replicate. Relax it, or add a column to its order."
        );

    /// <summary>A column along which cells may be joined, with the order of its values if the job lists them.</summary>
    private sealed record Direction(string Column, IReadOnlyList<Literal> Values)
    {
        public bool IsAlong(string column) => column.Equals(Column, StringComparison.OrdinalIgnoreCase);

        public bool IsUnordered(ControlTable table, int column)
        {
            string[] labels =
            [
                .. table.Cells.Select(cell => cell.Values[column]!).Distinct().Order(StringComparer.Ordinal),
            ];
            bool isStated = Values.Count > 0 || table.StatedOrders.GetValueOrDefault(column) is not null;
            bool areNumbers = labels.All(label => Literal.NumberIn(label) is not null);
            return !isStated && labels.Length > 2 && !areNumbers && !AreNumbered(labels);
        }

        public int[] RanksIn(ControlTable table, int column)
        {
            var ofCells = Categories.Of(table.Cells.Select(cell => cell.Values[column]));
            int[] ranks =
                Values.Count > 0
                    ? [.. ofCells.Labels.Select(ListedRankOf)]
                    : ReadingOrder.RanksOf(
                        ReadingOrder.Of(ofCells.Labels, table.StatedOrders.GetValueOrDefault(column))
                    );
            return [.. table.Cells.Select((_, code) => ranks[ofCells[code]])];
        }

        /// <summary>As "05-14" and "15-24" are.</summary>
        private static bool AreNumbered(string[] sorted) =>
            sorted.All(label => label.Any(char.IsAsciiDigit))
            && sorted.Zip(sorted.Skip(1)).All(pair => NaturalOrder.IsBefore(pair.First, pair.Second));

        private int ListedRankOf(string label)
        {
            int rank = Values.ToList().FindIndex(value => value.Matches(label));
            return rank >= 0
                ? rank
                : throw new InvalidInputException(
                    $"collapse.order does not list {Phrase.Quote(label)} among the values of {Phrase.Quote(Column)}. Add it."
                );
        }
    }
}
