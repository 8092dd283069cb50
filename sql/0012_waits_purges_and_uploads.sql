-- What a task is waiting for, and the transactions that must end before it is worth starting again.
alter table repweights.tasks
    add column waiting_since timestamptz,
    add column waiting_for text,
    add column blockers text[];

create or replace view repweights.ready_tasks as
select t.run_id, t.task
from repweights.runs r join repweights.tasks t using (run_id)
where r.finished_at is null and r.origin <> 'run' and t.finished_at is null
  and (t.kind <> 'publish' or not exists (select from repweights.tasks s where s.run_id = t.run_id and s.kind = 'shard' and s.finished_at is null))
  and (t.attempt_token is not null or t.blockers is null or not exists (select from pg_locks where virtualtransaction = any (t.blockers)));

-- Every run that is not being worked on, with what holds it up. That is null for one that only waits its turn.
create view repweights.waiting_runs as
select distinct on (run_id) run_id, job_name, waiting_since, waiting_for
from (
    select run_id, job_name, waiting_since, waiting_for
    from repweights.runs r join repweights.tasks t using (run_id)
    where r.finished_at is null and t.finished_at is null and waiting_since is not null
      and (t.attempt_token is not null or exists (select from pg_locks where virtualtransaction = any (t.blockers)))
    union all
    select run_id, job_name, submitted_at, (
        select repweights.describe_sessions(array_agg(pid)) || ', which has changed its row and not committed'
        from pg_locks where locktype = 'transactionid' and transactionid = r.xmax and granted)
    from repweights.runs r where status = 'queued'
    union all
    select run_id, job_name, release_at, 'its release, whose embargo has ended'
        || coalesce(', and ' || repweights.describe_sessions(repweights.holders_of(array[to_regclass(format('repweights_latest.%I', job_name))])), '')
    from repweights.releases join repweights.runs using (run_id)
    where state = 'approved' and release_at < now()) as waits
order by run_id, waiting_for is null, waiting_since;

-- A table that is dropped or moved between pg_dump's snapshot and its locks makes the dump fail.
create function repweights.dump_is_running() returns boolean
language plpgsql set search_path = pg_catalog as $$
begin
    perform pg_stat_clear_snapshot();
    return exists (select from pg_stat_activity where datname = current_database() and application_name = 'pg_dump');
end
$$;

-- Makes one relation of a run's staged shards. They become its child tables, unless a dump or a reader has them: then it
-- is a view of them, and they are moved later.
create function repweights.join_shards(parent text, shards regclass[]) returns void
language plpgsql set search_path = pg_catalog as $$
declare
    shard regclass;
begin
    if repweights.dump_is_running() then
        raise lock_not_available;
    end if;
    execute format('lock table %s nowait', array_to_string(shards, ', '));
    execute format('create table %s (like %s)', parent, shards[1]);
    foreach shard in array shards loop
        execute format('alter table %s inherit %s', shard, parent);
        execute format('alter table %s set schema repweights_data', shard);
    end loop;
exception when lock_not_available then
    execute format('create view %s as table %s', parent, array_to_string(shards, ' union all table '));
end
$$;

create function repweights.require_hold(run_id bigint, task integer, token uuid) returns void
language plpgsql set search_path = pg_catalog as $$
begin
    if not repweights.holds(run_id, task, token) then
        raise object_not_in_prerequisite_state;
    end if;
end
$$;

-- The end of the transaction that publishes a run. It fails with lock_not_available rather than keep a reader waiting.
create function repweights.finish_publishing(
    run_id bigint, task integer, attempt integer, weights_table text, output_sha256 text, estimates_sha256 text, seconds float8) returns void
language plpgsql set search_path = pg_catalog set lock_timeout = '500ms' as $$
#variable_conflict use_variable
begin
    update repweights.tasks t set finished_at = clock_timestamp(), output_sha256 = output_sha256, waiting_since = null, waiting_for = null
    where t.run_id = run_id and t.task = task;
    update repweights.runs r
    set status = 'succeeded', exit_code = 0, finished_at = clock_timestamp(),
        weights_table = weights_table, output_sha256 = output_sha256, estimates_sha256 = estimates_sha256
    where r.run_id = run_id;
    perform repweights.enter_release(run_id);
    perform repweights.point_latest(r.job_name) from repweights.runs r where r.run_id = run_id and run_id <> all (repweights.withheld_runs());
    insert into repweights.run_events (run_id, task, attempt, stage, seconds, details)
    values (run_id, task, attempt, 'publish', seconds, jsonb_build_object('weights_table', weights_table));

    -- A dump that began since the shards were moved would look for them where they were.
    if repweights.dump_is_running() and exists (select from pg_inherits where inhparent = weights_table::regclass) then
        raise lock_not_available;
    end if;
    perform pg_notify('repweights_queue', '');
end
$$;

create function repweights.relations_of(run_id bigint) returns regclass[]
language sql stable set search_path = pg_catalog
return array(
    select oid::regclass from pg_class
    where relnamespace::regnamespace::text in ('repweights_data', 'repweights_staging') and relkind in ('r', 'v')
      and starts_with(relname, format('run_%s_', run_id)));

-- The runs and jobs whose weights a job names.
create function repweights.weights_named_by(job jsonb) returns text[]
language sql immutable set search_path = pg_catalog
return array_remove(array[job ->> 'weights_from', job #>> '{replicates,run}', job #>> '{replicates,coordinate_with}'], null);

-- Why a run's weights cannot be purged now, or null if they can.
create function repweights.purge_obstacle(run_id bigint) returns text
language plpgsql security definer set search_path = pg_catalog, pg_temp as $$
declare
    made regclass[] := repweights.relations_of(run_id);
    sharing bigint[] := array(select r.run_id from repweights.runs r where r.weights_run_id = purge_obstacle.run_id);
    linked bigint[] := array(select l.run_id from repweights.lineage l where earlier_run_id = purge_obstacle.run_id and kind in ('linked', 'coordinated'));
    job_names text[] := array(select r.job_name from repweights.runs r where r.run_id = any (sharing));
    named_as text[] := sharing::text[] || array(select l.job_name from repweights.latest_runs l where l.run_id = any (sharing));
begin
    return coalesce(
        (select 'it has no weights of its own to purge' where not exists (
            select from repweights.runs r
            where r.run_id = purge_obstacle.run_id and r.weights_run_id = r.run_id and r.status = 'succeeded' and r.purged_at is null)),
        (select format('run %s awaits its release', min(l.run_id)) from repweights.releases l
         where l.run_id = any (sharing) and state in ('held', 'approved') having count(*) > 0),
        -- A job that is running may have found these by their job's name, before a newer run came.
        (select format('run %s needs them, and has not finished', min(r.run_id)) from repweights.runs r
         where r.finished_at is null
           and (r.run_id = any (sharing || linked) or repweights.weights_named_by(r.job) && named_as
                or (r.status = 'running' and repweights.weights_named_by(r.job) && job_names))
         having count(*) > 0),
        (select format('the schedule %s needs them', quote_literal(min(name))) from repweights.schedules
         where repweights.weights_named_by(job) && named_as having count(*) > 0),
        -- Without them, a current release could not be verified.
        (select format('run %s is linked to them or continues them, and is its job''s latest or awaits its release', min(l.run_id)) from repweights.releases l
         where l.run_id = any (linked) and (state in ('held', 'approved') or l.run_id in (select n.run_id from repweights.latest_runs n))
         having count(*) > 0),
        (select format('%s depends on them', min(coalesce(r.ev_class::regclass::text, pg_describe_object(d.classid, d.objid, 0))))
         from pg_depend d left join pg_rewrite r on d.classid = 'pg_rewrite'::regclass and r.oid = d.objid
         where d.refclassid = 'pg_class'::regclass and d.refobjid = any (made) and d.deptype = 'n'
           and coalesce(r.ev_class, (select conrelid from pg_constraint c where d.classid = 'pg_constraint'::regclass and c.oid = d.objid), d.objid) <> all (made)
         having count(*) > 0),
        repweights.describe_sessions(repweights.holders_of(made)) || ' is reading them',
        (select 'pg_dump is running' where repweights.dump_is_running()));
end
$$;

-- It waits a second at most for a reader, and then keeps the weights.
create or replace function repweights.purge(run_id bigint) returns boolean
language plpgsql security definer set search_path = pg_catalog, pg_temp set lock_timeout = '1s' as $$
declare
    obstacle text;
    made record;
begin
    perform from repweights.runs r where r.run_id = purge.run_id for no key update;
    obstacle := repweights.purge_obstacle(run_id);
    if obstacle is not null then
        raise notice 'run % is kept: %', run_id, obstacle;
        return false;
    end if;
    for made in
        select case relkind when 'v' then 'view' else 'table' end as kind, string_agg(oid::regclass::text, ', ') as names
        from pg_class where oid = any (repweights.relations_of(run_id))
        group by relkind order by relkind desc
    loop
        execute format('drop %s %s', made.kind, made.names);
    end loop;
    update repweights.runs r set purged_at = clock_timestamp() where r.weights_run_id = purge.run_id and r.status = 'succeeded';
    return true;
exception when dependent_objects_still_exist or lock_not_available then
    return false;
end
$$;

create function repweights.record_purge() returns trigger
language plpgsql security definer set search_path = pg_catalog, pg_temp as $$
begin
    insert into repweights.run_events (run_id, stage, seconds, details) values (new.run_id, 'purge', 0, '{}');
    return null;
end
$$;

create constraint trigger purged after update on repweights.runs deferrable initially deferred
for each row when (old.purged_at is null and new.purged_at is not null and new.weights_run_id = new.run_id) execute function repweights.record_purge();

-- Operators own the uploads, so a worker trusts only what one held when its job was submitted.
create table repweights.upload_digests (
    upload      text not null,
    sha256      text not null,
    created_by  text not null,
    created_at  timestamptz not null
);
create index upload_digests_by_upload on repweights.upload_digests (upload, created_at);
comment on table repweights.upload_digests is 'What each upload held whenever its file was submitted. Append-only.';

create trigger append_only before update or delete or truncate on repweights.upload_digests
for each statement execute function repweights.refuse_change();

-- A digest of an upload's definition and rows, whatever its name and their order. A wide one is a view and its parts.
create function repweights.upload_sha256(upload text) returns text
language plpgsql stable set search_path = pg_catalog set row_security = off as $$
declare
    part record;
    rows_sha256 bytea;
    content text;
begin
    for part in
        select c.oid::regclass as relation, jsonb_build_array(
            relkind, relrowsecurity, obj_description(c.oid, 'pg_class'), replace(pg_get_viewdef(c.oid), upload, ''),
            (select jsonb_agg(jsonb_build_array(attname, atttypid, atttypmod, attcollation::regcollation, col_description(c.oid, attnum)) order by attnum)
             from pg_attribute where attrelid = c.oid and attnum > 0 and not attisdropped)) as definition, relkind
        from pg_class c
        where relnamespace = 'repweights_inputs'::regnamespace and starts_with(relname, upload) and relkind in ('r', 'v', 'p', 'm', 'f')
        order by relname collate "C"
    loop
        rows_sha256 := '';
        if part.relkind = 'r' then
            execute format($rows$
                select coalesce(sha256(string_agg(digest, '' order by digest)), '')
                from (select sha256(string_agg(digest, '' order by digest)) as digest
                      from (select sha256(record_send(row(upload.*))) as digest from %s as upload) as each_row
                      group by get_byte(digest, 0)) as buckets $rows$, part.relation) into rows_sha256;
        end if;
        content := concat(content, part.definition, encode(rows_sha256, 'hex'));
    end loop;
    return encode(sha256(convert_to(content, 'UTF8')), 'hex');
end
$$;

create function repweights.sign() returns trigger
language plpgsql set search_path = pg_catalog as $$
begin
    new.created_by := session_user;
    new.created_at := clock_timestamp();
    return new;
end
$$;

create trigger signed before insert on repweights.upload_digests for each row execute function repweights.sign();

-- The owner may restore or backdate a schedule. Anyone else's is their own.
create trigger signed before insert on repweights.schedules for each row
when (not has_table_privilege('repweights.schedules'::regclass, 'update')) execute function repweights.sign();

revoke execute on function repweights.purge_obstacle, repweights.record_purge from public;
