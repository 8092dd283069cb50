using ReplicateWeights.Estimation;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Jobs.Values;
using ReplicateWeights.Replication;
using ReplicateWeights.Weighting;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary>Controls that are the sample's own totals after an earlier step, in every replicate.</summary>
/// <param name="Spec">The item of <c>controls</c>.</param>
/// <param name="Step">The earlier step's name, or <see cref="Base"/>.</param>
/// <param name="By">The category columns.</param>
/// <param name="Where">The rows whose weights are totalled.</param>
internal sealed record StepTotals(ControlSpec Spec, string Step, IReadOnlyList<string> By, Filter? Where)
{
    public const string Base = "base";

    public void Declare(ColumnNeeds needs)
    {
        needs.Labels(Spec.Location, By);
        needs.Number(Spec.Location, Spec.Variable, NumberRule.Any);
        needs.Where(Where);
    }

    public ControlTable TableIn(StepInput input)
    {
        bool[] isCounted = CountedRows(input);
        var earlier = new MaskedWeights(input.Before.Earlier[Step], isCounted);
        double[]? values = Spec.Variable is null ? null : input.Sample.Numbers(Spec.Variable);
        RequireValues(input.Sample, earlier, values);

        var cells = DomainSet.Of(input.Sample, By);
        var sums = new WeightedSums(earlier, cells.Rows, [new Summand(values)]);
        IEnumerable<ControlCell> totals = cells
            .Domains.Index()
            .Where(cell => sums.SupportOf(cell.Index).Rows > 0)
            .Select(cell => new ControlCell(cell.Item.Values, sums.Of(cell.Index).ToArray()));
        return new ControlTable(Spec, By, [.. totals]) { Doubts = [.. DoubtsOn(input, earlier)] };
    }

    private bool[] CountedRows(StepInput input)
    {
        bool[]? meets = input.Sample.Meeting(Where);
        bool[]? isCovered = input.Sample.Meeting(Spec.Covers);
        return [.. input.Rows.Select(row => input.IsChosen(row) && meets?[row] != false && isCovered?[row] != false)];
    }

    private void RequireValues(Sample sample, IReplicateWeights earlier, double[]? values)
    {
        var problems = new Problems();
        void Require(string column, IEnumerable<int> lacking)
        {
            if (earlier.RowsWithWeight(lacking) is { Count: > 0 } rows)
            {
                problems.Add(
                    $"column {Phrase.Quote(column)} is missing in {sample.Ids.Describe(rows)} that had weight at "
                        + $"step {Phrase.Quote(Step)}. Use columns that are known for them, or leave them out with where."
                );
            }
        }

        foreach (string column in By)
        {
            Require(column, sample.Labels(column).RowsOutside());
        }

        if (values is not null)
        {
            Require(Spec.Variable!, Enumerable.Range(0, values.Length).Where(row => double.IsNaN(values[row])));
        }

        problems.ThrowIfAny();
    }

    private IEnumerable<Doubt> DoubtsOn(StepInput input, IReplicateWeights earlier)
    {
        IEnumerable<int> ineligible = input.Rows.Where(row => input.Before.IsIneligible?[row] == true);
        if (earlier.RowsWithWeight(ineligible) is { Count: > 0 } counted)
        {
            yield return new Doubt(
                Doubt.IneligibleTotals,
                $"{Spec.Location}: the totals of step {Phrase.Quote(Step)} count {Phrase.Count(counted.Count, "row")} "
                    + "found ineligible since, whose weight this gives to the eligible. Leave them out with a where there."
            );
        }
    }
}
