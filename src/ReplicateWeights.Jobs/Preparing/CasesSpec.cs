using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Jobs.Values;

namespace ReplicateWeights.Jobs.Preparing;

/// <summary><c>cases</c>: the value of the first filter that a row meets.</summary>
internal sealed class CasesSpec : RecodeSpec
{
    private readonly List<Filter> filters = [];
    private readonly List<Literal> values = [];
    private readonly List<Filter> gaps;

    public CasesSpec(KeyReader keys)
        : base(keys)
    {
        keys.Require("cases", "a list such as [{ where = { age = { below = 18 } }, value = \"child\" }]");
        foreach (KeyReader item in keys.Tables("cases"))
        {
            item.Require("value", "what the column holds for these rows");
            Filter? where = Filter.Read(item);
            if (where is null)
            {
                item.Refuse(
                    "where",
                    "it is missing. Give a filter; for all the other rows, give otherwise beside cases."
                );
            }

            if (item.Value("value") is { } value && where is not null)
            {
                filters.Add(where);
                values.Add(value);
            }

            item.Finish();
        }

        gaps = HasOtherwise ? [.. ColumnsWithoutCaseForMissing().Select(FilterForMissing)] : [];
    }

    public override IReadOnlyList<string>? StatedOrder => ListedOrder;

    protected override IReadOnlyList<Literal> Values => values;

    public override void Declare(ColumnNeeds needs) => needs.Filters.AddRange([.. filters, .. gaps]);

    protected override int[] Choose(PreparedRows rows)
    {
        bool[][] meets = [.. filters.Select(filter => rows.Meeting(filter)!)];
        int ChoiceOf(int row) => Array.FindIndex(meets, met => met[row]) is >= 0 and var first ? first : Unmatched;
        int[] choices = [.. Enumerable.Range(0, rows.RowCount).Select(ChoiceOf)];
        gaps.ForEach(gap => WarnOfMissing(rows, choices, gap));
        return choices;
    }

    protected override string DescribeUnmatched(PreparedRows rows, List<int> unmatched) => "no case applies";

    private IEnumerable<string> ColumnsWithoutCaseForMissing() =>
        filters
            .SelectMany(filter => filter.Conditions)
            .GroupBy(condition => condition.Column, StringComparer.OrdinalIgnoreCase)
            .Where(same => !same.Any(condition => condition.Comparison is Comparison.Missing or Comparison.Present))
            .Select(same => same.Key)
            .Order(StringComparer.Ordinal);

    private Filter FilterForMissing(string column) => new(Location, [new Condition(column, Comparison.Missing, [])]);

    /// <summary>A missing value meets no condition, so it would pass unseen for whatever comes last.</summary>
    private void WarnOfMissing(PreparedRows rows, int[] choices, Filter gap)
    {
        int count = rows.Meeting(gap)!.Where((isMissing, row) => isMissing && choices[row] == Unmatched).Count();
        if (count > 0)
        {
            string message =
                $"{Location}: otherwise is given to {Phrase.Count(count, "row")} in which column "
                + $"{Phrase.Quote(gap.Conditions[0].Column)} is missing. If that is right, add a case with missing = true.";
            rows.Doubts.Add(new Doubt(Doubt.DerivedValues, message));
        }
    }
}
