using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using Npgsql;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Postgres.Copy;

/// <summary>
/// Reads a query's rows in PostgreSQL's binary COPY format, in place, so that the bytes can be digested as they pass.
/// </summary>
internal sealed class CopyReader : IDisposable
{
    private readonly NpgsqlRawCopyStream stream;
    private readonly IncrementalHash? digest;
    private readonly CancellationToken cancellation;

    // Well below what a socket holds, so that the server goes on sending while these bytes are used.
    private byte[] buffer = new byte[1 << 15];
    private int start;
    private int end;

    public CopyReader(Session session, string query, IncrementalHash? digest = null)
    {
        stream = session.LiveConnection.BeginRawBinaryCopy($"copy ({query}) to stdout (format binary)");
        this.digest = digest;
        cancellation = session.Cancellation;
        Take(CopyBuffer.Header.Length);
    }

    public bool NextRow() => BinaryPrimitives.ReadInt16BigEndian(Take(2)) >= 0;

    /// <summary>False for NULL. The value holds until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool NextField(out ReadOnlySpan<byte> value)
    {
        int length = BinaryPrimitives.ReadInt32BigEndian(Take(4));
        value = length < 0 ? default : Take(length);
        return length >= 0;
    }

    public void SkipToEnd()
    {
        do
        {
            start = end;
        } while (Refill() > 0);
    }

    public void Dispose() => stream.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> Take(int count)
    {
        while (end - start < count)
        {
            if (Refill() == 0)
            {
                throw new EndOfStreamException("The server ended a COPY in the middle of a row.");
            }
        }

        start += count;
        return buffer.AsSpan(start - count, count);
    }

    private int Refill()
    {
        cancellation.ThrowIfCancellationRequested();

        // What is unread moves to the front, of a larger buffer if it would fill half of this one.
        int unread = end - start;
        byte[] next = unread > buffer.Length / 2 ? new byte[buffer.Length * 2] : buffer;
        buffer.AsSpan(start..end).CopyTo(next);
        buffer = next;
        start = 0;
        end = unread;

        int read = stream.ReadAtLeast(buffer.AsSpan(end), buffer.Length - end, throwOnEndOfStream: false);
        digest?.AppendData(buffer, end, read);
        end += read;
        return read;
    }
}
