using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Publishing;

/// <summary>
/// <c>load_connections</c>: the weights in several tables, one range of ids in each, which are filled at the same time.
/// They are staged and committed as shards are, and become the run's in its one commit.
/// </summary>
internal sealed class SideBySide(Database database, Drafts published, Attempt attempt, int count)
{
    /// <summary>Returns the digest of all the weights.</summary>
    public string Write(FinalWeights weights, IRunObserver observer, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Task[] loads =
        [
            .. Enumerable
                .Range(0, count)
                .Select(part =>
                    Task.Factory.StartNew(
                        () => WritePart(part, weights, observer, stop),
                        CancellationToken.None,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    )
                ),
        ];
        Task<string> digest = Task.Run(() => WeightsTable.Digest(weights, stop.Token), stop.Token);
        Task.WhenAll([.. loads, digest]).GetAwaiter().GetResult();

        ShardTables.CreateParent(published, "weights", Enumerable.Range(0, count).Select(SuffixOf));
        return digest.GetAwaiter().GetResult();
    }

    // An attempt that was lost may have left parts of its own.
    private string SuffixOf(int part) => $"weights_part_{attempt.Number}_{part + 1}";

    private void WritePart(int part, FinalWeights weights, IRunObserver observer, CancellationTokenSource stop)
    {
        int StartOf(int index) => (int)((long)weights.Sample.RowCount * index / count);
        try
        {
            using Session session = database.Open(stop.Token);
            session.Execute("begin");
            var staged = new Drafts(session, attempt, Staging.Schema);
            WeightsTable.WritePart(
                session,
                staged.Add(SuffixOf(part)),
                weights,
                StartOf(part)..StartOf(part + 1),
                part == 0 ? observer : SilentObserver.Instance
            );
            staged.Reveal();
            session.Execute("commit");
        }
        catch (Exception) when (stop.IsCancellationRequested)
        {
            // It is only an effect of what stopped it.
            published.Session.Cancellation.ThrowIfCancellationRequested();
        }
        catch
        {
            stop.Cancel();
            throw;
        }
    }
}
