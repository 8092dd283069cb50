using ReplicateWeights.Pipeline.Samples;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Pipeline.Postgres;

/// <summary>Each row's place in the sequence of units, and its Hadamard rows. All are null for a certainty unit.</summary>
internal static class AssignmentsTable
{
    private static readonly (string Name, string Type)[] OwnColumns = [("position", "integer"), ("cycle", "integer"), ("row_a", "smallint"), ("row_b", "smallint")];

    public static string NameOf(long runId) => $"repweights_data.run_{runId}_assignments";

    public static void Write(Session session, string table, RowIds ids, SampleDesign design, HadamardReplicates? replicates)
    {
        // An id column keeps its name, so one of ours gives way.
        string Free(string name) => ids.Columns.Any(column => column.Name == name) ? Free(name + "_") : name;
        IEnumerable<string> columns = ids.Columns.Select(column => column.Definition).Concat(OwnColumns.Select(own => $"{Sql.Name(Free(own.Name))} {own.Type}"));
        session.Execute($"create table {table} ({string.Join(", ", columns)})");
        CopyBuffer.Fill(session, table, null, rows =>
        {
            for (int row = 0; row < ids.Count; row++)
            {
                rows.StartRow(ids.Columns.Count + OwnColumns.Length);
                rows.Raw(ids.CopyFields(row));
                WriteUnit(rows, design.UnitOf(row), replicates);
            }
        });
    }

    private static void WriteUnit(CopyBuffer rows, int unit, HadamardReplicates? replicates)
    {
        int written = 0;
        if (unit >= 0)
        {
            rows.Int32(unit + 1);
            written++;
            if (replicates?.Pairs[unit] is { } pair)
            {
                rows.Int32(pair.Cycle);
                rows.Int16(pair.A);
                rows.Int16(pair.B);
                return;
            }
        }

        for (; written < OwnColumns.Length; written++)
        {
            rows.Null();
        }
    }
}
