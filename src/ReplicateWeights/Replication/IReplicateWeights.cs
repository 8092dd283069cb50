namespace ReplicateWeights.Replication;

/// <summary>Something that fills a span with one row's weights, so that nobody holds the n × R matrix.</summary>
public interface IReplicateWeights
{
    /// <summary>The number of sample rows, n.</summary>
    int RowCount { get; }

    /// <summary>The number of replicates, R.</summary>
    int ReplicateCount { get; }

    /// <summary>
    /// Writes the full-sample weight at index 0 and replicate r at index r, as far as the span reaches (at most R + 1).
    /// It may be called from several threads at once.
    /// </summary>
    void Fill(int row, Span<double> weights);
}
