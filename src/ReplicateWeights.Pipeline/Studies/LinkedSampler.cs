using ReplicateWeights.Computing;
using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Designs;
using ReplicateWeights.Jobs.Memory;

namespace ReplicateWeights.Pipeline.Studies;

/// <summary>
/// The sample of a linked job: the rows of its frame whose units an earlier job drew, and those who share with them.
/// </summary>
internal sealed class LinkedSampler
{
    private readonly long seed;
    private readonly Categories byEarlierRow;
    private readonly Categories[] sharedGroups;

    /// <param name="planned">The linked job.</param>
    /// <param name="whole">Its frame.</param>
    /// <param name="earlier">The job that it is linked to.</param>
    public LinkedSampler(JobCase planned, MemoryFrame whole, JobInputs earlier)
    {
        seed = SeededHash.OfName(planned.Seed, planned.Job.Name);
        Problems problems = planned.NewProblems();
        int[] earlierRows = problems.Require(() => Match(planned, whole, earlier));

        // Whoever is in an ineligible unit is outside the population too.
        int[] kept =
        [
            .. Enumerable
                .Range(0, whole.RowCount)
                .Where(row => earlierRows[row] < 0 || !earlier.IsIneligible[earlierRows[row]]),
        ];
        MemoryFrame frame = whole.Subset(kept);
        byEarlierRow = new Categories([.. kept.Select(row => earlierRows[row])], new string[earlier.Frame.RowCount]);
        IEnumerable<ShareSpec> shares = planned.Job.AsWritten.Adjustments.OfType<ShareSpec>();
        sharedGroups = problems.Require(() => shares.Select(share => GroupsOf(frame, share.By)).ToArray());
        Inputs = new JobInputs(planned, frame, planned.Job.Json.DeepClone().AsObject(), selectionNames: []);
    }

    public JobInputs Inputs { get; }

    public DrawnSample Draw(int number, DrawnSample earlier)
    {
        long responseSeed = (long)SeededHash.Of(seed, number);
        IEnumerable<int> reached = earlier.Rows.SelectMany(row => byEarlierRow.RowsOf(row).ToArray());
        foreach (Categories groups in sharedGroups)
        {
            reached = reached.Select(row => groups[row]).Distinct().SelectMany(group => groups.RowsOf(group).ToArray());
        }

        int[] rows = [.. reached.Where(row => Inputs.Keeps(row, responseSeed))];
        return new DrawnSample(rows, () => Inputs.Read(rows, responseSeed, ofSelection: []));
    }

    private static int[] Match(JobCase planned, MemoryFrame frame, JobInputs earlier)
    {
        IReadOnlyList<string> id = earlier.Planned.Job.AsWritten.Sample.Id;
        IEnumerable<string> on = ((LinkedSpec)planned.Job.AsWritten.Replicates).ColumnsFor(id, earlier.Job.Name);
        Categories[] theirs = [.. id.Select(earlier.Frame.Labels)];
        var matching = KeyMatching.Of([.. on.Select(frame.Labels)], theirs, ignoresCase: false);
        return matching.Repeated.Count == 0
            ? matching.RowsOfOther
            : throw new InvalidInputException(
                $"{earlier.Frame.Name} repeats the id {KeyMatching.DescribeKeys(theirs, matching.Repeated)}. Give each row its own."
            );
    }

    private static Categories GroupsOf(MemoryFrame frame, IReadOnlyList<string> by)
    {
        int[] ranks = frame.Ranks(by);
        return new Categories(ranks, new string[ranks.Max() + 1]);
    }
}
