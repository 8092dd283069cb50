-- SYNTHETIC DATA: two counties in each of 24 strata, and a third of their people screened. All of a minority are then
-- sampled, and two in five of the rest.
create table synthetic.nhanes_population as
select *, case when age < 60 then 0.8 else 0.7 end as chance_of_interview, case when age < 20 then 0.96 else 0.9 end as chance_of_exam
from synthetic.people;

create table synthetic.nhanes_people as
with counties as (
    select county
    from (select *, row_number() over (partition by stratum order by synthetic.uniform('nhanes county', county)) as turn from synthetic.counties) as ranked
    where turn <= 2
), screened as (
    select *, (is_minority = 1 or synthetic.uniform('domain', person) < 0.4)::integer as sampled
    from synthetic.nhanes_population join counties using (county) where synthetic.uniform('screened', person) < 1 / 3.0
)
select person, stratum, county, sex, age, is_minority, 30 as base_weight, sampled,
    case when sampled = 1 then case when synthetic.uniform('interview', person) < chance_of_interview then 'yes' else 'no' end end as interviewed,
    case when sampled = 1 then case when synthetic.uniform('exam', person) < chance_of_exam then 'yes' else 'no' end end as examined
from screened;

create table synthetic.nhanes_exams as
select person, bmi from synthetic.people join synthetic.nhanes_people using (person) where interviewed = 'yes' and examined = 'yes';

create table synthetic.nhanes_totals as
select is_minority, sex, (array['under 20', '20 to 59', '60 and over'])[width_bucket(age, array[0, 20, 60])] as age_group, count(*) as total
from synthetic.people group by 1, 2, 3;
