-- SYNTHETIC DATA: one month. Each city is certain, every other stratum gives two of its 20 counties, and a home has one
-- chance in 30.
create table synthetic.cps_homes as
with counties as (
    select county, case is_city when 1 then 30 else 3 end as take_every
    from (select *, row_number() over (partition by stratum order by synthetic.uniform('cps county', county)) as turn from synthetic.counties) as ranked
    where is_city = 1 or turn <= 2
), listed as (
    select *, row_number() over (partition by stratum order by county, synthetic.uniform('list', home)) as line
    from synthetic.homes join counties using (county)
)
select home, stratum, county, line, building, is_city, 1 / 30.0::float8 as probability,
    case when synthetic.uniform('cps', home) < chance_to_answer then 'interview' else 'type A' end as outcome
from listed where line % take_every = 1;

create table synthetic.cps_people as
select p.* from synthetic.people p join synthetic.cps_homes h using (home) where outcome = 'interview';

create view synthetic.cps_population as
select *, (array[0, 16, 25, 35, 45, 55, 65, 75])[width_bucket(age, array[0, 16, 25, 35, 45, 55, 65, 75])] as age_from from synthetic.people;
create table synthetic.cps_state_totals as select state, count(*) as total from synthetic.cps_population group by 1;
create table synthetic.cps_minority_totals as select sex, age_from, count(*) as total from synthetic.cps_population where is_minority = 1 group by 1, 2;
create table synthetic.cps_age_totals as select sex, age_from, count(*) as total from synthetic.cps_population group by 1, 2;
