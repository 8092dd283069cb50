-- Hands a relation that a run or an upload made to the role that may later replace it, and to its readers.
create function repweights.share(relation regclass) returns void
language plpgsql set search_path = pg_catalog as $$
declare
    place text;
    is_published boolean;
    keeper text;
begin
    select relnamespace::regnamespace::text, relnamespace = 'repweights_latest'::regnamespace or (relnamespace = 'repweights_data'::regnamespace and relname ~ '^run_\d+_weights$')
    into place, is_published from pg_class where oid = relation;
    keeper := case place when 'repweights_inputs' then 'repweights_operator' else 'repweights_worker' end;
    if to_regrole(keeper) is null or not has_schema_privilege(keeper, place, 'create') then
        return;
    end if;
    execute format('grant select on %s to repweights_worker, repweights_auditor', relation);
    if is_published then
        execute format('grant select on %s to repweights_tabulator', relation);
    end if;
    if pg_has_role(keeper, 'member') then
        execute format('alter table %s owner to %I', relation, keeper);
    end if;
end
$$;

-- Creates the four roles if the server lacks them, and grants each its part of this database.
create function repweights.grant_roles() returns void
language plpgsql set search_path = pg_catalog as $$
declare
    role_name text;
    schema_owner regrole := (select nspowner from pg_namespace where nspname = 'repweights_data');
begin
    foreach role_name in array array['repweights_tabulator', 'repweights_operator', 'repweights_auditor', 'repweights_worker'] loop
        begin
            if to_regrole(role_name) is null then
                execute format('create role %I nologin', role_name);
            end if;
            -- purge runs as the owner, and drops what these roles keep.
            if not pg_has_role(schema_owner, role_name, 'usage') then
                execute format('grant %I to %s', role_name, schema_owner);
            end if;
            if role_name <> 'repweights_tabulator' and not pg_has_role(role_name, 'repweights_tabulator', 'member') then
                execute format('grant repweights_tabulator to %I', role_name);
            end if;
        exception when duplicate_object or unique_violation then
            null; -- Another database of this server did the same just now.
        end;
    end loop;

    grant usage on schema repweights, repweights_data, repweights_latest to repweights_tabulator;
    grant select on repweights.migrations, repweights.estimates, repweights.variance_functions to repweights_tabulator;
    grant select (run_id, job_name, status, weights_table, weights_run_id, finished_at, purged_at, software_version, method, replicate_count, scale,
                  replicate_scales, df, confidence_level, moe_multiplier, row_count, id_columns, output_sha256, estimates_sha256)
        on repweights.runs to repweights_tabulator;

    grant select on all tables in schema repweights to repweights_operator, repweights_auditor, repweights_worker;
    grant usage on schema repweights_inputs to repweights_operator, repweights_auditor, repweights_worker;

    grant create on schema repweights_inputs to repweights_operator;
    grant insert, delete on repweights.schedules to repweights_operator;
    grant execute on function repweights.submit, repweights.cancel, repweights.purge to repweights_operator;

    grant usage, create on schema repweights_data, repweights_latest, repweights_staging to repweights_worker;
    grant insert on repweights.run_events, repweights.run_checks, repweights.hadamard_matrices, repweights.estimates, repweights.variance_functions to repweights_worker;
    grant insert, update on repweights.runs, repweights.tasks to repweights_worker;
    grant usage on schema repweights_quartz to repweights_worker;
    grant select, insert, update, delete on all tables in schema repweights_quartz to repweights_worker;

    perform repweights.share(oid) from pg_class
    where relkind in ('r', 'v') and relnamespace::regnamespace::text in ('repweights_data', 'repweights_latest', 'repweights_inputs', 'repweights_staging');
end
$$;

revoke execute on function repweights.grant_roles from public;

do $$
begin
    perform repweights.grant_roles();
exception when insufficient_privilege then
    null; -- The owner may not create roles. An administrator can run repweights db roles later.
end
$$;
