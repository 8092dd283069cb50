using System.CommandLine;
using System.Text.Json.Nodes;
using ReplicateWeights.Cli.Hosting;
using ReplicateWeights.Cli.Output;
using ReplicateWeights.Files.Text;
using ReplicateWeights.Pipeline.Tables;
using ReplicateWeights.Postgres;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Cli.Commands;

internal static class DbCommand
{
    private static readonly Option<string> Separate = new("--separate")
    {
        Description =
            "Give this database roles of its own, named with this prefix. Members of the old ones get the new.",
    };

    public static Command Create()
    {
        var group = new Command("db", "Migrate the database, or control the private server.")
        {
            new CommandSpec(
                "migrate",
                "Bring the database's schema up to this release.",
                "db migrate --db postgresql://owner@host/surveys"
            ).Doing(Migrate),
            new CommandSpec(
                "roles",
                "Create the roles, if the migration was not allowed to, or separate them from other databases'.",
                "db roles --separate lfs --db postgresql://admin@host/surveys"
            )
            {
                Inputs = [Separate],
            }.Doing(Roles),
            new CommandSpec("start", "Start the private server, creating it the first time.", "db start").Doing(Start),
            new CommandSpec("stop", "Stop the private server. Its data stays.", "db stop").Doing(Stop),
            new CommandSpec(
                "url",
                "Print the URL of the database in use, without any password.",
                "db url | xargs psql -c 'table repweights.runs'"
            ).Doing(Url),
        };
        return HelpExamples.With(group, "db url");
    }

    private static void Migrate(Invocation invocation)
    {
        IReadOnlyList<string> applied = invocation.Migrate();
        string text = applied.Count == 0 ? "The schema is up to date." : $"Applied {string.Join(", ", applied)}.";
        using Session session = invocation.OpenSession();
        foreach (string view in LatestView.RestoreMissing(session))
        {
            invocation.Observer.Notice($"{view} was missing, and has been made again.");
        }

        invocation.Print(new JsonObject { ["applied"] = JsonText.List(applied) }, text);
    }

    private static void Roles(Invocation invocation)
    {
        Database database = invocation.Connect(migrate: false);
        using Session session = database.Open(invocation.Cancellation);
        if (DatabaseRoles.MayMigrate(session))
        {
            Migrations.Apply(database);
        }

        List<string> members = invocation.Get(Separate) is { } prefix ? DatabaseRoles.Separate(session, prefix) : [];
        List<string> roles = DatabaseRoles.Grant(session);
        string text = $"Ready to be granted: {string.Join(", ", roles)}.";
        if (members.Count > 0)
        {
            text +=
                $"\nSo that nobody is locked out, these were granted. Revoke those that do not belong here:\n{string.Join('\n', members)}";
        }

        if (DatabaseRoles.AreShared(roles))
        {
            invocation.Observer.Notice(
                "these roles open every database of this server that uses them. To keep surveys apart, give --separate."
            );
        }

        invocation.Print(
            new JsonObject { ["roles"] = JsonText.List(roles), ["granted"] = JsonText.List(members) },
            text
        );
    }

    private static void Start(Invocation invocation)
    {
        string url = invocation.PrivateServer.Start(invocation.Observer);
        invocation.Print(
            new JsonObject { ["url"] = url },
            $"The private server in {invocation.PrivateServer.Home} is running at {url}"
        );
    }

    private static void Stop(Invocation invocation)
    {
        bool stopped = invocation.PrivateServer.Stop();
        string state = stopped ? "has stopped" : "was not running";
        invocation.Print(
            new JsonObject { ["stopped"] = stopped },
            $"The private server in {invocation.PrivateServer.Home} {state}."
        );
    }

    private static void Url(Invocation invocation)
    {
        string url = invocation.NamedDatabase is { } named
            ? ConnectionText.ToUrlWithoutPassword(named)
            : invocation.PrivateServer.Start(invocation.Observer);
        invocation.Print(new JsonObject { ["url"] = url }, url);
    }
}
