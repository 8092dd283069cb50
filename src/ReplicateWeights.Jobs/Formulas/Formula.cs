using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs.Formulas;

/// <summary>A formula that has been parsed and checked, and the columns that it needs.</summary>
internal sealed class Formula
{
    private static readonly Dictionary<string, (Comparison AsWritten, Comparison Reversed)> Comparisons = new()
    {
        ["="] = (Comparison.OneOf, Comparison.OneOf),
        ["=="] = (Comparison.OneOf, Comparison.OneOf),
        ["!="] = (Comparison.NoneOf, Comparison.NoneOf),
        ["<>"] = (Comparison.NoneOf, Comparison.NoneOf),
        ["<"] = (Comparison.Below, Comparison.Above),
        ["<="] = (Comparison.AtMost, Comparison.AtLeast),
        [">"] = (Comparison.Above, Comparison.Below),
        [">="] = (Comparison.AtLeast, Comparison.AtMost),
    };

    private readonly string location;
    private readonly List<ColumnTerm> numbers = [];
    private readonly List<Filter> filters = [];

    /// <exception cref="InvalidInputException">It says where the formula is wrong.</exception>
    public Formula(string text, string location)
    {
        Text = text;
        this.location = location;
        Root = Checked(FormulaGrammar.Parse(text));
    }

    public string Text { get; }

    public Term Root { get; }

    public void Declare(ColumnNeeds needs)
    {
        numbers.ForEach(column => needs.Number(LocationOf(column), column.Name, NumberRule.Exact));
        filters.ForEach(needs.Where);
    }

    private static bool IsNull(Term term) => term is NumberTerm { Value: double.NaN };

    private string LocationOf(Term term) => $"{location} {FormulaGrammar.PlaceIn(Text, term.Place)}";

    /// <summary>Tests of text become filters, so that a value means here what it does in a <c>where</c>.</summary>
    private Term Checked(Term term)
    {
        switch (term)
        {
            case ColumnTerm column:
                numbers.Add(column);
                return column;
            case CallTerm { Name: "missing", Arguments: [ColumnTerm column] } call:
                return new FilterTerm(call.Place, FilterOn(column, Comparison.Missing), Known: null);
            case CallTerm { Arguments: [ColumnTerm column, TextTerm text] } call
                when Comparisons.ContainsKey(call.Name):
                return Test(column, Comparisons[call.Name].AsWritten, text);
            case CallTerm { Arguments: [TextTerm text, ColumnTerm column] } call
                when Comparisons.ContainsKey(call.Name):
                return Test(column, Comparisons[call.Name].Reversed, text);
            case CallTerm call when Comparisons.ContainsKey(call.Name) && call.Arguments.Any(IsNull):
                throw Fault(call, "a comparison with null is always missing. Use missing(column)");
            case CallTerm call:
                RequireFunction(call);
                return call with { Arguments = [.. call.Arguments.Select(Checked)] };
            case TextTerm:
                throw Fault(term, "text can only be compared with a column. For a column of text, use cases or map");
            case NumberTerm { Value: >= NewColumn.LargestExact }:
                throw Fault(term, "this number is too large to be exact");
            default:
                return term;
        }
    }

    private FilterTerm Test(ColumnTerm column, Comparison comparison, TextTerm text) =>
        new(
            column.Place,
            FilterOn(column, comparison, new Literal(text.Text, IsNumber: false)),
            FilterOn(column, Comparison.Present)
        );

    private Filter FilterOn(ColumnTerm column, Comparison comparison, params Literal[] values)
    {
        filters.Add(new Filter(LocationOf(column), [new Condition(column.Name, comparison, values)]));
        return filters[^1];
    }

    private void RequireFunction(CallTerm call)
    {
        if (!Functions.All.TryGetValue(call.Name, out Function? function))
        {
            string[] names = [.. Functions.All.Keys.Where(name => char.IsLetter(name[0])).Except(["and", "or", "not"])];
            throw Fault(call, $"{Phrase.Quote(call.Name)} is no function. {Phrase.Suggest(call.Name, names)[..^1]}");
        }

        if (call.Arguments.Count < function.Least || call.Arguments.Count > function.Most)
        {
            string further = function.Most switch
            {
                int.MaxValue => " or more",
                _ when function.Most > function.Least => $" or {function.Most}",
                _ => "",
            };
            throw Fault(call, $"{call.Name} takes {Phrase.Count(function.Least, "value")}{further}");
        }
    }

    private InvalidInputException Fault(Term term, string problem) => FormulaGrammar.Fault(Text, term.Place, problem);
}

/// <summary>
/// Whether a row meets a filter. It is missing for a row that does not meet <paramref name="Known"/>.
/// </summary>
internal sealed record FilterTerm(int Place, Filter Holds, Filter? Known) : Term(Place);
