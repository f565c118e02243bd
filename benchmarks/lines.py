"""How long the rule files of benchmarks/rules are."""
from calculi import ETNA, MODELS, file_of
from tables import table


def lines_of(name: str) -> int:
    """The lines that are neither blank nor comments, without the examples and the mutants."""
    count, keyword = 0, ""
    for line in file_of(name).read_text().splitlines():
        if not line.strip() or line.lstrip().startswith("%"):
            continue
        if not line[0].isspace():
            keyword = line.split()[0]
        count += keyword not in ("example", "mutant")
    return count


def lines() -> None:
    rows: list[list[object]] = []
    for name, model in MODELS.items():
        rows.append([f"`{name}`", lines_of(name), model.lines, f"{lines_of(name) / model.lines:.2f}", model.ranges])
    ours, theirs = sum(map(lines_of, MODELS)), sum(model.lines for model in MODELS.values())
    rows.append(["Redex's models", ours, theirs, f"{ours / theirs:.2f}", ""])
    rows += [[f"`{name}`", lines_of(name), "", "", ""] for name in ETNA]
    table("model|lines here|in Redex|ratio|Redex's lines", rows)
