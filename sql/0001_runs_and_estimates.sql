create schema if not exists repweights;
create schema if not exists repweights_data;
create schema if not exists repweights_latest;

create table repweights.hadamard_matrices (
    matrix_sha256 text primary key,
    matrix_order  integer not null,
    construction  text not null,
    matrix_rows   text[] not null
);
comment on table repweights.hadamard_matrices is 'Each matrix that a run used, as rows of + and -.';

create table repweights.runs (
    run_id           bigint generated always as identity primary key,
    job_name         text not null check (job_name ~ '^[a-z][a-z0-9_]{0,47}$'),
    status           text not null check (status in ('queued', 'running', 'succeeded', 'failed', 'cancelled', 'skipped')),
    weights_table    text,
    job              jsonb not null,
    job_path         text,
    submitted_by     text not null default session_user,
    os_user          text,
    host             text,
    submitted_at     timestamptz not null default clock_timestamp(),
    started_at       timestamptz,
    finished_at      timestamptz,
    software_version text,
    method           text,
    row_assignment   text,
    matrix_sha256    text references repweights.hadamard_matrices,
    replicate_count  integer,
    scale            double precision,
    df               double precision,
    row_count        bigint,
    id_columns       text[],
    input_sha256     text,
    output_sha256    text,
    estimates_sha256 text,
    exit_code        integer,
    error            text,
    check ((status = 'succeeded') = (weights_table is not null)),
    check ((status in ('queued', 'running')) = (finished_at is null))
);
create index runs_by_job on repweights.runs (job_name, run_id);
create index runs_unfinished on repweights.runs (run_id) where finished_at is null;
comment on table repweights.runs is 'One row for each run: what made its weights, and how it ended.';

create table repweights.run_events (
    event_id    bigint generated always as identity primary key,
    run_id      bigint not null references repweights.runs,
    recorded_at timestamptz not null default clock_timestamp(),
    stage       text not null,
    seconds     double precision not null,
    details     jsonb not null,
    task        integer,
    attempt     integer,
    recorded_by text not null default session_user,
    previous_sha256 text not null unique,
    sha256      text not null
);
create index run_events_by_run on repweights.run_events (run_id, event_id);
comment on table repweights.run_events is 'What each stage of a run did. Append-only.';

create table repweights.run_checks (
    check_id    bigint generated always as identity primary key,
    run_id      bigint not null references repweights.runs,
    name        text not null,
    subject     text,
    value       double precision,
    limit_value double precision,
    verdict     text not null check (verdict in ('pass', 'warn', 'fail')),
    message     text not null,
    attempt     integer not null
);
create index run_checks_by_run on repweights.run_checks (run_id, check_id);
comment on table repweights.run_checks is 'The quality checks of each run. Append-only.';

create table repweights.estimates (
    estimate_id         bigint generated always as identity primary key,
    run_id              bigint not null references repweights.runs,
    name                text not null,
    statistic           text not null,
    variable            text,
    domain              jsonb not null,
    level               text,
    variance_method     text not null,
    n                   bigint not null,
    estimate            double precision,
    variance            double precision,
    se                  double precision,
    cv                  double precision,
    moe                 double precision,
    ci_lower            double precision,
    ci_upper            double precision,
    df                  double precision,
    deff                double precision,
    flag                text,
    replicate_estimates double precision[]
);
create index estimates_by_run on repweights.estimates (run_id, name);
comment on table repweights.estimates is 'One row for each estimate, domain, level and variance method.';

create function repweights.refuse_change() returns trigger
language plpgsql set search_path = pg_catalog as $$
begin
    raise exception '%.% is an audit table, and allows no % of these rows', tg_table_schema, tg_table_name, lower(tg_op)
        using errcode = 'insufficient_privilege';
end
$$;

create trigger append_only before update or delete or truncate on repweights.run_events
    for each statement execute function repweights.refuse_change();
create trigger append_only before update or delete or truncate on repweights.run_checks
    for each statement execute function repweights.refuse_change();
create trigger append_only before update or delete or truncate on repweights.hadamard_matrices
    for each statement execute function repweights.refuse_change();
