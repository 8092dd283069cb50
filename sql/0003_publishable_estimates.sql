alter table repweights.estimates
    add column test_statistic double precision,
    add column p_value double precision;

alter table repweights.runs
    add column weights_run_id bigint references repweights.runs,
    add column confidence_level double precision,
    add column moe_multiplier double precision;

create table repweights.variance_functions (
    run_id                bigint not null references repweights.runs,
    name                  text not null,
    estimates             text[] not null,
    a                     double precision not null,
    b                     double precision not null,
    totals                integer not null,
    totals_left_out       integer not null,
    x_min                 double precision not null,
    x_max                 double precision not null,
    r_squared             double precision,
    median_relative_error double precision not null,
    iterations            integer not null,
    primary key (run_id, name)
);
comment on table repweights.variance_functions is 'Generalised variance functions: relative variance = a + b / x.';
