using ReplicateWeights.Jobs.Estimates;

namespace ReplicateWeights.Cli.Output;

/// <summary>Estimates as tables for people.</summary>
internal static class EstimateTables
{
    // More would not fit a terminal.
    private const int MostCrossColumns = 12;
    private const string Margin = "(all)";

    /// <summary>A row for each figure.</summary>
    public static void PrintList(IReadOnlyList<EstimateRow> rows, bool hidesSuppressedCounts = false)
    {
        bool namesMethod = rows.Any(row => row.VarianceMethod != VarianceMethods.Replicate);
        string?[] CellsOf(EstimateRow row) =>
            [
                row.Name,
                row.Variable == row.Name ? null : row.Variable,
                row.Domain.ToString(),
                row.Level,
                namesMethod ? row.VarianceMethod : null,
                hidesSuppressedCounts && row.Has(EstimateRow.Suppressed) ? null : Phrase.Rounded(row.N),
                Phrase.Rounded(row.Estimate),
                Phrase.Rounded(row.Se, 3),
                TextTables.Percent(row.Cv),
                Phrase.Rounded(row.CiLower),
                Phrase.Rounded(row.CiUpper),
                Phrase.Rounded(row.PValue, 2),
                row.Remarks,
            ];
        string[] headings =
        [
            "name",
            "variable",
            "domain",
            "level",
            "variance",
            "n:",
            "estimate:",
            "se:",
            "cv:",
            "ci lower:",
            "ci upper:",
            "p:",
            "flag",
        ];
        TextTables.Print(headings, rows.Select(CellsOf));
    }

    /// <summary>Each estimate in turn, as a cross-table if it has two <c>by</c> columns.</summary>
    public static void Print(IReadOnlyList<EstimateRow> rows, bool hidesSuppressedCounts)
    {
        ILookup<bool, EstimateRow[]> byShape = rows.GroupBy(row => row.Name)
            .Select(own => own.ToArray())
            .ToLookup(FitsCrossTable);
        if (byShape[false].Any())
        {
            PrintList([.. byShape[false].SelectMany(own => own)], hidesSuppressedCounts);
            Console.WriteLine();
        }

        foreach (
            var table in byShape[true]
                .SelectMany(own => own.GroupBy(row => (row.Variable, row.Level, row.VarianceMethod)))
        )
        {
            PrintCrossTable([.. table]);
            Console.WriteLine();
        }
    }

    private static string[] ColumnsOf(EstimateRow[] rows) =>
        [.. rows.MaxBy(row => row.Domain.Cells.Count)!.Domain.Cells.Select(cell => cell.Column)];

    private static bool FitsCrossTable(EstimateRow[] rows) =>
        ColumnsOf(rows) is [_, string across]
        && rows.All(row => double.IsNaN(row.PValue) && double.IsNaN(row.ImputationShare))
        && HeadingsOf(rows, across).Length <= MostCrossColumns;

    private static string HeadingOf(EstimateRow row, string column) =>
        row
            .Domain.Cells.Where(cell => cell.Column == column)
            .Select(cell => cell.Value ?? "(missing)")
            .FirstOrDefault(Margin);

    /// <summary>In the order of the table's fullest line, with the margin last.</summary>
    private static string[] HeadingsOf(EstimateRow[] rows, string column) =>
        [
            .. rows.GroupBy(row => row.Domain.Keeping(other => other != column).Key)
                .OrderByDescending(line => line.Count())
                .SelectMany(line => line.Select(row => HeadingOf(row, column)))
                .Distinct()
                .OrderBy(heading => heading == Margin),
        ];

    private static void PrintCrossTable(EstimateRow[] rows)
    {
        string[] columns = ColumnsOf(rows);
        string[] across = HeadingsOf(rows, columns[^1]);
        ILookup<(string, string), EstimateRow> cells = rows.ToLookup(row =>
            (HeadingOf(row, columns[0]), HeadingOf(row, columns[^1]))
        );
        string?[] LineOf(string down) =>
            [down, .. across.Select(heading => cells[(down, heading)].Select(Show).FirstOrDefault())];

        EstimateRow first = rows[0];
        string? method = first.VarianceMethod == VarianceMethods.Replicate ? null : first.VarianceMethod;
        string?[] title = [first.Name, first.Variable, first.Level, method];
        Console.WriteLine(Phrase.Printable($"{string.Join(", ", title.OfType<string>())}: estimate (se)"));
        TextTables.Print(
            [
                Phrase.Printable($"{columns[0]} \\ {columns[^1]} "),
                .. across.Select(heading => $"{Phrase.Printable(heading)}:"),
            ],
            HeadingsOf(rows, columns[0]).Select(LineOf)
        );
    }

    private static string Show(EstimateRow row)
    {
        string? se = double.IsFinite(row.Se) ? $"({Phrase.Rounded(row.Se, 3)})" : null;
        string?[] parts = [Phrase.Rounded(row.Estimate), se, row.Flag];
        return string.Join(' ', parts.Where(part => !string.IsNullOrEmpty(part)));
    }
}
