using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ReplicateWeights.Postgres.Sessions;

/// <summary>The settings of a session that decide how times are read, converted and written as text.</summary>
internal sealed partial record TimeSettings(string TimeZone, string DateStyle, string IntervalStyle)
{
    /// <summary>Those under which a value's text is a label, and part of a digest.</summary>
    public static TimeSettings Standard { get; } = new("UTC", "ISO,YMD", "postgres");

    public bool WritesStandardText =>
        TimeZone is "UTC" or "Etc/UTC"
        && DateStyle.StartsWith("ISO", StringComparison.Ordinal)
        && IntervalStyle == Standard.IntervalStyle;

    public IEnumerable<(string Name, string Value)> Named =>
        [(nameof(TimeZone), TimeZone), (nameof(DateStyle), DateStyle), (nameof(IntervalStyle), IntervalStyle)];

    public static TimeSettings Of(Session session) => From(name => session.LiveConnection.PostgresParameters[name]);

    public static TimeSettings FromJson(JsonNode json) => From(name => (string)json[name]!);

    /// <summary>What psql would take from PGDATESTYLE. Npgsql reads PGTZ and PGOPTIONS itself.</summary>
    public static IEnumerable<(string Name, string Value)> InEnvironment() =>
        Environment.GetEnvironmentVariable("PGDATESTYLE") is { Length: > 0 } style ? [(nameof(DateStyle), style)] : [];

    /// <summary>PGOPTIONS, without the settings that are not about times.</summary>
    public static string OptionsInEnvironment()
    {
        string options = Environment.GetEnvironmentVariable("PGOPTIONS") ?? "";
        return string.Join(' ', InOptions().Matches(options).Select(match => $"-c {match.Value}"));
    }

    public JsonObject ToJson() =>
        new(Named.Select(setting => KeyValuePair.Create(setting.Name, (JsonNode?)setting.Value)));

    public void ApplyTo(Session session)
    {
        foreach ((string name, string value) in Named)
        {
            session.Execute("select set_config(@name, @value, false)", new { name, value });
        }
    }

    private static TimeSettings From(Func<string, string> valueOf) =>
        new(valueOf(nameof(TimeZone)), valueOf(nameof(DateStyle)), valueOf(nameof(IntervalStyle)));

    [GeneratedRegex(@"(?<=-c\s*|--)(TimeZone|DateStyle|IntervalStyle)=(\\.|\S)+", RegexOptions.IgnoreCase)]
    private static partial Regex InOptions();
}
