create schema repweights_inputs;
comment on schema repweights_inputs is 'Files that submitted jobs named, loaded at submission.';
create schema repweights_staging;
comment on schema repweights_staging is 'The input and finished shards of partitioned runs that are not yet published.';

alter table repweights.runs
    add column origin text not null default 'run' check (origin in ('run', 'submit', 'schedule')),
    add column idempotency_key text unique,
    add column submission_sha256 text,
    add column schedule_name text,
    add column skip_unchanged boolean not null default false,
    add column purged_at timestamptz;

create table repweights.tasks (
    run_id        bigint not null references repweights.runs,
    task          integer not null,
    kind          text not null check (kind in ('run', 'shard', 'publish')),
    shard_value   text,
    attempt       integer not null default 0,
    attempts_left integer not null default 5,
    attempt_token uuid,
    worker        text,
    output_sha256 text,
    finished_at   timestamptz,
    primary key (run_id, task)
);
comment on table repweights.tasks is 'The parts of a run that a worker can take. Only the attempt that holds the token may commit.';

create view repweights.ready_tasks as
select t.run_id, t.task
from repweights.runs r join repweights.tasks t using (run_id)
where r.finished_at is null and r.origin <> 'run' and t.finished_at is null
  and (t.kind <> 'publish' or not exists (select from repweights.tasks s where s.run_id = t.run_id and s.kind = 'shard' and s.finished_at is null));

create view repweights.workers as
select instance_name as worker, to_timestamp((last_checkin_time - 621355968000000000) / 1e7) as checked_in_at
from repweights_quartz.scheduler_state;

create table repweights.schedules (
    schedule_id    bigint generated always as identity primary key,
    name           text not null unique,
    cron           text not null,
    time_zone      text not null,
    job            jsonb not null,
    skip_unchanged boolean not null,
    created_by     text not null default session_user,
    created_at     timestamptz not null default clock_timestamp()
);

-- The fence. Everything that changes a run's state locks its row first, so the answer holds until the caller commits.
create function repweights.holds(run_id bigint, task integer, token uuid) returns boolean
language plpgsql set search_path = pg_catalog as $$
begin
    perform from repweights.runs r where r.run_id = holds.run_id and r.finished_at is null for no key update;
    return found and exists (
        select from repweights.tasks t where t.run_id = holds.run_id and t.task = holds.task and t.attempt_token = token and t.finished_at is null);
end
$$;

create function repweights.submit(job jsonb, idempotency_key text default null) returns bigint
language plpgsql security definer set search_path = pg_catalog, pg_temp as $$
#variable_conflict use_column
declare
    digest text := encode(sha256(convert_to(job::text, 'UTF8')), 'hex');
    submitted bigint;
begin
    if (job ->> 'name' ~ '^[a-z][a-z0-9_]{0,47}$') is not true or octet_length(job::text) > 2097152 then
        raise exception 'a job is a JSON object of at most 2 MB, with a name of at most 48 lower-case letters, digits and underscores'
            using errcode = 'invalid_parameter_value';
    end if;
    insert into repweights.runs (job_name, status, job, origin, idempotency_key, submission_sha256)
    values (submit.job ->> 'name', 'queued', submit.job, 'submit', submit.idempotency_key, digest)
    on conflict (idempotency_key) do nothing
    returning run_id into submitted;
    if found then
        insert into repweights.tasks (run_id, task, kind) values (submitted, 0, 'run');
        perform pg_notify('repweights_queue', '');
        return submitted;
    end if;
    select run_id into submitted from repweights.runs where idempotency_key = submit.idempotency_key and submission_sha256 = digest;
    if not found then
        raise exception 'the idempotency key % was used for a different job. Give this one a key of its own', quote_literal(submit.idempotency_key)
            using errcode = 'invalid_parameter_value';
    end if;
    return submitted;
end
$$;

-- False if the run had already ended.
create function repweights.cancel(run_id bigint) returns boolean
language plpgsql security definer set search_path = pg_catalog, pg_temp as $$
begin
    update repweights.runs r
    set status = 'cancelled', exit_code = 1, finished_at = clock_timestamp(), error = format('Cancelled by %s. Nothing was published.', session_user)
    where r.run_id = cancel.run_id and r.finished_at is null;
    return found;
end
$$;

-- Drops the tables that a run made, and keeps its audit record and estimates. False if something still needs them.
create function repweights.purge(run_id bigint) returns boolean
language plpgsql security definer set search_path = pg_catalog, pg_temp as $$
declare
    made record;
begin
    perform from repweights.runs r where r.run_id = purge.run_id and r.weights_run_id = r.run_id and r.status = 'succeeded' and r.purged_at is null for no key update;
    if not found or exists (select from repweights.runs r where r.weights_run_id = purge.run_id and r.finished_at is null) then
        return false;
    end if;
    for made in
        select case relkind when 'v' then 'view' else 'table' end as kind, string_agg(oid::regclass::text, ', ') as names
        from pg_class where relnamespace = 'repweights_data'::regnamespace and relkind in ('r', 'v') and starts_with(relname, format('run_%s_', run_id))
        group by relkind order by relkind desc
    loop
        execute format('drop %s %s', made.kind, made.names);
    end loop;
    update repweights.runs r set purged_at = clock_timestamp() where r.weights_run_id = purge.run_id and r.status = 'succeeded';
    insert into repweights.run_events (run_id, stage, seconds, details) values (run_id, 'purge', 0, '{}');
    return true;
exception when dependent_objects_still_exist then
    return false;
end
$$;

revoke execute on function repweights.submit, repweights.cancel, repweights.purge from public;
