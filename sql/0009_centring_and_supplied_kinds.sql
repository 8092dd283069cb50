-- Supplied weights may centre their variances on the replicates' mean, and may say how they were made.
alter table repweights.runs
    add column centring text not null default 'full-sample' check (centring in ('full-sample', 'mean')),
    add column supplied_kind text;

-- Whoever may read a run's scale needs these as well.
do $$
declare
    reader text;
begin
    for reader in
        select case grantee when 0 then 'public' else grantee::regrole::text end
        from pg_attribute, aclexplode(attacl)
        where attrelid = 'repweights.runs'::regclass and attname = 'scale' and privilege_type = 'SELECT'
    loop
        execute format('grant select (centring, supplied_kind) on repweights.runs to %s', reader);
    end loop;
end
$$;

-- As in the tool: undefined replicates are left out and the rest scaled up, and a replicate with scale 0 is not in the mean.
create or replace function repweights.se(x repweights.replicated) returns double precision
language plpgsql stable strict set search_path = pg_catalog as $$
declare
    run record;
    centre double precision := x.estimate;
begin
    if x.estimate is null then
        return null;
    end if;
    select scale, replicate_scales, replicate_count, centring into run from repweights.runs where run_id = x.run_id;
    if not found or cardinality(x.replicates) is distinct from run.replicate_count then
        raise exception 'run % has % replicates, but this estimate has %', x.run_id, coalesce(run.replicate_count, 0), coalesce(cardinality(x.replicates), 0)
            using errcode = 'invalid_parameter_value', hint = 'Only a row whose variance_method is replicate has them. An imputed one has its whole variance in se.';
    end if;
    if run.centring = 'mean' then
        select case when count(value) > 1 then x.estimate + avg(value - x.estimate) end into centre
        from unnest(x.replicates, run.replicate_scales) as replicate (value, own_scale)
        where coalesce(own_scale, 1) > 0;
    end if;
    return (
        select case when max(abs(value - centre)) <= 1e-12 * abs(x.estimate) then 0
                    else sqrt(run.scale * sum(share * (value - centre) ^ 2) * sum(share) / sum(share) filter (where value is not null)) end
        from (select value, coalesce(own_scale, 1) as share from unnest(x.replicates, run.replicate_scales) as replicate (value, own_scale)) as shares
        where share > 0);
end
$$;
