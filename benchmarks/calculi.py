"""The rule files of benchmarks/rules, and what is known of their originals."""
from pathlib import Path
from typing import NamedTuple

from programs import ROOT


class Model(NamedTuple):
    """A model of Redex's benchmark."""
    # The input of a witness that Redex's check takes.
    input: str
    # The lines that are neither blank nor comments in these ranges of Racket 8.7's packages. `check` is in
    # the model's generators.rkt in redex-benchmark, and the rest in redex-examples.
    lines: int
    ranges: str


MODELS = {
    "stlc": Model("M", 110, "stlc+lists.rkt 13-103, 120-137; check 47-58"),
    "poly-stlc": Model("M", 163, "poly-stlc.rkt 12-94, 104-172, 189-206; check 47-58"),
    "stlc-sub": Model("M", 173, "stlc+lists+subst.rkt 12-168, 230-252; check 47-58"),
    "rbtrees": Model("t", 100, "rbtrees.rkt 9-98, 106-110, 160-169; check 48-51"),
    "list-machine": Model("P", 269, "list-machine.rkt 9-98; list-machine-typing.rkt 14-178; check 55-89"),
    "let-poly": Model("M", 409, "let-poly.rkt 13-403, 445-533; stlc-tests-lib.rkt 6-38; check 55-68"),
}
ETNA = ["etna-stlc", "etna-fsub"]


def file_of(name: str) -> Path:
    return ROOT / f"benchmarks/rules/{name}.rules"
