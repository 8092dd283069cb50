using System.Text.Json.Nodes;
using ReplicateWeights.Jobs;
using ReplicateWeights.Jobs.Memory;
using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Pipeline.Studies;

/// <summary>Makes what a job would read, for any rows of a frame. Threads may share it.</summary>
internal sealed class JobInputs
{
    private readonly Fieldwork fieldwork;
    private readonly MemoryColumn[] carried;
    private readonly string[] names;
    private readonly Dictionary<string, MemoryColumn[]> fixedTables = [];

    /// <param name="planned">The job and its fieldwork.</param>
    /// <param name="frame">Its frame.</param>
    /// <param name="json">The job as it is to run, which is changed.</param>
    /// <param name="selectionNames">The columns that selection adds.</param>
    public JobInputs(JobCase planned, MemoryFrame frame, JsonObject json, IEnumerable<string> selectionNames)
    {
        Planned = planned;
        Frame = frame;
        Problems problems = planned.NewProblems();
        fieldwork = new Fieldwork(planned, frame, problems);
        json["sample"]!.AsObject().Remove("where");
        Job = problems.Require(() => WithFramesControls(planned.Job, json));

        // The job derives its columns again in each sample, as a run would.
        ColumnChoice needed = planned.Job.Columns;
        var derived = ColumnChoice.Of(Job.Preparation.Derived.Select(spec => spec.Name));
        var supplied = ColumnChoice.Of([.. selectionNames, .. fieldwork.Names]);
        bool IsCarried(string name) =>
            name == MemoryFrame.RowNumber || (needed.Keeps(name) && !supplied.Keeps(name) && !derived.Keeps(name));
        carried = frame.Columns(new ColumnChoice(IsCarried));
        names = [.. frame.AllNames.Where(name => !derived.Keeps(name))];
        fixedTables[StudiedJob.FrameTable] = frame.Columns(needed);
    }

    public JobCase Planned { get; }

    public MemoryFrame Frame { get; }

    public Job Job { get; }

    public bool[] IsIneligible => fieldwork.IsIneligible;

    /// <summary>Whether a row that was drawn is in the job's sample.</summary>
    public bool Keeps(int row, long responseSeed) => fieldwork.Keeps(row, responseSeed);

    /// <summary>Reads a sample just as a run would read it from a table.</summary>
    public JobInput Read(int[] rows, long responseSeed, IEnumerable<MemoryColumn> ofSelection)
    {
        MemoryColumn[] sample =
        [
            .. carried.Select(column => column.Subset(rows)),
            .. ofSelection,
            .. fieldwork.StatusesOf(rows, responseSeed),
        ];
        var tables = new Dictionary<string, MemoryColumn[]>(fixedTables) { [StudiedJob.SampleTable] = sample };
        return JobInput.Read(Job, new ColumnSources(tables, names), Job.NewProblems(), SilentObserver.Instance);
    }

    private Job WithFramesControls(StudiedJob studied, JsonObject json)
    {
        int firstResponseStep = studied.Statuses.FirstOrDefault(statuses => statuses.IsOfResponse)?.FirstStep ?? -1;
        var totals = new FrameTotals(Frame, IsIneligible, firstResponseStep, studied.AsWritten.Adjustments);
        totals.Restate(json);
        foreach (StudiedControl control in studied.Controls)
        {
            fixedTables[control.Table] = new Problems().At(control.Table).Require(() => control.TotalsIn(totals));
        }

        return studied.JobOf(json);
    }
}
