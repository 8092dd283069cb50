using System.Text.Json.Nodes;
using ReplicateWeights.Files.Text;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Jobs.Values;
using ReplicateWeights.Postgres.Catalogue;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Reading;

/// <summary>
/// The SQL for the text of a table's columns, in one spelling for each value. A column whose values are all plain keeps
/// its own SQL, so its indexes serve and its digest stays.
/// </summary>
internal sealed class SpellingSql(Session session, RelationTable table)
{
    private const int MostRespellings = 2_000_000;
    private const string Padding = @"E' \t\r\n\f\x0B'";

    private readonly HashSet<string> examined = [];
    private readonly Dictionary<string, string> plain = [];
    private readonly Dictionary<string, string> unified = [];
    private readonly Dictionary<IReadOnlyDictionary<string, string>, string> boundMeanings = [];

    public bool IsRespelt(RelationColumn column) => plain.ContainsKey(column.Name) || unified.ContainsKey(column.Name);

    public string TextOf(SourceColumn wanted)
    {
        RelationColumn column = table[wanted];
        string text = wanted.IsAsWritten ? column.TextSql : unified.GetValueOrDefault(column.Name, PlainTextOf(column));
        if (wanted.Meanings is not { } meanings)
        {
            return text;
        }

        if (!boundMeanings.TryGetValue(meanings, out string? map))
        {
            map = Bind(meanings);
            boundMeanings.Add(meanings, map);
        }

        return $"({map} ->> ({text}))";
    }

    /// <summary>
    /// A column's rows are examined once, so the first call for it must take in those of any later one.
    /// </summary>
    public void Unify(IEnumerable<RelationColumn> columns, string from)
    {
        List<RelationColumn> fresh =
        [
            .. columns.Where(column => (column.Kind == ColumnKind.Text || column.IsEnum) && examined.Add(column.Name)),
        ];
        foreach (RelationColumn column in Suspects(fresh, from))
        {
            MakePlain(column, from);
        }

        foreach (RelationColumn column in columns.Where(column => column.HasOwnEquality))
        {
            ChooseSpellings(column, from);
        }
    }

    private static string Exact(RelationColumn column) => $"({column.TextSql} collate \"C\")";

    private static string Trimmed(RelationColumn column) => $"btrim({Exact(column)}, {Padding})";

    private static string IsPadded(RelationColumn column) =>
        $"octet_length({Trimmed(column)}) < octet_length({Exact(column)})";

    // Cheaper than trimming. It also takes in blank text, and control characters at either end.
    private static string MayBePadded(RelationColumn column) =>
        $"{Exact(column)} < '!' or right({Exact(column)}, 1) < '!'";

    private string IsBeyondAscii(RelationColumn column) =>
        ServerText.EncodingName(session) == "UTF8"
            ? $"length({Exact(column)}) < octet_length({Exact(column)})"
            : $@"{Exact(column)} ~ '[^\x01-\x7f]'";

    private string PlainTextOf(RelationColumn column) => plain.GetValueOrDefault(column.Name, column.TextSql);

    /// <summary>One pass finds the columns that need a closer look. Most have none.</summary>
    private IEnumerable<RelationColumn> Suspects(List<RelationColumn> columns, string from)
    {
        if (columns.Count == 0)
        {
            return [];
        }

        IEnumerable<string> tests = columns.Select(column =>
            $"bool_or({MayBePadded(column)} or {IsBeyondAscii(column)}) is true"
        );
        bool[] isSuspect = table.Guard(() => session.Scalar<bool[]>($"select array[{Sql.List(tests)}] {from}"))!;
        return columns.Where((_, index) => isSuspect[index]);
    }

    private void MakePlain(RelationColumn column, string from)
    {
        string beyondAscii = $"select distinct {Trimmed(column)} {from} and {IsBeyondAscii(column)}";
        Dictionary<string, string> changes = table.Guard(() =>
            session
                .Stream<string>(beyondAscii)
                .Select(text => (Written: text, Plain: Spelling.Plain(text)))
                .Where(value => value.Plain != value.Written)
                .Take(MostRespellings + 1)
                .ToDictionary()
        );
        bool IsAnyPadded() =>
            table.Guard(() => session.Scalar<bool>($"select exists (select {from} and {IsPadded(column)})"));
        if (changes.Count > 0 || IsAnyPadded())
        {
            plain[column.Name] = Changed(column, Trimmed(column), changes);
            table.Corrections.Add(Corrections.Spelling);
        }
    }

    /// <summary>Of the spellings that the column's own type equates, the commonest stands for all.</summary>
    private void ChooseSpellings(RelationColumn column, string from)
    {
        string text = $"({PlainTextOf(column)} collate \"C\")";
        string value = plain.ContainsKey(column.Name) ? column.InOwnType(text) : column.Sql;
        string query = $"""
            select written, chosen from (
                select written, first_value(written) over (
                    partition by value order by count desc, {column.ByCodePoint("written")}) as chosen
                from (select {text} as written, {value} as value, count(*) {from} group by 1, 2) as spellings
            ) as choices
            where written <> chosen limit {MostRespellings + 1}
            """;
        Dictionary<string, string> changes = table.Guard(() => session.Query<(string, string)>(query)).ToDictionary();
        unified.Remove(column.Name);
        if (changes.Count > 0)
        {
            unified[column.Name] = Changed(column, text, changes);
            table.Corrections.Add(Corrections.Types);
        }
    }

    private string Changed(RelationColumn column, string text, Dictionary<string, string> changes)
    {
        if (changes.Count > MostRespellings)
        {
            throw new InvalidInputException(
                $"column {Phrase.Quote(column.Name)} has more than the limit of {Phrase.Count(MostRespellings, "value")} "
                    + "that must be respelt to be compared. Spell them alike in the source."
            );
        }

        return changes.Count == 0 ? text : $"coalesce({Bind(changes)} ->> {text}, {text})";
    }

    private string Bind(IReadOnlyDictionary<string, string> map)
    {
        var json = new JsonObject(map.Select(pair => KeyValuePair.Create(pair.Key, (JsonNode?)pair.Value)));
        return session.Bind(JsonText.ForDatabase(json), "jsonb");
    }
}
