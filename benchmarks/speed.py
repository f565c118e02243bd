"""How many steps are checked in a second, and how that changes with the size of a case."""
from bisect import bisect_left
from typing import NamedTuple

from baseline import simulation
from programs import ROOT, Row, audit, quoted, time_limit, total
from tables import figure, table


class Claim(NamedTuple):
    id: str
    # What `audit` needs besides the id.
    file: str = ""
    # The key that counts its steps.
    steps: str = "steps"
    # About how many nodes it takes to estimate a mean size.
    sampled_nodes: int = 200_000
    least_sample: int = 500

    def run(self, arguments: str, seed: int = 1) -> Row:
        return audit(f"{self.file} {self.id} {arguments}", seed).rows[0]

    def size_reaching(self, mean: float) -> int:
        """The least --size at which its cases have that mean size, or the largest that there is."""
        def mean_size(size: int) -> float:
            cases = max(self.sampled_nodes // size, self.least_sample)
            return float(self.run(f"--size {size} --cases {cases}")["mean_size"])

        sizes = range(8, 2001)  # Below these, some claims have no nontrivial case.
        return sizes[bisect_left(sizes[:-1], mean, key=mean_size)]


IN_RUST = Claim("coercions/simulation")
# Its `steps` count the target's too. Each source step is one way to meet its hypotheses.
IN_RULES = Claim(
    "coercion-passing/simulation", quoted(ROOT / "rules/shipped/coercion-passing.rules"),
    steps="ways", sampled_nodes=50_000, least_sample=100,
)
HEADLINES = [IN_RUST, *map(Claim, [
    "coherence/effects", "contracts/cotermination", "contracts/upcast-elimination", "gradual/graduality",
    "polarized/subtyping-soundness",
])]


class Side(NamedTuple):
    name: str
    steps: str
    turns: list[Row]

    def mean_size(self) -> float:
        return total(self.turns, "mean_size") / len(self.turns)

    def rate(self) -> float:
        return total(self.turns, self.steps) / total(self.turns, "cpu_seconds")


def throughput() -> None:
    # The sides take turns, so that a change in the machine's load touches all.
    redex = Side("Redex", "steps", [simulation(10, seed=1)])
    sizes = {claim: claim.size_reaching(redex.mean_size() * 1.05) for claim in (IN_RULES, IN_RUST)}
    ours = {claim: Side(f"`{claim.id}`, `--size {size}`", claim.steps, []) for claim, size in sizes.items()}
    for seed in range(1, 6):
        if seed > 1:
            redex.turns.append(simulation(10, seed))
        for claim, side in ours.items():
            side.turns.append(claim.run(f"--size {sizes[claim]} {time_limit(10)} --jobs 1", seed))
    table("|mean size|steps a case|steps a CPU second|ratio", [
        [
            side.name, f"{side.mean_size():.1f}", f"{total(side.turns, side.steps) / total(side.turns, 'cases'):.1f}",
            f"{side.rate():,.0f}", figure(side.rate() / redex.rate()),
        ]
        for side in [redex, *ours.values()]
    ])
    if any(side.mean_size() < redex.mean_size() for side in ours.values()):
        print("The race is not fair: our cases are smaller than Redex's.\n")


def compare_sizes(claims: list[Claim], seconds: float) -> None:
    rows = []
    for claim in claims:
        usual = claim.run(f"{time_limit(seconds)} --jobs 1")
        size = claim.size_reaching(10 * usual["mean_size"])
        large = claim.run(f"--size {size} {time_limit(seconds)} --jobs 1")
        costs = [row["cpu_seconds"] / row[claim.steps] for row in (usual, large)]
        rows.append([
            f"`{claim.id}`", f"{usual['cases'] / usual['cpu_seconds']:,.0f}", f"{usual['mean_size']:.0f}",
            f"{large['mean_size']:,.0f} (`--size {size}`)", f"{costs[1] / costs[0]:.1f}",
        ])
    table("claim|cases a CPU second|mean size|large size|cost of a step there", rows)


def suites() -> None:
    compare_sizes(HEADLINES, 5)


def growth() -> None:
    compare_sizes([IN_RULES], 20)
