using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Preparing;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Jobs.Values;

namespace ReplicateWeights.Jobs;

/// <summary>Reads a job's sample, with its joined and derived columns, once for each imputation.</summary>
internal sealed class SampleInput(Job job, ISources sources, Problems problems, IRunObserver observer)
{
    /// <summary>What the first was read from.</summary>
    public SourceTable? Table { get; private set; }

    /// <param name="needs">What the first needs.</param>
    /// <param name="needsOfLater">What the others need.</param>
    /// <param name="shard">The only value of the partition column to read, or null.</param>
    public List<Sample> Read(ColumnNeeds needs, ColumnNeeds needsOfLater, string? shard)
    {
        Source source = job.Sample.Source;
        ColumnChoice all = job.Preparation.ChoiceFor(Wanted(needs, job.Imputations.Inputs));
        SourceTable own = source.In(problems).Require(() => sources.Open(source, all));
        List<Imputation> imputations = problems.Require(() => job.Imputations.In(own, job.Sample, all));

        List<Sample> samples = [];
        foreach ((int m, Imputation imputation) in imputations.Index())
        {
            Problems here = m == 0 ? problems : problems.At($"imputation {m + 1}");
            samples.Add(Read(own, imputation, m == 0 ? needs : needsOfLater, shard, here));
            RequireSameRows(samples[0], samples[m], here);
        }

        return samples;
    }

    private static void RequireSameRows(Sample first, Sample other, Problems here)
    {
        bool IsSame(int row) => first.Ids.CopyFields(row).SequenceEqual(other.Ids.CopyFields(row));
        if (other != first && (other.RowCount != first.RowCount || !Enumerable.Range(0, first.RowCount).All(IsSame)))
        {
            here.Add(
                "its rows are not the first imputation's, in the same order. Give each the same ids, without the "
                    + "implicate's number, and use nothing imputed in sample.where, strata or order."
            );
            here.ThrowIfAny();
        }
    }

    private ColumnChoice Wanted(ColumnNeeds needs, IEnumerable<string?> further)
    {
        ColumnChoice own = needs.OfSample(job.Sample);
        var others = ColumnChoice.Of(further);
        return new ColumnChoice(name => own.Keeps(name) || others.Keeps(name));
    }

    private Sample Read(SourceTable own, Imputation imputation, ColumnNeeds needs, string? shard, Problems here)
    {
        own.Aliases = imputation.Aliases;
        var doubts = new List<Doubt>();
        ColumnChoice wanted = Wanted(needs, [.. imputation.Aliases.Values, job.Imputations.Implicate]);
        SourceTable table = here.Require(() => job.Preparation.Apply(own, imputation.Sample, sources, wanted, doubts));
        table.StatedOrders = job.Preparation.StatedOrders;
        Table ??= table;

        var reader = new SampleReader(table, imputation.Sample, here);
        Sample? sample = job.Sample.Source.In(here).Try(() => reader.Read(needs, shard, observer)!);
        here.ThrowIfAny();
        sample!.Doubts = [.. doubts, .. sample.Doubts];
        return sample;
    }
}
