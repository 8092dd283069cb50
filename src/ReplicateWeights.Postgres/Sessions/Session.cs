using System.Data;
using System.Text.Json.Nodes;
using Dapper;
using Npgsql;

namespace ReplicateWeights.Postgres.Sessions;

/// <summary>
/// One connection. A statement's @names are bound to the properties of an object. Cancelling ends the backend, which
/// stops any statement and rolls back any open transaction.
/// </summary>
internal sealed class Session : IDisposable
{
    private readonly CancellationTokenRegistration registration;
    private int settings;

    static Session() => DefaultTypeMap.MatchNamesWithUnderscores = true;

    /// <summary>Where the source has several hosts, <paramref name="sourceAt"/> leads back to the one chosen.</summary>
    public Session(
        NpgsqlDataSource source,
        CancellationToken cancellation,
        Func<ServerAddress, NpgsqlDataSource>? sourceAt = null
    )
    {
        cancellation.ThrowIfCancellationRequested();
        Connection = source.OpenConnection();
        Cancellation = cancellation;
        if (cancellation.CanBeCanceled)
        {
            var address = ServerAddress.Of(Connection.Host!, Connection.Port);
            Backend backend = Identify();
            registration = cancellation.Register(() => Terminate(sourceAt?.Invoke(address) ?? source, backend));
        }
    }

    public NpgsqlConnection Connection { get; }

    /// <summary>A lost one is reported as lost, which is worth another try, and not as a misuse.</summary>
    public NpgsqlConnection LiveConnection =>
        Connection.State == ConnectionState.Closed ? throw new NpgsqlException("The connection was lost.") : Connection;

    public CancellationToken Cancellation { get; }

    /// <summary>Returns the number of rows affected.</summary>
    public int Execute(string sql, object? parameters = null) => Connection.Execute(Command(sql, parameters));

    /// <summary>The first value, or the default if there is no row or it is null.</summary>
    public T? Scalar<T>(string sql, object? parameters = null) => Connection.ExecuteScalar<T>(Command(sql, parameters));

    public JsonNode? Json(string sql, object? parameters = null) =>
        Scalar<string>(sql, parameters) is { } json ? JsonNode.Parse(json) : null;

    /// <summary>Maps each row's snake_case columns to the members of <typeparamref name="T"/> by name.</summary>
    public List<T> Query<T>(string sql, object? parameters = null) =>
        Connection.Query<T>(Command(sql, parameters)).AsList();

    /// <summary>The rows one by one, for a result that may not fit in memory.</summary>
    public IEnumerable<T> Stream<T>(string sql) =>
        Connection.Query<T>(new CommandDefinition(Command(sql, null).CommandText, flags: CommandFlags.None));

    /// <summary>Calls one of our SQL functions, whose refusals are bad input.</summary>
    public static T Asking<T>(Func<T> call, string prefix = "")
    {
        try
        {
            return call();
        }
        catch (PostgresException refusal) when (refusal.SqlState == PostgresErrorCodes.InvalidParameterValue)
        {
            throw new InvalidInputException($"{prefix}{refusal.MessageText}.");
        }
    }

    /// <summary>Whether an error is the server's or the connection's, and not a defect of ours.</summary>
    public static bool IsOutage(Exception error) =>
        error is NpgsqlException or EndOfStreamException or EnvironmentException;

    public bool HasRelation(string? name) => Scalar<bool>("select to_regclass(@name) is not null", new { name });

    /// <summary>
    /// COPY takes no parameters. This binds a value to a setting of the transaction, and returns SQL that reads it as a
    /// type.
    /// </summary>
    public string Bind<T>(T value, string type)
    {
        settings++;
        string setting = $"repweights.value_{settings}";
        Execute("select set_config(@setting, @value::text, true)", new { setting, value });
        return $"(select current_setting('{setting}')::{type})::{type}";
    }

    public void Dispose()
    {
        registration.Dispose();
        Connection.Dispose();
    }

    private static void Terminate(NpgsqlDataSource source, Backend backend)
    {
        try
        {
            using var other = new Session(source, CancellationToken.None);

            // A role taken through options may neither see nor end the backends of the login.
            other.Execute("set role none");
            other.Execute(
                """
                select pg_terminate_backend(pid) from pg_stat_get_activity(@Pid)
                where @Started::numeric is null or extract(epoch from backend_start) = @Started::numeric
                """,
                backend
            );
        }
        catch (NpgsqlException)
        {
            // The server is out of reach, so the statement is about to fail by itself.
        }
    }

    // PgBouncer invents the process id that it tells a client. The start tells ours from a later one of that id.
    private Backend Identify()
    {
        try
        {
            return Connection.QuerySingle<Backend>(
                "select pid, extract(epoch from backend_start) as started from pg_stat_get_activity(pg_backend_pid())"
            );
        }
        catch
        {
            Connection.Dispose();
            throw;
        }
    }

    private CommandDefinition Command(string sql, object? parameters)
    {
        // Dapper would open a new one, without this session's transaction and locks.
        if (Connection.State == ConnectionState.Closed)
        {
            throw new NpgsqlException("The connection was lost.");
        }

        return new CommandDefinition(sql, parameters, commandType: CommandType.Text);
    }

    private sealed record Backend(int Pid, decimal? Started);
}
