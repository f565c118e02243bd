"""What a second thread gains, and how much memory an audit takes."""
import re
import shlex
import subprocess
import sys
import time
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

from programs import SHIPPED, TIME_SCALE, Audit, audit, audit_command, quoted, time_limit
from tables import table


class Sample(NamedTuple):
    """The sizes are in megabytes."""
    seconds: float
    resident: float
    peak: float


def gain_in_cases(patterns: str) -> float:
    """Two threads against one in a minute: a geometric mean over the claims that survive."""
    one, two = (audit(f"{patterns} {time_limit(60)} --jobs {jobs}") for jobs in (1, 2))
    return geometric_mean(
        b["cases"] / a["cases"] for a, b in zip(one.rows, two.rows) if a["status"] == b["status"] == "survived"
    )


def on_one_and_two(patterns: str, cases: int) -> list[Audit]:
    return [audit(f"{patterns} --cases {cases} --jobs {jobs}") for jobs in (1, 2)]


def scaling() -> None:
    gain = gain_in_cases("")
    one, two = on_one_and_two("", 20_000)
    table("|", [
        ["two threads against one: cases in a bare `audit`", f"{gain:.2f}"],
        ["two threads against one: time for 20,000 cases a claim", f"{one.seconds / two.seconds:.2f}"],
        ["peak memory, 2,000 cases a claim", f"{audit('--cases 2000 --jobs 2').megabytes:.0f} MB"],
        ["peak memory, 20,000 cases a claim", f"{two.megabytes:.0f} MB"],
    ])


def threads() -> None:
    gain = gain_in_cases(quoted(*SHIPPED))
    one, two = on_one_and_two(quoted(*SHIPPED), 3000)
    table("|", [
        ["two threads against one: cases in an `audit` of the shipped files", f"{gain:.2f}"],
        ["two threads against one: time for 3,000 cases a theorem", f"{one.seconds / two.seconds:.2f}"],
    ])


def watch(command: list[str]) -> list[Sample]:
    """Runs `command`, and reads its sizes from /proc as it goes."""
    began, samples = time.monotonic(), []
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while process.poll() is None:
        status = Path(f"/proc/{process.pid}/status").read_text()
        # A process that has just ended has none.
        if sizes := dict(re.findall(r"^(VmRSS|VmHWM):\s*(\d+) kB", status, re.MULTILINE)):
            samples.append(Sample(time.monotonic() - began, int(sizes["VmRSS"]) / 1024, int(sizes["VmHWM"]) / 1024))
        time.sleep(0.25)
    if process.returncode != 0:
        sys.exit(f"{shlex.join(command)} failed with the status {process.returncode}")
    return samples


def memory() -> None:
    samples = watch(audit_command(f"{quoted(*SHIPPED)} {time_limit(600)} --jobs 1"))
    # The end is that of the search: after it, the process frees what it holds.
    early, late = (min(samples, key=lambda s: abs(s.seconds - seconds * TIME_SCALE)) for seconds in (60, 599))
    table("an audit of the shipped files, on one thread|MB", [
        [f"resident after {early.seconds:.0f} s", f"{early.resident:.0f}"],
        [f"resident at the end, after {late.seconds:.0f} s", f"{late.resident:.0f}"],
        ["peak", f"{samples[-1].peak:.0f}"],
    ])
