using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Npgsql;
using NpgsqlTypes;
using ReplicateWeights.Files.Text;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Estimates;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Tables;

/// <summary><c>repweights.estimates</c>. A number that is not finite is stored as null, and read as NaN.</summary>
internal static class EstimatesTable
{
    // In the order of TextsOf and of EstimateRow.Numbers and RareNumbers.
    private const string TextColumns = "name, statistic, variable, level, variance_method, flag";
    private const string NumberColumns =
        "estimate, variance, se, cv, moe, ci_lower, ci_upper, df, deff, test_statistic, p_value, numerator_df, imputation_share";

    private const string Columns = $"run_id, {TextColumns}, domain, n, {NumberColumns}, replicate_estimates";

    /// <summary>For a transaction that is open.</summary>
    public static void Write(Session session, long runId, IReadOnlyList<EstimateRow> rows)
    {
        session.Execute("lock table repweights.estimates in row exclusive mode");
        if (!session.Scalar<bool>("select row_security_active('repweights.estimates')"))
        {
            Copy(session, "repweights.estimates", runId, rows);
            return;
        }

        // COPY cannot write through row-level security.
        string staged = $"{Staging.Schema}.estimates_{Guid.NewGuid():N}";
        session.Execute(
            $"""
            create unlogged table {staged} as select {Columns} from repweights.estimates with no data;
            alter table {staged} add place bigint generated always as identity
            """
        );
        Copy(session, staged, runId, rows);
        session.Execute(
            $"""
            insert into repweights.estimates ({Columns}) select {Columns} from {staged} order by place;
            drop table {staged}
            """
        );
    }

    public static List<EstimateRow> Read(Session session, long runId)
    {
        const string Query = $"""
            select {TextColumns}, domain as domain_json, n, {NumberColumns},
                   array_replace(replicate_estimates, null, 'NaN') as replicates
            from repweights.estimates where run_id = @runId order by estimate_id
            """;
        return session.Query<Stored>(Query, new { runId }).ConvertAll(stored => stored.ToRow());
    }

    /// <summary>The SHA-256 of every stored value, in order.</summary>
    public static string Digest(IReadOnlyList<EstimateRow> rows)
    {
        using var digest = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (EstimateRow row in rows)
        {
            string?[] texts = [.. TextsOf(row), .. TextsOf(row.Domain), row.N.ToString(CultureInfo.InvariantCulture)];
            digest.AppendData(Encoding.UTF8.GetBytes(string.Concat(texts.Select(WithLength))));

            bool hasRare = row.RareNumbers.Any(number => double.IsFinite(number.Value));
            IEnumerable<(string, double Value)> own = row.Numbers.Concat(hasRare ? row.RareNumbers : []);
            double[] numbers = [.. own.Select(number => number.Value), .. row.Replicates ?? []];
            double[] asStored = Array.ConvertAll(numbers, number => OrNull(number) ?? double.NaN);
            digest.AppendData(MemoryMarshal.AsBytes(asStored.AsSpan()));
        }

        return Convert.ToHexStringLower(digest.GetHashAndReset());
    }

    private static void Copy(Session session, string table, long runId, IReadOnlyList<EstimateRow> rows)
    {
        using NpgsqlBinaryImporter copy = session.LiveConnection.BeginBinaryImport(
            $"copy {table} ({Columns}) from stdin (format binary)"
        );
        foreach (EstimateRow row in rows)
        {
            copy.StartRow();
            copy.Write(runId);
            foreach (string? text in TextsOf(row))
            {
                copy.Write(text, NpgsqlDbType.Text);
            }

            copy.Write(JsonText.ForDatabase(row.Domain.ToJson()), NpgsqlDbType.Jsonb);
            copy.Write(row.N);
            foreach ((_, double number) in row.Numbers.Concat(row.RareNumbers))
            {
                copy.Write(OrNull(number), NpgsqlDbType.Double);
            }

            double?[]? replicates = row.Replicates is null ? null : Array.ConvertAll(row.Replicates, OrNull);
            copy.Write(replicates, NpgsqlDbType.Array | NpgsqlDbType.Double);
        }

        copy.Complete();
    }

    private static double? OrNull(double number) => double.IsFinite(number) ? number : null;

    private static string WithLength(string? text) => text is null ? "-;" : $"{text.Length}:{text};";

    private static string?[] TextsOf(EstimateRow row) =>
        [row.Name, row.Statistic, row.Variable, row.Level, row.VarianceMethod, row.Flag];

    // By column, since jsonb does not keep their order.
    private static IEnumerable<string?> TextsOf(Domain domain) =>
        domain
            .Cells.OrderBy(cell => cell.Column, StringComparer.Ordinal)
            .SelectMany(cell => new[] { cell.Column, cell.Value });

    private sealed class Stored
    {
        public required string Name { get; init; }
        public required string Statistic { get; init; }
        public string? Variable { get; init; }
        public string? Level { get; init; }
        public required string VarianceMethod { get; init; }
        public string? Flag { get; init; }
        public required string DomainJson { get; init; }
        public long N { get; init; }
        public double? Estimate { get; init; }
        public double? Variance { get; init; }
        public double? Se { get; init; }
        public double? Cv { get; init; }
        public double? Moe { get; init; }
        public double? CiLower { get; init; }
        public double? CiUpper { get; init; }
        public double? Df { get; init; }
        public double? Deff { get; init; }
        public double? TestStatistic { get; init; }
        public double? PValue { get; init; }
        public double? NumeratorDf { get; init; }
        public double? ImputationShare { get; init; }
        public double[]? Replicates { get; init; }

        public EstimateRow ToRow() =>
            new(Name, Statistic, Variable, Domain.FromJson(DomainJson), Level)
            {
                VarianceMethod = VarianceMethod,
                Flag = Flag,
                N = N,
                Estimate = Estimate ?? double.NaN,
                Variance = Variance ?? double.NaN,
                Se = Se ?? double.NaN,
                Cv = Cv ?? double.NaN,
                Moe = Moe ?? double.NaN,
                CiLower = CiLower ?? double.NaN,
                CiUpper = CiUpper ?? double.NaN,
                Df = Df ?? double.NaN,
                Deff = Deff ?? double.NaN,
                TestStatistic = TestStatistic ?? double.NaN,
                PValue = PValue ?? double.NaN,
                NumeratorDf = NumeratorDf ?? double.NaN,
                ImputationShare = ImputationShare ?? double.NaN,
                Replicates = Replicates,
            };
    }
}
