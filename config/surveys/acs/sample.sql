-- SYNTHETIC DATA: a systematic sample of one home in 24, in which one in three of those that do not mail back is visited.
create table synthetic.acs_homes as
with drawn as (
    select *, row_number() over (partition by state, mails_back order by home) % 3 = 1 as is_third
    from (select *, row_number() over (partition by state order by county, synthetic.uniform('list', home)) as line from synthetic.homes) as listed
    where line % 24 = 5 * state
), worked as (
    select *, case when mails_back = 1 then 'interview'
                   when not is_third then 'not visited'
                   when synthetic.uniform('acs', home) < chance_to_answer then 'interview' else 'noninterview' end as outcome
    from drawn
)
select home, state, county, line, month, building, 24 as base_weight, 18000 as state_homes, mails_back,
    (mails_back = 0 and is_third)::integer as visited, outcome,
    case outcome when 'interview' then tenure end as tenure,
    case outcome when 'interview' then income end as income
from worked;

create table synthetic.acs_people as
select p.* from synthetic.people p join synthetic.acs_homes h using (home) where outcome = 'interview';

create table synthetic.acs_home_totals as select state, count(*) as total from synthetic.homes group by 1;

create table synthetic.acs_age_totals as
select sex, (array['under 18', '18 to 44', '45 to 64', '65 to 79', '80 and over'])[width_bucket(age, array[0, 18, 45, 65, 80])] as age_group, count(*) as total
from synthetic.people group by 1, 2;

create table synthetic.acs_minority_totals as select state, is_minority, count(*) as total from synthetic.people group by 1, 2;

-- For the study, whose frames hold the joined columns.
create view synthetic.acs_people_frame as select p.*, tenure from synthetic.people p join synthetic.homes using (home);
