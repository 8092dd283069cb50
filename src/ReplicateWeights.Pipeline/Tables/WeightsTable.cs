using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Postgres.Catalogue;
using ReplicateWeights.Postgres.Copy;
using ReplicateWeights.Postgres.Sessions;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Pipeline.Tables;

/// <summary>
/// A run's final weights: the id columns, <c>weight</c> and <c>repwt1</c> … <c>repwtR</c>. Its digest is the SHA-256 of
/// its binary COPY, in order of id.
/// </summary>
internal static class WeightsTable
{
    public static string NameOf(long runId) => $"repweights_data.run_{runId}_weights";

    /// <summary>Creates and fills the table in the session's transaction, and returns its digest.</summary>
    public static string Write(Session session, string table, FinalWeights final, IRunObserver observer)
    {
        using var digest = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        WritePart(session, table, final, .., observer, digest);
        return Convert.ToHexStringLower(digest.GetHashAndReset());
    }

    /// <summary>The same for a range of the rows, in order of id.</summary>
    public static void WritePart(
        Session session,
        string table,
        FinalWeights final,
        Range part,
        IRunObserver observer,
        IncrementalHash? digest = null
    )
    {
        RowIds ids = final.Sample.Ids;

        // Declared now, "not null" spares the primary key a scan of the whole table.
        string[] columns =
        [
            .. ids.Columns.Select(id => $"{Sql.Name(id.Name)} {id.StoredType} not null"),
            .. WeightNames.All(final.Weights.ReplicateCount).Select(name => $"{name} double precision"),
        ];
        session.Execute($"create table {table} ({Sql.List(columns)})");
        CopyBuffer.Fill(session, table, digest, rows => Encode(rows, final, part, observer));
        session.Execute($"alter table {table} add primary key ({Sql.Names(ids.Columns.Select(id => id.Name))})");
    }

    /// <summary>The digest that a table of these weights would have.</summary>
    public static string Digest(FinalWeights final, CancellationToken cancellation)
    {
        using var digest = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        void WriteRows(CopyBuffer rows) => Encode(rows, final, .., SilentObserver.Instance);
        CopyBuffer.Encode(Stream.Null, digest, WriteRows, cancellation);
        return Convert.ToHexStringLower(digest.GetHashAndReset());
    }

    /// <summary>The digest of a run's table as it is now.</summary>
    public static string StoredDigest(Session session, StoredRun run)
    {
        using var digest = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        using CopyReader reader = Read(session, run, digest);
        reader.SkipToEnd();
        return Convert.ToHexStringLower(digest.GetHashAndReset());
    }

    /// <summary>Reads a run's table in order of id, adding the bytes to a digest.</summary>
    public static CopyReader Read(Session session, StoredRun run, IncrementalHash digest)
    {
        IEnumerable<RelationColumn> ids = Relation.Named(session, run.WeightsTable!).Columns.Take(run.IdColumns.Length);
        string order = Sql.List(ids.Select(id => id.IdOrderSql));
        return new CopyReader(session, $"select * from {run.WeightsTable} as source order by {order}", digest);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Encode(CopyBuffer rows, FinalWeights final, Range part, IRunObserver observer)
    {
        RowIds ids = final.Sample.Ids;
        IReplicateWeights weights = final.Weights;
        int fields = ids.Columns.Count + weights.ReplicateCount + 1;
        var idFields = new ByteRows(WeightBlocks.MostRows);
        var block = new WeightBlocks(weights, ids.SortedRows.AsSpan(part));
        for (int written = 0; block.Next(); written += block.Rows.Length)
        {
            if (written % IRunObserver.RowsBetweenReports == 0)
            {
                observer.Reach(written);
            }

            ids.Gather(block.Rows, idFields);
            for (int i = 0; i < block.Rows.Length; i++)
            {
                rows.StartRow(fields);
                rows.Raw(idFields[i]);
                rows.Doubles(block[i]);
            }
        }
    }
}
