using ReplicateWeights.Computing;
using ReplicateWeights.Estimation;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary><c>statistic = "chi_square"</c>: whether two columns of categories are independent.</summary>
internal sealed class ChiSquareSpec(KeyReader keys) : TableSpec(keys, "chi_square")
{
    private const int MostCells = 400;

    private readonly string against = keys.RequiredText("against", "the other column of categories");

    public override void Declare(ColumnNeeds needs)
    {
        base.Declare(needs);
        needs.Labels(Location, [against]);
    }

    protected override bool IsOfCategories => true;

    protected override Func<int, bool> HasValues(Sample sample, string? variable)
    {
        Categories own = sample.Labels(variable!);
        Categories other = sample.Labels(against);
        return row => own[row] != Categories.None && other[row] != Categories.None;
    }

    protected override IEnumerable<CellFigure> EstimateCells(EstimationInput input, DomainSet cells)
    {
        foreach (string variable in Variables)
        {
            Categories complete = cells.Rows.Where(HasValues(input.Sample, variable));
            Categories first = ReadingOrder.Recode(input.Sample.Labels(variable));
            Categories second = ReadingOrder.Recode(input.Sample.Labels(against));
            Categories crossed = complete.CrossUnlabelled(first).CrossUnlabelled(second);
            var sums = new WeightedSums(input.Weights, crossed, [new Summand(null)], input.Units);
            ILookup<int, Entry> entries = Enumerable
                .Range(0, crossed.Count)
                .Where(code => sums.SupportOf(code).Rows > 0)
                .Select(code => (Code: code, Row: crossed.RowsOf(code)[0]))
                .ToLookup(
                    found => complete[found.Row],
                    found => new Entry(first[found.Row], second[found.Row], found.Code)
                );
            for (int cell = 0; cell < complete.Count; cell++)
            {
                yield return new CellFigure(cell, FigureOf(variable, [.. entries[cell]], (first, second), sums, input));
            }
        }
    }

    /// <summary>The table has the categories that have weight in the cell.</summary>
    private Figure FigureOf(
        string variable,
        List<Entry> entries,
        (Categories Rows, Categories Columns) labels,
        WeightedSums sums,
        EstimationInput input
    )
    {
        int[] rows = [.. entries.Select(entry => entry.Row).Distinct().Order()];
        int[] columns = [.. entries.Select(entry => entry.Column).Distinct().Order()];
        if ((long)rows.Length * columns.Length > MostCells)
        {
            throw new InvalidInputException(
                $"its table has {rows.Length} × {columns.Length} cells, and the limit is {MostCells}. Group the categories."
            );
        }

        Support support = default;
        double[] whole = new double[input.Weights.ReplicateCount + 1];
        foreach (Entry entry in entries)
        {
            support.Add(sums.SupportOf(entry.Code));
            Lanes.Add(whole, sums.Of(entry.Code));
        }

        double[] SharesOf((int Row, int Column) place) =>
            entries.Find(entry => (entry.Row, entry.Column) == place) is { } held
                ? [.. whole.Select((total, r) => sums.Of(held.Code)[r] / total)]
                : new double[whole.Length];
        (int Row, int Column)[] places = [.. rows.SelectMany(row => columns.Select(column => (row, column)))];
        double[][] shares = Array.ConvertAll(places, SharesOf);
        var test = new JointTest(
            VarianceMethods.RaoScott,
            [.. places.Select(place => $"{labels.Rows.Labels[place.Row]}\0{labels.Columns.Labels[place.Column]}")],
            Array.ConvertAll(shares, own => own[0]),
            Covariances.Of(shares, input.Formula),
            (values, covariances, df) => JointTests.RaoScott(values, covariances, columns.Length, df, support.Rows)
        );
        return new Figure(variable, against, new ReplicatedEstimate(whole, support, needsSeveralUnits: true))
        {
            Test = test,
        };
    }

    private sealed record Entry(int Row, int Column, int Code);
}
