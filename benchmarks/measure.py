#!/usr/bin/env python3
"""Measures the figures of docs/performance.md, and prints them as Markdown.

    benchmarks/measure.py [PART...]      without a part, all of them

Rule files:
    rules        the shipped files: cases a second, and hunts of their mutants
    survivors    the mutants that are derived from them, and what survives
    bugs         the bugs of benchmarks/rules that are found in every trial (needs Racket)
    models       time to those bugs, against Redex (needs Racket)
    lines        the lengths of those files, and of Redex's models
    growth       the cost of a step in large cases
    threads      two threads against one
    memory       resident size over a long audit
Suites in Rust:
    race         time to the bugs of `lists`, against Redex (needs Racket)
    suites       cases a second, and the cost of a step in large cases
    scaling      two threads against one, and peak memory
    strategies   hunts of every faulty variant, with each strategy
Both:
    throughput   steps a second, against Redex (needs Racket)

Parts that are named together share their hunts and their run of Redex.

    GAINSAY         the binary; without it, one is built
    REDEX_SECONDS   CPU seconds for each of Redex's generators on each bug (10)
    REDEX_JOBS      how many of Redex's models run at once (1)
    TIME_SCALE      a factor on all other time limits, to try the script out (1)
"""
import os
import subprocess
import sys
import tempfile
import time
from typing import Callable

import hunts
import lines
import races
import resources
import speed
import survivors
from programs import ROOT, TIME_SCALE

PARTS: list[Callable[[], None]] = [
    hunts.rules, survivors.survivors, races.bugs, races.models, lines.lines, speed.growth, resources.threads,
    resources.memory, races.race, speed.suites, resources.scaling, hunts.strategies, speed.throughput,
]


def main() -> None:
    parts = {part.__name__: part for part in PARTS}
    if not set(sys.argv[1:]) <= parts.keys():
        sys.exit(__doc__)
    if "GAINSAY" not in os.environ:
        subprocess.run(["cargo", "build", "--release", "-p", "gainsay"], cwd=ROOT, check=True)
    if TIME_SCALE != 1:
        print(f"Time limits are {TIME_SCALE:g} times the usual.\n")
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for name in sys.argv[1:] or parts:
            print(f"## {name}\n", flush=True)
            began = time.monotonic()
            parts[name]()
            print(f"{name} took {time.monotonic() - began:.0f} s", file=sys.stderr)


if __name__ == "__main__":
    main()
