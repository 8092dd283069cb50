-- SYNTHETIC DATA: one home in 30 at the first wave, and a year later everyone who lives with one of its people.
create table synthetic.silc_homes as
select home, state, county, line, building, assessed, 30 as base_weight, 18000 as state_homes, outcome,
    case outcome when 'interview' then size end as size,
    case outcome when 'interview' then tenure end as tenure,
    case outcome when 'interview' then income end as income
from (select *, row_number() over (partition by state order by county, synthetic.uniform('list', home)) as line,
             case when synthetic.uniform('silc', home) < chance_to_answer then 'interview' else 'refusal' end as outcome
      from synthetic.homes) as listed
where line % 30 = 7 * state;

create table synthetic.silc_home_totals as select state, count(*) as total from synthetic.homes group by 1;
create table synthetic.silc_size_totals as select size, count(*) as total from synthetic.homes group by 1;

-- By the second wave one adult in twenty has moved in with the neighbours, and those under 1 have been born.
create table synthetic.silc_population as
with moved as (
    select *, case when age >= 18 and home % 150 <> 0 and synthetic.uniform('moves', person) < 0.05 then home + 1 else home end as new_home
    from synthetic.people
)
select person, case when age > 0 then moved.home end as first_home, new_home, (age = 0)::integer as is_newborn, moved.state, sex, age,
    building, later_income * (1 + 0.1 * (moved.home - new_home)) as income, chance_to_answer + 0.05 as chance_to_stay
from moved join synthetic.homes on homes.home = new_home;

-- Nobody can count a newborn who lives with no one of the first wave.
delete from synthetic.silc_population
where new_home in (select new_home from synthetic.silc_population group by 1 having min(is_newborn) = 1);

create table synthetic.silc_people as
with followed as (
    select * from synthetic.silc_population
    where new_home in (select new_home from synthetic.silc_population join synthetic.silc_homes on home = first_home where outcome = 'interview')
)
select person, h.home as first_home, new_home, is_newborn, f.state, sex, age, f.building, answer as outcome,
    case answer when 'interview' then f.income end as income
from followed f
left join synthetic.silc_homes h on h.home = first_home,
lateral (select case when synthetic.uniform('wave 2', new_home) < chance_to_stay then 'interview' else 'lost' end) as wave (answer);

create table synthetic.silc_age_totals as
select sex, (array[0, 18, 40, 65])[width_bucket(age, array[0, 18, 40, 65])] as age_from, count(*) as total from synthetic.silc_population group by 1, 2;
