using System.Globalization;
using System.Text;

namespace ReplicateWeights.Postgres.Sessions;

/// <summary>Fits our own messages to a database whose encoding lacks some of their characters.</summary>
internal static class ServerText
{
    private static readonly Dictionary<char, string> Substitutes = new()
    {
        ['⊗'] = "x",
        ['×'] = "x",
        ['·'] = "*",
    };

    /// <summary>SQL_ASCII stores any bytes, so it holds UTF-8 too.</summary>
    public static bool IsUtf8(Session session) => EncodingName(session) is "UTF8" or "SQL_ASCII";

    /// <summary>
    /// The text, with a plain sign or its code point for each character that cannot be stored. Not for data.
    /// </summary>
    public static string Storable(this Session session, string text)
    {
        if (IsUtf8(session) || Ascii.IsValid(text))
        {
            return text;
        }

        Encoding encoding = EncodingOf(EncodingName(session));
        return string.Concat(text.EnumerateRunes().Select(letter => Fit(letter, encoding)));
    }

    public static string EncodingName(Session session) => session.LiveConnection.PostgresParameters["server_encoding"];

    private static string Fit(Rune letter, Encoding encoding)
    {
        string text = letter.ToString();
        bool isControl = letter.Value is >= 0x80 and < 0xA0;
        if (!isControl && encoding.GetString(encoding.GetBytes(text)) == text)
        {
            return text;
        }

        return Substitutes.GetValueOrDefault(text[0])
            ?? string.Create(CultureInfo.InvariantCulture, $"U+{letter.Value:X4}");
    }

    // Every encoding of a server holds ASCII.
    private static Encoding EncodingOf(string name)
    {
        string? known = name switch
        {
            "LATIN2" => "iso-8859-2",
            "LATIN9" => "iso-8859-15",
            ['W', 'I', 'N', '1', '2', '5', var digit] => $"windows-125{digit}",
            _ => null,
        };
        Encoding otherwise = name == "LATIN1" ? Encoding.Latin1 : Encoding.ASCII;
        return known is null ? otherwise : CodePagesEncodingProvider.Instance.GetEncoding(known)!;
    }
}
