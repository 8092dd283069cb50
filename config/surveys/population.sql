-- SYNTHETIC DATA: an invented country of 72,000 homes and their people, from which every example draws its sample.
set client_min_messages = warning;
drop schema if exists synthetic cascade;
create schema synthetic;
comment on schema synthetic is 'Synthetic data from scripts/survey. No real home or person is described.';

-- A uniform and a normal number that depend on their arguments alone, so that every server makes the same country.
create function synthetic.uniform(purpose text, key bigint) returns float8 language sql immutable
return (('x' || left(md5(purpose || key), 12))::bit(48)::bigint + 0.5) / 2 ^ 48;
create function synthetic.normal(purpose text, key bigint) returns float8 language sql immutable
return sqrt(-2 * ln(synthetic.uniform(purpose, key))) * cos(2 * pi() * synthetic.uniform(purpose || ' angle', key));

-- 480 counties, in 4 states and 24 strata. Every sixth stratum is a city.
create table synthetic.counties as
select county, 1 + (county - 1) / 120 as state, 1 + (county - 1) / 20 as stratum,
    ((county - 1) / 20 % 6 = 0)::integer as is_city, round((0.1 * synthetic.normal('wealth', county))::numeric, 3)::float8 as wealth
from generate_series(1, 480) as county;

create table synthetic.homes as
with drawn as (
    select home, 1 + (home - 1) / 150 as county, 1 + home % 12 as month,
        1 + width_bucket(synthetic.uniform('size', home), array[0.3, 0.65, 0.82]::float8[]) as size,
        synthetic.normal('luck', home) as luck
    from generate_series(1, 72000) as home
), housed as (
    select *, case when synthetic.uniform('building', home) < 0.25 + 0.3 * is_city then 'flat' else 'house' end as building,
        case when synthetic.uniform('tenure', home) < 1 / (1 + exp(-0.5 - 0.7 * luck)) then 'owner' else 'renter' end as tenure
    from drawn join synthetic.counties using (county)
)
select home, county, state, stratum, is_city, wealth, month, size, building, tenure,
    round(exp(10.4 + wealth + 0.1 * size + 0.3 * luck))::integer as income,
    round(exp(12 + 2 * wealth + 0.2 * luck + 0.15 * synthetic.normal('value', home)) / 1000)::integer as assessed,
    (synthetic.uniform('mail', home) < case tenure when 'owner' then 0.65 else 0.4 end)::integer as mails_back,
    (synthetic.uniform('minority', home) < 0.16)::integer as is_minority,
    case building when 'flat' then 0.75 else 0.9 end as chance_to_answer
from housed;
alter table synthetic.homes add primary key (home);

create table synthetic.people as
with members as (
    select 10 * home + line as person, home, line, county, state, stratum, is_minority, income,
        case when line = 1 then 'head' when line = 2 and synthetic.uniform('couple', home) < 0.8 then 'spouse' else 'child' end as relation
    from synthetic.homes, generate_series(1, size) as line
), aged as (
    select *, 1 + ((synthetic.uniform('sex', home) < 0.5)::integer + line) % 2 as sex,
        floor(case relation when 'child' then 22 * synthetic.uniform('age', person)
                            else 22 + 58 * synthetic.uniform('head', home) + 5 * synthetic.uniform('age', person) end)::integer as age,
        synthetic.uniform('work', person) as work
    from members
)
select person, home, line, county, state, stratum, is_minority, relation, sex, age,
    case when age < 16 then 'child'
         when work > case when age < 65 then 0.8 else 0.2 end then 'inactive'
         when work < 0.06 + 0.04 * is_minority then 'unemployed' else 'employed' end as labour,
    round(income * exp(0.2 * synthetic.normal('later', home)))::integer as later_income,
    round(((24 + 0.06 * age + is_minority + 4 * synthetic.normal('mass', person)))::numeric, 1)::float8 as bmi
from aged;
alter table synthetic.people add primary key (person);
analyze synthetic.homes, synthetic.people;
