-- Hands a relation that a run or an upload made to the role that may later replace it, and to its readers.
create or replace function repweights.share(relation regclass) returns void
language plpgsql set search_path = pg_catalog as $$
declare
    place text := (select relnamespace::regnamespace::text from pg_class where oid = relation);
    weights_of bigint := (select substring(relname from '^run_(\d+)_weights$') from pg_class where oid = relation and place = 'repweights_data');
    keeper text := repweights.role_of(case place when 'repweights_inputs' then 'operator' else 'worker' end);
    kinds text[] := '{worker, auditor}';
begin
    if not exists (select from pg_roles where rolname = keeper and has_schema_privilege(oid, place, 'create')) then
        return;
    end if;
    if place = 'repweights_latest' or weights_of <> all (repweights.withheld_runs()) and weights_of is not null then
        kinds := kinds || '{tabulator}';
    end if;
    if weights_of is not null then
        kinds := kinds || '{approver}';
    end if;
    execute format('grant select on %s to %s', relation,
        (select string_agg(quote_ident(rolname), ', ') from pg_roles, unnest(kinds) as kind where rolname = repweights.role_of(kind)));
    if pg_has_role(keeper, 'member') then
        execute format('alter table %s owner to %I', relation, keeper);
    end if;
end
$$;

-- Creates the roles with a prefix, if the server lacks them. It needs CREATEROLE, and no privilege in this database.
create function repweights.create_roles(prefix text) returns void
language plpgsql set search_path = pg_catalog as $$
declare
    role_name text;
    tabulator text := prefix || '_tabulator';
    schema_owner regrole := (select nspowner from pg_namespace where nspname = 'repweights_data');
begin
    for role_name in select prefix || '_' || unnest('{tabulator, operator, auditor, worker, approver}'::text[]) loop
        begin
            if not exists (select from pg_roles where rolname = role_name) then
                execute format('create role %I nologin', role_name);
            end if;
            -- Purging and releasing run as the owner, and change what these roles keep.
            if not pg_has_role(schema_owner, role_name, 'usage') then
                execute format('grant %I to %s', role_name, schema_owner);
            end if;
            if role_name <> tabulator and not pg_has_role(role_name, tabulator, 'member') then
                execute format('grant %I to %I', tabulator, role_name);
            end if;
        exception when duplicate_object or unique_violation then
            null; -- Another database of this server did the same just now.
        end;
    end loop;
end
$$;

-- Before PostgreSQL 16, CREATEROLE opens every role. Since then, it opens only those that its holder administers.
create function repweights.require_administrator() returns void
language plpgsql set search_path = pg_catalog as $$
declare
    administers_owner boolean := (select rolcreaterole from pg_roles where rolname = session_user)
        and (current_setting('server_version_num')::integer < 160000 or pg_has_role(session_user, current_user, 'member with admin option'));
begin
    if not (pg_has_role(session_user, current_user, 'usage') or administers_owner) then
        raise exception 'only the owner of the database''s tables, or a login with CREATEROLE over that owner, may set up its roles'
            using errcode = 'insufficient_privilege';
    end if;
end
$$;

-- Shares whatever the current user may. What its keeper has was shared when it was made, and any grant that has been revoked
-- since stays so.
create function repweights.share_unshared() returns void
language plpgsql set search_path = pg_catalog as $$
begin
    perform repweights.share(oid) from pg_class
    where relkind in ('r', 'v') and pg_has_role(relowner, 'usage')
      and relnamespace::regnamespace::text in ('repweights_data', 'repweights_latest', 'repweights_inputs', 'repweights_staging')
      and pg_get_userbyid(relowner) not in (repweights.role_of('worker'), repweights.role_of('operator'));
end
$$;

-- Grants each role that exists its part of this database: all of it, or only what was added after format 1.
create function repweights.grant_privileges(only_new boolean default false) returns void
language plpgsql security definer set search_path = pg_catalog, pg_temp as $$
declare
    given record;
begin
    perform repweights.require_administrator();
    for given in
        select privileges, rolname
        from (values
            (false, 'tabulator', 'usage on schema repweights, repweights_data, repweights_latest'),
            (false, 'tabulator', 'select on repweights.migrations, repweights.estimates, repweights.variance_functions'),
            (false, 'tabulator', 'select (run_id, job_name, status, weights_table, weights_run_id, finished_at, purged_at, software_version, method, replicate_count, scale, '
                'replicate_scales, centring, supplied_kind, df, confidence_level, moe_multiplier, row_count, id_columns, output_sha256, estimates_sha256) on repweights.runs'),
            (true, 'tabulator', 'select on repweights.latest_runs'),
            (true, 'tabulator', 'select (run_id, state, release_at, released_at, retracted_at) on repweights.releases'),
            (false, 'operator auditor worker', 'select on all tables in schema repweights'),
            (true, 'operator auditor worker', 'select on repweights.releases, repweights.lineage, repweights.waiting_runs, repweights.upload_digests'),
            (false, 'operator auditor worker', 'usage on schema repweights_inputs'),
            (false, 'operator', 'create on schema repweights_inputs'),
            (false, 'operator', 'insert, delete on repweights.schedules'),
            (false, 'operator', 'execute on function repweights.submit, repweights.cancel, repweights.purge'),
            (true, 'operator', 'insert on repweights.upload_digests'),
            (true, 'operator auditor', 'execute on function repweights.purge_obstacle'),
            (true, 'approver', 'select on all tables in schema repweights'),
            (true, 'approver', 'execute on function repweights.release, repweights.retract'),
            (false, 'worker', 'usage, create on schema repweights_data, repweights_latest, repweights_staging'),
            (false, 'worker', 'insert on repweights.run_events, repweights.run_checks, repweights.hadamard_matrices, repweights.estimates, repweights.variance_functions'),
            (false, 'worker', 'insert, update on repweights.runs, repweights.tasks'),
            (false, 'worker', 'usage on schema repweights_quartz'),
            (false, 'worker', 'select, insert, update, delete on all tables in schema repweights_quartz'),
            (true, 'worker', 'execute on function repweights.guard_results, repweights.enter_release, repweights.lift_embargo')
        ) as grants (is_new, kinds, privileges), string_to_table(kinds, ' ') as kind
        join pg_roles on rolname = repweights.role_of(kind)
        where is_new or not only_new
    loop
        execute format('grant %s to %I', given.privileges, given.rolname);
    end loop;

    if not only_new then
        perform repweights.share_unshared();
    end if;
end
$$;

create or replace function repweights.grant_roles() returns void
language plpgsql set search_path = pg_catalog as $$
begin
    perform repweights.create_roles(left(repweights.role_of(''), -1));
    perform repweights.grant_privileges();
    perform repweights.share_unshared();
end
$$;

-- Takes everything in our schemas from the roles that have it, and gives it to those with another prefix.
create function repweights.move_privileges(prefix text) returns void
language plpgsql security definer set search_path = pg_catalog, pg_temp set lock_timeout = '1s' as $$
declare
    schemas text := 'repweights, repweights_data, repweights_latest, repweights_inputs, repweights_staging, repweights_quartz';
    former text := (
        select string_agg(quote_ident(rolname), ', ')
        from pg_roles, unnest('{tabulator, operator, auditor, worker, approver}'::text[]) as kind where rolname = repweights.role_of(kind));
    former_tabulator oid := (select oid from pg_roles where rolname = repweights.role_of('tabulator'));
    unreadable regclass[] := array(
        select oid::regclass from pg_class
        where relnamespace = 'repweights_latest'::regnamespace and not has_table_privilege(former_tabulator, oid, 'select'));
    closed regclass;
begin
    perform repweights.require_administrator();
    update repweights.role_prefix set prefix = move_privileges.prefix;
    perform repweights.grant_privileges();
    update repweights.releases set readers = array_remove(readers, former_tabulator::regrole::text) where readers <> '{}';
    foreach closed in array unreadable loop
        execute format('revoke select on %s from %I', closed, repweights.role_of('tabulator'));
    end loop;
    if former is not null then
        execute format('revoke all on all tables in schema %s from %s cascade', schemas, former);
        execute format('revoke all on all functions in schema repweights from %s cascade', former);
        execute format('revoke all on schema %s from %s cascade', schemas, former);
    end if;
end
$$;

-- Gives this database roles of its own, in place of those that it shares with the server's other databases. Whoever has
-- one of those gets its successor, so that nobody is locked out, and is returned.
create function repweights.separate_roles(prefix text) returns table (role_name text, member text)
language plpgsql set search_path = pg_catalog as $$
declare
    former text := left(repweights.role_of(''), -1);
    kinds text[] := '{tabulator, operator, auditor, worker, approver}';
begin
    if prefix !~ '^[a-z][a-z0-9_]{0,52}$' or prefix = former then
        raise exception 'the roles need a new prefix of at most 53 lower-case letters, digits and underscores' using errcode = 'invalid_parameter_value';
    elsif exists (select from pg_roles, unnest(kinds) as kind where rolname = prefix || '_' || kind) then
        raise exception 'the server has roles with the prefix % already. Choose another', prefix using errcode = 'invalid_parameter_value';
    end if;
    perform repweights.create_roles(prefix);
    for role_name, member in
        select prefix || '_' || kind, pg_get_userbyid(m.member)
        from unnest(kinds) as kind join pg_roles r on rolname = former || '_' || kind join pg_auth_members m on m.roleid = r.oid
        where pg_get_userbyid(m.member) not in (select former || '_' || unnest(kinds))
          and m.member <> (select nspowner from pg_namespace where nspname = 'repweights_data')
        order by 1, 2
    loop
        execute format('grant %I to %I', role_name, member);
        return next;
    end loop;
    perform repweights.move_privileges(prefix);
end
$$;

-- An administrator with CREATEROLE alone must be able to reach these. The schema's tables stay closed.
grant usage on schema repweights to public;
grant execute on function repweights.grant_roles to public;

do $$
declare
    writer text;
begin
    -- A database that has not been opened to the shared roles stays closed to them.
    if exists (select from pg_roles where rolname = 'repweights_worker' and has_schema_privilege(oid, 'repweights_data', 'create')) then
        begin
            perform repweights.create_roles('repweights');
        exception when insufficient_privilege then
            null; -- The owner may not create the approver's. An administrator can run repweights db roles later.
        end;
        perform repweights.grant_privileges(only_new => true);
    end if;

    -- Logins that were granted their parts directly go on working too.
    for writer in
        select distinct grantee::regrole::text from pg_class, aclexplode(relacl)
        where oid = 'repweights.estimates'::regclass and privilege_type = 'INSERT' and grantee <> 0
    loop
        execute format('grant execute on function repweights.guard_results, repweights.enter_release, repweights.lift_embargo to %s', writer);
        execute format('grant select on repweights.releases, repweights.lineage, repweights.waiting_runs, repweights.upload_digests to %s', writer);
    end loop;
    for writer in
        select distinct case grantee when 0 then 'public' else grantee::regrole::text end from pg_class, aclexplode(relacl)
        where oid = 'repweights.estimates'::regclass and privilege_type = 'SELECT'
    loop
        execute format('grant select (run_id, state, release_at, released_at, retracted_at) on repweights.releases to %s', writer);
    end loop;
end
$$;
