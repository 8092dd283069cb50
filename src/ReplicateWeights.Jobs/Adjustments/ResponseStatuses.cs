using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Weighting;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary>A step's status column, and which of its values mean each disposition.</summary>
internal sealed class ResponseStatuses
{
    private const int MostNamed = 30;

    private readonly StatusList[] lists;

    public ResponseStatuses(KeyReader keys)
    {
        Column = keys.RequiredText("status", "the column that holds each row's outcome");
        keys.Require("respondent", "the statuses of respondents");
        StatusList Read(string key, Disposition disposition) => new(key, disposition, keys.Values(key));
        lists =
        [
            Read("respondent", Disposition.Respondent),
            Read("nonrespondent", Disposition.Nonrespondent),
            Read("ineligible", Disposition.Ineligible),
            Read("unknown", Disposition.Unknown),
        ];
    }

    public string Column { get; }

    /// <summary>
    /// A row with no weight may lack a listed status, and then counts as ineligible, as does one outside the step. The
    /// flags are for those that are listed as ineligible, and are null if the job lists no such status.
    /// </summary>
    public (Disposition[] Dispositions, bool[]? IsListedIneligible) OfEachRow(StepInput input)
    {
        Categories statuses = input.Sample.Labels(Column);
        bool ignoresCase = input.Sample.LooselySpelt.Contains(Column);
        StatusList[][] listsOfStatus =
        [
            .. statuses.Labels.Select(status => Array.FindAll(lists, list => list.Has(status, ignoresCase))),
        ];

        var problems = new Problems();
        input.RequireNoWeight(statuses.RowsOutside(), $"the status column {Phrase.Quote(Column)}", problems);
        RefuseUnlisted(statuses, listsOfStatus, input, problems);
        RefuseListedTwice(statuses, listsOfStatus, problems);
        problems.ThrowIfAny();

        Disposition[] ofStatus = Array.ConvertAll(listsOfStatus, found =>
            found is [var list] ? list.Disposition : Disposition.Ineligible
        );
        bool IsListed(int row) =>
            statuses[row] != Categories.None && listsOfStatus[statuses[row]].Length > 0 && input.IsChosen(row);
        var dispositions = new Disposition[statuses.RowCount];
        for (int row = 0; row < dispositions.Length; row++)
        {
            dispositions[row] = IsListed(row) ? ofStatus[statuses[row]] : Disposition.Ineligible;
        }

        bool listsIneligible = listsOfStatus.Any(found => found is [{ Disposition: Disposition.Ineligible }]);
        bool IsListedIneligible(int row) => dispositions[row] == Disposition.Ineligible && IsListed(row);
        return (dispositions, listsIneligible ? [.. input.Rows.Select(IsListedIneligible)] : null);
    }

    private void RefuseUnlisted(Categories statuses, StatusList[][] listsOfStatus, StepInput input, Problems problems)
    {
        var unlisted = new List<string>();
        foreach ((int code, string status) in statuses.Labels.Index())
        {
            int rows = listsOfStatus[code].Length == 0 ? input.CountWithWeight(statuses.RowsOf(code)) : 0;
            if (rows > 0)
            {
                unlisted.Add($"{Phrase.Quote(status)} ({Phrase.Count(rows, "row")})");
            }
        }

        if (unlisted.Count > 0)
        {
            problems.Add(
                $"column {Phrase.Quote(Column)} has statuses that the job does not list: "
                    + $"{Phrase.FirstFew(unlisted, status => status, MostNamed)}. "
                    + "Put each under respondent, nonrespondent, ineligible or unknown."
            );
        }
    }

    private static void RefuseListedTwice(Categories statuses, StatusList[][] listsOfStatus, Problems problems)
    {
        foreach ((string status, StatusList[] found) in statuses.Labels.Zip(listsOfStatus))
        {
            if (found.Length > 1)
            {
                string keys = string.Join(" and ", found.Select(list => list.Key));
                problems.Add($"the status {Phrase.Quote(status)} is listed under {keys}. Keep one.");
            }
        }
    }

    private sealed record StatusList(string Key, Disposition Disposition, IReadOnlyList<Literal> Values)
    {
        public bool Has(string status, bool ignoresCase) => Values.Any(value => value.Matches(status, ignoresCase));
    }
}
