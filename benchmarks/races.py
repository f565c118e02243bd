"""Which of the benchmarks' bugs we find, and how much sooner than Redex."""
import json
from collections import Counter
from statistics import geometric_mean, median

import finds
from baseline import REDEX_SECONDS, Best, best_times
from calculi import ETNA, MODELS
from finds import RULE_FILE_SECONDS, TRIALS, Hunt
from lines import lines_of
from programs import ROOT, TIME_SCALE
from tables import figure, table

LISTS_MODELS = ["poly-stlc", "stlc", "stlc-sub"]
BUG_HEADER = "bug|Redex, ms|search, ms|shrinking, ms|confirmed|size"


def speed_ups(hunts: list[Hunt], redex: dict[str, Best]) -> list[str]:
    """Without shrinking and with it: geometric means over those of `hunts` whose bugs Redex finds."""
    raced = [hunt for hunt in hunts if hunt.bug in redex]
    if not raced:
        return ["", ""]
    bound = "" if all(hunt.finds for hunt in raced) else "at most "
    means = [
        geometric_mean(redex[hunt.bug].seconds / sum(map(hunt.mean, keys)) for hunt in raced)
        for keys in (["cpu_seconds"], ["cpu_seconds", "shrink_seconds"])
    ]
    return [bound + figure(mean) for mean in means]


def bug_row(hunt: Hunt, redex: dict[str, Best]) -> list[str]:
    best = redex.get(hunt.bug)
    theirs = f"{figure(best.seconds * 1000)} ({best.generator})" if best else "not found"
    found = f"{len(hunt.finds)}/{TRIALS}"
    if not hunt.finds:
        return [f"`{hunt.bug}`", theirs, "not found", "", found, ""]
    times = [figure(hunt.mean(key) * 1000) for key in ("cpu_seconds", "shrink_seconds")]
    return [f"`{hunt.bug}`", theirs, *times, found, f"{hunt.median_size():g}"]


def show_doubtful_witnesses(hunts: list[Hunt]) -> None:
    doubts: Counter[tuple[str, str, str]] = Counter()
    for hunt in hunts:
        doubts.update((hunt.bug, term, f"not confirmed: {verdict}") for term, verdict in hunt.unconfirmed)
        doubts.update((hunt.bug, term, "refuted without the bug too") for term in hunt.refuted_anyway)
    if doubts:
        table("bug|witness|Redex's verdict|trials", (
            [f"`{bug}`", f"`{term}`", verdict, count] for (bug, term, verdict), count in doubts.items()
        ))


def tally(name: str, hunts: list[Hunt], has_verdicts: bool) -> list[object]:
    doubts = [sum(len(hunt.unconfirmed) for hunt in hunts), sum(len(hunt.refuted_anyway) for hunt in hunts)]
    return [
        name, len(hunts), sum(hunt.is_sure() for hunt in hunts),
        f"{sum(len(hunt.finds) for hunt in hunts)} of {TRIALS * len(hunts)}", *(doubts if has_verdicts else ["", ""]),
    ]


def bugs() -> None:
    by_file = {name: finds.in_rule_file(name) for name in [*MODELS, *ETNA]}
    every = [hunt for hunts in by_file.values() for hunt in hunts]
    table(
        f"file|bugs|found in each of {TRIALS} trials of {RULE_FILE_SECONDS * TIME_SCALE:g} s|trials that found one"
        "|witnesses that Redex does not confirm|that it refutes without the bug too",
        [*(tally(f"`{name}`", hunts, name in MODELS) for name, hunts in by_file.items()), tally("all", every, True)],
    )
    missed = [
        [f"`{name}`", f"`{hunt.bug}`", f"{len(hunt.finds)}/{TRIALS}"]
        for name, hunts in by_file.items() for hunt in hunts if not hunt.is_sure()
    ]
    if missed:
        table("file|bug that a trial missed|trials that found it", missed)
    show_doubtful_witnesses(every)


def models() -> None:
    redex = best_times(MODELS)
    by_model = {name: finds.in_rule_file(name) for name in MODELS}
    every = [hunt for hunts in by_model.values() for hunt in hunts]

    def row(title: str, names: list[str]) -> list[object]:
        hunts = [hunt for name in names for hunt in by_model[name]]
        return [
            title, len(hunts), sum(hunt.bug in redex for hunt in hunts), sum(hunt.is_sure() for hunt in hunts),
            *speed_ups(hunts, redex), sum(map(lines_of, names)), sum(MODELS[name].lines for name in names),
        ]

    table(
        f"model|bugs|found by Redex in {REDEX_SECONDS:g} s|found here in each trial|speed-up|with shrinking"
        "|lines here|in Redex",
        [*(row(f"`{name}`", [name]) for name in MODELS), row("all", list(MODELS))],
    )
    table(f"{BUG_HEADER}|speed-up|with shrinking", (bug_row(hunt, redex) + speed_ups([hunt], redex) for hunt in every))


def least_known_sizes() -> dict[str, int]:
    """For each bug of `lists`: the atoms and pairs of brackets of the first witness in the tests' data."""
    cases = map(json.loads, (ROOT / "tests/data/lists.claims.jsonl").read_text().splitlines())
    known = {case["variant"]: case["input"]["term"] for case in reversed(list(cases)) if case["expect"] == "refuted"}
    return {bug: len(term.split()) + term.count("(") + term.count("[") for bug, term in sorted(known.items())}


def race() -> None:
    redex, least = best_times(LISTS_MODELS), least_known_sizes()
    hunts = [
        hunt for model in LISTS_MODELS for hunt in finds.in_lists(model, [bug for bug in least if bug[:-2] == model])
    ]
    table(f"{BUG_HEADER}|least known", ([*bug_row(hunt, redex), least[hunt.bug]] for hunt in hunts))
    capped = {bug: Best(REDEX_SECONDS, "") for bug in least} | redex
    sizes = [median(hunt.median_size() for hunt in hunts if hunt.finds), median(least.values())]
    without_shrinking, with_shrinking = speed_ups(hunts, redex)
    table("|", [
        [f"bugs that Redex finds in {REDEX_SECONDS:g} s", len(redex)],
        ["bugs found and confirmed in each trial", sum(hunt.is_sure() for hunt in hunts)],
        ["speed-up on the bugs that Redex finds", without_shrinking],
        ["the same, with shrinking", with_shrinking],
        [f"speed-up on all, counting {REDEX_SECONDS:g} s for the rest", speed_ups(hunts, capped)[0]],
        ["median size: shrunk, least known", ", ".join(f"{size:g}" for size in sizes)],
    ])
    show_doubtful_witnesses(hunts)
