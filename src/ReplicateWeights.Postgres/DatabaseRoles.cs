using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Postgres;

/// <summary>The roles that open a database. Setting them up takes CREATEROLE, and no privilege on its tables.</summary>
internal static class DatabaseRoles
{
    public static bool MayMigrate(Session session) =>
        session.Scalar<bool>(
            """
            select coalesce(
                (select pg_has_role(nspowner, 'usage') from pg_namespace where nspname = 'repweights'),
                has_database_privilege(current_database(), 'create'))
            """
        );

    /// <summary>Does what a migration leaves undone if the owner may not create roles. Returns their names.</summary>
    public static List<string> Grant(Session session) =>
        Ask(
            session,
            """
            select repweights.role_of(kind)
            from repweights.grant_roles(), unnest('{operator, worker, auditor, tabulator, approver}'::text[]) with ordinality as kinds (kind, place)
            order by place
            """
        );

    /// <summary>Returns the memberships that it carried over.</summary>
    public static List<string> Separate(Session session, string prefix) =>
        Ask(
            session,
            "select format('%I to %I', role_name, member) from repweights.separate_roles(@prefix)",
            new { prefix }
        );

    public static bool AreShared(List<string> roles) => roles.Contains("repweights_operator");

    private static List<string> Ask(Session session, string sql, object? values = null)
    {
        bool isMigrated = session.Scalar<bool>(
            "select exists (select from pg_proc join pg_namespace n on n.oid = pronamespace where nspname = 'repweights' and proname = 'separate_roles')"
        );
        if (!isMigrated)
        {
            throw new EnvironmentException(
                "the database's schema is behind this release. Run repweights db migrate as its owner."
            );
        }

        return Session.Asking(() => session.Query<string>(sql, values), "--separate: ");
    }
}
