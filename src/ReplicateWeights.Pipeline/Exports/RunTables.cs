using ReplicateWeights.Files;
using ReplicateWeights.Pipeline.Estimates;
using ReplicateWeights.Pipeline.Postgres;

namespace ReplicateWeights.Pipeline.Exports;

/// <summary>A run's results as tables that can be written to a file.</summary>
internal sealed class RunTables(Session session, StoredRun run, IRunObserver observer)
{
    /// <summary>The weights in order of id; or, as factors, each replicate weight over the full-sample weight.</summary>
    public ITable Weights(bool asFactors)
    {
        var stored = Relation.Named(session, run.WeightsTable!);
        RelationColumn[] ids = [.. stored.Columns.Take(run.IdColumns.Length)];
        IEnumerable<(TableColumn, string)> replicates = Enumerable.Range(1, run.ReplicateCount).Select(r => asFactors
            ? (new TableColumn($"factor{r}", ColumnType.Number), $"source.repwt{r} / nullif(source.weight, 0)")
            : (new TableColumn($"repwt{r}", ColumnType.Number), $"source.repwt{r}"));
        return new QueryTable(
            session,
            [.. ids.Select(QueryTable.Select), (new TableColumn("weight", ColumnType.Number), "source.weight"), .. replicates],
            $"from {stored.Sql} as source order by {string.Join(", ", ids.Select(id => id.IdOrderSql))}",
            observer);
    }

    public ITable Estimates(bool suppress)
    {
        string[] texts = ["name", "statistic", "variable", "domain", "level", "variance_method"];
        TableColumn[] columns =
        [
            .. texts.Select(name => new TableColumn(name, ColumnType.Text)),
            new("n", ColumnType.Integer),
            .. new EstimateRow("", "", null, Domain.Overall, null).Numbers.Select(number => new TableColumn(number.Column, ColumnType.Number)),
            new("flag", ColumnType.Text),
        ];
        return new MemoryTable(columns, EstimatesTable.Read(session, run.RunId).Select(row => suppress ? row.ForRelease() : row).Select(row => (object?[])
        [
            row.Name, row.Statistic, row.Variable, row.Domain.ToJson().ToJsonString(JsonText.Compact), row.Level, row.VarianceMethod,
            suppress && row.Has(EstimateRow.Suppressed) ? null : row.N,
            .. row.Numbers.Select(number => (object)number.Value), row.Flag,
        ]));
    }
}
