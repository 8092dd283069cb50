using CsCheck;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Tests;

public sealed class WeightStoreTests
{
    [Fact]
    public void A_file_gives_back_each_row_in_whatever_order_and_from_any_thread() =>
        Gen.Select(Gen.Int[1, 3000], Gen.Int[2, 1000], Gen.Int[1, 12])
            .Holds(
                shape =>
                {
                    (int rows, int replicates, int stride) = shape;
                    double[] RowOf(int row) => [.. Enumerable.Range(0, replicates + 1).Select(r => row + (r / 1024.0))];
                    using var store = new WeightStore(rows, replicates, mostBytesInMemory: 0);
                    for (int row = 0; row < rows; row++)
                    {
                        store.Add(RowOf(row));
                    }

                    Parallel.For(0, rows, i =>
                        Assert.True(RowOf(i * stride % rows).SequenceEqual(store.Row(i * stride % rows)))
                    );
                    Assert.Equal(Enumerable.Range(0, rows).Select(row => (double)row), store.FullSample());
                },
                count: 15
            );
}
