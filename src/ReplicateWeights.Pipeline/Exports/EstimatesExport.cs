using ReplicateWeights.Files.Tables;
using ReplicateWeights.Files.Text;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Estimates;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Exports;

/// <summary>A run's estimates as tables that can be written to a file.</summary>
internal sealed class EstimatesExport(Session session, StoredRun run, bool suppress)
{
    private static readonly string[] NamingColumns =
    [
        "name",
        "statistic",
        "variable",
        "domain",
        "level",
        "variance_method",
    ];

    public MemoryTable Table() => TableOf(ReadRows(), suppress);

    public static MemoryTable TableOf(List<EstimateRow> rows, bool hidesSuppressedCounts)
    {
        bool hasRare = rows.Exists(row => row.RareNumbers.Any(number => double.IsFinite(number.Value)));
        var blank = new EstimateRow("", "", null, Domain.Overall, null);
        TableColumn[] columns =
        [
            .. NamingColumns.Select(name => new TableColumn(name, ColumnType.Text)),
            new("n", ColumnType.Integer),
            .. blank.Numbers.Select(number => new TableColumn(number.Column, ColumnType.Number)),
            new("flag", ColumnType.Text),
            .. (hasRare ? blank.RareNumbers : []).Select(number => new TableColumn(number.Column, ColumnType.Number)),
        ];
        return new MemoryTable(columns, rows.ConvertAll(row => ValuesOf(row, hidesSuppressedCounts)[..columns.Length]));
    }

    public MemoryTable CovarianceTable(IReadOnlyList<string> names) => CovarianceExport.Of(run, ReadRows(), names);

    public MemoryTable AcsTable(IReadOnlyList<string> geography) => new AcsLayout(run, geography).Of(ReadRows());

    private List<EstimateRow> ReadRows()
    {
        List<EstimateRow> rows = EstimatesTable.Read(session, run.RunId);
        Integrity.RequireEstimates(run, rows);
        return rows.ConvertAll(row => suppress ? row.ForRelease() : row);
    }

    private static object?[] ValuesOf(EstimateRow row, bool hidesSuppressedCounts)
    {
        string domain = JsonText.Of(row.Domain.ToJson());
        long? n = hidesSuppressedCounts && row.Has(EstimateRow.Suppressed) ? null : row.N;
        IEnumerable<object> figures = row.Numbers.Select(number => (object)number.Value);
        IEnumerable<object> rare = row.RareNumbers.Select(number => (object)number.Value);
        return
        [
            row.Name,
            row.Statistic,
            row.Variable,
            domain,
            row.Level,
            row.VarianceMethod,
            n,
            .. figures,
            row.Flag,
            .. rare,
        ];
    }
}
