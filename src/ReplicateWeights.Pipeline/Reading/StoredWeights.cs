using System.Buffers.Binary;
using System.Security.Cryptography;
using ReplicateWeights.Jobs.Checks;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres.Copy;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Pipeline.Reading;

/// <summary>Reads an earlier run's weights, in order of id, and holds them to their digest.</summary>
internal static class StoredWeights
{
    /// <param name="snapshot">Its digest takes them in.</param>
    /// <param name="run">The run that made the weights.</param>
    /// <param name="readId">Reads the id's fields of each row in turn.</param>
    /// <param name="observer">Hears of the progress.</param>
    /// <returns>The caller disposes of them if they are disposable.</returns>
    public static IReplicateWeights Read(
        Snapshot snapshot,
        StoredRun run,
        Action<CopyReader> readId,
        IRunObserver observer
    )
    {
        observer.Begin($"read the weights of run {run.RunId}", run.RowCount);
        if (CompactWeights.AreReadable(snapshot.Session, run))
        {
            var compact = new CompactWeights(snapshot.Session, run);
            Accept(compact.Read(readId), snapshot, run);
            return compact;
        }

        var store = new WeightStore((int)run.RowCount, run.ReplicateCount);
        try
        {
            Accept(Fill(store, snapshot, run, readId, observer), snapshot, run);
            return store;
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    private static void Accept(byte[] digest, Snapshot snapshot, StoredRun run)
    {
        if (Convert.ToHexStringLower(digest) != run.OutputSha256)
        {
            throw new CheckFailedException(
                $"the weights of run {run.RunId} have been changed since it published them. "
                    + $"Restore {run.WeightsTable}, or run that job again."
            );
        }

        snapshot.Digest.AppendData(digest);
    }

    /// <summary>Returns the digest of what it read.</summary>
    private static byte[] Fill(
        WeightStore store,
        Snapshot snapshot,
        StoredRun run,
        Action<CopyReader> readId,
        IRunObserver observer
    )
    {
        using var digest = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        using CopyReader reader = WeightsTable.Read(snapshot.Session, run, digest);
        double[] weights = new double[run.ReplicateCount + 1];
        for (int row = 0; row < store.RowCount && reader.NextRow(); row++)
        {
            readId(reader);
            foreach (ref double weight in weights.AsSpan())
            {
                bool isPresent = reader.NextField(out ReadOnlySpan<byte> value);
                weight = isPresent ? BinaryPrimitives.ReadDoubleBigEndian(value) : double.NaN;
            }

            store.Add(weights);
            if (row % IRunObserver.RowsBetweenReports == 0)
            {
                observer.Reach(row);
            }
        }

        reader.SkipToEnd();
        return digest.GetHashAndReset();
    }
}
