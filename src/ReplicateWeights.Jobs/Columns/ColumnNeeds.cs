using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs.Columns;

internal sealed record NumberNeed(string Location, string Column, NumberRule Rule);

internal sealed record LabelNeed(string Location, string Column, bool IsRequired);

/// <summary>The columns that the parts of a job ask for, so that one scan reads them all.</summary>
internal sealed class ColumnNeeds
{
    public List<NumberNeed> NumberColumns { get; } = [];

    public List<LabelNeed> LabelColumns { get; } = [];

    public List<NumberedColumns> Numbered { get; } = [];

    public List<Filter> Filters { get; } = [];

    /// <summary>Every column that is asked for by name.</summary>
    public IEnumerable<string> Names =>
        [
            .. NumberColumns.Select(need => need.Column),
            .. LabelColumns.Select(need => need.Column),
            .. Filters.SelectMany(ColumnChoice.NamesIn),
        ];

    /// <summary>The columns that <see cref="FrameReader"/> asks for.</summary>
    public static ColumnChoice OfFrame(FrameSpec spec, IEnumerable<string?> numbers) =>
        spec.Source.IsUsedWhole
            ? ColumnChoice.All
            : ColumnChoice.Of([.. spec.Strata, .. spec.Order, .. numbers, .. ColumnChoice.NamesIn(spec.Where)]);

    /// <summary>The columns that <see cref="SampleReader"/> asks for.</summary>
    public ColumnChoice OfSample(SampleSpec spec)
    {
        IEnumerable<string?> names =
        [
            .. spec.Id,
            .. spec.Order,
            .. spec.SortOfStages.Select(key => key.Column),
            .. spec.Strata,
            spec.Partition,
            .. Names,
            .. ColumnChoice.NamesIn(spec.Where),
        ];
        return ColumnChoice.Of(names, Numbered.ConvertAll(set => set.Prefix));
    }

    public void Number(string location, string? column, NumberRule rule)
    {
        if (!string.IsNullOrEmpty(column))
        {
            NumberColumns.Add(new NumberNeed(location, column, rule));
        }
    }

    public void Labels(string location, IEnumerable<string?> columns, bool required = false)
    {
        foreach (string? column in columns)
        {
            if (!string.IsNullOrEmpty(column))
            {
                LabelColumns.Add(new LabelNeed(location, column, required));
            }
        }
    }

    public void Where(Filter? filter)
    {
        if (filter is not null)
        {
            Filters.Add(filter);
        }
    }
}
