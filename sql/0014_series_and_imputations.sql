alter table repweights.estimates
    add column numerator_df double precision,
    add column imputation_share double precision;

-- The run that made a run's replicates, then the one that it was coordinated with, and so on back.
create function repweights.replicate_chain(run_id bigint) returns bigint[]
language plpgsql stable security definer set search_path = pg_catalog, pg_temp as $$
declare
    chain bigint[] := '{}';
    maker bigint := (select r.weights_run_id from repweights.runs r where r.run_id = replicate_chain.run_id);
    earlier record;
begin
    while maker is not null loop
        select link.kind, link.run_id into earlier
        from repweights.runs r, jsonb_to_recordset(r.earlier_runs) as link (kind text, run_id bigint)
        where r.run_id = maker and link.kind in ('linked', 'coordinated');
        if earlier.kind is distinct from 'linked' then
            chain := chain || maker;
        end if;
        maker := earlier.run_id;
    end loop;
    return chain;
end
$$;

-- Of two runs whose replicates match, the later in their series. Whatever matches that one matches both.
create function repweights.later_in_series(a bigint, b bigint) returns bigint
language plpgsql stable strict set search_path = pg_catalog as $$
declare
    chain_of_a bigint[] := repweights.replicate_chain(a);
    chain_of_b bigint[] := repweights.replicate_chain(b);
begin
    if chain_of_b[1] = any (chain_of_a) then
        return a;
    elsif chain_of_a[1] = any (chain_of_b) then
        return b;
    end if;
    raise exception 'runs % and % have different weights, so their replicates cannot be combined', a, b
        using errcode = 'invalid_parameter_value',
            hint = 'One must be linked to the other, or continue it through coordinate_with. For independent samples, give a job''s estimate independent = true.';
end
$$;

create or replace function repweights.combine(a repweights.replicated, operation text, b repweights.replicated) returns repweights.replicated
language plpgsql stable strict set search_path = pg_catalog as $$
declare
    run_id bigint := a.run_id;
    results double precision[];
begin
    if a.run_id <> b.run_id then
        run_id := repweights.later_in_series(a.run_id, b.run_id);
    end if;
    if (a.estimate is not null and a.replicates is null) or (b.estimate is not null and b.replicates is null) then
        raise exception 'an estimate has no replicates' using errcode = 'invalid_parameter_value',
            hint = 'Select the rows whose variance_method is replicate. Imputed estimates are combined in a job, which keeps the variance of imputation.';
    end if;
    select array_agg(case operation when '+' then x + y when '-' then x - y when '*' then x * y when '/' then x / nullif(y, 0) end order by r)
    into results
    from unnest(a.estimate || a.replicates, b.estimate || b.replicates) with ordinality as pairs (x, y, r);
    return row(run_id, results[1], results[2:]);
end
$$;

create function repweights.times(x repweights.replicated, coefficient double precision) returns repweights.replicated
language sql stable strict
return repweights.combine(x, '*', row((x).run_id, coefficient, array_fill(coefficient, array[coalesce(cardinality((x).replicates), 0)]))::repweights.replicated);
