using ReplicateWeights.Estimation;
using ReplicateWeights.Files.Tables;
using ReplicateWeights.Files.Text;
using ReplicateWeights.Jobs.Estimates;
using ReplicateWeights.Pipeline.Tables;

namespace ReplicateWeights.Pipeline.Exports;

/// <summary>The covariance matrix of a run's estimates: a row for each cell, and a column for each too.</summary>
internal static class CovarianceExport
{
    // Stata's smallest edition takes 2,048 columns.
    private const int MostCells = 2000;

    private static readonly string[] NamingColumns = ["name", "variable", "domain", "level"];

    /// <param name="run">The run.</param>
    /// <param name="rows">Its estimates, as they may be released.</param>
    /// <param name="names">The estimates to take, or none for all.</param>
    public static MemoryTable Of(StoredRun run, List<EstimateRow> rows, IReadOnlyList<string> names)
    {
        List<EstimateRow> cells = CellsOf(run, rows, names);
        double[] ValuesOf(EstimateRow cell) =>
            [cell.Estimate, .. cell.Replicates ?? Enumerable.Repeat(double.NaN, run.ReplicateCount)];
        double[,] matrix = Covariances.Of(cells.ConvertAll(ValuesOf), run.Formula);

        // A covariance says no more than the two standard errors do.
        double CovarianceOf(int i, int j) =>
            (cells[i].Se * cells[j].Se) switch
            {
                double.NaN => double.NaN,
                0 => 0,
                _ when cells[i].Has("zero_count") || cells[j].Has("zero_count") => i == j ? cells[i].Variance : 0,
                _ => matrix[i, j],
            };
        object?[] RowOf(EstimateRow cell, int i) =>
            [
                i + 1L,
                cell.Name,
                cell.Variable,
                JsonText.Of(cell.Domain.ToJson()),
                cell.Level,
                cell.Estimate,
                .. cells.Select((_, j) => (object)CovarianceOf(i, j)),
            ];
        TableColumn[] columns =
        [
            new("cell", ColumnType.Integer),
            .. NamingColumns.Select(name => new TableColumn(name, ColumnType.Text)),
            new("estimate", ColumnType.Number),
            .. cells.Select((_, j) => new TableColumn($"cov{j + 1}", ColumnType.Number)),
        ];
        return new MemoryTable(columns, [.. cells.Select(RowOf)]);
    }

    private static List<EstimateRow> CellsOf(StoredRun run, List<EstimateRow> rows, IReadOnlyList<string> names)
    {
        string[] known = [.. rows.Select(row => row.Name).Distinct()];
        foreach (string unknown in names.Except(known))
        {
            throw new InvalidInputException(
                $"--estimate: run {run.RunId} has no estimate {Phrase.Quote(unknown)}. {Phrase.Suggest(unknown, known)}"
            );
        }

        List<EstimateRow> cells =
        [
            .. rows.Where(row =>
                    (names.Count == 0 || names.Contains(row.Name)) && !VarianceMethods.IsTest(row.VarianceMethod)
                )
                .GroupBy(row => (row.Name, row.Variable, row.Level, row.Domain.Key))
                .Select(same =>
                    same.FirstOrDefault(row => row.VarianceMethod == VarianceMethods.Replicate) ?? same.First()
                ),
        ];
        if (cells.Find(cell => cell.VarianceMethod != VarianceMethods.Replicate) is { } other)
        {
            throw new InvalidInputException(
                $"estimate {Phrase.Quote(other.Name)} has the variance {Phrase.Quote(other.VarianceMethod)}, which its "
                    + "replicates do not give, nor its covariances. Name the others with --estimate."
            );
        }

        return cells.Count is > 0 and <= MostCells
            ? cells
            : throw new InvalidInputException(
                $"there are {Phrase.Count(cells.Count, "cell")}, and a matrix has 1 to {MostCells:N0}. Choose estimates, and not tests, with --estimate."
            );
    }
}
