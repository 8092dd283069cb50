-- As much of a released run's job as a table needs in order to equal the job's own: where its variables are, its design, its
-- rules of precision and reliability, and how closely its weights meet controls. Null for whoever may not read its estimates.
create function repweights.tabulation_keys(run_id bigint) returns jsonb
language sql stable security definer set search_path = pg_catalog, pg_temp
return (
    select (select jsonb_object_agg(key, value) from jsonb_each(job)
            where key in ('edition', 'sample', 'join', 'derive', 'imputed', 'precision', 'reliability'))
        || jsonb_build_object(
            'replicates', jsonb_build_object('method', job #> '{replicates,method}'),
            'adjust', (select coalesce(jsonb_agg(jsonb_build_object('method', step -> 'method', 'tolerance', step -> 'tolerance')), '[]')
                       from jsonb_path_query(job, 'lax $.adjust[*]') as step))
    from repweights.runs r join repweights.releases l using (run_id)
    where r.run_id = tabulation_keys.run_id and l.state = 'released'
      and has_table_privilege(session_user, 'repweights.estimates', 'select'));
