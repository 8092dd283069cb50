using System.Text.Json.Nodes;
using ReplicateWeights.Jobs.Checks;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Jobs.Stages;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres.Catalogue;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Pipeline.Reading;

/// <summary>An earlier run's row assignments, in the order of its weights.</summary>
/// <param name="Ids">Its id columns.</param>
/// <param name="Units">Each row's unit, or −1 if it was certain.</param>
/// <param name="StratumSizes">The units in each stratum, or null where the run's record does not list them.</param>
/// <param name="Pairs">Each unit's Hadamard rows, if they were asked for.</param>
internal sealed record StoredAssignments(Categories[] Ids, int[] Units, int[]? StratumSizes, RowPair[]? Pairs)
{
    public int UnitCount => Units.Max() + 1;

    /// <summary>Shards number their units apart, so there each row counts as one.</summary>
    public static StoredAssignments Read(Snapshot snapshot, StoredRun run, bool withPairs)
    {
        Relation assignments = Relation.Named(snapshot.Session, AssignmentsTable.NameOf(run.RunId));
        var table = new RelationTable(snapshot, assignments.QuotedName, assignments);
        SourceColumn[] idColumns = [.. table.Columns.Take(run.IdColumns.Length)];
        table.UnifySpellings(idColumns, RowFilter.EveryRow);

        var query = new ColumnQuery(table, RowFilter.EveryRow);
        LabelCollector[] ids = Array.ConvertAll(idColumns, query.Labels);
        IEnumerable<SourceColumn> own = table
            .Columns.Skip(idColumns.Length)
            .Take(withPairs ? AssignmentsTable.OwnColumns.Length : 1);
        double[][] numbers = [.. own.Select(column => query.Numbers(column).Values)];
        query.Run(new RowOrder(idColumns) { IsOfIds = true });
        if (query.RowCount != run.RowCount)
        {
            throw new CheckFailedException(
                $"the row assignments of run {run.RunId} have been changed since it published them. Run that job again."
            );
        }

        bool isPartitioned = run.IsPartitioned;
        int UnitOf(double position, int row) =>
            position switch
            {
                double.NaN => -1,
                _ when isPartitioned => row,
                _ => (int)position - 1,
            };
        int[] units = [.. numbers[0].Select(UnitOf)];
        return new StoredAssignments(
            Array.ConvertAll(ids, id => id.ToCategories()),
            units,
            StratumSizesOf(snapshot, run, units.Max() + 1),
            withPairs ? PairsOf(units, cycles: numbers[1], a: numbers[2], b: numbers[3]) : null
        );
    }

    private static RowPair[] PairsOf(int[] units, double[] cycles, double[] a, double[] b)
    {
        var pairs = new RowPair[units.Max() + 1];
        foreach ((int row, int unit) in units.Index().Where(placed => placed.Item >= 0))
        {
            pairs[unit] = new RowPair((short)a[row], (short)b[row], (int)cycles[row]);
        }

        return pairs;
    }

    private static int[]? StratumSizesOf(Snapshot snapshot, StoredRun run, int unitCount)
    {
        JsonNode? design = EventsTable.LastOf(snapshot.Session, run.RunId, "design");
        int[] listed =
            design?["shard"] is null && design?[StageDetails.StratumSizes] is JsonArray sizes
                ? [.. sizes.Select(size => (int)size!)]
                : [];
        return listed.Sum() == unitCount ? listed : null;
    }
}
