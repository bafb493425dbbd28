"""What the source, its tables and the manual say of the checks, read without the driver."""

import functools
import re
from types import SimpleNamespace

from catalogue_facts import table
from support import ROOT


def numbers_in(text):
    return set(re.findall(r"\b10[01]_\d{4}\b", text))


def cited_numbers():
    sources = [*ROOT.glob("frmts_s101/*/*.cpp"), ROOT / "data/validation/rules.tsv"]
    return numbers_in(" ".join(path.read_text() for path in sources))


@functools.cache
def severities():
    rows = table("validation/severities")
    return {number: severity for severity, numbers in rows for number in numbers.split()}


def manual_rows(first_cell):
    lines = (ROOT / "docs/validation.md").read_text().splitlines()
    rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines]
    return [row for row in rows if len(row) > 2 and re.fullmatch(first_cell, row[0])]


@functools.cache
def checks_in_manual():
    """By checkId: its own severity, its Critical checks, and all its checks."""
    return {
        name.strip("`"): SimpleNamespace(
            severity=severity,
            critical=numbers_in(" ".join(columns[:1])),
            numbers=numbers_in(" ".join(columns)),
        )
        for name, severity, _, *columns in manual_rows(r"`[a-z]+(-[a-z]+)*`")
    }


def uncovered_in_manual():
    return numbers_in(" ".join(row[3] for row in manual_rows("Not covered")))
