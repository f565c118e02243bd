"""Hunts of our own faulty variants, and the cases of the shipped rule files."""
from collections import defaultdict
from pathlib import Path
from statistics import geometric_mean, median

from programs import ROOT, SHIPPED, audit, mutants, quoted, time_limit, trials_by_fault
from tables import table

TRIAL_CALCULI = ["affine", "flows", "packages", "thunks", "weak"]


def strategies() -> None:
    rows = defaultdict(list)
    for strategy in ("random", "guided", "exhaustive"):
        # An exhaustive search is the same for every seed.
        trials = mutants(f"--strategy {strategy} {time_limit(2)} --trials {1 if strategy == 'exhaustive' else 5}")
        for suite in [*dict.fromkeys(trial["suite"] for trial in trials), "all"]:
            own = [trial for trial in trials if suite in (trial["suite"], "all")]
            mean = geometric_mean(max(trial["cpu_seconds"], 1e-5) for trial in own)
            rows[suite].append(f"{sum(trial['killed'] for trial in own)}/{len(own)}, {mean * 1000:.1f} ms")
    table("suite|random|guided|exhaustive", ([suite, *cells] for suite, cells in rows.items()))


def hunt(files: list[Path], seconds: int) -> None:
    rows = []
    for file in files:
        by_fault = trials_by_fault(file, 10, seconds)
        trials = [trial for own in by_fault.values() for trial in own]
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
    rows = []
    for file in SHIPPED:
        audited = audit(f"{quoted(file)} {time_limit(20)} --jobs 1")
        claims = [row for row in audited.rows if row["status"] == "survived"]
        rates = [row["cases"] / row["cpu_seconds"] for row in claims]
        rows.append([
            f"`{file.stem}`", len(claims), f"{min(rates):,.0f}", f"{max(rates):,.0f}",
            round(median(row["mean_size"] for row in claims)),
            f"{min(row['nontrivial'] / row['cases'] for row in claims):.0%}",
            f"{max(row['inconclusive'] / row['cases'] for row in claims):.1%}",
        ])
    table("file|theorems|cases a CPU second, least|most|mean size|nontrivial, least|inconclusive, most", rows)
    hunt(SHIPPED, 60)
    hunt([ROOT / f"rules/tests/data/calculi/{name}.rules" for name in TRIAL_CALCULI], 10)
