using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary>
/// <c>method = "share"</c>: every member of a household gets its members' total weight, over the number of them who
/// could have been selected.
/// </summary>
internal sealed class ShareSpec(KeyReader keys) : PoolingSpec(keys, "share")
{
    private readonly Filter? entrants = Filter.Read(keys, "entrants");

    public override void Declare(ColumnNeeds needs)
    {
        base.Declare(needs);
        needs.Where(entrants);
    }

    public override StepResult Fit(StepInput input)
    {
        bool[] isEntrant = input.Sample.Meeting(entrants) ?? new bool[input.Sample.RowCount];
        var problems = new Problems();
        input.RequireLabels(By, problems);
        List<int> weighted = [.. input.Rows.Where(row => isEntrant[row] && input.HasWeight(row))];
        if (weighted.Count > 0)
        {
            problems.Add(
                $"entrants takes in {input.Sample.Ids.Describe(weighted)} with weight. Someone who entered the "
                    + "population later cannot have been selected: correct entrants, or their link."
            );
        }

        problems.ThrowIfAny();
        bool IsMember(int row) => input.IsChosen(row) && input.Before.IsIneligible?[row] != true;
        return Pool(input, input.Sample.Combined(By).Where(IsMember), countsInDivisor: row => !isEntrant[row]);
    }
}
