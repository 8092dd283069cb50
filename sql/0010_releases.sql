-- Review, release and retraction. A run's own row is final once it ends, so what becomes of it afterwards is kept here.
create table repweights.releases (
    run_id       bigint primary key references repweights.runs,
    state        text not null check (state in ('held', 'approved', 'released', 'retracted')),
    release_at   timestamptz,
    released_at  timestamptz,
    retracted_at timestamptz,
    decided_by   text,
    reason       text,
    readers      text[] not null default '{}'
);
create index releases_withheld on repweights.releases (run_id) where state <> 'released';
comment on table repweights.releases is 'Whether tabulators see each run that succeeded.';
comment on column repweights.releases.readers is 'Those whose grants on its weights are suspended while it is withheld.';

insert into repweights.releases (run_id, state, released_at)
select run_id, 'released', finished_at from repweights.runs where status = 'succeeded';

create view repweights.latest_runs as
select distinct on (job_name) job_name, run_id, weights_table, released_at
from repweights.runs join repweights.releases using (run_id)
where state = 'released'
order by job_name, run_id desc;
comment on view repweights.latest_runs is 'The newest released run of each job.';

alter table repweights.runs add column earlier_runs jsonb;
comment on column repweights.runs.earlier_runs is 'The kind, name and run_id of each run that it drew on, beside one whose weights it borrows.';

create view repweights.lineage as
select run_id, weights_run_id as earlier_run_id, 'borrowed' as kind from repweights.runs where weights_run_id <> run_id
union
select r.run_id, link.run_id, link.kind from repweights.runs r, jsonb_to_recordset(r.earlier_runs) as link (kind text, run_id bigint);
comment on view repweights.lineage is 'Each run that a run drew on.';

-- The runs whose figures are part of a run's own, so that it is released after them.
create function repweights.sources_of(run_id bigint) returns bigint[]
language sql stable set search_path = pg_catalog
return array(select earlier_run_id from repweights.lineage l where l.run_id = sources_of.run_id and kind <> 'coordinated');

-- The roles of this database are the server's shared ones until they are separated.
create table repweights.role_prefix (prefix text not null);
insert into repweights.role_prefix values ('repweights');

create function repweights.role_of(kind text) returns text
language sql stable security definer set search_path = pg_catalog, pg_temp
return (select prefix || '_' || kind from repweights.role_prefix);

create function repweights.withheld_runs() returns bigint[]
language sql stable security definer set search_path = pg_catalog, pg_temp
return array(select run_id from repweights.releases where state <> 'released');

-- Whoever may read a run's checks may see its results before and after their release.
create function repweights.may_review() returns boolean
language sql stable
return has_table_privilege('repweights.run_checks'::regclass, 'select');

create policy released on repweights.estimates
using ((select repweights.may_review()) or run_id <> all ((select repweights.withheld_runs())::bigint[])) with check (true);
create policy released on repweights.variance_functions
using ((select repweights.may_review()) or run_id <> all ((select repweights.withheld_runs())::bigint[])) with check (true);

-- Row-level security changes how others must dump these tables, so it is off until the first run is withheld.
create function repweights.guard_results() returns void
language plpgsql security definer set search_path = pg_catalog, pg_temp set lock_timeout = '500ms' as $$
begin
    if not (select relrowsecurity from pg_class where oid = 'repweights.estimates'::regclass) then
        alter table repweights.estimates enable row level security;
        alter table repweights.variance_functions enable row level security;
    end if;
end
$$;

create function repweights.describe_sessions(pids integer[]) returns text
language sql stable set search_path = pg_catalog
return (
    select string_agg(format('session %s (%s)', pid, concat_ws(', ', 'user ' || usename, nullif(application_name, ''), state)), ', ' order by pid)
    from pg_stat_activity where pid = any (pids));

-- The other sessions that have a lock on any of some relations.
create function repweights.holders_of(relations regclass[]) returns integer[]
language sql set search_path = pg_catalog
return array(
    select distinct pid from pg_locks
    where relation = any (relations) and granted and pid <> pg_backend_pid()
      and database = (select oid from pg_database where datname = current_database()));

-- Makes a view again with other columns, and with the same grants on it and on those of its columns that remain.
create function repweights.recreate_view(target regclass, query text) returns void
language plpgsql set search_path = pg_catalog as $$
declare
    view_name text := target::text;
    keeper regrole := (select relowner from pg_class where oid = target);
    grants jsonb := (
        select jsonb_agg(jsonb_build_object(
            'column_name', column_name, 'privilege', privilege_type, 'is_grantable', is_grantable,
            'grantee', case grantee when 0 then 'public' else grantee::regrole::text end))
        from (select null as column_name, relacl as acl from pg_class where oid = target
              union all
              select attname::text, attacl from pg_attribute where attrelid = target) as acls, aclexplode(acl)
        where grantee <> keeper);
    given record;
begin
    execute format('drop view %s', view_name);
    execute format('create view %s as %s', view_name, query);
    execute format('alter view %s owner to %s', view_name, keeper);

    -- Default privileges may have given it readers that it did not have.
    for given in
        select distinct case grantee when 0 then 'public' else grantee::regrole::text end as grantee
        from pg_class, aclexplode(relacl) where oid = view_name::regclass and grantee <> keeper
    loop
        execute format('revoke all on %s from %s', view_name, given.grantee);
    end loop;

    for given in
        select * from jsonb_to_recordset(grants) as g (column_name text, privilege text, is_grantable boolean, grantee text)
        where column_name is null or column_name in (select attname::text from pg_attribute where attrelid = view_name::regclass)
    loop
        execute format('grant %s %s on %s to %s %s', given.privilege, '(' || quote_ident(given.column_name) || ')', view_name, given.grantee,
            case when given.is_grantable then 'with grant option' end);
    end loop;
end
$$;

-- Points a job's view at its newest released weights, or at no rows if there are none. It waits a second at most, since
-- every new reader waits behind it, and then fails with lock_not_available.
create function repweights.point_latest(job_name text, must_succeed boolean default false) returns void
language plpgsql set search_path = pg_catalog, pg_temp set lock_timeout = '1s' as $$
declare
    view_name text := format('repweights_latest.%I', job_name);
    weights regclass;
    no_rows text;
    dependents text;
begin
    -- Runs of one job take turns here, so that an older one that comes late leaves the view to the newer.
    perform pg_advisory_xact_lock(hashtextextended('repweights latest ' || job_name, 0));
    select to_regclass(format('repweights_data.run_%s_weights', r.weights_run_id)) into weights
    from repweights.runs r join repweights.releases using (run_id)
    where r.job_name = point_latest.job_name and state = 'released'
    order by run_id desc limit 1;

    if to_regclass(view_name) is null then
        if weights is not null then
            execute format('create view %s as select * from %s', view_name, weights);
            perform repweights.share(view_name::regclass);
        end if;
        return;
    end if;

    if exists (select from pg_rewrite r join pg_depend d on d.classid = 'pg_rewrite'::regclass and d.objid = r.oid
               where r.ev_class = view_name::regclass and d.refobjid = weights) then
        return;
    end if;

    -- There is no use in holding up new readers behind a transaction that has been open for some time.
    perform pg_stat_clear_snapshot();
    if exists (select from pg_stat_activity
               where pid = any (repweights.holders_of(array[view_name::regclass])) and state like 'idle in%' and state_change < clock_timestamp() - interval '1 second') then
        raise lock_not_available;
    end if;

    select format('select %s where false', string_agg(
               format('null::%s%s as %I', format_type(atttypid, atttypmod), ' collate ' || nullif(attcollation, 0)::regcollation, attname), ', ' order by attnum))
    into no_rows from pg_attribute where attrelid = view_name::regclass and attnum > 0;
    begin
        execute format('create or replace view %s as %s', view_name, coalesce('select * from ' || weights, no_rows));
    exception when invalid_table_definition then
        select string_agg(distinct coalesce(r.ev_class::regclass::text, pg_describe_object(d.classid, d.objid, 0)), ', ') into dependents
        from pg_depend d left join pg_rewrite r on d.classid = 'pg_rewrite'::regclass and r.oid = d.objid
        where d.refobjid = view_name::regclass and d.deptype = 'n' and r.ev_class is distinct from d.refobjid;
        if dependents is null then
            perform repweights.recreate_view(view_name::regclass, 'select * from ' || weights);
        elsif must_succeed then
            execute format('create or replace view %s as %s', view_name, no_rows);
            raise warning '% now has no rows, since the run before has other columns and % depends on the view', view_name, dependents;
        else
            raise exception 'this run has fewer replicates or other id columns than repweights_latest.%, on which % depends. Give the job another name, or drop what depends on the view',
                job_name, dependents using errcode = 'invalid_parameter_value';
        end if;
    end;
end
$$;

-- Suspends every grant on a run's own weights but the reviewers', and returns those who had one.
create function repweights.hide_weights(run_id bigint) returns text[]
language plpgsql set search_path = pg_catalog as $$
declare
    weights regclass := to_regclass(format('repweights_data.run_%s_weights', run_id));
    readers text[] := array(
        select distinct case grantee when 0 then 'public' else grantee::regrole::text end
        from (select relacl as acl from pg_class where oid = weights
              union all
              select attacl from pg_attribute where attrelid = weights) as acls, aclexplode(acl)
        where grantee <> (select relowner from pg_class where oid = weights)
          and grantee not in (select oid from pg_roles where rolname in (repweights.role_of('worker'), repweights.role_of('auditor'), repweights.role_of('approver'))));
begin
    if cardinality(readers) > 0 then
        execute format('revoke all on %s from %s cascade', weights, array_to_string(readers, ', '));
    end if;
    return readers;
end
$$;

-- Records a run that has just succeeded as released at once, or as held for approval.
create function repweights.enter_release(run_id bigint) returns void
language plpgsql security definer set search_path = pg_catalog, pg_temp as $$
declare
    run repweights.runs := (select r from repweights.runs r where r.run_id = enter_release.run_id);
    is_held boolean := run.job ->> 'release' is not distinct from 'on-approval';
    source repweights.releases;
begin
    -- The lock keeps a retraction of a source from passing this run by.
    for source in select * from repweights.releases l where l.run_id = any (repweights.sources_of(run.run_id)) for share loop
        if source.state = 'retracted' or (source.state <> 'released' and not is_held) then
            raise exception 'it draws on run %, which is %. Name a released run, or set release = "on-approval" for one that is held',
                source.run_id, source.state using errcode = 'invalid_parameter_value';
        end if;
    end loop;

    if is_held and not pg_has_role((select relowner from pg_class where oid = run.weights_table::regclass), 'usage') then
        raise exception 'the owner of the repweights tables could not release these weights. Run repweights db roles, and use a login with the worker role'
            using errcode = 'invalid_parameter_value';
    elsif is_held then
        insert into repweights.releases (run_id, state, readers) values (run.run_id, 'held', repweights.hide_weights(run.run_id));
    else
        insert into repweights.releases (run_id, state, released_at) values (run.run_id, 'released', clock_timestamp());
    end if;
end
$$;

-- Carries a decision out. It runs as its transaction commits, so that an open one holds no lock that others need.
create function repweights.carry_out() returns trigger
language plpgsql security definer set search_path = pg_catalog, pg_temp as $$
declare
    job_name text := (select r.job_name from repweights.runs r where r.run_id = new.run_id);
    weights regclass := to_regclass(format('repweights_data.run_%s_weights', new.run_id));
    awaited regclass[];
    blockers text;
    told text;
    reader text;
begin
    while new.state <> 'approved' loop
        begin
            awaited := array['repweights.estimates'::regclass, 'repweights.variance_functions'::regclass];
            perform repweights.guard_results();
            awaited := array[to_regclass(format('repweights_latest.%I', job_name))];
            perform repweights.point_latest(job_name, must_succeed => new.state = 'retracted');
            exit;
        exception when lock_not_available then
            perform pg_stat_clear_snapshot();
            blockers := format('%s, which is using %s', coalesce(repweights.describe_sessions(repweights.holders_of(awaited)), 'a session'), awaited[1]);
            if current_setting('repweights.no_wait', true) = 'on' then
                raise exception 'run % is waiting for %', new.run_id, blockers using errcode = 'lock_not_available';
            elsif blockers is distinct from told then
                raise warning 'run % is waiting for %', new.run_id, blockers;
                told := blockers;
            end if;
            perform pg_sleep(1);
        end;
    end loop;

    if new.state = 'retracted' then
        perform repweights.hide_weights(new.run_id);
    elsif new.state = 'released' and weights is not null then
        foreach reader in array new.readers || quote_ident(repweights.role_of('tabulator')) loop
            if reader = 'public' or to_regrole(reader) is not null then
                execute format('grant select on %s to %s', weights, reader);
            end if;
        end loop;
    end if;

    insert into repweights.run_events (run_id, stage, seconds, details)
    values (new.run_id, case new.state when 'approved' then 'approve' when 'released' then 'release' else 'retract' end, 0,
        jsonb_strip_nulls(jsonb_build_object('state', new.state, 'by', new.decided_by, 'reason', new.reason, 'release_at', new.release_at)));
    perform pg_notify('repweights_runs', json_build_object('run_id', new.run_id, 'job_name', job_name, 'status', new.state)::text);
    return null;
end
$$;

create constraint trigger carried_out after update on repweights.releases deferrable initially deferred
for each row when ((old.state, old.release_at) is distinct from (new.state, new.release_at)) execute function repweights.carry_out();
create trigger append_only before delete or truncate on repweights.releases
for each statement execute function repweights.refuse_change();

-- Locks a run's release for a decision, or says why there is none to make.
create function repweights.release_to_decide(run_id bigint) returns repweights.releases
language plpgsql set search_path = pg_catalog as $$
declare
    decided repweights.releases;
begin
    select * into decided from repweights.releases l where l.run_id = release_to_decide.run_id for no key update;
    if not found then
        raise exception 'run % has not succeeded, so it has nothing to release or retract', run_id using errcode = 'invalid_parameter_value';
    elsif decided.state = 'retracted' then
        raise exception 'run % has been retracted, which is final. Run its job again', run_id using errcode = 'invalid_parameter_value';
    end if;
    return decided;
end
$$;

-- Releases a held run, now or at an embargo time, which a later call may move. Returns its new state.
create function repweights.release(run_id bigint, at timestamptz default null, reason text default null) returns text
language plpgsql security definer set search_path = pg_catalog, pg_temp as $$
declare
    decided repweights.releases := repweights.release_to_decide(run_id);
    run repweights.runs := (select r from repweights.runs r where r.run_id = release.run_id);
    source repweights.releases;
    new_state text := case when at > clock_timestamp() then 'approved' else 'released' end;
begin
    if decided.state = 'released' then
        raise exception 'run % has been released already', run_id using errcode = 'invalid_parameter_value';
    elsif run.job -> 'independent_approver' = 'true' and session_user = run.submitted_by then
        raise exception 'run % was submitted by %, and its job needs another approver. Release it from another login', run_id, quote_ident(run.submitted_by)
            using errcode = 'invalid_parameter_value';
    elsif not isfinite(at) then
        raise exception 'an embargo needs a finite time' using errcode = 'invalid_parameter_value';
    end if;

    for source in select * from repweights.releases l where l.run_id = any (repweights.sources_of(run.run_id)) for share loop
        if not (source.state = 'released' or (source.state = 'approved' and new_state = 'approved' and source.release_at <= at)) then
            raise exception 'run % draws on run %, which is %. Release that one first', run_id, source.run_id, source.state
                using errcode = 'invalid_parameter_value';
        end if;
    end loop;

    update repweights.releases l
    set state = new_state, release_at = at, decided_by = session_user, reason = release.reason,
        released_at = case when new_state = 'released' then clock_timestamp() end
    where l.run_id = release.run_id;
    return new_state;
end
$$;

-- Releases a run whose embargo has ended, without waiting for readers. Workers call it.
create function repweights.lift_embargo(run_id bigint) returns boolean
language plpgsql security definer set search_path = pg_catalog, pg_temp as $$
begin
    perform set_config('repweights.no_wait', 'on', true);
    update repweights.releases set state = 'released', released_at = clock_timestamp()
    where releases.run_id in (
        select l.run_id from repweights.releases l
        where l.run_id = lift_embargo.run_id and state = 'approved' and release_at <= clock_timestamp()
          and not repweights.sources_of(l.run_id) && repweights.withheld_runs()
        for no key update of l skip locked);
    return found;
end
$$;

-- Withdraws a run, released or not, and every run whose weights were made from its own. Returns their numbers. Nothing is deleted.
create function repweights.retract(run_id bigint, reason text) returns bigint[]
language plpgsql security definer set search_path = pg_catalog, pg_temp as $$
declare
    retracted bigint[] := '{}';
    generation bigint[] := array[run_id];
begin
    if coalesce(btrim(reason), '') = '' then
        raise exception 'a retraction needs its reason' using errcode = 'invalid_parameter_value';
    end if;
    perform repweights.release_to_decide(run_id);
    -- A generation at a time, each with a new look: a run that was being published from the last has committed by then.
    while generation is not null loop
        with withdrawn as (
            update repweights.releases l
            set state = 'retracted', retracted_at = clock_timestamp(), decided_by = session_user,
                reason = case when l.run_id = retract.run_id then retract.reason else format('it draws on run %s: %s', retract.run_id, retract.reason) end
            where l.run_id = any (generation) and l.state <> 'retracted'
            returning l.run_id)
        select coalesce(array_agg(withdrawn.run_id order by withdrawn.run_id), '{}') into generation from withdrawn;
        retracted := retracted || generation;
        select array_agg(l.run_id) into generation from repweights.lineage l where earlier_run_id = any (generation) and kind in ('borrowed', 'linked');
    end loop;

    -- One wrong month does not take a whole series with it, but what was combined with it needs a look.
    select array_agg(distinct l.run_id) into generation from repweights.lineage l join repweights.releases r using (run_id)
    where earlier_run_id = any (retracted) and kind = 'combined' and r.state <> 'retracted';
    if generation is not null then
        raise warning 'these runs have estimates that were combined with its own, and are not retracted: %', array_to_string(generation, ', ');
    end if;
    return retracted;
end
$$;

-- A run is sealed as its transaction commits, so that an open one does not hold the audit chain.
create or replace function repweights.seal_run() returns trigger
language plpgsql security definer set search_path = pg_catalog, pg_temp as $$
declare
    notice jsonb := jsonb_build_object('run_id', new.run_id, 'job_name', new.job_name, 'status', new.status);
begin
    insert into repweights.run_events (run_id, stage, seconds, details) values (new.run_id, 'finish', 0, repweights.fingerprint(new));
    if new.run_id = any (repweights.withheld_runs()) then
        perform pg_notify('repweights_runs', (notice || '{"release": "held"}')::text);
    else
        perform pg_notify('repweights_runs', json_build_object('run_id', new.run_id, 'job_name', new.job_name, 'status', new.status)::text);
    end if;
    return null;
end
$$;

drop trigger sealed on repweights.runs;
create constraint trigger sealed after update on repweights.runs deferrable initially deferred
for each row when (old.finished_at is null and new.finished_at is not null) execute function repweights.seal_run();

-- A run that was sealed without its later columns must still have their defaults.
-- A release must also be in the state that the chain last recorded, or that its job began it in.
create or replace view repweights.audit_faults as
select run_id, format('event %s has been changed, or does not follow the one before', event_id) as fault
from (select e.run_id, e.event_id, e.sha256 = repweights.event_sha256(e) and e.previous_sha256 = lag(e.sha256, 1, '') over (order by e.event_id) as intact
      from repweights.run_events e) as links
where not intact
union all
select r.run_id, format('the record of run %s is not as it was when the run ended', r.run_id)
from repweights.runs r
where r.finished_at is not null
  and not exists (
      select from repweights.run_events e
      where e.run_id = r.run_id and e.stage = 'finish'
        and repweights.fingerprint(r) || '{"centring": "full-sample", "supplied_kind": null, "earlier_runs": null}' || e.details = repweights.fingerprint(r))
union all
select r.run_id, format('the release of run %s is not as the audit record has it', r.run_id)
from repweights.runs r left join repweights.releases l using (run_id)
where r.status = 'succeeded' and l.state is distinct from coalesce(
    (select e.details ->> 'state' from repweights.run_events e
     where e.run_id = r.run_id and e.stage in ('approve', 'release', 'retract') order by e.event_id desc limit 1),
    case when r.job ->> 'release' = 'on-approval' then 'held' else 'released' end);

revoke execute on function
    repweights.guard_results, repweights.enter_release, repweights.carry_out,
    repweights.release, repweights.lift_embargo, repweights.retract, repweights.seal_run, repweights.chain_event
from public;
