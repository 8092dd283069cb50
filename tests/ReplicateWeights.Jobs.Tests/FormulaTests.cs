using CsCheck;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Formulas;

namespace ReplicateWeights.Jobs.Tests;

public sealed class FormulaTests : PreparationTest
{
    private static readonly string[] Pieces =
    [
        "x",
        "1",
        "e",
        ".",
        "(",
        ")",
        "'",
        "[",
        "]",
        ",",
        "-",
        "^",
        "=",
        "<",
        " ",
        "not ",
        "if",
        "é",
        "\n",
    ];

    [Theory]
    [InlineData("1 + 2 * 3 - 4 / 8", 6.5)]
    [InlineData("10 - 3 - 2", 5)]
    [InlineData("-2 ^ 2", -4)]
    [InlineData("2 ^ -1", 0.5)]
    [InlineData("-7 % 3", 2)]
    [InlineData("1.5e2 + .5", 150.5)]
    [InlineData("not 1 = 2 AND 3 >= 3", 1)]
    [InlineData("1 or 0 and 0", 1)]
    [InlineData("round(2.5) + round(-2.5) + round(1234, -2) + round(0.126, 2)", 1200.13)]
    [InlineData(
        "min(3, 1, 2) + max(1, 2) + abs(-1) + floor(-0.5) + ceiling(0.5) + sqrt(9) + ln(exp(2)) + log10(100)",
        11
    )]
    [InlineData("round(1.005, 2) + round(-0.285, 2) + round(1 / 3, 40) + round(5, -40)", 1.01 - 0.29 + (1.0 / 3))]
    [InlineData("false and null", 0)]
    [InlineData("null or true", 1)]
    [InlineData("true and null", double.NaN)]
    [InlineData("null ^ 0", double.NaN)]
    [InlineData("max(1, null)", double.NaN)]
    [InlineData("if(null, 1, 2)", double.NaN)]
    [InlineData("coalesce(null, null + 1, 3)", 3)]
    [InlineData("if(1, 2, 1 / 0) + (0 and 1 / 0)", 2)]
    public void Constants_give_the_usual_values(string formula, double value) =>
        Assert.Equal(value, ValueOf(formula), 1e-12);

    [Fact]
    public void A_comparison_with_null_is_refused() =>
        AssertRefused("[[derive]]\nname = 'new'\nformula = 'if(age = null, 0, age)'", "Use missing(column)");

    [Fact]
    public void A_column_cannot_be_used_before_it_is_derived() =>
        AssertRefused(
            "[[derive]]\nname = 'a'\nformula = 'b + 1'\n[[derive]]\nname = 'b'\nformula = 'age'",
            "Derive it first"
        );

    [Theory]
    [InlineData("income / w + [hh]", "11 1 . 4.5 2 5.333333333333334")]
    [InlineData("tenure = 'own'", "1 1 0 0 0 .")]
    [InlineData("'own' != tenure or missing(tenure)", "0 0 1 1 1 1")]
    [InlineData("born >= '2006-01-01'", "0 1 0 1 1 .")]
    public void Columns_give_theirs_and_missing_values_spread(string formula, string values) =>
        Assert.Equal(values, Derived($"formula = \"{formula}\""));

    [Theory]
    [InlineData("age + * 2", "at character 7 (age + ▸* 2), a number, a column or ( is expected")]
    [InlineData("(age + 1", "at character 9 ((age + 1▸), ) is expected")]
    [InlineData("0 < age < 9", "at character 9 (0 < age ▸< 9), this cannot follow")]
    [InlineData("2 ^ 3 ^ 2", "at character 7")]
    [InlineData("age; drop table s", "at character 4")]
    [InlineData("tenure = 'own", "a closing ' is expected")]
    [InlineData("1 + sqr(age)", "at character 5 (1 + ▸sqr(age)), \"sqr\" is no function. Did you mean \"sqrt\"")]
    [InlineData("if(age, 1)", "if takes 3 values")]
    [InlineData("age + 'x'", "text can only be compared with a column")]
    [InlineData("1 + agee", "at character 5 (1 + ▸agee): s.csv has no column \"agee\"")]
    [InlineData("w / income", "at character 3 (w ▸/ income), there is a division by 0 in 2 rows (ids 2, 5)")]
    [InlineData("ln(income)", "ln has no finite value in 2 rows")]
    [InlineData("id * 1e15 * 9 + 1", "too large to be exact")]
    public void An_error_points_at_its_place(string formula, string message) =>
        AssertRefused($"[[derive]]\nname = 'new'\nformula = \"{formula}\"", "derive[0] (new)", message);

    [Fact]
    public void Length_and_depth_have_limits_and_what_is_inside_them_works()
    {
        static string Nested(int depth) => $"{new string('(', depth)}1{new string(')', depth)}";
        Assert.Equal(1, ValueOf(Nested(32)));
        Assert.Equal(-1, ValueOf($"{new string('-', 1999)}1"));
        Assert.Equal(1000, ValueOf(string.Join('+', Enumerable.Repeat(1, 1000))));
        Assert.Contains(
            "32 deep",
            Assert.Throws<InvalidInputException>(() => ValueOf(Nested(33))).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "limit is 2,000",
            Assert.Throws<InvalidInputException>(() => ValueOf(Nested(5000))).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_printed_tree_has_the_value_of_the_tree() =>
        Tree(depth: 4).Holds(tree => Assert.Equal(tree.Value, ValueOf(tree.Text)));

    [Fact]
    public void Any_text_is_parsed_or_refused_with_a_place() =>
        Gen.Int[0, Pieces.Length - 1]
            .Select(index => Pieces[index])
            .Array[0, 10]
            .Holds(
                parts =>
                {
                    Exception? refusal = Record.Exception(() => new Formula(string.Concat(parts), ""));
                    Assert.True(refusal is null or InvalidInputException { Message: ['a', 't', ..] }, $"{refusal}");
                },
                count: 2000
            );

    private static double ValueOf(string formula) =>
        new Evaluation(new Formula(formula, ""), new ColumnSet(1)).Run(_ => "")[0];

    private static Gen<(string Text, double Value)> Tree(int depth)
    {
        Gen<(string, double)> leaf = Gen.Int[0, 9].Select(digit => ($"{digit}", (double)digit));
        return depth == 0
            ? leaf
            : Gen.Select(Tree(depth - 1), Tree(depth - 1), Gen.Int[0, 3], (a, b, kind) => kind switch
                {
                    0 => ($"{a.Text} + {b.Text}", a.Value + b.Value),
                    1 => ($"{a.Text} - ({b.Text})", a.Value - b.Value),
                    2 => ($"({a.Text}) * ({b.Text})", a.Value * b.Value),
                    _ => ($"max({a.Text}, {b.Text})", Math.Max(a.Value, b.Value)),
                });
    }
}
