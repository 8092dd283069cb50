using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Memory;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Weighting;

namespace ReplicateWeights.Pipeline.Studies;

/// <summary>
/// A column of a job that fieldwork fills, with the value that its steps give to each outcome: a status of response, or
/// whether a row is in a second phase.
/// </summary>
internal sealed class StudiedStatuses
{
    private readonly IReadOnlyList<Literal> ineligible = [];
    private readonly Dictionary<Disposition, string?> words;

    private StudiedStatuses(string column, IReadOnlyList<(int Index, KeyReader Keys)> steps)
    {
        Column = column;
        FirstStep = steps[0].Index;
        Classes = steps[^1].Keys.Names("by");
        IsOfResponse = true;

        // Where steps share a column, the last has the narrowest meaning of a respondent.
        List<Literal> ValuesOf(string key) => [.. steps.Reverse().SelectMany(step => step.Keys.Values(key))];
        string? WordOf(string key) => ValuesOf(key).FirstOrDefault()?.Text;
        ineligible = ValuesOf("ineligible");
        words = new()
        {
            [Disposition.Respondent] = WordOf("respondent"),
            [Disposition.Nonrespondent] = WordOf("nonrespondent") ?? WordOf("unknown"),
            [Disposition.Ineligible] = WordOf("ineligible"),
            [Disposition.Unknown] = WordOf("unknown"),
        };
    }

    private StudiedStatuses(int step, SubsampleSpec subsample)
    {
        if (subsample.Selected is not { Conditions: [{ Comparison: Comparison.OneOf } listed] })
        {
            throw new InvalidInputException(
                $"{subsample.Location} cannot be studied, since the study must draw its second phase. "
                    + "Give selected as one column and its value, such as { followed_up = 1 }."
            );
        }

        Column = listed.Column;
        FirstStep = step;
        Classes = subsample.By;
        words = new()
        {
            [Disposition.Respondent] = listed.Values[0].Text,
            [Disposition.Nonrespondent] = listed.Values.Any(value => value.Matches("0")) ? "not selected" : "0",
        };
    }

    public string Column { get; }

    public int FirstStep { get; }

    public bool IsOfResponse { get; }

    /// <summary>The columns that the job adjusts by.</summary>
    public IReadOnlyList<string> Classes { get; }

    public static List<StudiedStatuses> ReadAll(IReadOnlyList<KeyReader> keys, IReadOnlyList<AdjustSpec> steps)
    {
        List<StudiedStatuses> found =
        [
            .. keys.Index()
                .Where(step => steps[step.Index] is ResponseStepSpec)
                .GroupBy(step => step.Item.Text("status")!, StringComparer.OrdinalIgnoreCase)
                .Select(same => new StudiedStatuses(same.Key, [.. same])),
        ];
        foreach ((int index, AdjustSpec step) in steps.Index())
        {
            if (step is SubsampleSpec subsample)
            {
                found.Add(new StudiedStatuses(index, subsample));
            }
        }

        return found;
    }

    /// <summary>Null if the job lists no status for it.</summary>
    public string? WordFor(Disposition disposition) => words.GetValueOrDefault(disposition);

    /// <summary>The rows that a frame's own status column, if it has one, calls ineligible.</summary>
    public bool[] IneligibleIn(MemoryFrame frame)
    {
        MemoryColumn? own = frame.Has(Column) ? frame.Column(Column) : null;
        bool IsIneligible(int row) => own?.TextOf(row) is { } status && ineligible.Any(value => value.Matches(status));
        return [.. Enumerable.Range(0, frame.RowCount).Select(IsIneligible)];
    }
}
