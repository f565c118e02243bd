"""The mutants that are derived from the shipped files, and what their survivors are."""
import csv
import shlex
from collections import Counter
from pathlib import Path

from programs import ROOT, SHIPPED, Row, mutants, quoted, time_limit
from tables import table

FATES = ["killed", "nonsense", "unreached", "equivalent", "sound", "undecided", "slow", "missed", "unlabelled"]


def labels_of(file: Path) -> dict[str, str]:
    with (ROOT / f"benchmarks/survivors/{file.stem}.tsv").open() as lines:
        return {row[0]: row[1] for row in csv.reader(lines, delimiter="\t", quoting=csv.QUOTE_NONE)}


def fate(trial: Row, labels: dict[str, str]) -> str:
    if trial["outcome"] != "survived":
        return str(trial["outcome"])
    return labels.get(trial["variant"], "unlabelled") if trial["reached_by"] else "unreached"


def fates_of(file: Path, trials: list[Row]) -> Counter[str]:
    """A survivor that is known to be a fault is hunted again for longer, and is then slow or missed."""
    labels = labels_of(file)
    fates = Counter(fate(trial, labels) for trial in trials)
    weak = [trial["variant"] for trial in trials if fate(trial, labels) == "weak"]
    if fates.pop("weak", 0):
        variants = shlex.join(word for variant in weak for word in ("--variant", variant))
        again = mutants(f"{quoted(file)} --derive {time_limit(10)} {variants}")
        fates.update("slow" if trial["killed"] else "missed" for trial in again)
    return fates


def show(by_file: dict[str, Counter[str]]) -> None:
    rows = {f"`{name}`": fates for name, fates in by_file.items()} | {"all": sum(by_file.values(), Counter())}
    table("|".join(["file", "mutants", *FATES]), (
        [name, f"{fates.total():,}", *(f"{fates[key]:,}" for key in FATES)] for name, fates in rows.items()
    ))


def survivors() -> None:
    show({file.stem: fates_of(file, mutants(f"{quoted(file)} --derive {time_limit(1)}")) for file in SHIPPED})
