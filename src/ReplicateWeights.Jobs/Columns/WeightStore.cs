using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Columns;

/// <summary>
/// Weights that were read and cannot be made again. Past a size they go to a temporary file, so that memory does not
/// grow with the number of replicates.
/// </summary>
internal sealed class WeightStore : IReplicateWeights, IDisposable
{
    public const long MostBytesInMemory = 64 << 20;

    private const int PageBytes = 1 << 16;

    // A row this close after the last is taken for part of a pass in order, for which a whole page is worth reading.
    private const int MostRowsSkipped = 8;

    private readonly int width;
    private readonly double[] fullSample;
    private readonly double[]? inMemory;
    private readonly FileStream? file;
    private readonly ThreadLocal<Page> pages;
    private SafeFileHandle? handle;
    private int added;

    public WeightStore(int rowCount, int replicateCount, long mostBytesInMemory = MostBytesInMemory)
    {
        width = replicateCount + 1;
        fullSample = new double[rowCount];
        bool fits = (long)rowCount * RowBytes <= mostBytesInMemory;
        inMemory = fits ? new double[rowCount * width] : null;
        file = fits ? null : CreateFile();
        pages = new ThreadLocal<Page>(() => new Page(new double[PageBytes / RowBytes * width]));
    }

    public int RowCount => fullSample.Length;

    public int ReplicateCount => width - 1;

    private int RowBytes => width * sizeof(double);

    /// <summary>Takes the next row's weights. None may be read before the last is in.</summary>
    public void Add(ReadOnlySpan<double> weights)
    {
        fullSample[added] = weights[0];
        if (file is null)
        {
            weights.CopyTo(inMemory.AsSpan(added * width));
        }
        else
        {
            file.Write(MemoryMarshal.AsBytes(weights));
        }

        added++;
        if (added == RowCount && file is not null)
        {
            file.Flush();
            handle = file.SafeFileHandle;
        }
    }

    public void Fill(int row, Span<double> weights)
    {
        if (weights.Length == 1)
        {
            weights[0] = fullSample[row];
            return;
        }

        ReadOnlySpan<double> stored = file is null ? inMemory.AsSpan(row * width) : FromFile(row);
        stored[..weights.Length].CopyTo(weights);
    }

    public void Dispose()
    {
        pages.Dispose();
        file?.Dispose();
    }

    /// <summary>Only this user can open it, and on Unix it has no name that could outlive the process.</summary>
    private static FileStream CreateFile()
    {
        string path = Path.GetTempFileName();
        var created = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, PageBytes);
        File.Delete(path);
        return created;
    }

    private ReadOnlySpan<double> FromFile(int row)
    {
        Page page = pages.Value!;
        if (row < page.FirstRow || row >= page.EndRow)
        {
            bool isInOrder = row >= page.EndRow && row - page.EndRow <= MostRowsSkipped;
            int rows = isInOrder ? Math.Min(page.Weights.Length / width, RowCount - row) : 1;
            Read(MemoryMarshal.AsBytes(page.Weights.AsSpan(0, rows * width)), (long)row * RowBytes);
            page.FirstRow = row;
            page.EndRow = row + rows;
        }

        return page.Weights.AsSpan((row - page.FirstRow) * width);
    }

    private void Read(Span<byte> bytes, long offset)
    {
        while (!bytes.IsEmpty)
        {
            int count = RandomAccess.Read(handle!, bytes, offset);
            bytes =
                count > 0 ? bytes[count..] : throw new IOException("the temporary file of weights has been cut short.");
            offset += count;
        }
    }

    private sealed class Page(double[] weights)
    {
        public double[] Weights => weights;

        public int FirstRow { get; set; }

        public int EndRow { get; set; }
    }
}
