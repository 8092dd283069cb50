using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using ReplicateWeights.Files.Tables;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres;
using ReplicateWeights.Postgres.Catalogue;
using ReplicateWeights.Postgres.Copy;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Exports;

/// <summary>
/// A run's weights or factors in order of id, digested as they pass so that the table is read only once. If they are
/// not what the run published, copying throws after the last row, and so before any file is kept.
/// </summary>
internal sealed class CheckedWeights : ITable
{
    private readonly Session session;
    private readonly StoredRun run;
    private readonly IRunObserver observer;
    private readonly bool asFactors;
    private readonly ColumnType[] labelTypes;
    private readonly string query;

    public CheckedWeights(
        Session session,
        StoredRun run,
        Relation stored,
        SampleJoin join,
        WeightsLayout layout,
        IRunObserver observer
    )
    {
        this.session = session;
        this.run = run;
        this.observer = observer;
        asFactors = layout.AsFactors;

        RelationColumn[] ids = [.. stored.Columns.Take(run.IdColumns.Length)];
        Selected[] labels = [.. ids.Select(Selected.Of), .. join.Columns];
        labelTypes = [.. labels.Select(label => label.Column.Type)];
        Columns =
        [
            .. labels.Select(label => label.Column),
            new(layout.WeightName, ColumnType.Number),
            .. Enumerable
                .Range(1, run.ReplicateCount)
                .Select(r => new TableColumn($"{layout.Prefix}{r}", ColumnType.Number)),
        ];

        // The ids come twice: as the file will hold them, and as they are stored, which is how they were digested.
        string[] list =
        [
            .. labels.Select(label => label.Sql),
            .. ids.Select(id => id.Sql),
            .. WeightNames.All(run.ReplicateCount).Select(name => $"source.{name}"),
        ];
        string order = Sql.List(ids.Select(id => id.IdOrderSql));
        query = $"select {Sql.List(list)} from {stored.QuotedName} as source {join.Clause} order by {order}";
    }

    public IReadOnlyList<TableColumn> Columns { get; }

    public IReadOnlyList<string> Notices => [];

    public void CopyTo(IRowSink sink)
    {
        using var digest = new CopyDigest();
        using var reader = new CopyReader(session, query);
        for (long row = 0; reader.NextRow(); row++)
        {
            QueryTable.CopyFields(reader, labelTypes, sink);
            DigestIds(reader, digest);
            CopyWeights(reader, digest, sink);
            sink.EndRow();
            if (row % IRunObserver.RowsBetweenReports == 0)
            {
                observer.Reach(row);
            }
        }

        Integrity.RequireWeights(run, digest.Finish());
    }

    private void DigestIds(CopyReader reader, CopyDigest digest)
    {
        digest.StartRow(run.IdColumns.Length + 1 + run.ReplicateCount);
        for (int i = 0; i < run.IdColumns.Length; i++)
        {
            digest.Add(NextStored(reader));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CopyWeights(CopyReader reader, CopyDigest digest, IRowSink sink)
    {
        double fullSample = NextWeight(reader, digest);
        sink.Number(fullSample);
        for (int r = 0; r < run.ReplicateCount; r++)
        {
            double weight = NextWeight(reader, digest);
            if (!asFactors)
            {
                sink.Number(weight);
            }
            else if (fullSample == 0)
            {
                sink.Missing();
            }
            else
            {
                sink.Number(weight / fullSample);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double NextWeight(CopyReader reader, CopyDigest digest)
    {
        ReadOnlySpan<byte> value = NextStored(reader);
        digest.Add(value);
        return BinaryPrimitives.ReadDoubleBigEndian(value);
    }

    // No run publishes a null.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> NextStored(CopyReader reader) =>
        reader.NextField(out ReadOnlySpan<byte> value) ? value : throw Integrity.AlteredWeights(run);
}
