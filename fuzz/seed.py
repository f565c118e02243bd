#!/usr/bin/env python3
"""Fills the corpora of the targets `programs`, `case_files` and `rule_files` from the test data."""
import json
from pathlib import Path

HERE = Path(__file__).resolve().parent

for data in (HERE.parent / "tests/data").glob("*.jsonl"):
    for row in map(json.loads, data.read_text().splitlines()):
        if "program" in row:
            target, text = "programs", f"{row['language']}\n{row['program']}"
        else:
            pairs = [f"{json.dumps(name)} = '''{text} '''" for name, text in row["input"].items()]
            head = [f"{key} = '{row[key]}'" for key in ("claim", "variant") if key in row]
            target, text = "case_files", "\n".join(head + ["[input]"] + pairs)
        (HERE / "corpus" / target).mkdir(parents=True, exist_ok=True)
        (HERE / "corpus" / target / row["id"]).write_text(text)

(HERE / "corpus/rule_files").mkdir(parents=True, exist_ok=True)
for rules in (HERE.parent / "rules").rglob("*.rules"):
    (HERE / "corpus/rule_files" / rules.name).write_bytes(rules.read_bytes())
