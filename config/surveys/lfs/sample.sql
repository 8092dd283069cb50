-- SYNTHETIC DATA: a monthly labour force survey. The list is cut into 1,800 slots of 40 homes. One home of each slot is in
-- the sample for four months, and then the next takes its place. next.sql moves the sample on by a month.
create table synthetic.lfs_calendar as select 1 as month;

create view synthetic.lfs_people as
with slots as (
    select slot, month, 1 + (month + slot) % 4 as month_in_sample, 40 * slot + 1 + (17 + (month + slot) / 4) % 40 as home
    from generate_series(0, 1799) as slot, synthetic.lfs_calendar
)
select person, home, slot, state, month_in_sample, sex, age, 40 as weight,
    -- In any month, one in ten of the labour force is between its usual state and the other.
    case when labour = 'inactive' or synthetic.uniform('change' || month, person) > 0.1 then labour
         when synthetic.uniform('luck' || month, person) < 0.07 then 'unemployed' else 'employed' end as labour
from slots join synthetic.people using (home) where age >= 16;

create table synthetic.lfs_sex_totals as select sex, count(*) as total from synthetic.people where age >= 16 group by 1;
create table synthetic.lfs_group_totals as
select month_in_sample, (select sum(total) / 4 from synthetic.lfs_sex_totals) as total from generate_series(1, 4) as month_in_sample;
