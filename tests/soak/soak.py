"""Injects faults until it has made enough or its time is up, and then checks every run. Run it through scripts/soak.
The seed fixes which faults come in which order; where each one strikes depends on timing."""
import argparse
import os
import random
import shutil
import sys
import tempfile
import threading
import time
from collections import Counter

from cluster import Cluster, Outage
from users import CELLS, JOBS, VERSIONS, Users, rows_of

FAULT_SHARES = {"cut": 55, "freeze": 30, "kill": 8, "restart_worker": 5, "restart_server": 2}
MEAN_PAUSES = {"submitter": 0.5, "reader": 0.5, "idler": 5, "reloader": 5, "dumper": 15, "approver": 3, "retractor": 10}
UNDISTURBED = len(JOBS) * len(VERSIONS)
DRAIN_SECONDS = 180

# Each query finds the runs or relations that break one promise.
BREACHES = {
    "lost": "select run_id from repweights.runs where finished_at is null",
    "doubled": "select run_id from repweights.run_events where stage = 'publish' group by run_id having count(*) > 1",
    "unlike every undisturbed run": f"""
        select run_id from repweights.runs r where status = 'succeeded' and not exists (
            select from repweights.runs u where u.run_id <= {UNDISTURBED}
              and (u.job_name, u.input_sha256, u.output_sha256, u.estimates_sha256) = (r.job_name, r.input_sha256, r.output_sha256, r.estimates_sha256))""",
    "partial": f"""
        select run_id from repweights.runs r
        where (select count(*) from repweights.estimates e where e.run_id = r.run_id) <> case status when 'succeeded' then {CELLS} else 0 end
           or (cardinality(repweights.relations_of(run_id)) > 0) <> (status = 'succeeded')""",
    "failed with attempts left": """
        select run_id || ': ' || error from repweights.runs r
        where status = 'failed' and not exists (select from repweights.tasks t where t.run_id = r.run_id and attempts_left <= 0)""",
    "still under embargo": "select run_id from repweights.releases where state = 'approved'",
    "not behind their job's view": """
        select run_id from repweights.latest_runs
        where not exists (select from pg_depend d join pg_rewrite r on r.oid = d.objid
                          where d.refobjid = weights_table::regclass and r.ev_class = ('repweights_latest.' || job_name)::regclass)""",
    "left behind": r"select relname from pg_class where relkind in ('r', 'v') and (relname ~ '_a\d+$' or relnamespace = 'repweights_staging'::regnamespace)",
    "faults of the audit chain": "select fault from repweights.audit_faults",
}


def drain(cluster):
    unfinished = """select (select count(*) from repweights.runs where finished_at is null) + (select count(*) from repweights.releases where state = 'approved')
                         + (select count(*) from pg_tables where schemaname = 'repweights_staging')"""
    end = time.monotonic() + DRAIN_SECONDS
    while cluster.sql(unfinished) != "0" and time.monotonic() < end:
        cluster.revive()
        time.sleep(0.3)


def prepare(cluster, users):
    """Makes the sample, the logins, and an undisturbed run of each job on each version of the sample."""
    logins = [f"create role {kind} login in role repweights_{kind}" for kind in ("worker", "operator", "approver", "tabulator")]
    cluster.sql(f"create table s as {rows_of(0)}", *logins, "grant select on s to worker")
    cluster.start_workers()
    for version in VERSIONS:
        users.load(version)
        for name in JOBS:
            users.submit(name, f"undisturbed {name} {version}")
        drain(cluster)
    for run in cluster.sql("select run_id from repweights.releases where state = 'held'").split():
        users.release(run)


def take_turns(users, name, seed, done, turns, problems):
    chance = random.Random(f"{seed} {name}")
    while not done.wait(chance.uniform(0, 2 * MEAN_PAUSES[name])):
        try:
            getattr(users, name)(chance)
            turns[name] += 1
        except Outage:
            pass
        except Exception as problem:
            problems.append(f"{name}: {problem}")


def inject(cluster, options):
    kinds, aim = random.Random(options.seed), random.Random(options.seed + 1)
    made = Counter()
    end = time.monotonic() + 60 * options.minutes
    while made.total() < options.faults and time.monotonic() < end:
        time.sleep(kinds.uniform(0, 2 * options.pause))
        cluster.revive()
        [kind] = kinds.choices(list(FAULT_SHARES), FAULT_SHARES.values())
        if getattr(cluster, kind)(aim) is not False:
            made[kind] += 1
    return made


def breaches(cluster, users):
    for promise, query in BREACHES.items():
        if found := cluster.sql(query):
            yield f"{promise}: {found}"
    recorded = {int(run) for run in cluster.sql("select run_id from repweights.runs").split()}
    if missing := set(users.submitted.values()) - recorded:
        yield f"acknowledged and then lost: {missing}"
    contents = cluster.sql("select format('select %L, %s, md5(string_agg(w::text, %L order by id)) from %s w', output_sha256, run_id, '', weights_table) from repweights.runs where status = 'succeeded' order by run_id")
    first = {}
    for line in cluster.sql(*contents.splitlines()).splitlines():
        recorded_digest, run, content = line.split("|")
        if first.setdefault(recorded_digest, content) != content:
            yield f"the stored weights of run {run} are not those of the undisturbed run"


def soak(cluster, options):
    users = Users(cluster)
    prepare(cluster, users)
    if options.sabotage:
        cluster.sql(options.sabotage)
    done, turns, problems = threading.Event(), Counter(), []
    threads = [threading.Thread(target=take_turns, args=(users, name, options.seed, done, turns, problems)) for name in MEAN_PAUSES]
    for thread in threads:
        thread.start()
    start = time.monotonic()
    try:
        made = inject(cluster, options)
    finally:
        done.set()
    print(f"{made.total()} faults in {time.monotonic() - start:.0f} s: {dict(made)}")
    for thread in threads:
        thread.join()
    drain(cluster)

    print(f"turns: {dict(turns)}")
    for title, query in {
        "runs": f"select status, count(*) from repweights.runs where run_id > {UNDISTURBED} group by 1 order by 1",
        "events": "select stage, count(*) from repweights.run_events where stage in ('start', 'retry', 'hand back', 'wait', 'approve', 'release', 'retract') group by 1 order by 1",
    }.items():
        print(f"{title}: {', '.join(cluster.sql(query).replace('|', ' ').splitlines())}")
    if made.total() < options.faults:
        problems.append(f"time was up after {made.total()} faults")
    return [*problems, *breaches(cluster, users)]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--faults", type=int, default=1000)
    parser.add_argument("--minutes", type=float, default=30, help="the longest that it goes on injecting")
    parser.add_argument("--pause", type=float, default=0.4, help="the mean seconds between faults")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--sabotage", metavar="SQL", help="break a promise on purpose, to see that the checks notice")
    options = parser.parse_args()

    home = tempfile.mkdtemp(prefix="repweights-soak-")
    os.chmod(home, 0o755)
    cluster = Cluster(home)
    try:
        problems = soak(cluster, options)
    finally:
        cluster.stop()
    if problems:
        sys.exit("\n".join([*problems, f"The server's data and the workers' log are in {home}."]))
    shutil.rmtree(home)
    print("No run was lost, doubled, partial or seen early, and no reader waited 2 s.")


main()
