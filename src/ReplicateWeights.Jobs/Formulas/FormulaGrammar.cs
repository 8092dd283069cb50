using System.Globalization;
using Parlot;
using Parlot.Fluent;

namespace ReplicateWeights.Jobs.Formulas;

/// <summary>Parses a formula. From the loosest: or, and, not, comparisons, + −, * / %, a sign, ^.</summary>
internal static class FormulaGrammar
{
    public const int MostCharacters = 2000;
    public const int MostDepth = 32;

    private const string NeedsValue = "a number, a column or ( is expected here";

    private static readonly Parser<Term> Whole = Build();

    /// <exception cref="InvalidInputException">It is too long or deep, or no formula.</exception>
    public static Term Parse(string formula)
    {
        RequireLimits(formula);
        return Whole.TryParse(formula, out Term? term, out ParseError? error)
            ? term!
            : throw Fault(formula, error?.Position.Offset ?? 0, error?.Message ?? NeedsValue);
    }

    public static InvalidInputException Fault(string formula, int place, string problem) =>
        new($"{PlaceIn(formula, place)}, {problem}.");

    /// <summary>"at character 7 (x + ▸* 2)".</summary>
    public static string PlaceIn(string formula, int place)
    {
        const int Shown = 25;
        place += formula[place..].TakeWhile(char.IsWhiteSpace).Count();
        string before = place > Shown ? $"…{formula[(place - Shown)..place]}" : formula[..place];
        string after = formula.Length - place > Shown ? $"{formula[place..(place + Shown)]}…" : formula[place..];
        return $"at character {place + 1} ({Phrase.Printable(before)}▸{Phrase.Printable(after)})";
    }

    // The parser recurses only at brackets, so their depth bounds its stack.
    private static void RequireLimits(string formula)
    {
        if (formula.Length > MostCharacters)
        {
            throw new InvalidInputException(
                $"it has {Phrase.Count(formula.Length, "character")}, and the limit is {MostCharacters:N0}. Derive it in parts."
            );
        }

        int depth = 0;
        char? closer = null;
        foreach ((int place, char letter) in formula.Index())
        {
            if (closer is not null)
            {
                closer = letter == closer ? null : closer;
                continue;
            }

            closer = letter switch
            {
                '\'' or '"' => letter,
                '[' => ']',
                _ => null,
            };
            depth += (letter == '(' ? 1 : 0) - (letter == ')' ? 1 : 0);
            if (depth > MostDepth)
            {
                throw Fault(formula, place, $"brackets are more than {MostDepth} deep. Derive it in parts");
            }
        }
    }

    private static Parser<Term> Build()
    {
        Deferred<Term> expression = Parsers.Deferred<Term>();
        Parser<Term> atom = Atom(expression);
        Parser<Term> power = Binary(atom, Signs("^"), Prefixed(Signs("-", "+"), atom));
        Parser<Term> product = Chain(Prefixed(Signs("-", "+"), power), Signs("*", "/", "%"));
        Parser<Term> sum = Chain(product, Signs("+", "-"));
        Parser<Term> comparison = Binary(sum, Signs("<=", ">=", "<>", "!=", "==", "=", "<", ">"), sum);
        expression.Parser = Chain(Chain(Prefixed(Word("not"), comparison), Word("and")), Word("or"));

        const string NeedsEnd = "this cannot follow. Look for a missing operator, and join comparisons with and";
        return expression.ElseError(NeedsValue).AndSkip(Parsers.SkipWhiteSpace(Parsers.Eof()).ElseError(NeedsEnd));
    }

    private static Parser<Term> Atom(Parser<Term> expression)
    {
        Parser<char> close = Parsers.Terms.Char(')').ElseError(") is expected here");
        Parser<Term> inner = expression.ElseError(NeedsValue);
        Parser<IReadOnlyList<Term>> arguments = Parsers.Between(
            Parsers.Terms.Char('('),
            Parsers.Separated(Parsers.Terms.Char(','), inner),
            close
        );
        Parser<Term> named = Name()
            .When((_, name) => name.Text.ToLowerInvariant() is not ("and" or "or" or "not"))
            .And(arguments.Else([]))
            .Then(found => Named(found.Item1, found.Item2));
        Parser<Token> number = Located(
            Parsers.Capture(
                Parsers.Literals.Number<double>(NumberOptions.AllowDecimalSeparator | NumberOptions.AllowExponent)
            )
        );
        return Parsers.OneOf(
            number.Then<Term>(token => new NumberTerm(
                token.Place,
                double.Parse(token.Text, CultureInfo.InvariantCulture)
            )),
            Enclosed('\'', '\'').Or(Enclosed('"', '"')).Then<Term>(token => new TextTerm(token.Place, token.Text)),
            Enclosed('[', ']').Then<Term>(token => new ColumnTerm(token.Place, token.Text)),
            Parsers.Between(Parsers.Terms.Char('('), inner, close),
            named
        );
    }

    private static Term Named(Token name, IReadOnlyList<Term> arguments) =>
        name.Text.ToLowerInvariant() switch
        {
            var function when arguments.Count > 0 => new CallTerm(name.Place, function, arguments),
            "null" => new NumberTerm(name.Place, double.NaN),
            "true" => new NumberTerm(name.Place, 1),
            "false" => new NumberTerm(name.Place, 0),
            _ => new ColumnTerm(name.Place, name.Text),
        };

    private static Parser<Term> Chain(Parser<Term> operand, Parser<Token> sign) =>
        operand
            .And(Parsers.ZeroOrMany(sign.And(operand.ElseError(NeedsValue))))
            .Then(found => found.Item2.Aggregate(found.Item1, (left, next) => (Term)next.Item1.Call(left, next.Item2)));

    /// <summary>An operator that does not chain, since readers differ on what that means.</summary>
    private static Parser<Term> Binary(Parser<Term> left, Parser<Token> sign, Parser<Term> right) =>
        left.And(Parsers.ZeroOrMany(sign.And(right.ElseError(NeedsValue)), 1))
            .Then(found => found.Item2 is [var (token, other)] ? token.Call(found.Item1, other) : found.Item1);

    private static Parser<Term> Prefixed(Parser<Token> sign, Parser<Term> operand) =>
        Parsers
            .ZeroOrMany(sign)
            .And(operand)
            .Then(found => found.Item1.Reverse().Aggregate(found.Item2, (term, token) => token.Call(term)));

    private static Parser<Token> Signs(params string[] signs) =>
        Located(Parsers.Capture(Parsers.OneOf([.. signs.Select(sign => Parsers.Literals.Text(sign))])));

    private static Parser<Token> Word(string word) =>
        Name()
            .When((_, name) => name.Text.Equals(word, StringComparison.OrdinalIgnoreCase))
            .Then(name => name with { Text = word });

    private static Parser<Token> Name() =>
        Located(Parsers.Literals.Pattern(letter => char.IsLetterOrDigit(letter) || letter is '_' or '.'));

    private static Parser<Token> Enclosed(char open, char close)
    {
        Parser<TextSpan> inside = Parsers.Literals.Pattern(letter => letter != close, minSize: 0);
        Parser<char> end = Parsers.Literals.Char(close).ElseError($"a closing {close} is expected here");
        return Located(
                Parsers.Capture(Parsers.Between(Parsers.Literals.Char(open), inside.Else(default(TextSpan)), end))
            )
            .Then(token => token with { Text = token.Text[1..^1] });
    }

    private static Parser<Token> Located(Parser<TextSpan> parser) =>
        Parsers.SkipWhiteSpace(parser).Then(span => new Token(span.Offset, span.ToString()));

    private sealed record Token(int Place, string Text)
    {
        public CallTerm Call(params Term[] arguments) => new CallTerm(Place, Text, arguments);
    }
}
