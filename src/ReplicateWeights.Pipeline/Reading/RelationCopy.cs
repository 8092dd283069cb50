using System.Text;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Postgres.Catalogue;
using ReplicateWeights.Postgres.Copy;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Reading;

/// <summary>
/// A working copy as a temporary table of a snapshot. Each addition makes a new one, and drops the last.
/// </summary>
internal sealed class RelationCopy : WorkingCopy
{
    // PostgreSQL would cut a longer name short.
    private const int MostBytesInName = 63;
    private const string Number = "\"row of the copy\"";

    private static readonly string[] SystemColumns = ["tableoid", "xmin", "cmin", "xmax", "cmax", "ctid"];

    private readonly Snapshot snapshot;
    private readonly RelationTable table;
    private readonly Relation relation;

    private RelationCopy(Snapshot snapshot, SourceTable origin, Relation relation, IReadOnlyList<string> names)
    {
        this.snapshot = snapshot;
        this.relation = relation;
        table = new RelationTable(snapshot, origin.Name, relation)
        {
            Rules = origin.Rules,
            AllNames = names,
            Aliases = origin.Aliases,
            OwnOrderSql = $"source.{Number}",
        };
    }

    public override SourceTable Table => table;

    public static RelationCopy Of(
        Snapshot snapshot,
        RelationTable origin,
        IReadOnlyList<SourceColumn> copied,
        RowFilter rows,
        IReadOnlyList<SourceColumn> order
    )
    {
        RelationColumn[] columns = [.. copied.Select(column => origin[column])];
        IReadOnlyList<SourceColumn> asWritten = [.. order.Select(column => column with { IsAsWritten = true })];
        string orderSql = order.Count == 0 ? "" : origin.OrderSql(new RowOrder(asWritten));
        string query =
            $"select (row_number() over ({orderSql}) - 1)::integer as {Number}, "
            + $"{Sql.List(columns.Select(column => column.Sql))} {origin.FromSql(rows)}";
        string name = snapshot.NewTemporaryName();
        origin.Guard(() => snapshot.Session.Execute($"create table {name} as {query}; analyze {name}"));
        return new RelationCopy(snapshot, origin, new Relation(name, columns), origin.AllNames);
    }

    public override RelationCopy With(IReadOnlyList<NewColumn> columns)
    {
        string added = Upload(columns);
        RelationColumn[] described = [.. Relation.Named(snapshot.Session, added).Columns.Skip(1)];
        IEnumerable<string> values = described.Select(column => $"added.{Sql.Name(column.Name)}");
        return Widened(values, $"join {added} as added using ({Number})", described, [added]);
    }

    public override RelationCopy Joined(
        WorkingCopy other,
        int[] rowsOfOther,
        IReadOnlyList<(SourceColumn Column, string Name)> columns
    )
    {
        var theirs = (RelationCopy)other;
        RequireNames([.. columns.Select(column => column.Name)]);
        string links = Upload([NewColumn.Of("match", Array.ConvertAll(rowsOfOther, row => (double)row))]);
        return Widened(
            columns.Select(taken => $"other.{Sql.Name(taken.Column.Name)} as {Sql.Name(taken.Name)}"),
            $"join {links} as links using ({Number}) left join {theirs.relation.QuotedName} as other on other.{Number} = links.match",
            [.. columns.Select(taken => theirs.table[taken.Column] with { Name = taken.Name })],
            [links, theirs.relation.QuotedName]
        );
    }

    private static void RequireNames(string[] names)
    {
        foreach (string name in names.Where(name => Encoding.UTF8.GetByteCount(name) > MostBytesInName))
        {
            throw new InvalidInputException(
                $"the name {Phrase.Quote(name)} is longer than the limit of {MostBytesInName} bytes. Give a shorter one."
            );
        }

        foreach (string name in names.Intersect(SystemColumns))
        {
            throw new InvalidInputException(
                $"PostgreSQL keeps the name {Phrase.Quote(name)} for itself. Give another."
            );
        }
    }

    private static string TypeOf(NewColumn column) =>
        column.Kind switch
        {
            ValueKind.Integer => "bigint",
            ValueKind.Double => "double precision",
            _ => "text",
        };

    private static void Encode(CopyBuffer rows, IReadOnlyList<NewColumn> columns)
    {
        byte[][][] labels =
        [
            .. columns.Select(column => (column.Texts?.Labels ?? []).Select(Encoding.UTF8.GetBytes).ToArray()),
        ];
        for (int row = 0; row < columns[0].RowCount; row++)
        {
            rows.StartRow(1 + columns.Count);
            rows.Int32(row);
            for (int i = 0; i < columns.Count; i++)
            {
                Encode(rows, columns[i], labels[i], row);
            }
        }
    }

    private static void Encode(CopyBuffer rows, NewColumn column, byte[][] labels, int row)
    {
        if (column.IsMissing(row))
        {
            rows.Null();
        }
        else if (column.Kind == ValueKind.Integer)
        {
            rows.Int64((long)column.Numbers![row]);
        }
        else if (column.Kind == ValueKind.Double)
        {
            rows.Double(column.Numbers![row]);
        }
        else
        {
            rows.Text(labels[column.Texts![row]]);
        }
    }

    /// <summary>Returns a new table of the columns, with each row's number.</summary>
    private string Upload(IReadOnlyList<NewColumn> columns)
    {
        RequireNames([.. columns.Select(column => column.Name)]);
        string name = snapshot.NewTemporaryName();
        string definitions = Sql.List(columns.Select(column => $"{Sql.Name(column.Name)} {TypeOf(column)}"));
        return snapshot.Guard(() =>
        {
            snapshot.Session.Execute($"create table {name} ({Number} integer, {definitions})");
            CopyBuffer.Fill(snapshot.Session, name, digest: null, rows => Encode(rows, columns));
            snapshot.Session.Execute($"analyze {name} ({Number})");
            return name;
        });
    }

    private RelationCopy Widened(IEnumerable<string> values, string joins, RelationColumn[] added, string[] spent)
    {
        string name = snapshot.NewTemporaryName();
        snapshot.Guard(() =>
            snapshot.Session.Execute(
                $"""
                create table {name} as select {Sql.List(
                    values.Prepend("source.*")
                )} from {relation.QuotedName} as source {joins};
                drop table {Sql.List(spent.Append(relation.QuotedName))};
                analyze {name} ({Number})
                """
            )
        );
        var widened = new Relation(name, [.. relation.Columns, .. added]);
        return new RelationCopy(snapshot, table, widened, [.. table.AllNames, .. added.Select(column => column.Name)]);
    }
}
