"""The source, the tests, the manual and the IHO's table must agree on the checks."""

import csv
import importlib
import re
from pathlib import Path

import pytest

from catalogue_facts import catalogue, table
from support import ROOT
from validation_facts import checks_in_manual, cited_numbers, severities, uncovered_in_manual


def test_every_cited_check_has_a_fault_and_a_near_miss():
    names = [path.stem for path in Path(__file__).parent.glob("test_check_*.py")]
    modules = map(importlib.import_module, names)
    cases = [case for module in modules for case in getattr(module, "CASES", [])]
    assert {number for case in cases for number in case.numbers.split()} == cited_numbers()
    for case in cases:
        assert case.wrong != case.right, case.numbers
        assert not set(case.numbers.split()) & set(case.besides.split()), case.numbers


def test_every_cited_check_has_a_severity():
    assert set(severities()) == cited_numbers()


def test_the_rules_name_only_what_the_catalogue_has():
    """A rule with a misspelt name would never apply."""
    items = catalogue("2.0.0")

    def has(owner, path):
        steps = path.split(".")
        return all(step in items[parent].has for parent, step in zip([owner, *steps], steps))

    for number, _, types, scope, terms, _ in table("validation/rules"):
        paths = []
        for word, *arguments in map(str.split, terms.split("&")):
            if word in ("over", "beyond", "unlinked"):
                assert set(arguments) <= set(items), number
            elif word not in ("shaped", "always", "without"):
                paths += arguments[: 2 if word == "below" else 1]
        paths = [path if scope == "-" else f"{scope}.{path}" for path in paths]
        names = list(items) if types == "*" else types.split()
        fitting = [name for name in names if name in items and all(has(name, p) for p in paths)]
        assert fitting if types == "*" else fitting == names, (number, names, paths)
    for _, types in table("validation/lists"):
        assert set(types.split()) <= set(items)


def test_the_manual_lists_every_check_id():
    source = "".join(path.read_text() for path in ROOT.glob("frmts_s101/*/checks.h"))
    declared = re.findall(r'Check \w+\{\s*"([\w-]+)",\s*Severity::(\w+)', source)
    listed = {name: check.severity for name, check in checks_in_manual().items()}
    assert declared and listed == {name: severity.lower() for name, severity in declared}


def test_the_manual_lists_every_cited_check_by_its_severity():
    listed = checks_in_manual().values()
    assert set().union(*(check.numbers for check in listed)) == cited_numbers()
    for check in listed:
        assert check.critical == {n for n in check.numbers if severities()[n] == "critical"}


def test_every_critical_check_is_covered_or_explained_on_the_corpus(corpus):
    path = corpus.parent / "spec" / "S-158_checks.tsv"
    if not path.exists():
        pytest.skip("the IHO's table of checks does not lie beside the corpus")
    with open(path) as file:
        rows = csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
        official = {row["id"]: row["severity"].lower() for row in rows}
    assert severities().items() <= official.items()
    critical = {number for number, severity in official.items() if severity == "critical"}
    assert critical - cited_numbers() == uncovered_in_manual()
    covered = f"{len(critical & cited_numbers())} of the {len(critical)} Critical checks"
    assert covered in (ROOT / "docs/validation.md").read_text()
