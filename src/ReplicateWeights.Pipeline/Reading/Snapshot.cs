using System.Security.Cryptography;
using Npgsql;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Postgres.Catalogue;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Reading;

/// <summary>
/// One view of the database, from which all of a run's input is read and digested. A file is loaded into a temporary
/// table first, so files and tables are filtered, sorted and typed by the same code. Nothing is ever committed.
/// </summary>
internal sealed class Snapshot : ISources, IDisposable
{
    private const int MostTries = 5;

    private readonly IRunObserver observer;
    private readonly Dictionary<Source, RelationTable> opened = new(ReferenceEqualityComparer.Instance);
    private int temporaryTables;

    /// <summary>For a look at a source. What must have every row uses <see cref="Read"/>.</summary>
    public Snapshot(Database database, IRunObserver observer, CancellationToken cancellation)
        : this(database, new ReadingTerms(), tables: [], observer, cancellation) { }

    private Snapshot(
        Database database,
        ReadingTerms terms,
        List<string> tables,
        IRunObserver observer,
        CancellationToken cancellation
    )
    {
        this.observer = observer;
        Terms = terms;
        Session = database.OpenAsUser(cancellation);
        try
        {
            Begin(tables);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Session Session { get; }

    public ReadingTerms Terms { get; }

    public IncrementalHash Digest { get; } = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    public List<string> Notices { get; } = [];

    /// <summary>
    /// Reads all the old rows or all the new of sources that are being reloaded, starting again if it must.
    /// </summary>
    public static T Read<T>(
        Database database,
        IEnumerable<Source> sources,
        ReadingTerms terms,
        IRunObserver observer,
        Func<Snapshot, T> read,
        CancellationToken cancellation
    )
    {
        List<string> tables = [.. sources.Select(source => source.Table).OfType<string>()];
        for (int tries = 1; ; tries++)
        {
            using var snapshot = new Snapshot(database, terms, tables, observer, cancellation);
            try
            {
                return read(snapshot);
            }
            catch (SourceReplacedException replaced) when (tries < MostTries)
            {
                tables.AddRange(replaced.Tables);
            }
        }
    }

    SourceTable ISources.Open(Source source, ColumnChoice columns) => Open(source, columns);

    /// <summary>Opening a source again gives the same table.</summary>
    public RelationTable Open(Source source, ColumnChoice? columns = null)
    {
        if (!opened.TryGetValue(source, out RelationTable? table))
        {
            table = Guard(() =>
                source.Table is { } name ? Named(source, name) : Load(source, columns ?? ColumnChoice.All)
            );
            opened.Add(source, table);
            if (source.Rules.AcceptsRowSecurity && source.Table is not null)
            {
                string user = Session.Scalar<string>("select current_user::text")!;
                Notice($"{source.Name}: {RowSecurity.Accepted(user)}");
            }
        }

        return table;
    }

    /// <summary>Makes a copy of a source stand in for it.</summary>
    public void Substitute(Source source, string copy) => opened[source] = Named(source, copy, isCopy: true);

    /// <summary>
    /// Runs statements on a user's table. If PostgreSQL refuses its values, types or privileges, that is bad input, and
    /// the snapshot stays usable for the other sources.
    /// </summary>
    /// <exception cref="SourceReplacedException">What was read may lack rows.</exception>
    public T Guard<T>(Func<T> read, bool refusesRowSecurity = false)
    {
        Session.Execute($"savepoint reading; set local row_security = {(refusesRowSecurity ? "off" : "on")}");
        try
        {
            T result = read();
            Session.Execute("set local row_security = on");
            List<string> replaced = TableLocks.Replaced(Session);
            return replaced.Count == 0 ? result : throw new SourceReplacedException(replaced);
        }
        catch (PostgresException error) when (IsFaultOfSource(error))
        {
            Session.Execute("rollback to savepoint reading");
            throw new InvalidInputException(Explain(error));
        }
    }

    public void Notice(string message)
    {
        Notices.Add(message);
        observer.Notice(message);
    }

    public string NewTemporaryName()
    {
        temporaryTables++;
        return $"pg_temp.rows_{temporaryTables}";
    }

    public string FinishDigest() => Convert.ToHexStringLower(Digest.GetHashAndReset());

    public void Dispose()
    {
        Digest.Dispose();
        Session.Dispose();
    }

    // A data exception, a violation of syntax or access rules, or a limit of the server.
    private static bool IsFaultOfSource(PostgresException error) => error.SqlState[..2] is "22" or "42" or "54";

    private void Begin(List<string> tables)
    {
        Terms.Settings?.ApplyTo(Session);
        if (!TimeSettings.Of(Session).WritesStandardText)
        {
            Terms.Applied.Add(Corrections.Settings);
        }

        // The first query of the transaction takes the snapshot, so names are looked up before it begins.
        List<string> quotedNames = [.. tables.Select(name => Relation.QuotedNameOf(Session, name)).OfType<string>()];
        Session.Execute("begin isolation level repeatable read; set local jit = off");
        TableLocks.Take(Session, quotedNames);
    }

    private string Explain(PostgresException error)
    {
        if (RowSecurity.IsCauseOf(error))
        {
            Terms.Applied.Add(Corrections.RowSecurity);
            return RowSecurity.Refusal(error);
        }

        string remedy = error.SqlState switch
        {
            PostgresErrorCodes.UntranslatableCharacter => "Use a database whose encoding is UTF8.",
            PostgresErrorCodes.ProgramLimitExceeded or PostgresErrorCodes.TooManyColumns =>
                "With joined or derived columns, those that the job uses must fit one row of 8 kB. Use fewer.",
            _ => "Check its columns' types and values, and this user's privileges.",
        };
        return $"PostgreSQL cannot read it as the job asks: {Phrase.Printable(error.MessageText)}. {remedy}";
    }

    private RelationTable Named(Source source, string name, bool isCopy = false) =>
        new(this, Phrase.Printable(name), Relation.Named(Session, name)) { Rules = source.Rules, IsCopy = isCopy };

    private RelationTable Load(Source source, ColumnChoice columns)
    {
        var loaded = LoadedFile.Of(Session, source, columns, NewTemporaryName(), Notice, observer);
        return new RelationTable(this, source.Name, loaded.Relation)
        {
            Rules = source.Rules,
            OwnOrderSql = loaded.OwnOrderSql,
            AllNames = loaded.File.AllNames,
        };
    }
}

/// <summary>Tables that a source reads were truncated or replaced after the snapshot began.</summary>
internal sealed class SourceReplacedException(IReadOnlyList<string> tables)
    : EnvironmentException(
        $"{Phrase.FirstFew(tables, Phrase.Printable)} was reloaded while it was being read. Try again when the load is over."
    )
{
    public IReadOnlyList<string> Tables => tables;
}
