using CsvHelper;

namespace ReplicateWeights.Files.Csv;

/// <summary>Writes UTF-8 CSV, with each double in the shortest form that reads back exactly.</summary>
internal sealed class CsvOutput : IRowSink
{
    private readonly CsvWriter writer;

    private CsvOutput(CsvWriter writer) => this.writer = writer;

    /// <summary>With <paramref name="forSpreadsheets"/>, text that would run as a formula gets a leading apostrophe.</summary>
    public static void Write(ITable table, Stream destination, bool forSpreadsheets)
    {
        var options = new CsvWriterOptions { NewLine = "\n", BufferSize = 1 << 20, Injection = forSpreadsheets ? CsvInjection.Escape : CsvInjection.None };
        using CsvWriter writer = CsvWriter.Create(destination, options, leaveOpen: true);
        foreach (TableColumn column in table.Columns)
        {
            writer.WriteField(column.Name);
        }

        writer.EndRecord();
        table.CopyTo(new CsvOutput(writer));
        writer.Flush();
    }

    public void Integer(long value) => writer.WriteField(value);

    public void Number(double value) => writer.WriteField(value);

    public void Text(ReadOnlySpan<byte> utf8)
    {
        // "-9" is a common code, and a spreadsheet reads it as a number, never as a formula.
        if (utf8 is [(byte)'-', >= (byte)'1' and <= (byte)'9', ..] && !utf8[1..].ContainsAnyExceptInRange((byte)'0', (byte)'9') && long.TryParse(utf8, out long code))
        {
            writer.WriteField(code);
        }
        else
        {
            writer.WriteField(utf8);
        }
    }

    public void Missing() => writer.WriteField(ReadOnlySpan<byte>.Empty);

    public void EndRow() => writer.EndRecord();
}
