"""The rules for Editions 1.x, against the catalogues on both sides."""

import sys

import pytest

from catalogue_facts import EDITIONS_1, catalogue, table
from support import ROOT, run

NEW = catalogue("2.0.0")
TYPES = dict(table("conversion/edition1_types"))
ROLES = table("conversion/edition1_roles")
MOVES = table("conversion/edition1_moves")
VALUES = table("conversion/edition1_remodelled") + table("conversion/edition1_labels")

IN_CODE = {"displayName", "magneticAnomalyValueMaximum", "magneticAnomalyValueMinimum"}
# Attributes that Edition 2.0 has no place for, with the types that lost them.
WITHOUT_PLACE = {
    "callSign": "RadioCallingInPoint",
    "categoryOfRunway": "Runway",
    "defaultClearanceDepth": "MarineFarmCulture",
    "displayUncertainties": "Sounding UnderwaterAwashRock Wreck Obstruction",
    "flipBearing": "TextPlacement",
    "surroundingDepth": "MarineFarmCulture",
    "text": "TextPlacement",
    "textJustification": "TextPlacement",
    "verticalClearanceFixed": "Building",
    "verticalDatum": "Building",
    "verticalLength": "PipelineSubmarineOnLand",
    "verticalUncertainty": "Sounding UnderwaterAwashRock Wreck Obstruction",
    "vesselSpeedLimit": "PipelineSubmarineOnLand",
    "waterLevelEffect": "FoulGround OffshorePlatform",
}


def test_the_script_writes_the_tables(tmp_path):
    folder = ROOT / "data" / "conversion"
    run(sys.executable, folder / "make_edition1_tables.py", tmp_path)
    written = sorted(tmp_path.iterdir())
    assert len(written) == 3
    for path in written:
        assert path.read_bytes() == (folder / path.name).read_bytes()


def test_types_and_roles_are_of_edition_2():
    assert {NEW[code].kind for code in TYPES.values()} == {"feature"}
    for owner, association, _, role in ROLES:
        owners = NEW.values() if owner == "*" else [NEW[owner]]
        assert any(
            association in ("*", name) and role == other
            for item in owners
            for name, other in item.links
        ), role


def test_moves_lead_to_places_of_edition_2():
    for owner, _, path in MOVES:
        for step in path.split("."):
            assert step in (NEW if owner == "*" else NEW[owner].has), path
            owner = step


def test_values_are_permitted_in_edition_2():
    for owner, _, _, new_type, assignments, exact, *_ in VALUES:
        assert exact in ("=", "~")
        owner = owner if new_type == "-" else new_type
        assert owner == "*" or owner in NEW
        for name, value in (pair.split("=") for pair in assignments.split() if pair != "-"):
            listed = ["0", "1"] if NEW[name].form == "boolean" else NEW[name].labels
            assert value in (listed if owner == "*" else NEW[owner].has[name] or listed), name


def test_each_value_rule_is_for_a_label_of_some_edition():
    for _, name, label, *_ in VALUES:
        known = [catalogue(e)[name] for e in EDITIONS_1 if name in catalogue(e)]
        assert any(
            label in (["true", "false"] if item.form == "boolean" else item.labels.values())
            for item in known
        ), (name, label)


@pytest.mark.parametrize("edition", EDITIONS_1)
def test_every_type_and_attribute_is_accounted_for(edition):
    split = {row[0] for row in VALUES if row[3] != "-"}
    for code, item in catalogue(edition).items():
        owner = TYPES.get(code, code)
        if owner not in NEW:
            assert item.kind == "attribute" or owner in split
            continue
        for name in item.has.keys() - NEW[owner].has.keys() - IN_CODE:
            ruled = any(row[0] in ("*", owner) and row[1] == name for row in MOVES + VALUES)
            assert ruled or owner in WITHOUT_PLACE[name].split(), (code, name)


@pytest.mark.parametrize("edition", EDITIONS_1)
def test_every_listed_value_is_accounted_for(edition):
    def letters(label):
        return [c for c in label if c.isalnum()]

    ruled = {(row[1], row[2]) for row in VALUES} | {("categoryOfRunway", "aeroplane runway")}
    renamed = {name: path for owner, name, path in MOVES if owner == "*"}
    for name, item in catalogue(edition).items():
        now = NEW.get(renamed.get(name, name))
        for code, label in item.labels.items():
            kept = now and letters(now.labels.get(code, "")) == letters(label)
            assert kept or (name, label) in ruled or name == "textJustification", (name, label)


@pytest.mark.parametrize("edition", EDITIONS_1)
def test_every_role_becomes_one_of_edition_2(edition):
    roles = {tuple(row[:3]): row[3] for row in ROLES}
    known = set().union(*(item.links for item in NEW.values()))
    for code, item in catalogue(edition).items():
        for name, role in item.links:
            keys = [(TYPES.get(code, code), name, role), ("*", name, role), ("*", "*", role)]
            assert (name, next((roles[key] for key in keys if key in roles), role)) in known
