using System.Text.Json.Nodes;
using ReplicateWeights.Files.Text;
using ReplicateWeights.Jobs.Columns;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary>A row of <c>repweights.estimates</c>. NaN is stored as null.</summary>
internal sealed record EstimateRow(string Name, string Statistic, string? Variable, Domain Domain, string? Level)
{
    public const string Suppressed = "suppressed";

    public string VarianceMethod { get; init; } = VarianceMethods.Replicate;

    public long N { get; init; }

    public double Estimate { get; init; } = double.NaN;

    public double Variance { get; init; } = double.NaN;

    public double Se { get; init; } = double.NaN;

    public double Cv { get; init; } = double.NaN;

    public double Moe { get; init; } = double.NaN;

    public double CiLower { get; init; } = double.NaN;

    public double CiUpper { get; init; } = double.NaN;

    public double Df { get; init; } = double.NaN;

    public double Deff { get; init; } = double.NaN;

    public double TestStatistic { get; init; } = double.NaN;

    public double PValue { get; init; } = double.NaN;

    /// <summary>For an F test, whose other degrees of freedom are <see cref="Df"/>.</summary>
    public double NumeratorDf { get; init; } = double.NaN;

    /// <summary>The share of its variance that is due to imputation.</summary>
    public double ImputationShare { get; init; } = double.NaN;

    /// <summary>Flags, separated by commas.</summary>
    public string? Flag { get; init; }

    public double[]? Replicates { get; init; }

    /// <summary>What the checks are to look at. These are not stored.</summary>
    public IReadOnlyList<Caution> Cautions { get; init; } = [];

    /// <summary>The numeric columns, by name.</summary>
    public (string Column, double Value)[] Numbers =>
        [
            ("estimate", Estimate),
            ("variance", Variance),
            ("se", Se),
            ("cv", Cv),
            ("moe", Moe),
            ("ci_lower", CiLower),
            ("ci_upper", CiUpper),
            ("df", Df),
            ("deff", Deff),
            ("test_statistic", TestStatistic),
            ("p_value", PValue),
        ];

    /// <summary>
    /// Those that only tests and imputed estimates have. A digest or an export takes them only if they are there.
    /// </summary>
    public (string Column, double Value)[] RareNumbers =>
        [("numerator_df", NumeratorDf), ("imputation_share", ImputationShare)];

    /// <summary>Its flags and its <see cref="RareNumbers"/>, for the last column of a table that people read.</summary>
    public string? Remarks
    {
        get
        {
            string?[] parts =
            [
                Flag,
                double.IsFinite(NumeratorDf)
                    ? $"F({NumeratorDf:0.##}, {Df:0.#}) = {Phrase.Rounded(TestStatistic, 4)}"
                    : null,
                double.IsFinite(ImputationShare) ? $"{ImputationShare:0%} from imputation" : null,
            ];
            return parts.Any(part => part is not null) ? string.Join("; ", parts.OfType<string>()) : null;
        }
    }

    /// <summary>The row as it may be released: if it is suppressed, with its flags and no figures.</summary>
    public EstimateRow ForRelease() =>
        Has(Suppressed)
            ? new EstimateRow(Name, Statistic, Variable, Domain, Level) { VarianceMethod = VarianceMethod, Flag = Flag }
            : this;

    public bool Has(string flag) => Flag?.Split(',').Contains(flag) == true;

    public EstimateRow Flagged(string flag, bool applies = true) =>
        applies && !Has(flag) ? this with { Flag = Flag is null ? flag : $"{Flag},{flag}" } : this;

    public JsonObject ToJson()
    {
        var json = new JsonObject
        {
            ["name"] = Name,
            ["statistic"] = Statistic,
            ["variable"] = Variable,
            ["domain"] = Domain.ToJson(),
            ["level"] = Level,
            ["variance_method"] = VarianceMethod,
            ["n"] = N,
        };
        foreach ((string column, double value) in Numbers.Concat(RareNumbers))
        {
            json[column] = JsonText.Finite(value);
        }

        json["flag"] = Flag;
        return json;
    }
}
