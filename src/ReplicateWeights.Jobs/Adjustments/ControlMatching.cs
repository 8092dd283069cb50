using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Weighting;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary>A set of controls, and the same with the cell of each row of the sample.</summary>
internal sealed record Margin(ControlTable Table, ControlTotals Totals);

/// <summary>Gives each row of the sample its cell in a set of controls, and refuses what either side lacks.</summary>
internal static class ControlMatching
{
    /// <param name="specs">The sets of controls.</param>
    /// <param name="input">The sample and its weights.</param>
    /// <param name="allowsUnsampled">Whether a control may have no rows, since it will be joined to another.</param>
    public static List<Margin> MatchAll(IReadOnlyList<ControlSpec> specs, StepInput input, bool allowsUnsampled)
    {
        var problems = new Problems();
        var margins = new List<Margin>();
        foreach (ControlSpec spec in specs)
        {
            ControlTable controls = spec.OfStep?.TableIn(input) ?? input.Controls[spec];
            var sampleCells = DomainSet.Of(input.Sample, controls.Columns);
            ControlTotals totals = Match(controls, sampleCells, input, problems);
            if (!allowsUnsampled)
            {
                controls.RequireSampled(sampleCells, problems);
            }

            margins.Add(new Margin(WithStatedOrders(controls, input.Sample), totals));
        }

        problems.ThrowIfAny();
        return margins;
    }

    private static ControlTotals Match(ControlTable controls, DomainSet sampleCells, StepInput whole, Problems problems)
    {
        bool[]? isCovered = whole.Sample.Meeting(controls.Spec.Covers);
        if (isCovered?.Contains(true) == false)
        {
            problems.Add($"no row meets {controls.Spec.Covers!.Location}. Check the values there.");
        }

        StepInput input = isCovered is null ? whole : whole.Only(isCovered);
        int[] controlOfCell = ControlOfEachCell(controls, sampleCells);
        input.RequireLabels(controls.Columns, problems);
        RequireControlled(controls, sampleCells, controlOfCell, input, problems);
        RequireReplicateCount(controls, input.Weights.ReplicateCount, problems);

        string[] names = [.. controls.Cells.Select(cell => string.Join(" / ", cell.Values))];
        double[][] totals = [.. controls.Cells.Select(cell => cell.Totals)];
        double[]? variable = input.Variable(controls.Spec.Variable, problems);
        Categories cells = sampleCells.Rows.Recode(controlOfCell, names);
        if (isCovered is null)
        {
            return new ControlTotals(controls.Name, cells, totals, variable);
        }

        int[] codes = [.. input.Rows.Select(row => isCovered[row] ? cells[row] : names.Length)];
        double[] noControl = [0];
        var withRest = new Categories(codes, [.. names, "the other rows"]);
        return new ControlTotals(controls.Name, withRest, [.. totals, noControl], variable) { IsPartial = true };
    }

    private static ControlTable WithStatedOrders(ControlTable controls, Sample sample) =>
        controls with
        {
            StatedOrders = controls
                .Columns.Index()
                .ToDictionary(column => column.Index, column => sample.Labels(column.Item).StatedOrder),
        };

    private static int[] ControlOfEachCell(ControlTable controls, DomainSet sampleCells)
    {
        Dictionary<string, int> controlOfKey = controls
            .Cells.Index()
            .ToDictionary(cell => cell.Item.Key, cell => cell.Index);
        int ControlOf(Domain cell) =>
            cell.HasMissingValue
                ? Categories.None
                : controlOfKey.GetValueOrDefault(ControlCell.KeyOf(cell.Values), Categories.None);
        return [.. sampleCells.Domains.Select(ControlOf)];
    }

    private static void RequireControlled(
        ControlTable controls,
        DomainSet sampleCells,
        int[] controlOfCell,
        StepInput input,
        Problems problems
    )
    {
        var controlsBySkeleton = new Lazy<ILookup<string, ControlCell>>(() =>
            controls.Cells.ToLookup(cell => cell.Skeleton)
        );
        var uncontrolled = new List<string>();
        var nearMatches = new List<string>();
        foreach ((int cell, Domain domain) in sampleCells.Domains.Index())
        {
            bool lacksControl = controlOfCell[cell] == Categories.None && !domain.HasMissingValue;
            int rows = lacksControl ? input.CountWithWeight(sampleCells.Rows.RowsOf(cell)) : 0;
            if (rows == 0)
            {
                continue;
            }

            if (controlsBySkeleton.Value[ControlCell.SkeletonOf(domain.Values)].FirstOrDefault() is { } near)
            {
                nearMatches.Add(controls.NearMatch(near, domain.Values));
            }
            else
            {
                uncontrolled.Add($"{controls.Describe(domain.Values)} ({Phrase.Count(rows, "sample row")})");
            }
        }

        foreach (string nearMatch in nearMatches.Take(ControlTable.MostPairs))
        {
            problems.Add(nearMatch);
        }

        if (uncontrolled.Count > 0)
        {
            problems.Add(
                $"{controls.Name} has no control total for {Phrase.FirstFew(uncontrolled, cell => cell)}. "
                    + "Add the total, or merge the category in the sample."
            );
        }
    }

    private static void RequireReplicateCount(ControlTable controls, int replicates, Problems problems)
    {
        int columns = controls.ReplicateCount;
        if (columns > 0 && columns != replicates)
        {
            problems.Add(
                $"{controls.Name} has {columns} columns of replicate totals, but there are {replicates} replicates. "
                    + "Give one for each, or their scale if they are another survey's."
            );
        }
    }
}
