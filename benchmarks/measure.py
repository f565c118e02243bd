#!/usr/bin/env python3
"""Measures the figures of docs/performance.md, and prints them as Markdown.

    benchmarks/measure.py [PART...]      parts: throughput race suites scaling strategies rules

`throughput` and `race` need Racket. GAINSAY names the binary; without it, one is built.
"""
import csv
import io
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from bisect import bisect_left
from collections import defaultdict
from pathlib import Path
from statistics import geometric_mean, median
from typing import Any, Iterable, NamedTuple

ROOT = Path(__file__).resolve().parent.parent
GAINSAY = os.environ.get("GAINSAY", str(ROOT / "target/release/gainsay"))
REDEX_SECONDS = 10
HEADLINES = [
    "coercions/simulation", "coherence/effects", "contracts/cotermination",
    "contracts/upcast-elimination", "gradual/graduality", "polarized/subtyping-soundness",
]
TRIAL_CALCULI = ["affine", "flows", "packages", "thunks", "weak"]
Row = dict[str, Any]


class Audit(NamedTuple):
    rows: list[Row]
    seconds: float
    megabytes: float


def total(rows: list[Row], key: str) -> float:
    return sum(row[key] for row in rows)


def audit(arguments: str, seed: int = 1) -> Audit:
    began = time.monotonic()
    command = [GAINSAY, "audit", "--json", "--seed", str(seed), *arguments.split()]
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
    rows = [json.loads(line) for line in process.stdout or []]
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        bad = [row for row in rows if row["status"] != "survived" and row["status"] != row["expected"]]
        sys.exit(f"{' '.join(command)} failed: {bad}")
    return Audit(rows, time.monotonic() - began, usage.ru_maxrss / 1024)


def mutants(arguments: str) -> list[Row]:
    command = [GAINSAY, "mutants", "--json", "--seed", "1", "--jobs", "1", *arguments.split()]
    lines = subprocess.run(command, capture_output=True, text=True).stdout.splitlines()
    return [json.loads(line) for line in lines]


def racket(script: str, arguments: str = "", feed: str = "") -> str:
    if not Path(script).exists():
        shutil.copy(ROOT / "benchmarks/redex" / script, script)
        subprocess.run(["raco", "make", script], check=True)
    command = ["racket", script, *arguments.split()]
    return subprocess.run(command, input=feed, stdout=subprocess.PIPE, text=True, check=True).stdout


def table(header: str, rows: Iterable[Iterable[Any]]) -> None:
    columns = header.split("|")
    for row in [columns, ["---"] * len(columns), *rows]:
        print("| " + " | ".join(map(str, row)) + " |")
    print(flush=True)


def size_reaching(claim: str, mean: float) -> int:
    """The least --size at which the cases of `claim` have that mean size, or the largest that there is."""
    def mean_size(size: int) -> float:
        return audit(f"{claim} --size {size} --cases {max(200_000 // size, 500)}").rows[0]["mean_size"]

    sizes = range(8, 2001)  # Below these, some claims have no nontrivial case.
    return sizes[bisect_left(sizes[:-1], mean, key=mean_size)]


def throughput() -> None:
    # The two sides take turns, so that a change in the machine's load touches both.
    redex, ours, size = [], [], 0
    for seed in range(1, 6):
        redex.append(json.loads(racket("simulation.rkt", f"--seconds 10 --size 18 --seed {seed}")))
        size = size or size_reaching("coercions/simulation", redex[0]["mean_size"] * 1.05)
        ours += audit(f"coercions/simulation --size {size} --time 10s --jobs 1", seed).rows
    rates = [total(side, "steps") / total(side, "cpu_seconds") for side in (redex, ours)]
    table("|mean size|steps a case|steps a CPU second|ratio", [
        [
            name, f"{total(side, 'mean_size') / len(side):.1f}", f"{total(side, 'steps') / total(side, 'cases'):.1f}",
            f"{rate:,.0f}", f"{rate / rates[0]:.0f}",
        ]
        for name, side, rate in zip(["Redex", f"gainsay, `--size {size}`"], (redex, ours), rates)
    ])


def redex_times() -> dict[str, tuple[float, str]]:
    """For each bug that Redex finds: the mean seconds of its best generator, and that generator."""
    trials = defaultdict(list)
    for row in csv.DictReader(io.StringIO(racket("redex-bugs.rkt", f"--cap {REDEX_SECONDS} --trials 10 --seed 1"))):
        trials[f"{row['model']}-{row['bug']}", row["generator"]].append(row)
    best: dict[str, tuple[float, str]] = {}
    for (bug, generator), rows in trials.items():
        if finds := sum(row["status"] == "found" for row in rows):
            mean = (max(sum(float(row["cpu_ms"]) for row in rows) / finds, 0.5) / 1000, generator)
            best[bug] = min(best.get(bug, mean), mean)
    return best


def race() -> None:
    redex, rows, ratios, sizes, sure = redex_times(), [], {}, [], 0
    cases = map(json.loads, (ROOT / "tests/data/lists.claims.jsonl").read_text().splitlines())
    known = {case["variant"]: case["input"]["term"] for case in reversed(list(cases)) if case["expect"] == "refuted"}
    for bug, witness in sorted(known.items()):
        trials = mutants(f"lists/{bug[:-2]} --variant {bug} --trials 10 --time 1s")
        kills = [trial for trial in trials if trial["killed"]]
        verdicts = racket("confirm.rkt", feed="".join(f"{bug}\t{kill['input']['term']}\n" for kill in kills))
        confirmed = verdicts.split().count("refuted")
        sure += confirmed == 10
        search, shrink = (sum(trial[key] for trial in trials) / len(kills) for key in ("cpu_seconds", "shrink_seconds"))
        theirs, generator = redex.get(bug, (REDEX_SECONDS, ""))
        ratios[bug] = theirs / search
        atoms_and_brackets = len(witness.split()) + witness.count("(") + witness.count("[")
        sizes.append((median(kill["size"] for kill in kills), atoms_and_brackets))
        rows.append([
            f"`{bug}`", f"{theirs * 1000:,.0f} ({generator})" if generator else "not found",
            f"{search * 1000:.2f}", f"{shrink * 1000:.1f}", f"{confirmed}/10", *(f"{n:g}" for n in sizes[-1]),
        ])
    table("bug|Redex, ms|search, ms|shrinking, ms|confirmed|size|least known", rows)
    table("|", [
        ["bugs that Redex finds", len(redex)],
        ["bugs found and confirmed in each trial", sure],
        ["speed-up on the bugs that Redex finds", f"{geometric_mean(ratios[bug] for bug in redex):,.0f}"],
        [f"speed-up on all, counting {REDEX_SECONDS} s for the rest", f"{geometric_mean(ratios.values()):,.0f}"],
        ["median size: shrunk, least known", ", ".join(f"{median(side):g}" for side in zip(*sizes))],
    ])


def suites() -> None:
    rows = []
    for claim in HEADLINES:
        usual = audit(f"{claim} --time 5s --jobs 1").rows[0]
        size = size_reaching(claim, 10 * usual["mean_size"])
        large = audit(f"{claim} --size {size} --time 5s --jobs 1").rows[0]
        costs = [row["cpu_seconds"] / row["steps"] for row in (usual, large)]
        rows.append([
            f"`{claim}`", f"{usual['cases'] / usual['cpu_seconds']:,.0f}", f"{usual['mean_size']:.0f}",
            f"{large['mean_size']:,.0f} (`--size {size}`)", f"{costs[1] / costs[0]:.1f}",
        ])
    table("claim|cases a CPU second|mean size|large size|cost of a step there", rows)


def scaling() -> None:
    one, two = (audit(f"--jobs {jobs}") for jobs in (1, 2))
    speedup = geometric_mean(
        b["cases"] / a["cases"] for a, b in zip(one.rows, two.rows) if a["status"] == b["status"] == "survived"
    )
    fixed = [audit(f"--cases 20000 --jobs {jobs}") for jobs in (1, 2)]
    table("|", [
        ["two threads against one: cases in a bare `audit`", f"{speedup:.2f}"],
        ["two threads against one: time for 20,000 cases a claim", f"{fixed[0].seconds / fixed[1].seconds:.2f}"],
        ["peak memory, 2,000 cases a claim", f"{audit('--cases 2000 --jobs 2').megabytes:.0f} MB"],
        ["peak memory, 20,000 cases a claim", f"{fixed[1].megabytes:.0f} MB"],
    ])


def strategies() -> None:
    rows = defaultdict(list)
    for strategy in ("random", "guided", "exhaustive"):
        # An exhaustive search is the same for every seed.
        trials = mutants(f"--strategy {strategy} --time 2s --trials {1 if strategy == 'exhaustive' else 5}")
        for suite in [*dict.fromkeys(trial["suite"] for trial in trials), "all"]:
            own = [trial for trial in trials if suite in (trial["suite"], "all")]
            mean = geometric_mean(max(trial["cpu_seconds"], 1e-5) for trial in own)
            rows[suite].append(f"{sum(trial['killed'] for trial in own)}/{len(own)}, {mean * 1000:.1f} ms")
    table("suite|random|guided|exhaustive", ([suite, *cells] for suite, cells in rows.items()))


def hunt(files: list[Path], seconds: int) -> None:
    rows = []
    for file in files:
        # An alternative would take its whole time in each trial.
        faults = re.findall(r"^mutant (\S+)", file.read_text(), re.MULTILINE)
        trials = mutants(f"{file} --trials 10 --time {seconds}s --variant {' --variant '.join(faults)}")
        by_fault = defaultdict(list)
        for trial in trials:
            by_fault[trial["variant"]].append(trial)
        medians = {fault: median(trial["cpu_seconds"] for trial in own) for fault, own in by_fault.items()}
        hardest = max(medians, key=lambda fault: medians[fault])
        killed = [trial for trial in trials if trial["killed"]]
        rows.append([
            f"`{file.stem}`", len(by_fault), f"{len(killed)} of {len(trials)}",
            f"{median(trial['cpu_seconds'] for trial in trials) * 1000:,.0f}",
            f"`{hardest}`", f"{medians[hardest] * 1000:,.0f}",
            f"{max(trial['cpu_seconds'] for trial in trials):.1f}", round(median(trial["size"] for trial in killed)),
        ])
    table("file|faults|trials that found one|median, ms|hardest fault|its median, ms|slowest trial, s|median size", rows)


def rules() -> None:
    shipped = sorted((ROOT / "rules/shipped").glob("*.rules"))
    rows = []
    for file in shipped:
        claims = [row for row in audit(f"{file} --time 20s --jobs 1").rows if row["status"] == "survived"]
        rates = [row["cases"] / row["cpu_seconds"] for row in claims]
        rows.append([
            f"`{file.stem}`", len(claims), f"{min(rates):,.0f}", f"{max(rates):,.0f}",
            round(median(row["mean_size"] for row in claims)),
            f"{min(row['nontrivial'] / row['cases'] for row in claims):.0%}",
            f"{max(row['inconclusive'] / row['cases'] for row in claims):.1%}",
        ])
    table("file|theorems|cases a CPU second, least|most|mean size|nontrivial, least|inconclusive, most", rows)
    hunt(shipped, 60)
    hunt([ROOT / f"rules/tests/data/calculi/{name}.rules" for name in TRIAL_CALCULI], 10)


def main() -> None:
    parts = {part.__name__: part for part in (throughput, race, suites, scaling, strategies, rules)}
    if not set(sys.argv[1:]) <= parts.keys():
        sys.exit(__doc__)
    if "GAINSAY" not in os.environ:
        subprocess.run(["cargo", "build", "--release", "-p", "gainsay"], cwd=ROOT, check=True)
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for name in sys.argv[1:] or parts:
            print(f"## {name}\n")
            parts[name]()


main()
