using System.Text.Json.Nodes;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Memory;
using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Pipeline.Studies;

/// <summary>One of a job's sets of controls, whose totals a study takes from the frame.</summary>
internal sealed class StudiedControl
{
    private const string TotalColumn = "total of the frame";

    private readonly Source? own;
    private readonly string? variable;
    private readonly Filter? covers;
    private readonly int step;

    private StudiedControl(KeyReader keys, int step, string folder, KeyReader? categories)
    {
        this.step = step;
        Table = keys.Location;
        variable = keys.Text("variable");
        covers = Filter.Read(keys, "covers");
        if (keys.Has("table") || keys.Has("file"))
        {
            own = Source.Read(StudiedJob.KeysOf(keys.Json.DeepClone().AsObject()), folder);
        }

        By = keys.Has("by") ? keys.Names("by") : null;
        if (own is not null && categories?.Node(own.Name) is not null)
        {
            By = categories.Names(own.Name);
        }

        RewriteAsFrames(keys.Json);
    }

    /// <summary>The name of its table in memory.</summary>
    public string Table { get; }

    /// <summary>Its category columns. Null until <see cref="LearnCategories"/>, if no key lists them.</summary>
    public IReadOnlyList<string>? By { get; private set; }

    public IEnumerable<string?> Columns => [variable, .. By ?? []];

    /// <summary>Whether the job's own totals come with replicates, which the frame's do not.</summary>
    public bool IsEstimated { get; private set; }

    public static List<StudiedControl> ReadAll(IReadOnlyList<KeyReader> steps, string folder, KeyReader? categories)
    {
        var controls = new List<StudiedControl>();
        foreach ((int index, KeyReader step) in steps.Index())
        {
            controls.AddRange(
                step.Tables("controls")
                    .Where(keys => !keys.Has("step"))
                    .Select(keys => new StudiedControl(keys, index, folder, categories))
            );
        }

        return controls;
    }

    /// <summary>Takes them from the heading of the job's own table or file, where no key lists them.</summary>
    public IReadOnlyList<string> LearnCategories(Func<Source, IReadOnlyList<string>> columnsOf)
    {
        if (By is not null || own is null)
        {
            By ??= [];
            return By;
        }

        IReadOnlyList<string> names;
        try
        {
            names = columnsOf(own);
        }
        catch (InvalidInputException unread)
        {
            throw new InvalidInputException(
                $"{Table} does not list its categories, and {own.Name} could not be read for them "
                    + $"({unread.Problems[0].TrimEnd('.')}). Add by = [\"column\", …] to it in the job, "
                    + $"or to the study a table [controls] with {Phrase.Literal(own.Name)} = [\"column\", …]."
            );
        }

        KeyReader keys = StudiedJob.KeysOf(own.Json);
        string total = keys.Text("total", "total");
        string prefix = keys.Text("replicate_prefix", total);
        var others = ColumnChoice.Of([total, own.Options.PartColumn, .. keys.Table("where")?.Given ?? []], prefix);
        IsEstimated |= names.Contains($"{prefix}1", StringComparer.OrdinalIgnoreCase);
        By = [.. names.Where(name => !others.Keeps(name))];
        return By;
    }

    /// <summary>A row for each combination of categories that the frame has, with its count or total.</summary>
    public MemoryColumn[] TotalsIn(FrameTotals totals)
    {
        IReadOnlyList<string> by = By!;
        MemoryColumn[] categories = [.. by.Select(totals.Frame.Column)];
        int[] cells = totals.Frame.Ranks(by, allowsMissing: true);
        double[]? values = variable is null ? null : totals.Frame.Numbers(variable, NumberRule.Any);
        List<IGrouping<int, int>> groups =
        [
            .. totals
                .RowsAt(step, covers)
                .Where(row => categories.All(column => column[row] is not null))
                .GroupBy(row => cells[row]),
        ];
        int[] examples = [.. groups.Select(rows => rows.First())];
        return
        [
            .. categories.Select(column => column.Subset(examples)),
            MemoryColumn.OfNumbers(TotalColumn, groups.Select(rows => FrameTotals.Sum(values, rows))),
        ];
    }

    private void RewriteAsFrames(JsonObject json)
    {
        IsEstimated = json.ContainsKey("replicate_prefix") || json.ContainsKey("scale");
        JsonNode? covered = json["covers"]?.DeepClone();
        json.Clear();
        json["table"] = Table;
        json["loaded_from"] = own?.Name ?? "the frame's totals";
        json["total"] = TotalColumn;
        if (covered is not null)
        {
            json["covers"] = covered;
        }

        if (variable is not null)
        {
            json["variable"] = variable;
        }
    }
}
