using System.Text.Json.Nodes;
using ReplicateWeights.Jobs.Checks;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Jobs.Stages;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres.Catalogue;
using ReplicateWeights.Postgres.Copy;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Reading;

/// <summary>The weights and the units of the run that a job is linked to.</summary>
internal static class LinkedWeights
{
    public static RunInput AddTo(RunInput input, Snapshot snapshot, StoredRun run, IRunObserver observer)
    {
        WeightStore store = StoredWeights.Read(snapshot, run, reader => Skip(reader, run.IdColumns.Length), observer);
        try
        {
            (Categories[] ids, int[] units) = ReadUnits(snapshot, run);
            var earlier = new EarlierUnits(
                $"run {run.RunId}",
                [.. run.IdColumns.Zip(ids)],
                store,
                units,
                StratumSizes(snapshot.Session, run, units)
            )
            {
                IsJackknife = run.IsJackknife,
                ControlTolerance = run.ControlTolerance,
            };
            return input with { Data = input.Data.LinkedTo(earlier), LinkedRun = run, Store = store };
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    private static void Skip(CopyReader reader, int fields)
    {
        for (int field = 0; field < fields; field++)
        {
            reader.NextField(out _);
        }
    }

    /// <summary>
    /// In the order of its weights. Shards number their units apart, so there each row counts as one.
    /// </summary>
    private static (Categories[] Ids, int[] Units) ReadUnits(Snapshot snapshot, StoredRun run)
    {
        Relation assignments = Relation.Named(snapshot.Session, AssignmentsTable.NameOf(run.RunId));
        var table = new RelationTable(snapshot, assignments.QuotedName, assignments);
        SourceColumn[] idColumns = [.. table.Columns.Take(run.IdColumns.Length)];
        table.UnifySpellings(idColumns, RowFilter.EveryRow);

        var query = new ColumnQuery(table, RowFilter.EveryRow);
        LabelCollector[] ids = Array.ConvertAll(idColumns, query.Labels);
        NumberCollector positions = query.Numbers(table.Columns[idColumns.Length]);
        query.Run(new RowOrder(idColumns) { IsOfIds = true });
        if (query.RowCount != run.RowCount)
        {
            throw new CheckFailedException(
                $"the row assignments of run {run.RunId} have been changed since it published them. Run that job again."
            );
        }

        bool isPartitioned = JsonNode.Parse(run.Job)!["sample"]!["partition"] is not null;
        int UnitOf(double position, int row) =>
            position switch
            {
                double.NaN => -1,
                _ when isPartitioned => row,
                _ => (int)position - 1,
            };
        return (Array.ConvertAll(ids, id => id.ToCategories()), [.. positions.Values.Select(UnitOf)]);
    }

    /// <summary>One stratum, where the run's record does not list them.</summary>
    private static int[] StratumSizes(Session session, StoredRun run, int[] units)
    {
        JsonNode? design = EventsTable.LastOf(session, run.RunId, "design");
        int[] listed =
            design?["shard"] is null && design?[StageDetails.StratumSizes] is JsonArray sizes
                ? [.. sizes.Select(size => (int)size!)]
                : [];
        int count = units.Max() + 1;
        return listed.Sum() == count ? listed : [count];
    }
}
