using ReplicateWeights.Estimation;
using ReplicateWeights.Files.Tables;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Estimates;
using ReplicateWeights.Pipeline.Tables;

namespace ReplicateWeights.Pipeline.Exports;

/// <summary>
/// The layout of the Census Bureau's variance replicate tables, whose readers take the scale to be 4 / R and the margin
/// to be 90%.
/// </summary>
internal sealed class AcsLayout(StoredRun run, IReadOnlyList<string> geography)
{
    private const string ControlledMargin = "*****";

    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    public MemoryTable Of(List<EstimateRow> estimates)
    {
        if (!run.HasSdrScale)
        {
            throw new InvalidInputException(
                $"--layout acs implies the scale 4 / {run.ReplicateCount}, which run {run.RunId} does not have. "
                    + "Use the plain layout."
            );
        }

        if (run.IsCentredOnMean)
        {
            throw new InvalidInputException(
                $"--layout acs implies variances centred on the estimate, and run {run.RunId} centres them on "
                    + "the replicates' mean. Use the plain layout."
            );
        }

        List<EstimateRow> rows = estimates.FindAll(row => VarianceMethods.IsFromReplicates(row.VarianceMethod));
        RequireGeography(rows);
        Dictionary<(string Table, string Title), long> lineNumbers = NumberLines(rows);
        IEnumerable<EstimateRow> byPlace = rows.GroupBy(row => (row.Name, PlaceOf(row).Key)).SelectMany(place => place);
        return new MemoryTable(
            Columns(),
            [.. byPlace.Select(row => ValuesOf(row, lineNumbers[(row.Name, TitleOf(row))]))]
        );
    }

    private static string? ShowMargin(EstimateRow row, double margin)
    {
        if (row.Has("controlled"))
        {
            return ControlledMargin;
        }

        double shown = row.Statistic == "total" ? Math.Round(margin, MidpointRounding.AwayFromZero) : margin;
        return double.IsNaN(margin) ? null : $"+/-{shown:0.####}";
    }

    private TableColumn[] Columns() =>
        [
            new("TBLID", ColumnType.Text),
            new("GEOID", ColumnType.Text),
            new("NAME", ColumnType.Text),
            new("ORDER", ColumnType.Integer),
            new("TITLE", ColumnType.Text),
            new("ESTIMATE", ColumnType.Number),
            new("MOE", ColumnType.Number),
            new("CME", ColumnType.Text),
            new("SE", ColumnType.Number),
            .. Enumerable.Range(1, run.ReplicateCount).Select(r => new TableColumn($"Var_Rep{r}", ColumnType.Number)),
        ];

    private object?[] ValuesOf(EstimateRow row, long line)
    {
        Domain place = PlaceOf(row);
        string geoId = string.Concat(place.Values);
        string name = place.IsOverall ? "All" : place.ToString();
        double margin = AcsConventions.Confidence.Multiplier * row.Se;
        IEnumerable<object?> replicates = row.Replicates?.Cast<object?>() ?? new object?[run.ReplicateCount];
        return
        [
            row.Name,
            geoId,
            name,
            line,
            TitleOf(row),
            row.Estimate,
            margin,
            ShowMargin(row, margin),
            row.Se,
            .. replicates,
        ];
    }

    private void RequireGeography(List<EstimateRow> rows)
    {
        IEnumerable<string> byColumns = rows.SelectMany(row => row.Domain.Cells).Select(cell => cell.Column);
        if (geography.Except(byColumns, AnyCase).FirstOrDefault() is { } unknown)
        {
            throw new InvalidInputException(
                $"--geography: no estimate has {Phrase.Quote(unknown)} under by. Name columns that do."
            );
        }
    }

    /// <summary>A title has the same number in every place, counted from 1 in each table.</summary>
    private Dictionary<(string Table, string Title), long> NumberLines(List<EstimateRow> rows)
    {
        var numbers = new Dictionary<(string, string), long>();
        foreach (IGrouping<string, EstimateRow> table in rows.GroupBy(row => row.Name))
        {
            foreach ((int index, string title) in table.Select(TitleOf).Distinct().Index())
            {
                numbers.Add((table.Key, title), index + 1);
            }
        }

        return numbers;
    }

    private Domain PlaceOf(EstimateRow row) =>
        new([.. geography.SelectMany(column => row.Domain.Cells.Where(cell => AnyCase.Equals(cell.Column, column)))]);

    private string TitleOf(EstimateRow row)
    {
        Domain withinPlace = row.Domain.Keeping(column => !geography.Contains(column, AnyCase));
        string?[] parts = [row.Variable, withinPlace.ToString(), row.Level];
        return string.Join(", ", parts.Where(part => !string.IsNullOrEmpty(part)).DefaultIfEmpty("Total"));
    }
}
