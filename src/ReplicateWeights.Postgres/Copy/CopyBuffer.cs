using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using Npgsql;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Postgres.Copy;

/// <summary>Encodes rows in PostgreSQL's binary COPY format, for a table, a digest or both.</summary>
internal sealed class CopyBuffer
{
    private const int EndOfRows = -1;
    private const int DoubleFieldBytes = sizeof(int) + sizeof(double);

    private readonly Stream destination;
    private readonly IncrementalHash? digest;
    private readonly CancellationToken cancellation;
    private byte[] buffer = new byte[1 << 16];
    private int length;

    private CopyBuffer(Stream destination, IncrementalHash? digest, CancellationToken cancellation)
    {
        this.destination = destination;
        this.digest = digest;
        this.cancellation = cancellation;
    }

    /// <summary>The signature "PGCOPY", no flags and no extension.</summary>
    public static ReadOnlySpan<byte> Header =>
        [0x50, 0x47, 0x43, 0x4F, 0x50, 0x59, 0x0A, 0xFF, 0x0D, 0x0A, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    /// <summary>
    /// Fills a table that this transaction created. Its rows are frozen, so no later reader or vacuum rewrites them.
    /// </summary>
    public static void Fill(Session session, string table, IncrementalHash? digest, Action<CopyBuffer> writeRows) =>
        Fill(session, table, stream => Encode(stream, digest, writeRows, session.Cancellation));

    public static void Fill(Session session, string table, Action<Stream> writeEncoded)
    {
        NpgsqlRawCopyStream stream = session.LiveConnection.BeginRawBinaryCopy(
            $"copy {table} from stdin (format binary, freeze)"
        );
        try
        {
            writeEncoded(stream);
        }
        catch (Exception error) when (error is not NpgsqlException && !session.Cancellation.IsCancellationRequested)
        {
            // Leaves the connection fit for a rollback.
            stream.Cancel();
            throw;
        }

        // The server reports a refused row only here.
        stream.Dispose();
    }

    public static void Encode(
        Stream destination,
        IncrementalHash? digest,
        Action<CopyBuffer> writeRows,
        CancellationToken cancellation
    )
    {
        var rows = new CopyBuffer(destination, digest, cancellation);
        rows.Raw(Header);
        writeRows(rows);
        rows.StartRow(EndOfRows);
        rows.Flush();
    }

    public void StartRow(int fields) => BinaryPrimitives.WriteInt16BigEndian(Reserve(2), (short)fields);

    public void Null() => BinaryPrimitives.WriteInt32BigEndian(Reserve(4), -1);

    public void Int16(short value) => BinaryPrimitives.WriteInt16BigEndian(Field(2), value);

    public void Int32(int value) => BinaryPrimitives.WriteInt32BigEndian(Field(4), value);

    public void Int64(long value) => BinaryPrimitives.WriteInt64BigEndian(Field(8), value);

    public void Double(double value) => BinaryPrimitives.WriteDoubleBigEndian(Field(8), value);

    public void Text(ReadOnlySpan<byte> utf8) => utf8.CopyTo(Field(utf8.Length));

    /// <summary>Fields that are already encoded.</summary>
    public void Raw(ReadOnlySpan<byte> fields) => fields.CopyTo(Reserve(fields.Length));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Doubles(ReadOnlySpan<double> values)
    {
        Span<byte> fields = Reserve(values.Length * DoubleFieldBytes);
        for (int i = 0; i < values.Length; i++)
        {
            Span<byte> field = fields.Slice(i * DoubleFieldBytes, DoubleFieldBytes);
            BinaryPrimitives.WriteInt32BigEndian(field, sizeof(double));
            BinaryPrimitives.WriteDoubleBigEndian(field[4..], values[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Field(int size)
    {
        Span<byte> field = Reserve(4 + size);
        BinaryPrimitives.WriteInt32BigEndian(field, size);
        return field[4..];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Reserve(int size)
    {
        if (length + size > buffer.Length)
        {
            Flush();
            buffer = size > buffer.Length ? new byte[size] : buffer;
        }

        length += size;
        return buffer.AsSpan(length - size, size);
    }

    private void Flush()
    {
        cancellation.ThrowIfCancellationRequested();
        digest?.AppendData(buffer, 0, length);
        destination.Write(buffer, 0, length);
        length = 0;
    }
}
