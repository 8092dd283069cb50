using System.Globalization;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs.Preparing;

/// <summary>A derived column that takes one of some listed values.</summary>
internal abstract class RecodeSpec : DeriveSpec
{
    /// <summary>The choice of a row whose input is missing, and so its value too.</summary>
    protected const int Missing = -1;

    /// <summary>The choice of a row that the job does not provide for.</summary>
    protected const int Unmatched = -2;

    private readonly Literal? otherwise;
    private readonly bool allowsUnmatched;

    protected RecodeSpec(KeyReader keys)
        : base(keys)
    {
        keys.AllowOneOf("otherwise", "unmatched");
        otherwise = keys.Value("otherwise");
        allowsUnmatched = keys.ChoiceIfGiven("unmatched", "error", "missing") == "missing";
    }

    /// <summary>The values that a row's choice is an index of.</summary>
    protected abstract IReadOnlyList<Literal> Values { get; }

    protected bool HasOtherwise => otherwise is not null;

    /// <summary>Its values as the job lists them, unless they are numbers, which have their own order.</summary>
    protected IReadOnlyList<string>? ListedOrder => AreNumbers ? null : Labels;

    private IEnumerable<Literal> AllValues => otherwise is null ? Values : Values.Append(otherwise);

    private bool AreNumbers => AllValues.All(value => value.IsNumber);

    private List<string> Labels => [.. AllValues.Select(value => value.Plain.Text).Distinct()];

    public sealed override NewColumn Compute(PreparedRows rows)
    {
        int[] choices = Choose(rows);
        List<int> unmatched = [.. Enumerable.Range(0, choices.Length).Where(row => choices[row] == Unmatched)];
        if (unmatched.Count > 0 && otherwise is null && !allowsUnmatched)
        {
            throw new InvalidInputException(
                $"{DescribeUnmatched(rows, unmatched)}, in {rows.Describe(unmatched)}. "
                    + "Provide for them, give otherwise = a value, or set unmatched = \"missing\"."
            );
        }

        unmatched.ForEach(row => choices[row] = otherwise is null ? Missing : Values.Count);
        return AreNumbers ? NumbersOf(choices) : TextsOf(choices);
    }

    protected abstract int[] Choose(PreparedRows rows);

    protected abstract string DescribeUnmatched(PreparedRows rows, List<int> unmatched);

    private NewColumn NumbersOf(int[] choices)
    {
        double[] numbers = [.. AllValues.Select(value => double.Parse(value.Text, CultureInfo.InvariantCulture))];
        return NewColumn.Of(
            Name,
            Array.ConvertAll(choices, choice => choice == Missing ? double.NaN : numbers[choice])
        );
    }

    private NewColumn TextsOf(int[] choices)
    {
        List<string> labels = Labels;
        Dictionary<string, int> codeOfLabel = labels.Index().ToDictionary(label => label.Item, label => label.Index);
        int[] codes = [.. AllValues.Select(value => codeOfLabel[value.Plain.Text])];
        int CodeOf(int choice) => choice == Missing ? Categories.None : codes[choice];
        return NewColumn.Of(Name, new Categories(Array.ConvertAll(choices, CodeOf), labels));
    }
}
