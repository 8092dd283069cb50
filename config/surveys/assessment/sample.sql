-- SYNTHETIC DATA: 152 schools, drawn with probabilities in proportion to their enrolment, and 25 students in each. A student's
-- five plausible values are draws from what the test says of their ability.
create table synthetic.assessment_schools as
with schools as (
    select school, 1 + (school - 1) / 38 as state, 40 + floor(160 * synthetic.uniform('enrolment', school))::integer as enrolment
    from generate_series(1, 152) as school
)
select *, enrolment / 4000.0::float8 as probability, 30 * synthetic.normal('school', school) as standing,
    case when synthetic.uniform('takes part', school) < 0.92 then 'took part' else 'refused' end as outcome
from schools;

create table synthetic.assessment_students as
with students as (
    select 100 * school + seat as student, school, standing, enrolment / 25.0::float8 as students_represented
    from synthetic.assessment_schools, generate_series(1, 25) as seat where outcome = 'took part'
), tested as (
    select *, 1 + (synthetic.uniform('student sex', student) < 0.5)::integer as sex, synthetic.normal('home', student) as background,
        synthetic.uniform('present', student) < 0.9 as is_present
    from students
), scored as (
    select *, case when is_present then 480 + standing + 12 * sex + 30 * background + 65 * synthetic.normal('ability', student) end as ability
    from tested
)
select student, school, students_represented, sex, round(background::numeric, 2) as background,
    case when is_present then 'tested' else 'absent' end as outcome,
    round(ability + 30 * synthetic.normal('pv1', student)) as pv1, round(ability + 30 * synthetic.normal('pv2', student)) as pv2,
    round(ability + 30 * synthetic.normal('pv3', student)) as pv3, round(ability + 30 * synthetic.normal('pv4', student)) as pv4,
    round(ability + 30 * synthetic.normal('pv5', student)) as pv5
from scored;
