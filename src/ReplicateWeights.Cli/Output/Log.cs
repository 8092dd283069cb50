using Microsoft.Extensions.Logging;

namespace ReplicateWeights.Cli.Output;

/// <summary>Every message that the program logs.</summary>
internal static partial class Log
{
    [LoggerMessage(LogLevel.Information, "database: {Database}")]
    public static partial void Database(ILogger logger, string database);

    [LoggerMessage(LogLevel.Information, "applied migration {Script}")]
    public static partial void Migrated(ILogger logger, string script);

    [LoggerMessage(LogLevel.Information, "{Stage}")]
    public static partial void Stage(ILogger logger, string stage);

    [LoggerMessage(LogLevel.Information, "{Stage}: {Percent}%")]
    public static partial void Progress(ILogger logger, string stage, long percent);

    [LoggerMessage(LogLevel.Warning, "{Notice}")]
    public static partial void Notice(ILogger logger, string notice);
}
