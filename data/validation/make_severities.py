#!/usr/bin/env python3
"""Writes severities.tsv from a table of the IHO's S-158 checks: make_severities.py CHECKS.tsv

It takes the numbers that the source and the rules cite.
"""

import csv
import re
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent


def cited() -> set[str]:
    sources = [*HERE.parents[1].glob("frmts_s101/*/*.cpp"), HERE / "rules.tsv"]
    return {n for path in sources for n in re.findall(r"\b10[01]_\d{4}\b", path.read_text())}


def main(checks: Path) -> None:
    with open(checks) as table:
        rows = csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE)
        severities = {row["id"]: row["severity"].lower() for row in rows}
    lines = ["# The severities of checks in S-158, (c) IHO. Written by make_severities.py."]
    for severity in ("critical", "error", "warning"):
        numbers = sorted(number for number in cited() if severities[number] == severity)
        for start in range(0, len(numbers), 10):
            lines.append(severity + "\t" + " ".join(numbers[start:][:10]))
    (HERE / "severities.tsv").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
