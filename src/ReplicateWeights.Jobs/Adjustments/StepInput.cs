using ReplicateWeights.Computing;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Replication;
using ReplicateWeights.Weighting;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary>What a step works on: the weights so far, the controls, and a seed of its own.</summary>
internal sealed record StepInput(
    FinalWeights Before,
    IReadOnlyDictionary<ControlSpec, ControlTable> Controls,
    long Seed
)
{
    public Sample Sample => Before.Sample;

    public IReplicateWeights Weights => Before.Weights;

    /// <summary>
    /// The rows that the step's <c>where</c> chooses, or null for all. The others have no weight here.
    /// </summary>
    public bool[]? Chosen { get; init; }

    public IEnumerable<int> Rows => Enumerable.Range(0, Sample.RowCount);

    public bool IsChosen(int row) => Chosen?[row] != false;

    /// <summary>In the full sample or any replicate.</summary>
    public bool HasWeight(int row) =>
        Before.FullSample[row] != 0 || (IsChosen(row) && !Lanes.AllZero(Weights.Row(row)));

    /// <summary>The same, with no weight for the other rows.</summary>
    public StepInput Only(bool[] rows)
    {
        var masked = new MaskedWeights(Weights, rows);
        return this with { Before = Before with { Weights = masked, FullSample = masked.FullSample() } };
    }

    public int CountWithWeight(ReadOnlySpan<int> rows) => Weights.RowsWithWeight(rows.ToArray()).Count;

    /// <summary>Refuses rows that lack something, unless an earlier step has left them no weight.</summary>
    public void RequireNoWeight(IEnumerable<int> rows, string what, Problems problems)
    {
        if (Weights.RowsWithWeight(rows) is { Count: > 0 } weighted)
        {
            problems.Add(
                $"{what} is missing in {Sample.Ids.Describe(weighted)} with weight. "
                    + "Fill it in, or put a nonresponse step first."
            );
        }
    }

    /// <summary>Only an exempt row, or one with no weight, may lack a value of the columns.</summary>
    public void RequireLabels(IReadOnlyList<string> columns, Problems problems, Func<int, bool>? isExempt = null)
    {
        foreach (string column in columns)
        {
            IEnumerable<int> lacking = Sample.Labels(column).RowsOutside().Where(row => isExempt?.Invoke(row) != true);
            RequireNoWeight(lacking, $"column {Phrase.Quote(column)}", problems);
        }
    }

    /// <summary>Classes from some columns, in reading order.</summary>
    public DomainSet Classes(IReadOnlyList<string> by, Func<int, bool>? isExempt = null)
    {
        var problems = new Problems();
        RequireLabels(by, problems, isExempt);
        problems.ThrowIfAny();
        return DomainSet.Of(Sample, by);
    }

    /// <summary>A numeric column, which only rows with no weight may lack.</summary>
    public double[] Required(string column)
    {
        var problems = new Problems();
        double[] values = Variable(column, problems)!;
        problems.ThrowIfAny();
        return values;
    }

    /// <summary>The values of a column that is totalled, or null, for counts, if there is no column.</summary>
    public double[]? Variable(string? column, Problems problems)
    {
        if (column is null)
        {
            return null;
        }

        double[] values = Sample.Numbers(column);
        IEnumerable<int> lacking = Enumerable.Range(0, values.Length).Where(row => double.IsNaN(values[row]));
        RequireNoWeight(lacking, $"column {Phrase.Quote(column)}", problems);
        return values;
    }
}
