using ReplicateWeights.Jobs;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Pipeline.Reading;

/// <summary>The weights of a job with <c>weights_from</c>, matched to its sample's rows by id.</summary>
internal static class BorrowedWeights
{
    public static RunInput AddTo(RunInput input, Snapshot snapshot, StoredRun run, IRunObserver observer)
    {
        JobInput data = input.Data;
        RowIds ids = data.Sample.Ids;
        RequireSameShape(run, ids);

        var matcher = new IdMatcher(ids, run.RunId);
        int[] storedRows = new int[ids.Count];
        int next = 0;
        IReplicateWeights store = StoredWeights.Read(
            snapshot,
            run,
            reader => storedRows[matcher.RowOfNext(reader)] = next++,
            observer
        );
        data.Sample.EarlierWeights = new WeightsWithFormula(new WeightsOfRows(store, storedRows), run.Formula);
        return input with
        {
            Data = data with { ControlTolerance = run.ControlTolerance, IsJackknife = run.IsJackknife },
            EarlierRun = run,
            Store = store,
        };
    }

    private static void RequireSameShape(StoredRun run, RowIds ids)
    {
        if (run.RowCount != ids.Count || run.IdColumns.Length != ids.Columns.Count)
        {
            throw new InvalidInputException(
                $"run {run.RunId} has {Phrase.Count(run.RowCount, "row")} "
                    + $"with the id {Phrase.FirstFew(run.IdColumns, Phrase.Quote)}, "
                    + $"and this sample has {Phrase.Count(ids.Count, "row")} "
                    + $"with {Phrase.FirstFew(ids.Columns, column => Phrase.Quote(column.Name))}. "
                    + "Give the same rows and id; an estimate's where takes a part."
            );
        }
    }
}
