"""Running PLT Redex: its benchmark of bugs, its verdict on a witness, and our model of the simulation."""
import csv
import io
import json
import os
import shutil
import subprocess
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import Iterable, NamedTuple

from programs import ROOT, TIME_SCALE, Row

REDEX_SECONDS = float(os.environ.get("REDEX_SECONDS", 10))
REDEX_JOBS = int(os.environ.get("REDEX_JOBS", 1))
# Redex's checks have no fuel.
VERDICT_SECONDS = 120
# Its clock counts milliseconds.
LEAST_MILLISECONDS = 0.5


class Best(NamedTuple):
    """A bug's best generator, with all its time over its finds."""
    seconds: float
    generator: str


class Question(NamedTuple):
    """`variant` is a bug, or a model without one."""
    variant: str
    term: str


@cache
def compiled(script: str) -> str:
    shutil.copy(ROOT / "benchmarks/redex" / script, script)
    subprocess.run(["raco", "make", script], check=True)
    return script


def racket(script: str, arguments: str) -> str:
    command = ["racket", compiled(script), *arguments.split()]
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def simulation(seconds: float, seed: int) -> Row:
    row: Row = json.loads(racket("simulation.rkt", f"--seconds {seconds * TIME_SCALE} --size 18 --seed {seed}"))
    return row


def best_times(models: Iterable[str]) -> dict[str, Best]:
    """For each bug of `models` that Redex finds. No model runs twice, whoever asks."""
    compiled("redex-bugs.rkt")
    with ThreadPoolExecutor(REDEX_JOBS) as pool:
        return {bug: best for found in pool.map(best_times_in, models) for bug, best in found.items()}


@cache
def best_times_in(model: str) -> dict[str, Best]:
    output = racket("redex-bugs.rkt", f"--models {model} --cap {REDEX_SECONDS} --trials 10 --seed 1")
    trials = defaultdict(list)
    for row in csv.DictReader(io.StringIO(output)):
        trials[f"{model}-{row['bug']}", row["generator"]].append(row)
    best: dict[str, Best] = {}
    for (bug, generator), rows in trials.items():
        if finds := sum(row["status"] == "found" for row in rows):
            milliseconds = max(sum(float(row["cpu_ms"]) for row in rows) / finds, LEAST_MILLISECONDS)
            mean = Best(milliseconds / 1000, generator)
            best[bug] = min(best.get(bug, mean), mean)
    return best


def verdicts(questions: Iterable[Question]) -> dict[Question, str]:
    """What the benchmark's own check says of each: `refuted`, `holds`, `error` or `timeout`."""
    waiting = list(dict.fromkeys(questions))
    known: dict[Question, str] = {}
    while waiting:
        answers = first_verdicts(waiting) or ["timeout"]
        known.update(zip(waiting, answers))
        waiting = waiting[len(answers):]
    return known


def first_verdicts(questions: list[Question]) -> list[str]:
    """As many as come in time."""
    feed = "".join(f"{variant}\t{term}\n" for variant, term in questions).encode()
    command = ["racket", compiled("confirm.rkt")]
    try:
        output = subprocess.run(command, input=feed, stdout=subprocess.PIPE, timeout=VERDICT_SECONDS, check=True).stdout
    except subprocess.TimeoutExpired as expired:
        output = expired.stdout or b""
    return output.decode().split()
