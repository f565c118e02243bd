"""Running gainsay, and reading its results."""
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import time
from collections import defaultdict
from pathlib import Path
from typing import Any, NamedTuple

ROOT = Path(__file__).resolve().parent.parent
SHIPPED = sorted((ROOT / "rules/shipped").glob("*.rules"))
TIME_SCALE = float(os.environ.get("TIME_SCALE", 1))
_NAMED = os.environ.get("GAINSAY", str(ROOT / "target/release/gainsay"))
# The parts run in a scratch directory.
GAINSAY = os.path.abspath(shutil.which(_NAMED) or _NAMED)

Row = dict[str, Any]


class Audit(NamedTuple):
    rows: list[Row]
    seconds: float
    megabytes: float


def total(rows: list[Row], key: str) -> float:
    return sum(row[key] for row in rows)


def quoted(*files: Path) -> str:
    return shlex.join(map(str, files))


def time_limit(seconds: float) -> str:
    return f"--time {max(round(seconds * TIME_SCALE * 1000), 1)}ms"


def audit_command(arguments: str, seed: int = 1) -> list[str]:
    return [GAINSAY, "audit", "--json", "--seed", str(seed), *shlex.split(arguments)]


def audit(arguments: str, seed: int = 1) -> Audit:
    began = time.monotonic()
    command = audit_command(arguments, seed)
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
    rows = [json.loads(line) for line in process.stdout or []]
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        bad = [row for row in rows if row["status"] != "survived" and row["status"] != row["expected"]]
        sys.exit(f"{shlex.join(command)} failed: {bad}")
    return Audit(rows, time.monotonic() - began, usage.ru_maxrss / 1024)


def mutants(arguments: str) -> list[Row]:
    command = [GAINSAY, "mutants", "--json", "--seed", "1", "--jobs", "1", *shlex.split(arguments)]
    # The status is not 0 if a fault survives, which is a result too.
    done = subprocess.run(command, capture_output=True, text=True)
    if not done.stdout:
        sys.exit(f"{shlex.join(command)} failed: {done.stderr}")
    return [json.loads(line) for line in done.stdout.splitlines()]


def trials_by_fault(file: Path, trials: int, seconds: float) -> dict[str, list[Row]]:
    """Hunts the mutants of a rule file. Its alternatives are left out: each would take all the time."""
    faults = re.findall(r"^mutant (\S+)", file.read_text(), re.MULTILINE)
    variants = " ".join(f"--variant {fault}" for fault in faults)
    by_fault = defaultdict(list)
    for trial in mutants(f"{quoted(file)} --trials {trials} {time_limit(seconds)} {variants}"):
        by_fault[trial["variant"]].append(trial)
    return {fault: by_fault[fault] for fault in faults}
