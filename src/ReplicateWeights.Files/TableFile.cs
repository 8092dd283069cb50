using ReplicateWeights.Files.Csv;
using ReplicateWeights.Files.Text;

namespace ReplicateWeights.Files;

/// <summary>The one place where a user's data file is opened.</summary>
internal static class TableFile
{
    public static ITable Open(string path, ReadOptions options) => new TextTable(CsvGrid.Open(path, options), options);
}
