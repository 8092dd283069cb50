using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using ReplicateWeights.Files.Tables;
using ReplicateWeights.Postgres.Catalogue;
using ReplicateWeights.Postgres.Copy;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Postgres;

/// <summary>An item of a select list, and the column of a file that it becomes.</summary>
internal sealed record Selected(TableColumn Column, string Sql)
{
    /// <summary>A column as a file holds it. A decimal is text, so that it keeps every digit.</summary>
    public static Selected Of(RelationColumn column)
    {
        (ColumnType type, string sql) = column.Kind switch
        {
            ColumnKind.Integer => (ColumnType.Integer, $"{column.Sql}::bigint"),
            ColumnKind.Double or ColumnKind.Single => (ColumnType.Number, $"{column.Sql}::float8"),
            _ => (ColumnType.Text, column.TextSql),
        };
        var copy = new TableColumn(column.Name, type)
        {
            MergedSpellings = column.MergedSpellings,
            DecimalMark = column.DecimalMark,
        };
        return new Selected(copy, sql);
    }

    public static Selected Number(string name, string sql) => new(new TableColumn(name, ColumnType.Number), sql);
}

/// <summary>A query's rows, streamed as a table.</summary>
internal sealed class QueryTable(Session session, IReadOnlyList<Selected> select, string from, IRunObserver observer)
    : ITable
{
    public IReadOnlyList<TableColumn> Columns { get; } = [.. select.Select(item => item.Column)];

    public IReadOnlyList<string> Notices => [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTo(IRowSink sink)
    {
        ColumnType[] types = [.. Columns.Select(column => column.Type)];
        using var reader = new CopyReader(session, $"select {Sql.List(select.Select(item => item.Sql))} {from}");
        for (long row = 0; reader.NextRow(); row++)
        {
            CopyFields(reader, types, sink);
            sink.EndRow();
            if (row % IRunObserver.RowsBetweenReports == 0)
            {
                observer.Reach(row);
            }
        }
    }

    /// <summary>Passes on the next fields of a row, one for each type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void CopyFields(CopyReader reader, ColumnType[] types, IRowSink sink)
    {
        foreach (ColumnType type in types)
        {
            if (!reader.NextField(out ReadOnlySpan<byte> value))
            {
                sink.Missing();
            }
            else if (type == ColumnType.Number)
            {
                sink.Number(BinaryPrimitives.ReadDoubleBigEndian(value));
            }
            else if (type == ColumnType.Integer)
            {
                sink.Integer(BinaryPrimitives.ReadInt64BigEndian(value));
            }
            else
            {
                sink.Text(value);
            }
        }
    }
}
