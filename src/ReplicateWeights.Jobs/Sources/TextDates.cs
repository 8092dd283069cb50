using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Values;

namespace ReplicateWeights.Jobs.Sources;

/// <summary>Finds out whether a column of text holds dates in some rows, and in which spelling.</summary>
internal sealed class TextDates(SourceTable table, SourceColumn column, RowFilter rows)
{
    private const int MostDates = 2_000_000;
    private const int RowsGlancedAt = 1000;

    private readonly DateText[] readers = DateText.Readers(table.Rules.DateOrder);

    private string Name => $"column {Phrase.Quote(column.Name)}";

    /// <summary>The column as dates, or as it is if it holds other text or its text sorts as its dates do.</summary>
    public SourceColumn ForSorting()
    {
        if (Survey() is not Found.OtherSpelling || Values() is not { } values || !values.TrueForAll(IsDate))
        {
            return column;
        }

        List<Reading> readings = Readings(values);
        bool isSortedAlready = readings.TrueForAll(reading => Rises(values.Select(value => reading.Dates[value])));
        return isSortedAlready ? column : column with { Meanings = Choose(readings).Dates };
    }

    /// <summary>The same range, with its column and its limit as dates if the column holds dates.</summary>
    public ColumnCondition ForRange(ColumnCondition range) =>
        Survey() switch
        {
            Found.NoDates => range,
            Found.IsoDays => range with { Values = [LimitOf(range, readers)] },
            Found.IsoTimes => OnIsoTimes(range),
            _ => OnSpeltDates(range),
        };

    private Literal LimitOf(ColumnCondition range, IReadOnlyList<DateText> possible) =>
        new DateLiterals(table, column, possible).ForText(range.Values[0]);

    // As text, 12:00 is before 12:00:00.
    private ColumnCondition OnIsoTimes(ColumnCondition range)
    {
        Literal limit = LimitOf(range, readers);
        table.Corrections.Add(Corrections.Dates);
        return new ColumnCondition(column with { IsIsoTime = IsDate(limit.Text) }, range.Comparison, [limit]);
    }

    private ColumnCondition OnSpeltDates(ColumnCondition range)
    {
        List<string> values = Values()
            ?? throw new InvalidInputException(
                $"{Name} has more than the limit of {Phrase.Count(MostDates, "date")} as text. Make it a timestamp."
            );
        if (values.Find(value => !IsDate(value)) is { } other)
        {
            return IsMostlyDates(values) ? throw NoDate(other) : range;
        }

        Reading reading = Choose(Readings(values));
        Literal limit = LimitOf(range, reading.Readers);
        return new ColumnCondition(column with { Meanings = reading.Dates }, range.Comparison, [limit]);
    }

    private static bool Rises(IEnumerable<string> dates) =>
        dates.Zip(dates.Skip(1)).All(pair => string.CompareOrdinal(pair.First, pair.Second) < 0);

    private Found Survey()
    {
        var isNotBlank = new ColumnCondition(column, Comparison.Above, [new Literal("", IsNumber: false)]);
        List<string> first = table.FirstValues(column, rows.And(isNotBlank), RowsGlancedAt);
        if (!first.Exists(IsDate))
        {
            return Found.NoDates;
        }

        // ISO's spellings sort as text, and may be too many to list.
        const string Day = "^[0-9]{4}-[0-9][0-9]-[0-9][0-9]";
        char beforeTime = first.Exists(value => value.Contains('T', StringComparison.Ordinal)) ? 'T' : ' ';
        bool AllAre(string pattern) => first.TrueForAll(DateText.StartsAsIso) && table.AllMatch(column, rows, pattern);
        if (AllAre($"{Day}$"))
        {
            return Found.IsoDays;
        }

        return AllAre($"{Day}({beforeTime}[0-9][0-9]:[0-9][0-9][0-9:.]*)?$") ? Found.IsoTimes : Found.OtherSpelling;
    }

    /// <summary>Those that are not blank, in the order of their text. Null if there are too many.</summary>
    private List<string>? Values()
    {
        List<string> values = table.DistinctValues(column, rows, MostDates + 1);
        return values.Count > MostDates ? null : values.FindAll(value => value.Length > 0);
    }

    private bool IsDate(string value) =>
        readers.Any(reader => reader.ToIso(value) is not null) || IsDateInAnotherOrder(value);

    private bool IsDateInAnotherOrder(string value) =>
        table.Rules.DateOrder is not null && OtherReaders.Any(reader => reader.ToIso(value) is not null);

    private DateText[] OtherReaders => field ??= DateText.Readers(stated: null);

    private bool IsMostlyDates(List<string> values) => values.Count(IsDate) * 2 >= values.Count;

    /// <summary>The different sets of dates that the values can be. There is at least one.</summary>
    private List<Reading> Readings(List<string> values)
    {
        var readings = new List<Reading>();
        foreach (
            DateText reader in readers.Where(reader => values.TrueForAll(value => reader.ToIso(value) is not null))
        )
        {
            Dictionary<string, string> dates = values.ToDictionary(value => value, value => reader.ToIso(value)!);
            Reading? same = readings.Find(reading => values.TrueForAll(value => reading.Dates[value] == dates[value]));
            if (same is null)
            {
                readings.Add(new Reading(dates, [reader]));
            }
            else
            {
                same.Readers.Add(reader);
            }
        }

        return readings.Count > 0 ? readings : throw NoOneOrder(values);
    }

    private Reading Choose(List<Reading> readings)
    {
        if (readings is [var one, var other, ..])
        {
            string value = one.Dates.Keys.First(value => one.Dates[value] != other.Dates[value]);
            throw Refusal(
                $"{Name} holds dates as text, and {Phrase.Quote(value)} could be {one.Dates[value]} or {other.Dates[value]}. "
                    + $"Set date_format to {SourceRules.DateFormats}."
            );
        }

        table.Corrections.Add(Corrections.Dates);
        return readings[0];
    }

    private InvalidInputException NoDate(string value) =>
        Refusal(
            $"{Name} holds dates, but {Phrase.Quote(value)} is none, so no range can place it. "
                + "Correct it, or make it missing."
        );

    private InvalidInputException NoOneOrder(List<string> values)
    {
        List<string> misfits =
        [
            .. readers.Take(2).Select(reader => values.First(value => reader.ToIso(value) is null)).Distinct(),
        ];
        string fault = table.Rules.DateOrder is null
            ? "not all in one order of day and month"
            : "not all as date_format says";
        return Refusal(
            $"{Name} holds dates, but {fault}: {Phrase.FirstFew(misfits, Phrase.Quote)}. "
                + "Spell them alike, and check date_format."
        );
    }

    private InvalidInputException Refusal(string message)
    {
        table.Corrections.Add(Corrections.Dates);
        return new InvalidInputException(message);
    }

    private enum Found
    {
        NoDates,
        IsoDays,
        IsoTimes,
        OtherSpelling,
    }

    /// <summary>The date of each value, and the readers that find just these dates.</summary>
    private sealed record Reading(Dictionary<string, string> Dates, List<DateText> Readers);
}
