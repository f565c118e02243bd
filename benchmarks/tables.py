"""Printing figures as Markdown."""
from typing import Iterable


def table(header: str, rows: Iterable[Iterable[object]]) -> None:
    """`header` has the headings, with `|` between them."""
    columns = header.split("|")
    for row in [columns, ["---"] * len(columns), *rows]:
        print("| " + " | ".join(map(str, row)) + " |")
    print(flush=True)


def figure(number: float) -> str:
    """A whole number, or two digits of a small one."""
    return f"{number:,.0f}" if number >= 10 else f"{number:.2g}"
