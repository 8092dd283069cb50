using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Estimates;
using ReplicateWeights.Jobs.Values;

namespace ReplicateWeights.Jobs;

/// <summary>Makes a set of controls out of an earlier run's totals.</summary>
internal static class EstimatedControlTables
{
    public static ControlTable Of(ControlSpec spec, EarlierResults? run)
    {
        if (run is null)
        {
            throw new InvalidInputException("its job has no such release yet. Name a run that has been made.");
        }

        List<EstimateRow> rows = run.RowsOf(spec.OfEstimate!.Estimate).FindAll(row => IsWanted(row, spec));
        if (rows.Count == 0)
        {
            string of = spec.Variable is null ? "counts" : $"totals of {Phrase.Quote(spec.Variable)}";
            throw new InvalidInputException(
                $"estimate {Phrase.Quote(spec.OfEstimate.Estimate)} of run {run.RunId} has no {of} with replicates. "
                    + "Name a total or composite, and give its variable if it has one."
            );
        }

        // Its margins follow from its finest cells.
        Domain finest = rows.MaxBy(row => row.Domain.Cells.Count)!.Domain;
        string[] columns = [.. finest.Cells.Select(cell => cell.Column).Order(StringComparer.Ordinal)];
        ControlCell CellOf(EstimateRow row) =>
            new(
                [.. row.Domain.Cells.OrderBy(cell => cell.Column, StringComparer.Ordinal).Select(cell => cell.Value)],
                [row.Estimate, .. row.Replicates!]
            );
        var table = new ControlTable(
            spec,
            columns,
            [.. rows.Where(row => row.Domain.Cells.Count == columns.Length).Select(CellOf)]
        )
        {
            Chain = run.Chain,
            Doubts = [.. DoubtsOn(spec, run)],
        };

        var problems = new Problems();
        table.CheckCells(problems);
        problems.ThrowIfAny();
        return table;
    }

    private static IEnumerable<Doubt> DoubtsOn(ControlSpec spec, EarlierResults run)
    {
        if (spec.Covers is null && run.Filters.GetValueOrDefault(spec.OfEstimate!.Estimate) is not null)
        {
            yield return new Doubt(
                Doubt.ControlGaps,
                $"{spec.Location}: that estimate has a where, so its totals are of a part of the population, and every row "
                    + "here is weighted to them. Give the same filter as covers."
            );
        }
    }

    private static bool IsWanted(EstimateRow row, ControlSpec spec) =>
        (row.Statistic == "total" || (row.Statistic == CompositeSpec.Composite && row.Level == CompositeSpec.Composite))
        && row.Replicates is not null
        && string.Equals(row.Variable, spec.Variable, StringComparison.OrdinalIgnoreCase);
}
