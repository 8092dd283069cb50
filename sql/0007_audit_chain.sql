-- Every event carries the hash of the one before, across all runs, and a run's last event holds a copy of its record.
create function repweights.event_sha256(e repweights.run_events) returns text
language sql stable set search_path = pg_catalog set timezone = 'UTC' set extra_float_digits = 1
return encode(sha256(convert_to(jsonb_build_array(
    (e).previous_sha256, (e).event_id, (e).run_id, (e).recorded_at, (e).recorded_by, (e).stage, (e).seconds, (e).details, (e).task, (e).attempt)::text, 'UTF8')), 'hex');

create function repweights.chain_event() returns trigger
language plpgsql security definer set search_path = pg_catalog, pg_temp as $$
begin
    perform pg_advisory_xact_lock(hashtextextended('repweights audit chain', 0));
    new.event_id := nextval(pg_get_serial_sequence('repweights.run_events', 'event_id'));
    new.recorded_at := clock_timestamp();
    new.recorded_by := session_user;
    new.previous_sha256 := coalesce((select sha256 from repweights.run_events order by event_id desc limit 1), '');
    new.sha256 := repweights.event_sha256(new);
    return new;
end
$$;

create trigger chained before insert on repweights.run_events for each row execute function repweights.chain_event();

create function repweights.fingerprint(r repweights.runs) returns jsonb
language sql stable set search_path = pg_catalog set timezone = 'UTC' set extra_float_digits = 1
return to_jsonb(r) - '{job, purged_at}'::text[] || (
    select jsonb_object_agg(part || '_sha256', encode(sha256(convert_to(coalesce(content, 'null')::text, 'UTF8')), 'hex'))
    from (values
        ('job', (r).job),
        ('matrix_rows', (select to_jsonb(matrix_rows) from repweights.hadamard_matrices m where m.matrix_sha256 = (r).matrix_sha256)),
        ('checks', (select jsonb_agg(jsonb_build_array(name, subject, value, limit_value, verdict, message, attempt) order by check_id)
                    from repweights.run_checks c where c.run_id = (r).run_id)),
        ('variance_functions', (select jsonb_agg(jsonb_build_array(name, estimates, a, b, totals, r_squared, median_relative_error) order by name collate "C")
                                from repweights.variance_functions f where f.run_id = (r).run_id))) as parts (part, content));

create function repweights.seal_run() returns trigger
language plpgsql security definer set search_path = pg_catalog, pg_temp as $$
begin
    insert into repweights.run_events (run_id, stage, seconds, details) values (new.run_id, 'finish', 0, repweights.fingerprint(new));
    perform pg_notify('repweights_runs', json_build_object('run_id', new.run_id, 'job_name', new.job_name, 'status', new.status)::text);
    return null;
end
$$;

create trigger sealed after update on repweights.runs
    for each row when (old.finished_at is null and new.finished_at is not null) execute function repweights.seal_run();
create trigger finished_runs_are_final before update on repweights.runs
    for each row when (old.finished_at is not null and to_jsonb(old) - 'purged_at' <> to_jsonb(new) - 'purged_at') execute function repweights.refuse_change();
create trigger append_only before delete or truncate on repweights.runs
    for each statement execute function repweights.refuse_change();

-- No rows means that the whole chain is intact, and that every finished run is as it was sealed.
create view repweights.audit_faults as
select run_id, format('event %s has been changed, or does not follow the one before', event_id) as fault
from (select e.run_id, e.event_id, e.sha256 = repweights.event_sha256(e) and e.previous_sha256 = lag(e.sha256, 1, '') over (order by e.event_id) as intact
      from repweights.run_events e) as links
where not intact
union all
select r.run_id, format('the record of run %s is not as it was when the run ended', r.run_id)
from repweights.runs r
where r.finished_at is not null
  and not exists (select from repweights.run_events e where e.run_id = r.run_id and e.stage = 'finish' and repweights.fingerprint(r) || e.details = repweights.fingerprint(r));
