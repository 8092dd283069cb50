using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace ReplicateWeights.Jobs.Values;

/// <summary>
/// The order that a reader expects of text: numbers by value, months by the calendar, and letters whatever their case
/// and accents.
/// </summary>
internal static partial class NaturalOrder
{
    private const int DigitsCompared = 40;
    private const int ShortestHash = 8;

    private static readonly SearchValues<byte> HashBytes = SearchValues.Create("0123456789abcdefABCDEF-"u8);

    /// <summary>
    /// Whether two values in UTF-8, the first before the second by code point, are so for a reader too.
    /// </summary>
    public static bool Agrees(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second)
    {
        if (AreHashes(first, second) || AreLaidOutAlike(first, second))
        {
            return true;
        }

        return IsBefore(Encoding.UTF8.GetString(first), Encoding.UTF8.GetString(second));
    }

    public static bool IsBefore(string first, string second)
    {
        if (NumberIn(first) is { } firstNumber && NumberIn(second) is { } secondNumber && firstNumber != secondNumber)
        {
            return firstNumber < secondNumber;
        }

        if (MonthIn(first) is { } firstMonth && MonthIn(second) is { } secondMonth)
        {
            return firstMonth < secondMonth;
        }

        // Some punctuation lies between the capitals and the small letters, so either case may vouch for the order.
        string left = KeyOf(first);
        string right = KeyOf(second);
        bool isAfter =
            string.CompareOrdinal(left.ToUpperInvariant(), right.ToUpperInvariant()) > 0
            && string.CompareOrdinal(left.ToLowerInvariant(), right.ToLowerInvariant()) > 0;
        return !isAfter && !Lookalikes.Are(first, second);
    }

    /// <summary>Random keys in hexadecimal have no order but that of their text.</summary>
    private static bool AreHashes(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second) =>
        first.Length == second.Length
        && first.Length >= ShortestHash
        && first[0] != '-'
        && !first.ContainsAnyExcept(HashBytes)
        && !second.ContainsAnyExcept(HashBytes);

    /// <summary>Their text is in order of value, unless they are negative.</summary>
    private static bool AreLaidOutAlike(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second) =>
        DigitPlaces.AreAlike(first, second) && first[0] != '-';

    private static string KeyOf(string text) =>
        Digits().Replace(Spelling.WithoutAccents(text), digits => digits.Value.PadLeft(DigitsCompared, '0'));

    private static decimal? NumberIn(string text)
    {
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        return decimal.TryParse(text, Plain, CultureInfo.InvariantCulture, out decimal number) ? number : null;
    }

    private static int? MonthIn(string text)
    {
        DateTimeFormatInfo names = DateTimeFormatInfo.InvariantInfo;
        for (int month = 1; month <= 12; month++)
        {
            bool isNamed =
                text.Equals(names.GetMonthName(month), StringComparison.OrdinalIgnoreCase)
                || text.Equals(names.GetAbbreviatedMonthName(month), StringComparison.OrdinalIgnoreCase);
            if (isNamed)
            {
                return month;
            }
        }

        return null;
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
