using ReplicateWeights.Postgres.Catalogue;
using ReplicateWeights.Postgres.Copy;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Postgres;

/// <summary>Copies rows from one connection into a new table on another.</summary>
internal static class TableCopy
{
    /// <summary><paramref name="rows"/> is a from clause, with any where clause.</summary>
    public static void Run(Session from, IReadOnlyList<RelationColumn> columns, string rows, Session to, string table)
    {
        to.Execute($"create table {table} ({Sql.List(columns.Select(Definition))})");
        foreach (RelationColumn column in columns)
        {
            ColumnNotes.RecordMark(to, table, column.Name, column.DecimalMark);
        }

        string query = $"select {Sql.List(columns.Select(Value))} {rows}";
        using Stream encoded = from.LiveConnection.BeginRawBinaryCopy($"copy ({query}) to stdout (format binary)");
        CopyBuffer.Fill(to, table, encoded.CopyTo);
    }

    private static string Definition(RelationColumn column) =>
        $"{Sql.Name(column.Name)} {(IsPlainText(column) ? "text" : column.TypeName)} {column.CollateSql}";

    private static string Value(RelationColumn column) => IsPlainText(column) ? column.TextSql : column.Sql;

    private static bool IsPlainText(RelationColumn column) =>
        column is { Kind: ColumnKind.Text, HasOwnEquality: false };
}
