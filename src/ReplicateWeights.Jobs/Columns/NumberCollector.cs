using System.Runtime.CompilerServices;
using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs.Columns;

/// <summary>Collects a column as numbers, as a <see cref="NumberParser"/> reads them.</summary>
internal sealed class NumberCollector(Field field, int rowCount) : ICollector
{
    private readonly NumberParser parser = new(field);

    public double[] Values { get; } = new double[rowCount];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int row, ReadOnlySpan<byte> value) => Values[row] = parser.Parse(row, value);

    public void AddNull(int row) => Values[row] = double.NaN;

    /// <summary>Reports the rows that break a rule, each with its value.</summary>
    public void Check(NumberRule rule, Func<int, string> nameRow, Problems problems)
    {
        var wrong = new List<int>();
        for (int row = 0; row < Values.Length; row++)
        {
            if (rule.IsBrokenBy(Values[row]))
            {
                wrong.Add(row);
            }
        }

        parser.Report(wrong, row => Values[row], rule, nameRow, problems);
    }
}
