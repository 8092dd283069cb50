using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary>
/// One item of <c>of</c>: an earlier estimate, of this job or of another run, with any of its variable, level and
/// domain fixed.
/// </summary>
internal sealed class ComparisonSide
{
    private readonly string? variable;
    private readonly Literal? level;
    private readonly Dictionary<string, Literal?> domain = new(StringComparer.OrdinalIgnoreCase);

    public ComparisonSide(KeyReader keys, IReadOnlyList<EstimateSpec> earlier, bool hasCoefficient)
    {
        Estimate = keys.RequiredText("estimate", "the name of an earlier estimate");
        Run = RunName.Read(keys);
        Coefficient = hasCoefficient ? keys.Number("coefficient", Allowed.Any, 1) : 1;
        variable = keys.Text("variable");
        level = keys.Value("level");
        if (keys.Table("domain") is { } cell)
        {
            foreach (string column in cell.Given)
            {
                domain[column] = cell.Value(column);
            }
        }

        if (Run is null && Estimate.Length > 0 && earlier.All(spec => spec.Name != Estimate))
        {
            keys.Refuse(
                "estimate",
                $"no earlier estimate is named {Phrase.Quote(Estimate)}. Put that estimate above this one."
            );
        }

        keys.Finish();
    }

    public string Estimate { get; }

    /// <summary>Null for this run.</summary>
    public RunName? Run { get; }

    public double Coefficient { get; }

    /// <summary>The figures that this side names, without the domain columns that it fixes.</summary>
    public List<Figure> Select(EstimationInput input)
    {
        List<Figure> all = Run is null ? input.Earlier[Estimate] : input.EarlierRuns[Run]!.FiguresOf(Estimate);
        List<Figure> found =
        [
            .. all.Where(figure => figure.Test is null && IsNamed(figure, input.Sample.LooselySpelt))
                .DistinctBy(figure => (figure.Variable, figure.Level, figure.Domain.Key))
                .Select(figure =>
                    figure with
                    {
                        Domain = figure.Domain.Keeping(column => !domain.ContainsKey(column)),
                    }
                ),
        ];
        if (all.Count > 0 && all.TrueForAll(figure => figure.Test is not null))
        {
            throw new InvalidInputException(
                $"estimate {Phrase.Quote(Estimate)} is a test, which has no variance to combine. Name an estimate."
            );
        }

        if (found.Count == 0)
        {
            throw new InvalidInputException(
                $"estimate {Phrase.Quote(Estimate)} has no row with that variable, level and domain. "
                    + "Check them against its results."
            );
        }

        return found;
    }

    private bool IsNamed(Figure figure, HashSet<string> looselySpelt)
    {
        bool hasVariable = variable is null || variable.Equals(figure.Variable, StringComparison.OrdinalIgnoreCase);
        bool hasLevel =
            level is null || level.Matches(figure.Level ?? "", looselySpelt.Contains(figure.Variable ?? ""));
        return hasVariable && hasLevel && IsInDomain(figure.Domain, looselySpelt);
    }

    private bool IsInDomain(Domain other, HashSet<string> looselySpelt)
    {
        int matches = other.Cells.Count(cell =>
            cell.Value is not null
            && domain.GetValueOrDefault(cell.Column)?.Matches(cell.Value, looselySpelt.Contains(cell.Column)) == true
        );
        return matches == domain.Count;
    }
}
