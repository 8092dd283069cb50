using Npgsql;
using ReplicateWeights.Jobs.Checks;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Ledger;

/// <summary>What an exception means to a user: an exit code and a message.</summary>
internal sealed record Failure(int ExitCode, string Message, bool IsCancellation = false)
{
    public const int Environment = 1;
    public const int Input = 2;
    public const int Quality = 3;

    /// <summary>
    /// Whether trying again could help: a lost connection, a restart, a deadlock or a lack of resources, never bad
    /// data.
    /// </summary>
    public static bool IsTransient(Exception error) =>
        error is PostgresException refusal
            ? IsTransient(refusal.SqlState)
            : error is NpgsqlException or EndOfStreamException;

    public static Failure Of(Exception error, CancellationToken cancellation)
    {
        // A library's message may quote a user's text as it stands.
        Failure failure = Classify(error, cancellation);
        return failure with { Message = Phrase.PrintableLines(failure.Message) };
    }

    private static Failure Classify(Exception error, CancellationToken cancellation) =>
        error switch
        {
            RecordedFailureException recorded => recorded.Failure,
            _ when LackOfMemoryIn(error) is { } lack => new Failure(Environment, ExplainLack(lack)),
            InvalidInputException => new Failure(Input, error.Message),
            CheckFailedException => new Failure(Quality, error.Message),
            PostgresException { SqlState: PostgresErrorCodes.UntranslatableCharacter } refusal => new Failure(
                Input,
                $"the database cannot hold this text: {refusal.MessageText}. Use a database whose encoding is UTF8."
            ),
            _ when cancellation.IsCancellationRequested || error is OperationCanceledException => new Failure(
                Environment,
                "Cancelled. Nothing was published.",
                IsCancellation: true
            ),
            _ => new Failure(Environment, Explain(error)),
        };

    // Parallel loops, type initializers and libraries each wrap it in an exception of their own.
    private static OutOfMemoryException? LackOfMemoryIn(Exception? error) =>
        error switch
        {
            null => null,
            OutOfMemoryException lack => lack,
            AggregateException several => several
                .InnerExceptions.Select(LackOfMemoryIn)
                .FirstOrDefault(lack => lack is not null),
            _ => LackOfMemoryIn(error.InnerException),
        };

    // A reader that knows what would help says so in an InsufficientMemoryException.
    private static string ExplainLack(OutOfMemoryException lack) =>
        lack is InsufficientMemoryException { InnerException: not null }
            ? lack.Message
            : "this machine ran out of memory. Give it more: docs/performance.md says what a run needs.";

    private static string Explain(Exception error) =>
        error switch
        {
            PostgresException { SqlState: PostgresErrorCodes.InsufficientPrivilege } refusal =>
                $"PostgreSQL refused: {refusal.MessageText} ({refusal.SqlState}). "
                    + $"{refusal.Hint} Use a login that may do this: see Roles in docs/operations.md.".TrimStart(),
            PostgresException refusal =>
                $"PostgreSQL refused: {refusal.MessageText} ({refusal.SqlState}). {refusal.Hint}".TrimEnd(),
            NpgsqlException => $"the database cannot be reached: {error.Message} ({error.GetBaseException().Message}). "
                + "Check --db or REPWEIGHTS_DB, and that the server is up.",
            EnvironmentException or GaveWayException or IOException or UnauthorizedAccessException => error.Message,
            _ => $"repweights has a defect; please report it with this text. {error}",
        };

    private static bool IsTransient(string sqlState)
    {
        // Connection, rollback, resources, operator intervention and system error.
        bool isOfPassingClass = sqlState[..2] is "08" or "40" or "53" or "57" or "58";
        const string IdleInTransactionTimeout = "25P03";
        return isOfPassingClass || sqlState is PostgresErrorCodes.LockNotAvailable or IdleInTransactionTimeout;
    }
}

/// <summary>A failure that another process met and recorded.</summary>
internal sealed class RecordedFailureException(Failure failure) : Exception(failure.Message)
{
    public Failure Failure => failure;
}
