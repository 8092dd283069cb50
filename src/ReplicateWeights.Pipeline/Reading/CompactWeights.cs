using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using ReplicateWeights.Computing;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres.Catalogue;
using ReplicateWeights.Postgres.Copy;
using ReplicateWeights.Postgres.Sessions;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Pipeline.Reading;

/// <summary>
/// A compact run's weights, multiplied out here from its terms, which is far quicker than reading its view.
/// </summary>
internal sealed class CompactWeights : IReplicateWeights
{
    private readonly Session session;
    private readonly StoredRun run;
    private readonly double[][] patterns;
    private readonly double[][][] factors;
    private readonly Terms[] terms;
    private readonly int[] cells;

    public CompactWeights(Session session, StoredRun run)
    {
        this.session = session;
        this.run = run;
        patterns = ReadVectors("patterns");
        IEnumerable<string> steps = Enumerable.Range(0, int.MaxValue).Select(step => $"factors_{step}");
        factors = [.. steps.TakeWhile(step => session.HasRelation(NameOf(run, step))).Select(ReadVectors)];
        terms = new Terms[run.RowCount];
        cells = new int[run.RowCount * factors.Length];
    }

    public int RowCount => terms.Length;

    public int ReplicateCount => run.ReplicateCount;

    /// <summary>The terms show the order of selection, so a tabulator may read only the view.</summary>
    public static bool AreReadable(Session session, StoredRun run) =>
        session.Scalar<bool>(
            "select coalesce(has_table_privilege(to_regclass(@terms), 'select'), false)",
            new { terms = NameOf(run, "terms") }
        );

    /// <summary>Reads the rows in order of id. Returns the digest that a table of their weights would have.</summary>
    public byte[] Read(Action<CopyReader> readId)
    {
        using var digest = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        using var reader = new CopyReader(session, TermsSql());
        CopyBuffer.Encode(Stream.Null, digest, rows => ReadRows(reader, readId, rows), session.Cancellation);
        reader.SkipToEnd();
        return digest.GetHashAndReset();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(int row, Span<double> weights)
    {
        Terms own = terms[row];
        Lanes.Perturb(weights, own.Base, own.Scale, patterns[own.Plus], patterns[own.Minus]);
        for (int step = 0; step < factors.Length; step++)
        {
            Lanes.Multiply(weights, factors[step][cells[(row * factors.Length) + step]]);
        }
    }

    private static string NameOf(StoredRun run, string suffix) => $"repweights_data.run_{run.RunId}_{suffix}";

    private static double NextDouble(CopyReader reader) =>
        reader.NextField(out ReadOnlySpan<byte> value) ? BinaryPrimitives.ReadDoubleBigEndian(value) : double.NaN;

    /// <summary>One that has been altered may point anywhere. The digest will then differ.</summary>
    private static int NextIndex(CopyReader reader, int firstCode, double[][] vectors) =>
        reader.NextField(out ReadOnlySpan<byte> value)
            ? (int)Math.Clamp(Field.IntegerIn(value) - firstCode, 0, vectors.Length - 1)
            : 0;

    /// <summary>The ids come twice: for the caller, and for the digest.</summary>
    private string TermsSql()
    {
        Relation table = Relation.Named(session, NameOf(run, "terms"));
        RelationColumn[] ids =
        [
            .. run.IdColumns.Select((_, i) => table.Columns.Single(column => column.Name == $"id{i}")),
        ];
        string[] list =
        [
            .. ids.Concat(ids).Select(id => id.Sql),
            "base",
            "scale",
            "plus",
            "minus",
            .. factors.Select((_, step) => $"cell{step}"),
        ];
        return $"select {Sql.List(list)} from {table.QuotedName} as source order by {Sql.List(ids.Select(id => id.IdOrderSql))}";
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRows(CopyReader reader, Action<CopyReader> readId, CopyBuffer digested)
    {
        double[] weights = new double[ReplicateCount + 1];
        for (int row = 0; reader.NextRow(); row++)
        {
            digested.StartRow(run.IdColumns.Length + weights.Length);
            if (row == RowCount)
            {
                return;
            }

            readId(reader);
            for (int i = 0; i < run.IdColumns.Length; i++)
            {
                reader.NextField(out ReadOnlySpan<byte> id);
                digested.Text(id);
            }

            terms[row] = new Terms(
                NextDouble(reader),
                NextDouble(reader),
                NextIndex(reader, 0, patterns),
                NextIndex(reader, 0, patterns)
            );
            for (int step = 0; step < factors.Length; step++)
            {
                cells[(row * factors.Length) + step] = NextIndex(reader, Categories.None, factors[step]);
            }

            Fill(row, weights);
            digested.Doubles(weights);
        }
    }

    /// <summary>In order of code, whether the replicates are columns or one array.</summary>
    private double[][] ReadVectors(string suffix)
    {
        Relation table = Relation.Named(session, NameOf(run, suffix));
        bool hasArrays = table.Columns.Any(column => column.Name == "replicates");
        IEnumerable<string> replicates = Enumerable
            .Range(1, ReplicateCount)
            .Select(r => hasArrays ? $"replicates[{r}]" : $"v{r}");
        using var reader = new CopyReader(
            session,
            $"select v0, {Sql.List(replicates)} from {table.QuotedName} order by code"
        );
        List<double[]> vectors = [];
        while (reader.NextRow())
        {
            vectors.Add([.. Enumerable.Range(0, ReplicateCount + 1).Select(_ => NextDouble(reader))]);
        }

        return [.. vectors.DefaultIfEmpty(new double[ReplicateCount + 1])];
    }

    private readonly record struct Terms(double Base, double Scale, int Plus, int Minus);
}
