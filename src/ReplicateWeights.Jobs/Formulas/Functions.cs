using System.Globalization;

namespace ReplicateWeights.Jobs.Formulas;

/// <summary>A function or operator of formulas, with the fewest and the most arguments that it takes.</summary>
/// <param name="Least">The fewest.</param>
/// <param name="Most">The most.</param>
/// <param name="Apply">Its value where none is missing. Null if it has rules of its own for missing values.</param>
internal sealed record Function(int Least, int Most, Func<double[], double>? Apply);

/// <summary>Every function and operator. True is 1 and false is 0.</summary>
internal static class Functions
{
    private const int Many = int.MaxValue;

    // The places that a decimal holds.
    private const int MostDigits = 28;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static IReadOnlyDictionary<string, Function> All { get; } =
        new Dictionary<string, Function>
        {
            ["+"] = new(1, 2, x => x.Sum()),
            ["-"] = new(1, 2, x => x.Length == 1 ? -x[0] : x[0] - x[1]),
            ["*"] = OfTwo((a, b) => a * b),
            ["/"] = OfTwo((a, b) => a / b),
            ["%"] = OfTwo(Remainder),
            ["^"] = OfTwo(Math.Pow),
            ["="] = Test((a, b) => a == b),
            ["=="] = Test((a, b) => a == b),
            ["!="] = Test((a, b) => a != b),
            ["<>"] = Test((a, b) => a != b),
            ["<"] = Test((a, b) => a < b),
            ["<="] = Test((a, b) => a <= b),
            [">"] = Test((a, b) => a > b),
            [">="] = Test((a, b) => a >= b),
            ["not"] = OfOne(a => a == 0 ? 1 : 0),
            ["and"] = new(2, 2, null),
            ["or"] = new(2, 2, null),
            ["if"] = new(3, 3, null),
            ["coalesce"] = new(2, Many, null),
            ["missing"] = new(1, 1, null),
            ["abs"] = OfOne(Math.Abs),
            ["sqrt"] = OfOne(Math.Sqrt),
            ["exp"] = OfOne(Math.Exp),
            ["ln"] = OfOne(Math.Log),
            ["log"] = OfOne(Math.Log),
            ["log10"] = OfOne(Math.Log10),
            ["floor"] = OfOne(Math.Floor),
            ["ceiling"] = OfOne(Math.Ceiling),
            ["round"] = new(1, 2, x => Round(x[0], x.Length == 1 ? 0 : x[1])),
            ["min"] = new(2, Many, x => x.Min()),
            ["max"] = new(2, Many, x => x.Max()),
        };

    private static Function OfOne(Func<double, double> apply) => new(1, 1, x => apply(x[0]));

    private static Function OfTwo(Func<double, double, double> apply) => new(2, 2, x => apply(x[0], x[1]));

    private static Function Test(Func<double, double, bool> holds) => OfTwo((a, b) => holds(a, b) ? 1 : 0);

    /// <summary>It has the divisor's sign, as in R and Python.</summary>
    private static double Remainder(double dividend, double divisor)
    {
        double remainder = dividend % divisor;
        return remainder != 0 && remainder < 0 != divisor < 0 ? remainder + divisor : remainder;
    }

    /// <summary>As the number is written: 1.005 is a half, though the nearest double lies below it.</summary>
    private static double Round(double value, double digits)
    {
        if (Math.Abs(digits) > MostDigits)
        {
            return digits > 0 ? value : 0;
        }

        decimal written = decimal.Parse(value.ToString(Invariant), NumberStyles.Float, Invariant);
        decimal unit = (decimal)Math.Pow(10, Math.Max(0, -(int)digits));
        decimal rounded = unit * Math.Round(written / unit, Math.Max(0, (int)digits), MidpointRounding.AwayFromZero);
        return double.Parse(rounded.ToString(Invariant), Invariant);
    }
}
