using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Values;

namespace ReplicateWeights.Jobs.Sources;

/// <summary>Looks in a source for codes that are spelt two ways, and for values of filters that no row has.</summary>
internal sealed class ValueDoubts(SourceTable table)
{
    private const int MostValuesListed = 10_000;

    // Up to here, asking for a first row with each value costs less than listing a column's values.
    private const int FewValues = 10;

    private readonly Dictionary<(SourceColumn, RowFilter), List<string>> valuesHeld = [];
    private readonly List<Doubt> found = [];

    public IReadOnlyList<Doubt> Found => [.. found.Distinct()];

    public void InCategories(SourceColumn column, IReadOnlyList<string> labels, bool identifiesUnits = false)
    {
        InSpellingsOfNumbers(column, identifiesUnits);
        if (column.Kind is ValueKind.Text or ValueKind.Other)
        {
            AddPair(column.Name, Lookalikes.FirstPair(labels.Count, code => labels[code]), identifiesUnits);
        }
    }

    public void InIds(IReadOnlyList<SourceColumn> columns, int count, Func<int, string> idOfRow)
    {
        if (columns.Any(column => column.Kind == ValueKind.Text))
        {
            string names = string.Join(", ", columns.Select(column => column.Name));
            AddPair(names, Lookalikes.FirstPair(count, idOfRow), identifiesUnits: true);
        }
    }

    public void InSpellingsOfNumbers(SourceColumn column, bool identifiesUnits)
    {
        if (column.MergedSpellings is var (first, second))
        {
            Add(
                $"{Subject(column.Name)} has two spellings that are read as one number",
                $"{Phrase.Quote(first)} and {Phrase.Quote(second)}",
                "If they are different codes, list the column under text_columns.",
                identifiesUnits
            );
        }
    }

    /// <summary>Holds the values that a filter lists against those of some rows.</summary>
    public void InFilter(string location, RowFilter filter, RowFilter rows)
    {
        foreach (ColumnCondition range in filter.Conditions.Where(condition => MayMissDates(condition, rows)))
        {
            string message =
                $"{location}: column {Phrase.Quote(range.Column.Name)} is compared as text, "
                + $"though it or its limit seems to be a date. {UnreadDates.Remedy}";
            found.Add(new Doubt(Doubt.FilterValues, message));
        }

        foreach (ColumnCondition list in filter.Conditions.Where(condition => condition.IsList))
        {
            InSpellingsOfNumbers(list.Column, identifiesUnits: false);
            if (list.Column.Kind == ValueKind.Text)
            {
                AddPair(list.Column.Name, PairWithListedValue(list, rows), identifiesUnits: false);
            }

            found.AddRange(
                Unmet(list, rows).Take(FewValues).Select(value => OfUnmet(location, list.Column, value, rows))
            );
        }
    }

    private bool MayMissDates(ColumnCondition range, RowFilter rows)
    {
        if (!range.IsRangeOfText || range.Column.Meanings is not null || range.Column.IsIsoTime)
        {
            return false;
        }

        List<string> held = [.. Held(range.Column, rows).Take(UnreadDates.ValuesTried)];
        bool IsLikeLimit(string value) => value is [>= '1' and <= '2', _, _, _] or [_, _, _, _, '-', ..];
        bool onlyLimitIsDate =
            DateText.StartsAsIso(range.Values[0].Text) && held.Count > 0 && !held.Exists(IsLikeLimit);
        return onlyLimitIsDate || UnreadDates.AreMostOf(held);
    }

    private (string, string)? PairWithListedValue(ColumnCondition list, RowFilter rows)
    {
        HashSet<string> listed = [.. list.Values.Select(value => Lookalikes.Skeleton(value.Text))];
        List<string> near = Held(list.Column, rows).FindAll(held => listed.Contains(Lookalikes.Skeleton(held)));
        return Lookalikes.FirstPair(near.Count, index => near[index]);
    }

    private IEnumerable<Literal> Unmet(ColumnCondition list, RowFilter rows)
    {
        RowFilter RowsWith(IReadOnlyList<Literal> values) =>
            rows.And(new ColumnCondition(list.Column, Comparison.OneOf, values));

        List<string> held = list.Column.Kind == ValueKind.Text ? Held(list.Column, rows) : [];
        if (list.Values.Count > FewValues)
        {
            held = table.DistinctValues(list.Column, RowsWith(list.Values), int.MaxValue);
        }

        HashSet<string> texts = [.. held];
        HashSet<string?> numerals = [.. held.Select(Lookalikes.Numeral).OfType<string>()];
        bool IsHeld(Literal value) =>
            texts.Contains(value.Text) || (value.IsNumber && numerals.Contains(Lookalikes.Numeral(value.Text)));

        // The column's type may equate what the text does not.
        return list.Values.Where(value =>
            !IsHeld(value) && table.FirstValues(list.Column, RowsWith([value]), 1).Count == 0
        );
    }

    private Doubt OfUnmet(string location, SourceColumn column, Literal value, RowFilter rows)
    {
        string? nearest = column.IsNumeric
            ? NearestNumber(value, Held(column, rows))
            : NearestText(value, Held(column, rows));
        string advice = nearest is null ? "Correct it, or leave it out." : $"Did you mean {Phrase.Quote(nearest)}?";
        string message =
            $"{location}: no row has {Phrase.Quote(value.Text)} in column {Phrase.Quote(column.Name)}. {advice}";
        return new Doubt(Doubt.FilterValues, message);
    }

    private static string? NearestNumber(Literal value, List<string> held) =>
        held.MinBy(other => Math.Abs((Literal.NumberIn(other) - Literal.NumberIn(value.Text)) ?? double.MaxValue));

    private static string? NearestText(Literal value, List<string> held) =>
        held.Find(other => Lookalikes.Are(other, value.Text)) ?? Phrase.Nearest(value.Text, held);

    private List<string> Held(SourceColumn column, RowFilter rows)
    {
        if (!valuesHeld.TryGetValue((column, rows), out List<string>? values))
        {
            values = table.DistinctValues(column, rows, MostValuesListed);
            valuesHeld.Add((column, rows), values);
        }

        return values;
    }

    private void AddPair(string column, (string First, string Second)? pair, bool identifiesUnits)
    {
        if (pair is var (first, second))
        {
            Add(
                $"{Subject(column)} has values that look like one code spelt two ways",
                Lookalikes.Describe(first, second),
                "They are kept apart. If they are one, spell them alike.",
                identifiesUnits
            );
        }
    }

    private void Add(string finding, string pair, string remedy, bool identifiesUnits) =>
        found.Add(
            identifiesUnits
                ? new Doubt(Doubt.LookalikeCodes, $"{finding}. {remedy}") { Example = pair }
                : new Doubt(Doubt.LookalikeCodes, $"{finding}: {pair}. {remedy}")
        );

    private string Subject(string column) => $"Column {Phrase.Quote(column)} of {table.Name}";
}
