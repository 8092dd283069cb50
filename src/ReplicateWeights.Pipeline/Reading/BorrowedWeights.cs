using System.Buffers.Binary;
using System.Security.Cryptography;
using ReplicateWeights.Jobs.Checks;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres.Copy;
using ReplicateWeights.Postgres.Sessions;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Pipeline.Reading;

/// <summary>An earlier run's weights, matched to a sample's rows by id and checked against their digest.</summary>
internal sealed class EarlierWeights : IReplicateDesign
{
    // One array could not hold them all.
    private const int BlockRows = 4096;

    private readonly double[][] blocks;

    private EarlierWeights(StoredRun run, int rows)
    {
        Run = run;
        RowCount = rows;
        Formula = new VarianceFormula(run.Scale, run.Df, run.ReplicateScales) { IsCentredOnMean = run.IsCentredOnMean };
        blocks = new double[(rows + BlockRows - 1) / BlockRows][];
        for (int block = 0; block < blocks.Length; block++)
        {
            int rowsOfBlock = Math.Min(BlockRows, rows - (block * BlockRows));
            blocks[block] = new double[rowsOfBlock * Width];
        }
    }

    /// <summary>The run that made the weights.</summary>
    public StoredRun Run { get; }

    public VarianceFormula Formula { get; }

    public int RowCount { get; }

    public int ReplicateCount => Run.ReplicateCount;

    private int Width => ReplicateCount + 1;

    public static EarlierWeights Read(Snapshot snapshot, string name, RowIds ids, IRunObserver observer)
    {
        StoredRun run = MakerOf(snapshot.Session, name);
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

        observer.Begin($"read the weights of run {run.RunId}", ids.Count);
        var weights = new EarlierWeights(run, ids.Count);
        byte[] digest = weights.ReadRows(snapshot.Session, ids, observer);
        if (Convert.ToHexStringLower(digest) != run.OutputSha256)
        {
            throw new CheckFailedException(
                $"the weights of run {run.RunId} have been changed since it published them. "
                    + $"Restore {run.WeightsTable}, or run that job again."
            );
        }

        snapshot.Digest.AppendData(digest);
        return weights;
    }

    public void Fill(int row, Span<double> weights) => Stored(row)[..weights.Length].CopyTo(weights);

    /// <summary>The run that is named may have borrowed its weights too.</summary>
    private static StoredRun MakerOf(Session session, string name)
    {
        StoredRun named = StoredRuns.FindWithWeights(session, name);
        return named.WeightsRunId == named.RunId ? named : StoredRuns.FindWithWeights(session, $"{named.WeightsRunId}");
    }

    private Span<double> Stored(int row) => blocks[row / BlockRows].AsSpan(row % BlockRows * Width, Width);

    /// <summary>Returns the digest of what it read.</summary>
    private byte[] ReadRows(Session session, RowIds ids, IRunObserver observer)
    {
        using var digest = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        using CopyReader reader = WeightsTable.Read(session, Run, digest);
        var matcher = new IdMatcher(ids, Run.RunId);
        for (int i = 0; i < ids.Count && reader.NextRow(); i++)
        {
            int row = matcher.RowOfNext(reader);
            foreach (ref double weight in Stored(row))
            {
                bool isPresent = reader.NextField(out ReadOnlySpan<byte> value);
                weight = isPresent ? BinaryPrimitives.ReadDoubleBigEndian(value) : double.NaN;
            }

            observer.Reach(i);
        }

        reader.SkipToEnd();
        return digest.GetHashAndReset();
    }
}
