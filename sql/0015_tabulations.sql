-- What a tabulator needs of a released run's job, which stays closed to them: its rules of precision and reliability, and how
-- closely its weights meet controls. A login that can read the sample's table also learns where the variables come from,
-- but never the order of selection.
create function repweights.tabulation_keys(run_id bigint) returns jsonb
language plpgsql stable security definer set search_path = pg_catalog, pg_temp as $$
declare
    job jsonb := (
        select r.job from repweights.runs r join repweights.releases l using (run_id)
        where r.run_id = tabulation_keys.run_id and l.state = 'released' and has_table_privilege(session_user, 'repweights.estimates', 'select'));
    shown text[] := '{edition, precision, reliability}';
begin
    -- Anyone could make a table of their own with the right name.
    if exists (
        select from pg_class c join pg_namespace n on n.oid = relnamespace
        where lower(job #>> '{sample,table}') in (lower(relname), lower(nspname || '.' || relname))
          and has_table_privilege(session_user, c.oid, 'select') and not pg_has_role(session_user, relowner, 'member'))
    then
        shown := shown || '{sample, join, derive, imputed}';
    end if;
    return (select coalesce(jsonb_object_agg(key, value), '{}') from jsonb_each(job #- '{sample,order}' #- '{sample,stage}') where key = any (shown)
            having job is not null)
        || jsonb_build_object(
            'replicates', jsonb_build_object('method', job #> '{replicates,method}'),
            'adjust', (select coalesce(jsonb_agg(jsonb_build_object('method', step -> 'method', 'tolerance', step -> 'tolerance')), '[]')
                       from jsonb_path_query(job, 'lax $.adjust[*]') as step));
end
$$;
