using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres.Copy;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Pipeline.Reading;

/// <summary>The weights and the units of the run that a job is linked to.</summary>
internal static class LinkedWeights
{
    public static RunInput AddTo(RunInput input, Snapshot snapshot, StoredRun run, IRunObserver observer)
    {
        IReplicateWeights store = StoredWeights.Read(
            snapshot,
            run,
            reader => Skip(reader, run.IdColumns.Length),
            observer
        );
        try
        {
            var assignments = StoredAssignments.Read(snapshot, run, withPairs: false);
            var earlier = new EarlierUnits(
                $"run {run.RunId}",
                [.. run.IdColumns.Zip(assignments.Ids)],
                new WeightsWithFormula(store, run.Formula),
                assignments.Units,
                assignments.StratumSizes ?? [assignments.UnitCount]
            )
            {
                IsJackknife = run.IsJackknife,
                ControlTolerance = run.ControlTolerance,
            };
            return input with { Data = input.Data.LinkedTo(earlier), LinkedRun = run, Store = store };
        }
        catch
        {
            (store as IDisposable)?.Dispose();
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
}
