using System.Runtime.CompilerServices;
using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs.Columns;

/// <summary>
/// Collects supplied replicate columns a row at a time, so that memory does not grow with their number. The place of
/// the full-sample weight is left at 0.
/// </summary>
internal sealed class ReplicateCollector
{
    private readonly NumberedColumns set;
    private readonly Column[] columns;
    private readonly double[] values;
    private int filled;

    public ReplicateCollector(IRowScan scan, NumberedColumns set, IReadOnlyList<NumberedColumn> found)
    {
        this.set = set;
        values = new double[found.Count + 1];
        Store = new WeightStore(scan.RowCount, found.Count);
        columns = [.. found.Select(own => new Column(this, own.Number, new NumberParser(Field.Number(own.Column))))];
        foreach ((NumberedColumn own, Column collector) in found.Zip(columns))
        {
            scan.Collect(Field.Number(own.Column), collector);
        }
    }

    public WeightStore Store { get; }

    public void Check(Func<int, string> nameRow, Problems problems)
    {
        foreach (Column column in columns)
        {
            // Only a value that is blank or no number breaks the rule of such a column.
            column.Parser.Report(column.WrongRows, _ => double.NaN, set.Rule, nameRow, problems.At(set.Location));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Take(Column column, int row, double value)
    {
        values[column.Number] = value;
        if (!double.IsFinite(value) && set.Rule.IsBrokenBy(value))
        {
            column.WrongRows.Add(row);
        }

        if (++filled == columns.Length)
        {
            Store.Add(values);
            filled = 0;
        }
    }

    private sealed record Column(ReplicateCollector Owner, int Number, NumberParser Parser) : ICollector
    {
        public List<int> WrongRows { get; } = [];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(int row, ReadOnlySpan<byte> value) => Owner.Take(this, row, Parser.Parse(row, value));

        public void AddNull(int row) => Owner.Take(this, row, double.NaN);
    }
}
