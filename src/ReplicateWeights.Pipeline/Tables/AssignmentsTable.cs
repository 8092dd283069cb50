using System.Runtime.CompilerServices;
using ReplicateWeights.Jobs.Designs;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Postgres.Copy;
using ReplicateWeights.Postgres.Sessions;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Pipeline.Tables;

/// <summary>
/// Each row's place in the sequence of units, and its Hadamard rows. All are null for a certainty unit.
/// </summary>
internal static class AssignmentsTable
{
    public static readonly (string Name, string Type)[] OwnColumns =
    [
        ("position", "integer"),
        ("cycle", "integer"),
        ("row_a", "smallint"),
        ("row_b", "smallint"),
    ];

    public static string NameOf(long runId) => $"repweights_data.run_{runId}_assignments";

    /// <summary>An id column keeps its name, so one of ours gives way. The result is quoted.</summary>
    public static string FreeName(string name, IReadOnlyList<SourceColumn> ids) =>
        ids.Any(id => id.Name == name) ? FreeName(name + "_", ids) : Sql.Name(name);

    public static void Write(Session session, string table, BaseReplicates replicates)
    {
        IReadOnlyList<SourceColumn> ids = replicates.Sample.Ids.Columns;
        string[] columns =
        [
            .. ids.Select(id => $"{Sql.Name(id.Name)} {id.StoredType}"),
            .. OwnColumns.Select(own => $"{FreeName(own.Name, ids)} {own.Type}"),
        ];
        session.Execute($"create table {table} ({Sql.List(columns)})");
        CopyBuffer.Fill(session, table, null, rows => Encode(rows, columns.Length, replicates.Parts));
    }

    /// <summary>The fields of <see cref="OwnColumns"/>.</summary>
    public static void EncodeUnit(CopyBuffer rows, int unit, RowPair? assigned)
    {
        if (unit >= 0)
        {
            rows.Int32(unit + 1);
        }
        else
        {
            rows.Null();
        }

        EncodePair(rows, assigned);
    }

    public static void EncodePair(CopyBuffer rows, RowPair? assigned)
    {
        if (assigned is { } pair)
        {
            rows.Int32(pair.Cycle);
            rows.Int16(pair.A);
            rows.Int16(pair.B);
        }
        else
        {
            rows.Null();
            rows.Null();
            rows.Null();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Encode(CopyBuffer rows, int fields, IReadOnlyList<BaseReplicates> parts)
    {
        foreach (BaseReplicates part in parts)
        {
            for (int row = 0; row < part.Sample.RowCount; row++)
            {
                int unit = part.Design.UnitOf(row);
                rows.StartRow(fields);
                rows.Raw(part.Sample.Ids.CopyFields(row));
                EncodeUnit(rows, unit, unit < 0 ? null : part.Hadamard?.Pairs[unit]);
            }
        }
    }
}
