-- A statistic in the full sample and in every replicate. Every function here runs with its caller's privileges.
create type repweights.replicated as (run_id bigint, estimate double precision, replicates double precision[]);

create function repweights.replicated(run_id bigint, estimate double precision, replicates double precision[]) returns repweights.replicated
language sql immutable
return row(run_id, estimate, replicates)::repweights.replicated;

create function repweights.replicated(e repweights.estimates) returns repweights.replicated
language sql immutable
return row((e).run_id, (e).estimate, (e).replicate_estimates)::repweights.replicated;

create function repweights.combine(a repweights.replicated, operation text, b repweights.replicated) returns repweights.replicated
language plpgsql stable strict set search_path = pg_catalog as $$
declare
    results double precision[];
begin
    if a.run_id <> b.run_id and (select count(distinct weights_run_id) from repweights.runs where run_id in (a.run_id, b.run_id)) <> 1 then
        raise exception 'runs % and % have different weights, so their replicates cannot be combined', a.run_id, b.run_id
            using errcode = 'invalid_parameter_value';
    end if;
    if (a.estimate is not null and a.replicates is null) or (b.estimate is not null and b.replicates is null) then
        raise exception 'an estimate has no replicates' using errcode = 'invalid_parameter_value', hint = 'Select the rows whose variance_method is replicate.';
    end if;
    select array_agg(case operation when '+' then x + y when '-' then x - y when '*' then x * y when '/' then x / nullif(y, 0) end order by r)
    into results
    from unnest(a.estimate || a.replicates, b.estimate || b.replicates) with ordinality as pairs (x, y, r);
    return row(a.run_id, results[1], results[2:]);
end
$$;

create function repweights.plus(a repweights.replicated, b repweights.replicated) returns repweights.replicated
language sql stable strict return repweights.combine(a, '+', b);

create function repweights.minus(a repweights.replicated, b repweights.replicated) returns repweights.replicated
language sql stable strict return repweights.combine(a, '-', b);

create function repweights.product(a repweights.replicated, b repweights.replicated) returns repweights.replicated
language sql stable strict return repweights.combine(a, '*', b);

create function repweights.ratio(a repweights.replicated, b repweights.replicated) returns repweights.replicated
language sql stable strict return repweights.combine(a, '/', b);

create aggregate repweights.sum_of(repweights.replicated) (sfunc = repweights.plus, stype = repweights.replicated);

-- As in the tool: centred on the full sample, with undefined replicates left out and the rest scaled up.
create function repweights.se(x repweights.replicated) returns double precision
language plpgsql stable strict set search_path = pg_catalog as $$
declare
    run record;
begin
    if x.estimate is null then
        return null;
    end if;
    select scale, replicate_scales, replicate_count into run from repweights.runs where run_id = x.run_id;
    if not found or cardinality(x.replicates) is distinct from run.replicate_count then
        raise exception 'run % has % replicates, but this estimate has %', x.run_id, coalesce(run.replicate_count, 0), coalesce(cardinality(x.replicates), 0)
            using errcode = 'invalid_parameter_value';
    end if;
    return (
        select case when max(abs(value - x.estimate)) <= 1e-12 * abs(x.estimate) then 0
                    else sqrt(run.scale * sum(share * (value - x.estimate) ^ 2) * sum(share) / sum(share) filter (where value is not null)) end
        from (select value, coalesce(own_scale, 1) as share from unnest(x.replicates, run.replicate_scales) as replicate (value, own_scale)) as shares);
end
$$;

create function repweights.moe(x repweights.replicated) returns double precision
language sql stable strict
return repweights.se(x) * (select r.moe_multiplier from repweights.runs r where r.run_id = (x).run_id);

-- Totals of a column (or counts) over a table or view that has the run's id columns.
create function repweights.weighted_totals(run_id bigint, source regclass, variable name default null, by_columns name[] default '{}')
returns table (domain jsonb, total repweights.replicated)
language plpgsql stable set search_path = pg_catalog as $$
declare
    run record;
    value text := coalesce('s.' || quote_ident(variable), '1');
begin
    select weights_table, replicate_count, id_columns into run from repweights.runs r where r.run_id = weighted_totals.run_id;
    if to_regclass(run.weights_table) is null then
        raise exception 'run % has no weights', run_id using errcode = 'invalid_parameter_value';
    end if;
    return query execute format(
        'select jsonb_build_object(%s), row($1, sum(%s * w.weight), array[%s])::repweights.replicated from %s s join %s w using (%s) group by 1',
        (select string_agg(format('%L, s.%I::text', c, c), ', ') from unnest(by_columns) as c),
        value,
        (select string_agg(format('sum(%s * w.repwt%s)', value, r), ', ' order by r) from generate_series(1, run.replicate_count) as r),
        source,
        run.weights_table::regclass,
        (select string_agg(quote_ident(c), ', ') from unnest(run.id_columns) as c))
    using run_id;
end
$$;
