using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Jobs.Columns;

namespace ReplicateWeights.Jobs.Stages;

/// <summary>Cuts a job's sample into shards that can be weighted apart from each other.</summary>
internal static class Partition
{
    // Publishing locks every shard's tables in one transaction.
    private const int MostShards = 500;

    /// <summary>The partition column's values, in sorted order. Refuses anything that spans two of them.</summary>
    public static IReadOnlyList<string> Values(JobInput input)
    {
        Categories shards = ShardOfEachRow(input);
        Problems problems = input.Job.NewProblems().At("sample.partition");
        if (shards.Count > MostShards)
        {
            problems.Add(
                $"it has {Phrase.Count(shards.Count, "value")}, and the limit is {MostShards}. Partition by something coarser."
            );
            problems.ThrowIfAny();
        }

        foreach (Grouping grouping in GroupingsOf(input))
        {
            RequireNested(grouping, input, problems);
        }

        // A shard sees only the controls of its own cells, so one that no shard has would be lost.
        foreach (ControlTable controls in input.Controls.Values)
        {
            controls.RequireSampled(DomainSet.Of(input.Sample, controls.Columns), problems);
        }

        problems.ThrowIfAny();
        return shards.Labels;
    }

    public static IEnumerable<(string Value, Sample Sample)> Split(JobInput input)
    {
        Categories shards = ShardOfEachRow(input);
        return Values(input).Select((value, shard) => (value, input.Sample.Subset(shards.RowsOf(shard).ToArray())));
    }

    private static Categories ShardOfEachRow(JobInput input) => input.Sample.Labels(input.Job.Sample.Partition!);

    private static List<Grouping> GroupingsOf(JobInput input)
    {
        Job job = input.Job;
        List<Grouping> groupings = [new Grouping("sample.strata", job.Sample.Strata)];
        foreach (AdjustSpec step in job.Adjustments)
        {
            groupings.AddRange(
                step.Controls.Select(spec => new Grouping(
                    spec.Location,
                    spec.OfStep?.By ?? input.Controls[spec].Columns
                ))
            );
            groupings.AddRange(step.Groupings);
        }

        if (job.Sample.Cluster.Count > 0)
        {
            groupings.Add(new Grouping("sample.cluster", job.Sample.Cluster));
        }

        groupings.AddRange(job.Replicates.Groupings);
        return groupings;
    }

    private static void RequireNested(Grouping grouping, JobInput input, Problems problems)
    {
        Categories shards = ShardOfEachRow(input);
        string ShardOf(int row) => Phrase.Quote(shards.Labels[shards[row]]);

        Categories cells = input.Sample.Combined(grouping.Columns);
        for (int cell = 0; cell < cells.Count; cell++)
        {
            // Rows are sorted by shard, so a cell's first and last tell.
            if (cells.RowsOf(cell) is [int first, .., int last] && shards[first] != shards[last])
            {
                string name = grouping.Columns.Count == 0 ? "the whole sample" : Phrase.Quote(cells.Labels[cell]);
                problems.Add(
                    $"{grouping.Name} must nest in {Phrase.Quote(input.Job.Sample.Partition)}, "
                        + $"but {name} is in both {ShardOf(first)} and {ShardOf(last)}. "
                        + "Add the partition column there, where it takes columns, or leave partition out."
                );
                return;
            }
        }
    }
}
