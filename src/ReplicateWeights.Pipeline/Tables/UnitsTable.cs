using System.Buffers.Binary;
using System.Text;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Postgres.Copy;
using ReplicateWeights.Postgres.Sessions;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Pipeline.Tables;

/// <summary>
/// <c>run_N_units</c>: what each first-stage unit of a run in a series was given, under the key that the next run will
/// know it by.
/// </summary>
internal static class UnitsTable
{
    private const int Fields = 8;

    public static string NameOf(long runId) => $"repweights_data.run_{runId}_units";

    public static void Write(Session session, string table, KeyedPlaces keyed)
    {
        session.Execute(
            $"""
            create table {table} (
                position integer, unit_key text, stratum integer, link integer,
                cycle integer, row_a smallint, row_b smallint, draws bytea)
            """
        );
        CopyBuffer.Fill(session, table, digest: null, rows => Encode(rows, keyed));
    }

    public static KeyedPlaces Read(Session session, long runId)
    {
        List<string> keys = [];
        List<int> strata = [];
        List<int> links = [];
        List<RowPair> pairs = [];
        List<byte> draws = [];
        string query =
            $"select unit_key, stratum, link, cycle, row_a, row_b, draws from {NameOf(runId)} order by position";
        using var reader = new CopyReader(session, query);
        while (reader.NextRow())
        {
            keys.Add(Encoding.UTF8.GetString(Next(reader)));
            strata.Add(NextInteger(reader) - 1);
            links.Add(NextInteger(reader) - 1);
            int cycle = NextInteger(reader);
            pairs.Add(new RowPair((short)NextInteger(reader), (short)NextInteger(reader), cycle));
            draws.AddRange(Next(reader));
        }

        var places = new UnitPlaces([.. strata])
        {
            Chain = ReadingOrder.RanksOf([.. links]),
            Pairs = [.. pairs],
            Draws = [.. draws],
        };
        return new KeyedPlaces([.. keys], draws.Count > 0 ? places with { Pairs = null } : places);
    }

    private static ReadOnlySpan<byte> Next(CopyReader reader)
    {
        reader.NextField(out ReadOnlySpan<byte> value);
        return value;
    }

    /// <summary>0 for null.</summary>
    private static int NextInteger(CopyReader reader) =>
        Next(reader) switch
        {
            [] => 0,
            { Length: 2 } small => BinaryPrimitives.ReadInt16BigEndian(small),
            var value => BinaryPrimitives.ReadInt32BigEndian(value),
        };

    private static void Encode(CopyBuffer rows, KeyedPlaces keyed)
    {
        UnitPlaces places = keyed.Places;
        int[] links = ReadingOrder.RanksOf(places.Chain);
        foreach ((int unit, string key) in keyed.Keys.Index())
        {
            rows.StartRow(Fields);
            rows.Int32(unit + 1);
            rows.Text(Encoding.UTF8.GetBytes(key));
            rows.Int32(places.StratumOfUnit[unit] + 1);
            rows.Int32(links[unit] + 1);
            AssignmentsTable.EncodePair(rows, places.Pairs?[unit]);
            if (places.Draws is { } draws)
            {
                int count = draws.Length / keyed.Keys.Length;
                rows.Text(draws.AsSpan(unit * count, count));
            }
            else
            {
                rows.Null();
            }
        }
    }
}
