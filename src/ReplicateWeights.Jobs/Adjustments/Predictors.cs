using ReplicateWeights.Computing;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary>The <c>predictors</c> and <c>categorical</c> columns of a model of response.</summary>
internal sealed class Predictors
{
    private readonly IReadOnlyList<string> numeric;
    private readonly IReadOnlyList<string> categorical;

    public Predictors(KeyReader keys)
    {
        categorical = keys.Names("categorical");
        numeric = [.. keys.Names("predictors").Except(categorical, StringComparer.OrdinalIgnoreCase)];
        if (numeric.Count + categorical.Count == 0)
        {
            keys.Problems.Add("the model has nothing to go by. Give predictors or categorical, known for every row.");
        }
    }

    public void Declare(ColumnNeeds needs, string location)
    {
        needs.Labels(location, categorical);
        foreach (string column in numeric)
        {
            needs.Number(location, column, NumberRule.Any);
        }
    }

    /// <summary>The model matrix, with an intercept. Rows that are not listed are left empty.</summary>
    public SparseRows MatrixOf(Sample sample, int[] rows, bool[] responded)
    {
        RequireValues(sample, rows);
        Func<int, double>[] numbers = [.. numeric.Select(column => Standardised(sample.Numbers(column), rows))];
        Categories[] levels = [.. categorical.Select(column => Contrasts(sample.Labels(column), rows, responded))];
        var x = new SparseRows(1 + numbers.Length + levels.Sum(column => column.Count));
        if (x.ColumnCount > NormalEquations.MaxColumns)
        {
            throw new InvalidInputException(
                $"the model has {x.ColumnCount} terms, and the limit is {NormalEquations.MaxColumns}. Merge categories."
            );
        }

        for (int row = 0, next = 0; row < sample.RowCount; row++)
        {
            if (next < rows.Length && rows[next] == row)
            {
                AddRow(x, row, numbers, levels);
                next++;
            }

            x.EndRow();
        }

        return x;
    }

    private static void AddRow(SparseRows x, int row, Func<int, double>[] numbers, Categories[] levels)
    {
        x.Add(0, 1);
        int column = 1;
        foreach (Func<int, double> valueOf in numbers)
        {
            x.Add(column, valueOf(row));
            column++;
        }

        foreach (Categories level in levels)
        {
            if (level[row] != Categories.None)
            {
                x.Add(column + level[row], 1);
            }

            column += level.Count;
        }
    }

    /// <summary>
    /// The fitted values are the same on any scale, but a year such as 2024 would pass for the intercept.
    /// </summary>
    private static Func<int, double> Standardised(double[] values, int[] rows)
    {
        double mean = rows.Average(row => values[row]);
        double spread = rows.Max(row => Math.Abs(values[row] - mean));
        return row => spread == 0 ? 0 : (values[row] - mean) / spread;
    }

    /// <summary>
    /// The levels but one. That is the best mixed, since the others' terms could not tend to infinity together for a
    /// reference that responds in full.
    /// </summary>
    private static Categories Contrasts(Categories column, int[] rows, bool[] responded)
    {
        int Mixture(IGrouping<int, int> level) =>
            Math.Min(level.Count(row => responded[row]), level.Count(row => !responded[row]));
        int[] kept =
        [
            .. rows.GroupBy(row => column[row]).OrderByDescending(Mixture).Skip(1).Select(level => level.Key),
        ];
        int[] newCodes = [.. Enumerable.Repeat(Categories.None, column.Count)];
        foreach ((int newCode, int code) in kept.Index())
        {
            newCodes[code] = newCode;
        }

        return column.Recode(newCodes, [.. kept.Select(code => column.Labels[code])]);
    }

    private void RequireValues(Sample sample, int[] rows)
    {
        var problems = new Problems();
        void Require(string column, Predicate<int> isMissing)
        {
            if (Array.FindAll(rows, isMissing) is { Length: > 0 } lacking)
            {
                problems.Add(
                    $"column {Phrase.Quote(column)} is missing in {sample.Ids.Describe(lacking)} with weight. "
                        + "A model of response needs its predictors for nonrespondents too."
                );
            }
        }

        foreach (string column in numeric)
        {
            double[] values = sample.Numbers(column);
            Require(column, row => double.IsNaN(values[row]));
        }

        foreach (string column in categorical)
        {
            Categories values = sample.Labels(column);
            Require(column, row => values[row] == Categories.None);
        }

        problems.ThrowIfAny();
    }
}
