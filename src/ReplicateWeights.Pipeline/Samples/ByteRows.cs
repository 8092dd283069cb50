namespace ReplicateWeights.Pipeline.Samples;

/// <summary>A few bytes for each row, in one array.</summary>
internal sealed class ByteRows(int rowCount)
{
    private readonly int[] ends = new int[rowCount + 1];
    private byte[] bytes = new byte[Math.Max(64, rowCount * 8L)];
    private int length;

    public ReadOnlySpan<byte> this[int row] => bytes.AsSpan(ends[row]..ends[row + 1]);

    /// <summary>Room for more bytes of the row, which must be the last so far.</summary>
    public Span<byte> Append(int row, int count)
    {
        if (length + (long)count > bytes.Length)
        {
            if (length + (long)count > Array.MaxLength)
            {
                throw new InvalidInputException("the ids take more than the limit of 2 GB. Use shorter ids.");
            }

            // Rows are much alike, so the size so far predicts the whole.
            long needed = length + (long)count, predicted = needed * rowCount / (row + 1);
            Array.Resize(ref bytes, (int)Math.Min(Array.MaxLength, Math.Max(predicted + (predicted / 32), needed + (needed / 8))));
        }

        ends[row + 1] = length += count;
        return bytes.AsSpan(length - count, count);
    }
}
