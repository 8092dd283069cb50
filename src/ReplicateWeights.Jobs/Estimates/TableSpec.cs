using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary>A figure, and the index of its cell in a <see cref="DomainSet"/>.</summary>
internal readonly record struct CellFigure(int Cell, Figure Figure);

/// <summary>An estimate of some variables in the cells of a table.</summary>
internal abstract class TableSpec : EstimateSpec
{
    private const int MostColumnsWithMargins = 6;

    private readonly bool hasMargins;
    private readonly bool showsEmptyCells;

    protected TableSpec(KeyReader keys, string statistic)
        : base(keys, statistic)
    {
        if (statistic is not ("total" or CompositeSpec.Composite))
        {
            keys.Require("variable", "the column, or list of columns, to estimate");
        }

        Variables = keys.Names("variable");
        By = keys.Names("by");
        Where = Filter.Read(keys);
        hasMargins = keys.Flag("margins");
        showsEmptyCells = keys.Flag("empty_cells");
        if (hasMargins && By.Count > MostColumnsWithMargins)
        {
            keys.Refuse(
                "margins",
                $"margins are possible for at most {MostColumnsWithMargins} by columns. "
                    + "Ask for the ones you need as estimates of their own."
            );
        }
    }

    public IReadOnlyList<string> Variables { get; }

    public IReadOnlyList<string> By { get; }

    public Filter? Where { get; }

    public bool HasOverallCell => By.Count == 0 || hasMargins;

    public override void Declare(ColumnNeeds needs)
    {
        needs.Labels(Location, By);
        needs.Where(Where);
        foreach (string variable in Variables)
        {
            DeclareVariable(needs, variable);
        }
    }

    public override List<Figure> Estimate(EstimationInput input)
    {
        IEnumerable<IReadOnlyList<string>> tables = hasMargins ? EverySubsetOf(By) : [By];
        IEnumerable<Figure> figures = tables.SelectMany(by => EstimateTable(input, by));
        return [.. figures.GroupBy(figure => figure.Variable).SelectMany(ofVariable => ofVariable)];
    }

    public DomainSet CellsOf(Sample sample, IReadOnlyList<string> by) =>
        DomainSet.Of(sample, by, sample.Meeting(Where), showsEmptyCells);

    protected static string ReadProportionInterval(KeyReader keys, PrecisionSpec precision)
    {
        string[] kinds = ["logit", "wilson", "korn-graubard"];
        return keys.Choice("interval", precision.IsAcs ? ["wald", .. kinds] : [.. kinds, "wald"]);
    }

    /// <summary>Whether its variables are categories, and not numbers.</summary>
    protected virtual bool IsOfCategories => false;

    protected virtual void DeclareVariable(ColumnNeeds needs, string variable)
    {
        if (IsOfCategories)
        {
            needs.Labels(Location, [variable]);
        }
        else
        {
            needs.Number(Location, variable, NumberRule.Any);
        }
    }

    protected abstract IEnumerable<CellFigure> EstimateCells(EstimationInput input, DomainSet cells);

    /// <summary>Whether a row has the values that an estimate of this variable needs.</summary>
    protected virtual Func<int, bool> HasValues(Sample sample, string? variable) =>
        IsOfCategories && sample.Labels(variable!) is var categories
            ? row => categories[row] != Categories.None
            : HasNumber(sample, variable);

    /// <summary>The totals that an estimate of this variable is made of, in cells of these columns.</summary>
    protected virtual KnownTotal[] TotalsBehind(string? variable, IReadOnlyList<string> columns) => [];

    protected CellSupport SupportOf(EstimationInput input, DomainSet cells, int cell, string? variable) =>
        new(input, cells.Rows, cell, HasValues(input.Sample, variable));

    protected static Func<int, bool> HasNumber(Sample sample, string? column) =>
        column is not null && sample.Numbers(column) is var values ? row => !double.IsNaN(values[row]) : _ => true;

    /// <summary>From none of the columns, which is the overall cell, to all of them.</summary>
    private static IEnumerable<IReadOnlyList<string>> EverySubsetOf(IReadOnlyList<string> columns)
    {
        // Bit i of a mask keeps column i.
        foreach (int mask in Enumerable.Range(0, 1 << columns.Count).OrderBy(int.PopCount))
        {
            yield return [.. columns.Where((_, i) => ((mask >> i) & 1) == 1)];
        }
    }

    private IEnumerable<Figure> EstimateTable(EstimationInput input, IReadOnlyList<string> by)
    {
        DomainSet cells = CellsOf(input.Sample, by);
        string[] columns = [.. by, .. ColumnChoice.NamesIn(Where)];
        var zeroVariances = new ZeroVariances(input);

        // A variable's levels and variance methods all rest on the same rows.
        var supports = new Dictionary<(int Cell, string? Variable), CellSupport>();
        bool[] hasWeight =
        [
            .. Enumerable.Range(0, cells.Rows.Count).Select(cell => input.HasWeight(cells.Rows.RowsOf(cell))),
        ];
        foreach ((int cell, Figure figure) in EstimateCells(input, cells))
        {
            // A cell for a missing value is shown only if some weight would otherwise be lost from the table.
            Domain domain = cells.Domains[cell];
            if (!hasWeight[cell] && domain.HasMissingValue)
            {
                continue;
            }

            if (!supports.TryGetValue((cell, figure.Variable), out CellSupport? support))
            {
                support = SupportOf(input, cells, cell, figure.Variable);
                supports.Add((cell, figure.Variable), support);
            }

            Figure placed = figure with
            {
                Domain = domain,
                CellIsEmpty = !hasWeight[cell],
                DegreesOfFreedom = figure.OtherDegreesOfFreedom is null
                    ? support.DegreesOfFreedom
                    : support.DirectDegreesOfFreedom,
            };
            var meaning = new CellMeaning(columns, TotalsBehind(figure.Variable, columns));
            yield return input.IsUncorrected || figure.Test is not null
                ? placed
                : zeroVariances.Judge(placed, support, meaning);
        }
    }
}
