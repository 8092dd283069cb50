using ReplicateWeights.Files.Csv;

namespace ReplicateWeights.Files;

/// <summary>Writes a table in the format that its destination's extension names. "-" is CSV on standard output.</summary>
internal static class TableOutput
{
    /// <summary>Refuses a destination before any long work is done for it.</summary>
    public static void Check(string destination)
    {
        if (destination != "-" && !destination.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
        {
            throw new InvalidInputException($"--to: the format of {Phrase.Quote(destination)} is unknown. End it in .csv, or give - for standard output.");
        }
    }

    public static void Write(ITable table, string destination, bool forSpreadsheets)
    {
        if (destination == "-")
        {
            CsvOutput.Write(table, Console.OpenStandardOutput(), forSpreadsheets);
        }
        else
        {
            AtomicFile.Write(destination, file => CsvOutput.Write(table, file, forSpreadsheets));
        }
    }
}
