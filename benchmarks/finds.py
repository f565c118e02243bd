"""Our hunts of the benchmarks' bugs, with Redex's verdict on each witness."""
from dataclasses import dataclass
from functools import cache
from statistics import median

from baseline import Question, verdicts
from calculi import MODELS, file_of
from programs import Row, mutants, time_limit, total, trials_by_fault

TRIALS = 10
RULE_FILE_SECONDS = 10
LISTS_SECONDS = 1


@dataclass
class Hunt:
    """All trials of one bug."""
    bug: str
    trials: list[Row]
    # The trials that found it, where Redex has the bug only if Redex refutes the witness under it.
    finds: list[Row]
    # The other witnesses, each with Redex's verdict.
    unconfirmed: list[tuple[str, str]]
    # The witnesses of `finds` that Redex refutes without the bug too.
    refuted_anyway: list[str]

    def is_sure(self) -> bool:
        return len(self.finds) == TRIALS

    def mean(self, key: str) -> float:
        """All trials' time over their finds, as for Redex. With no find, it is only a lower bound."""
        return total(self.trials, key) / max(len(self.finds), 1)

    def median_size(self) -> float:
        return median(float(find["size"]) for find in self.finds)


def kills_among(trials: list[Row]) -> list[Row]:
    return [trial for trial in trials if trial["killed"]]


def confirmed(model: str, input_name: str, by_bug: dict[str, list[Row]]) -> list[Hunt]:
    # Without a bug, `stlc-sub` checks P-Step, which is not the property of its first five.
    said = verdicts(
        Question(variant, kill["input"][input_name])
        for bug, trials in by_bug.items() for kill in kills_among(trials) for variant in (bug, model)
    )
    hunts = [Hunt(bug, trials, finds=[], unconfirmed=[], refuted_anyway=[]) for bug, trials in by_bug.items()]
    for hunt in hunts:
        for kill in kills_among(hunt.trials):
            term = kill["input"][input_name]
            verdict = said[Question(hunt.bug, term)]
            if verdict != "refuted":
                hunt.unconfirmed.append((term, verdict))
                continue
            hunt.finds.append(kill)
            if said[Question(model, term)] == "refuted":
                hunt.refuted_anyway.append(term)
    return hunts


@cache
def in_rule_file(name: str) -> list[Hunt]:
    by_bug = trials_by_fault(file_of(name), TRIALS, RULE_FILE_SECONDS)
    if name in MODELS:
        return confirmed(name, MODELS[name].input, by_bug)
    return [Hunt(bug, trials, kills_among(trials), unconfirmed=[], refuted_anyway=[]) for bug, trials in by_bug.items()]


def in_lists(model: str, bugs: list[str]) -> list[Hunt]:
    setting = f"--trials {TRIALS} {time_limit(LISTS_SECONDS)}"
    return confirmed(model, "term", {bug: mutants(f"lists/{model} --variant {bug} {setting}") for bug in bugs})
