using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Jobs.Values;

namespace ReplicateWeights.Jobs.Columns;

/// <summary>
/// Reads the sorted sample, and reports every column that is absent and every value that is unusable.
/// </summary>
internal sealed class SampleReader(SourceTable table, SampleSpec spec, Problems problems)
{
    private readonly ValueDoubts doubts = new(table);

    /// <summary>
    /// With a <paramref name="shard"/>, reads only the rows that have that value of the partition column. Null if
    /// problems left nothing to read.
    /// </summary>
    public Sample? Read(ColumnNeeds needs, string? shard, IRunObserver observer)
    {
        if (SampleColumns.Find(table, spec, needs, problems) is not { } named)
        {
            return null;
        }

        var rows = new ChosenRows(table, named.Where, named.Compared);
        SampleColumns columns = named.WithDates(rows);
        var query = new ColumnQuery(table, shard is null ? rows.Filter : InShard(rows, columns.Partition[0], shard));
        RequireRows(query, rows);

        (Sample sample, RowIds plainIds) = Scan(query, columns, observer);
        if (!table.IsCopy)
        {
            ExamineFilters(rows, columns.Needed.Filters);
            ExamineCodes(sample, plainIds, columns);
            sample.Doubts = [.. sample.Doubts, .. doubts.Found];
        }

        return sample;
    }

    public static InvalidInputException NoRows(SampleSpec spec, IEnumerable<Doubt> hints) =>
        new(
            spec.Where is null
                ? "it has no rows. Load the sample first."
                : $"none of its rows meets sample.where. Check the values there.{string.Concat(hints.Select(hint => $" {hint}"))}"
        );

    private static RowFilter InShard(ChosenRows rows, SourceColumn partition, string shard) =>
        rows.Filter.And(new ColumnCondition(partition, Comparison.OneOf, [new Literal(shard, IsNumber: false)]));

    /// <summary>The sample keeps its ids as they are written. Their plain spellings say which are the same.</summary>
    private (Sample Sample, RowIds PlainIds) Scan(ColumnQuery query, SampleColumns columns, IRunObserver observer)
    {
        // A run's input digest covers the fields in the order in which they are asked for here.
        RowIds ids = query.Ids(Array.ConvertAll(columns.Ids, column => column with { IsAsWritten = true }));
        RowIds plainIds = columns.Ids.Any(table.IsRespelt) ? query.Ids(columns.Ids) : ids;
        int[] keyChanges = new int[query.RowCount];
        SortKeyCollector[] sortKeys = query.SortKeys(columns.Order, keyChanges);
        StageSortKey[] stageOrder = Array.FindAll(columns.SortOfStages, key => key.IsOrder);
        SortKeyCollector[] stageKeys = query.SortKeys(
            stageOrder.Select(key => key.Column),
            new int[stageOrder.Length == 0 ? 0 : query.RowCount]
        );
        var numbers = columns.Needed.Numbers.ConvertAll(found => (found.Need, Values: query.Numbers(found.Column)));
        ReplicateCollector? supplied = columns.Needed.Numbered is [{ Columns.Count: > 0 } numbered]
            ? query.Replicates(numbered.Set, numbered.Columns)
            : null;
        var labels = columns.Needed.Labels.ConvertAll(found =>
            (found.Need, found.Column, Values: query.Labels(found.Column))
        );
        var matches = columns.Needed.Filters.ConvertAll(found => (found.Filter, Values: query.Matches(found.Rows)));

        observer.Begin("read", query.RowCount);
        query.Run(columns.RowOrder, observer);

        CheckIds(plainIds);
        Sample sample = StartSample(ids, sortKeys, keyChanges);
        foreach ((StageSortKey key, SortKeyCollector values) in stageOrder.Zip(stageKeys))
        {
            RefuseMissing(key.Location, key.Column, values.MissingRows, ids);
            sample.Doubts = [.. sample.Doubts, .. new[] { values.Doubt }.OfType<Doubt>()];
        }

        foreach ((NumberNeed need, NumberCollector values) in numbers)
        {
            values.Check(need.Rule, ids.Name, problems.At(need.Location));
            sample.NumberColumns[need.Column] = values.Values;
        }

        supplied?.Check(ids.Name, problems);
        sample.SuppliedColumns = supplied?.Store;
        foreach ((LabelNeed need, SourceColumn column, LabelCollector values) in labels)
        {
            AddLabels(sample, need, column, values);
        }

        foreach ((Filter filter, bool[] values) in matches)
        {
            sample.Matches[filter] = values;
        }

        return (sample, plainIds);
    }

    private void ExamineFilters(ChosenRows rows, List<(Filter Filter, RowFilter Rows)> filters)
    {
        doubts.InFilter("sample.where", rows.Filter, RowFilter.EveryRow);
        foreach ((Filter filter, RowFilter conditions) in filters)
        {
            doubts.InFilter(filter.Location, conditions, rows.Filter);
        }
    }

    private void ExamineCodes(Sample sample, RowIds ids, SampleColumns columns)
    {
        doubts.InIds(ids.Columns, ids.Count, ids.TextOf);
        foreach (SourceColumn column in columns.Ids.Concat(columns.Order))
        {
            doubts.InSpellingsOfNumbers(column, identifiesUnits: true);
        }

        foreach ((LabelNeed need, SourceColumn column) in columns.Needed.Labels.DistinctBy(found => found.Column))
        {
            doubts.InCategories(column, sample.Labels(need.Column).Labels, spec.Cluster.Contains(need.Column));
        }
    }

    private void RequireRows(ColumnQuery query, ChosenRows rows)
    {
        if (query.RowCount == 0)
        {
            ExamineFilters(rows, filters: []);
            throw NoRows(spec, doubts.Found);
        }
    }

    private void CheckIds(RowIds ids)
    {
        Problems here = problems.At("sample.id");
        ids.Check(here);
        foreach (SourceColumn column in ids.Columns)
        {
            if (WeightNames.IsReserved(column.Name) || ids.Columns.Count(other => other == column) > 1)
            {
                here.Add(
                    $"the weights table would have two columns named {Phrase.Quote(column.Name)}. "
                        + "List it once, or rename it in the file or through a view."
                );
            }
        }
    }

    private Sample StartSample(RowIds ids, SortKeyCollector[] sortKeys, int[] keyChanges)
    {
        foreach (SortKeyCollector key in sortKeys)
        {
            RefuseMissing("sample.order", key.Column, key.MissingRows, ids);
        }

        // A row's rank is the number of changes up to it.
        int[] ranks = keyChanges;
        for (int row = 1; row < ranks.Length; row++)
        {
            ranks[row] += ranks[row - 1];
        }

        return new Sample(ids, ranks) { Doubts = [.. sortKeys.Select(key => key.Doubt).OfType<Doubt>()] };
    }

    private void AddLabels(Sample sample, LabelNeed need, SourceColumn column, LabelCollector values)
    {
        if (!sample.LabelColumns.ContainsKey(need.Column))
        {
            sample.LabelColumns.Add(
                need.Column,
                values.ToCategories(table.StatedOrders.GetValueOrDefault(column.Name))
            );
        }

        if (column.HasOwnEquality)
        {
            sample.LooselySpelt.Add(need.Column);
        }

        if (need.IsRequired)
        {
            RefuseMissing(need.Location, column, sample.Labels(need.Column).RowsOutside(), sample.Ids);
        }
    }

    private void RefuseMissing(string location, SourceColumn column, List<int> rows, RowIds ids)
    {
        if (rows.Count > 0)
        {
            problems
                .At(location)
                .Add($"column {Phrase.Quote(column.Name)} is missing in {ids.Describe(rows)}. Give every row a value.");
        }
    }
}
