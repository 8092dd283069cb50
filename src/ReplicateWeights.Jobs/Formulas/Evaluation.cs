using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs.Formulas;

/// <summary>
/// Works a formula out for each row. A missing value makes the result missing, unless it cannot matter.
/// </summary>
internal sealed class Evaluation(Formula formula, ColumnSet columns)
{
    private readonly Dictionary<(int Place, string Problem), List<int>> faults = [];

    /// <param name="describe">Names some rows in a message.</param>
    /// <exception cref="InvalidInputException">Some operation has no result in some row.</exception>
    public double[] Run(Func<List<int>, string> describe)
    {
        Func<int, double> valueOf = Bind(formula.Root);

        // Adding 0 turns −0 into 0.
        double[] values = [.. Enumerable.Range(0, columns.RowCount).Select(row => valueOf(row) + 0.0)];
        var problems = new Problems();
        foreach (((int place, string problem), List<int> rows) in faults)
        {
            problems.Add(
                $"{FormulaGrammar.PlaceIn(formula.Text, place)}, {problem} in {describe(rows)}. "
                    + "Say what such rows get, as in if(x = 0, null, y / x)."
            );
        }

        problems.ThrowIfAny();
        return values;
    }

    private Func<int, double> Bind(Term term)
    {
        switch (term)
        {
            case NumberTerm number:
                return _ => number.Value;
            case ColumnTerm column:
                double[] values = columns.Numbers(column.Name);
                return row => values[row];
            case FilterTerm test:
                bool[] holds = columns.Meeting(test.Holds)!;
                bool[]? isKnown = columns.Meeting(test.Known);
                return row => isKnown?[row] == false ? double.NaN : Truth(holds[row]);
            default:
                var call = (CallTerm)term;
                return Bind(call, [.. call.Arguments.Select(Bind)]);
        }
    }

    private Func<int, double> Bind(CallTerm call, Func<int, double>[] arguments) =>
        call.Name switch
        {
            "and" => row => Logic(arguments, row, deciding: false),
            "or" => row => Logic(arguments, row, deciding: true),
            "if" => row => Choose(arguments, row),
            "coalesce" => row => FirstPresent(arguments, row),
            "missing" => row => Truth(double.IsNaN(arguments[0](row))),
            _ => Strict(call, arguments),
        };

    private static double Truth(bool holds) => holds ? 1 : 0;

    /// <summary>The second side is worked out only if the first leaves the answer open.</summary>
    private static double Logic(Func<int, double>[] sides, int row, bool deciding)
    {
        bool isOpen = false;
        foreach (Func<int, double> side in sides)
        {
            double value = side(row);
            if (double.IsNaN(value))
            {
                isOpen = true;
            }
            else if (value != 0 == deciding)
            {
                return Truth(deciding);
            }
        }

        return isOpen ? double.NaN : Truth(!deciding);
    }

    private static double Choose(Func<int, double>[] arguments, int row) =>
        arguments[0](row) switch
        {
            double.NaN => double.NaN,
            0 => arguments[2](row),
            _ => arguments[1](row),
        };

    private static double FirstPresent(Func<int, double>[] arguments, int row) =>
        arguments.Select(argument => argument(row)).FirstOrDefault(value => !double.IsNaN(value), double.NaN);

    private Func<int, double> Strict(CallTerm call, Func<int, double>[] arguments)
    {
        Func<double[], double> apply = Functions.All[call.Name].Apply!;
        double[] values = new double[arguments.Length];
        return row =>
        {
            bool isMissing = false;
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = arguments[i](row);
                isMissing |= double.IsNaN(values[i]);
            }

            double result = isMissing ? double.NaN : apply(values);
            return isMissing || Math.Abs(result) < NewColumn.LargestExact ? result : Fault(call, values, result, row);
        };
    }

    private double Fault(CallTerm call, double[] values, double result, int row)
    {
        string problem = call.Name switch
        {
            "/" or "%" when values[1] == 0 => "there is a division by 0",
            _ when double.IsFinite(result) => "the result is too large to be exact",
            _ => $"{call.Name} has no finite value",
        };
        faults.TryAdd((call.Place, problem), []);
        faults[(call.Place, problem)].Add(row);
        return double.NaN;
    }
}
