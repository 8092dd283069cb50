"""Times whole processes on a synthetic workload, and prints each target beside what was measured. Run it through scripts/benchmark."""
import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

HERE = Path(__file__).resolve().parent
TOOL = ["dotnet", str(HERE.parents[1] / "artifacts/tool/repweights.dll")]
COMPUTING = ("design", "replicates", "adjust", "estimate")
SORTED = "select id, stratum, sort_key, w, age, race, domain, y from sample order by stratum, sort_key, id"
LATEST = "repweights_latest.sample_full_80"
READ = "weights out of the server"
NONRESPONSE = '{ method = "nonresponse", status = "answered", respondent = 1, nonrespondent = 0, by = "stratum" }, '
found = defaultdict(list)


def timed(name, *command):
    """Runs a program, records its seconds and peak memory under a name, and returns its output."""
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        sys.exit(f"{' '.join(command)} failed")
    if name:
        found[name].append(time.perf_counter() - start)
        found[f"{name}: MB"].append(usage.ru_maxrss * 1024 / 1e6)
        print(f"  {name}: {found[name][-1]:.2f} s", file=sys.stderr)
    return output


def sql(*statements, name=None):
    return timed(name, "psql", os.environ["REPWEIGHTS_DB"], "-XAtq", "-v", "ON_ERROR_STOP=1", *[part for one in statements for part in ("-c", one)])


def generate(table, rows):
    sql("do $$ begin perform setseed(0.5); end $$",
        f"""create table {table} as select i as id, 1 + floor(50 * random())::integer as stratum, random() as sort_key, 50 + 100 * random() as w,
            1 + floor(18 * random())::integer as age, 1 + floor(6 * random())::integer as race, 1 + floor(100 * random())::integer as domain,
            exp(10 + 2 * random()) as y, (random() < 0.8)::integer as answered from generate_series(1, {rows}) as i""",
        f"create table {table}_age as select distinct age, {6 * rows} as total from {table}",
        f"create table {table}_race as select distinct race, {18 * rows} as total from {table}",
        f"vacuum (freeze, analyze) {table}")


def write_job(table, storage="full", count=80, first="", rake=True, connections=1):
    raking = f'{{ method = "rake", controls = [{{ table = "{table}_age" }}, {{ table = "{table}_race" }}] }}' if rake else ""
    Path("job.toml").write_text(f"""
        name = "{table}_{storage}_{count}"
        storage = "{storage}"
        load_connections = {connections}
        sample = {{ table = "{table}", id = "id", weight = "w", strata = "stratum", order = "sort_key" }}
        replicates = {{ count = {count} }}
        adjust = [{first}{raking}]
        estimate = [{{ name = "total", statistic = "total", variable = "y" }}, {{ name = "means", statistic = "mean", variable = "y", by = "domain" }},
                    {{ name = "median", statistic = "quantile", variable = "y" }}]
        """)


def note_stages(name, events):
    for stage in dict.fromkeys(event["stage"] for event in events if event["stage"] != "finish"):
        found[f"{name}: {stage}"].append(sum(event["seconds"] for event in events if event["stage"] == stage))


def run(name, table="sample", **job):
    write_job(table, **job)
    sql("select repweights.purge(run_id) from repweights.runs where purged_at is null", "checkpoint")
    record = json.loads(timed(name, *TOOL, "run", "job.toml", "--json"))
    note_stages(name, record["events"])
    found[f"{name}: disk MB"].append(float(sql(
        f"select sum(pg_total_relation_size(oid)) / 1e6 from pg_class where relkind = 'r' and starts_with(relname, 'run_{record['run_id']}_')")))
    return record


def compute():
    """validate does a run's work without writing, so nothing shares its cores, as nothing shares R's."""
    write_job("sample")
    events = json.loads(timed(None, *TOOL, "validate", "job.toml", "--json"))["events"]
    note_stages("validate", events)
    found["computing"].append(sum(event["seconds"] for event in events if event["stage"] in COMPUTING))


def floor():
    """As in a run, it loads a new table with FREEZE. It has no index and no assignments."""
    if not Path("weights.bin").exists():
        sql(rf"\copy (table {LATEST}) to 'weights.bin' binary")
        os.sync()
    sql("set client_min_messages = error", "drop table if exists floor", "checkpoint")
    sql(rf"\copy ({SORTED}) to '/dev/null' binary", name="floor: out")
    sql("begin", f"create table floor (like {LATEST})", r"\copy floor from 'weights.bin' (format binary, freeze)", "commit", name="floor: in")
    found["floor"].append(found["floor: out"][-1] + found["floor: in"][-1])


def export():
    sql("checkpoint")
    sql(rf"\copy (table {LATEST} order by id) to '/dev/null' binary", name=READ)
    Path("weights.csv").unlink(missing_ok=True)
    timed("export", *TOOL, "export", "sample_full_80", "--to", "weights.csv")
    Path("weights.parquet").unlink(missing_ok=True)
    timed("export to Parquet", *TOOL, "export", "sample_full_80", "--to", "weights.parquet")


def tabulate(storage):
    command = [*TOOL, "tabulate", f"sample_{storage}_80", "--mean", "y", "--by", "domain", "--json"]
    recomputed = json.loads(timed(f"tabulate {storage}", *command))
    stored = json.loads(timed(f"tabulate {storage} --stored", *command, "--stored"))
    if recomputed["weights"] != "recomputed" or [row["se"] for row in recomputed["estimates"]] != [row["se"] for row in stored["estimates"]]:
        sys.exit("tabulate's two ways do not agree.")


def supplied(count):
    """Once, since it is measured for its memory. The weights are those of the run just before."""
    sql(f"create view supplied as select * from repweights_latest.sample_full_{count} join sample using (id)")
    Path("job.toml").write_text(f"""
        name = "supplied"
        sample = {{ table = "supplied", id = "id", weight = "weight" }}
        replicates = {{ method = "supplied", prefix = "repwt", count = {count}, kind = "sdr" }}
        estimate = [{{ name = "means", statistic = "mean", variable = "y", by = "domain" }}]
        """)
    timed(f"{count} supplied replicates", *TOOL, "run", "job.toml")
    sql("drop view supplied")


def read_back(storage):
    view = f"repweights_latest.sample_{storage}_80"
    sql(f"select sum(weight) from {view}", name=f"{storage}: sum of one column")
    sql(f"select {', '.join(f'sum(repwt{r})' for r in range(1, 81))} from {view}", name=f"{storage}: sums of 80 columns")


def against_r(record):
    sql(rf"\copy ({SORTED}) to 'sample.csv' csv header")
    Path("h80.csv").write_text(timed(None, *TOOL, "hadamard", "80"))
    for line in timed("R", "Rscript", str(HERE / "workload.R")).splitlines():
        found[f"R: {line.split()[0]}"].append(float(line.split()[1]))
    ours = [row[key] for row in record["estimates"] for key in ("estimate", "se")]
    gap = max(abs(theirs / mine - 1) for theirs, mine in zip(found.pop("R: answer"), ours, strict=True))
    print(f"R's {len(ours)} estimates and SEs differ from ours by at most {gap:.1e}, relatively.", flush=True)
    if gap > 1e-6:
        sys.exit("The answers do not agree.")


def measure(options):
    timed(None, *TOOL, "db", "migrate")
    generate("sample", options.rows)
    generate("small", 200)
    run(None, "small")
    run(None)
    floor()
    found.clear()
    for round_number in range(options.repeats):
        run("200 rows", "small")
        if "extras" not in options.skip:
            run("160 replicates", count=160)
            if round_number == 0:
                supplied(160)
            run("no adjustment", rake=False)
            run("nonresponse and rake", first=NONRESPONSE)
        run("2 connections", connections=2)
        record = run("run")
        floor()
        if "extras" not in options.skip:
            tabulate("full")
            export()
            read_back("full")
            if round_number == 0:
                supplied(80)
        run("compact", storage="compact")
        compute()
        if "extras" not in options.skip:
            tabulate("compact")
            read_back("compact")
        if "r" not in options.skip:
            against_r(record)
    if "large" not in options.skip:
        generate("large", 10 * options.rows)
        for _ in range(min(options.repeats, 3)):
            run("10 times the rows", "large")


def report():
    print(f"\n{'Seconds, or MB':45} {'least':>9} {'median':>9} {'greatest':>9} {'times':>6}")
    for name, values in found.items():
        if not name.endswith(": MB") or name[:-4] in ("run", "compact", "160 replicates", "10 times the rows", "R") or "tabulate" in name or "supplied" in name:
            print(f"{name:45} {min(values):9.2f} {statistics.median(values):9.2f} {max(values):9.2f} {len(values):6}")
    print(f"\n{'Ratio':45} {'of least':>9} {'of median':>9}")
    for what, top, bottom, sign, target in [
        ("Whole run / floor", "run", "floor", "<=", 1.2),
        ("Run on 2 connections / floor", "2 connections", "floor", "<=", 1.2),
        ("tabulate / psql's read", "tabulate full", READ, "<=", 0.6),
        ("tabulate's peak MB", "tabulate full: MB", None, "<=", 300),
        ("tabulate, compact / psql's read", "tabulate compact", READ, "<=", 0.4),
        ("Memory with 160 supplied / with 80", "160 supplied replicates: MB", "80 supplied replicates: MB", "<=", 1.15),
        ("R's computing / ours", "R: computing", "computing", ">=", 100),
        ("Peak MB", "run: MB", None, "<=", 400),
        ("Peak MB at 10 times the rows", "10 times the rows: MB", None, "<=", 2500),
        ("Time at 10 times the rows / time", "10 times the rows", "run", "<=", 11),
        ("Memory with 160 replicates / with 80", "160 replicates: MB", "run: MB", "<=", 1.15),
        ("Export to CSV / psql's read", "export", READ, "<=", 1.2),
        ("Export to Parquet / psql's read", "export to Parquet", READ, "<=", 1.2),
        ("Seconds for 200 rows", "200 rows", None, "<=", 1),
        ("Nonresponse and rake / no adjustment", "nonresponse and rake", "no adjustment", "<=", 1.1),
        ("Compact run / floor", "compact", "floor", "<=", 0.6),
        ("Compact disk / full disk", "compact: disk MB", "run: disk MB", "<=", 0.2),
    ]:
        if top in found and (bottom is None or bottom in found):
            values = [pick(found[top]) / (pick(found[bottom]) if bottom else 1) for pick in (min, statistics.median)]
            met = sum(value <= target if sign == "<=" else value >= target for value in values)
            print(f"{what:45} {values[0]:9.2f} {values[1]:9.2f}   target {sign} {target}: {('MISSED', 'within the noise', 'met')[met]}")


def main():
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000, help="a multiple of 80")
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--skip", nargs="*", default=[], choices=["r", "large", "extras"])
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="repweights-benchmark-") as folder:
        os.chmod(folder, 0o711)
        os.chdir(folder)
        os.environ.pop("REPWEIGHTS_DB", None)
        os.environ.update(REPWEIGHTS_HOME=folder, REPWEIGHTS_Logging__LogLevel__repweights="Error")
        os.environ["REPWEIGHTS_DB"] = timed(None, *TOOL, "db", "url").strip()
        try:
            measure(options)
        finally:
            report()
            sys.stdout.flush()
            timed(None, *TOOL, "db", "stop")


main()
