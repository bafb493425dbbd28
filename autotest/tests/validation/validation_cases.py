"""A sound cell to spoil, and the form of a test of one of the IHO's checks."""

import re
from dataclasses import dataclass
from typing import Any

import pytest

from encoder import Dataset, Kind, Record
from support import open_chart
from validation_facts import checks_in_manual, severities

LAND, WATER = (1, 1), (6, 6)
SQUARE = [(1, 1), (1, 8), (3, 8), (3, 1)]
SCALES = {"minimumDisplayScale": 90000, "optimumDisplayScale": 22000, "maximumDisplayScale": 12000}
DEPTHS = {"depthRangeMinimumValue": 5, "depthRangeMaximumValue": 10}
NOTE = {"information": [{"language": "eng", "text": "A note"}]}
RECORD_TYPES = {Kind.MULTIPOINT: "MultiPoint", Kind.COMPOSITE: "CompositeCurve"}


class Scene(Dataset):
    """Nine degrees square, with land to the west of 4 degrees and water to the east."""

    def __init__(self):
        super().__init__()
        self.files = [self]
        self.coast = self.curve([(4, 9), (4, 0)])
        self.west = self.curve([(4, 0), (0, 0), (0, 9), (4, 9)])
        self.east = self.curve([(4, 9), (9, 9), (9, 0), (4, 0)])
        self.whole = self.surface(self.composite(self.west, self.east))
        self.coverage = self.feature("DataCoverage", self.whole, **SCALES)
        self.marks = self.system_of_marks(self.whole)
        self.land = self.feature("LandArea", self.surface(self.composite(self.west, self.coast)))
        self.shore = self.composite(self.east, -self.coast)
        self.sea = self.surface(self.shore)
        self.water = self.feature("DepthArea", self.sea, **DEPTHS)

    def system_of_marks(self, surface):
        return self.feature("NavigationalSystemOfMarks", surface, marksNavigationalSystemOf=1)

    def annex(self, surface, **scales):
        """One more coverage, all of land."""
        self.system_of_marks(surface)
        self.feature("LandArea", surface)
        return self.feature("DataCoverage", surface, **SCALES | scales)

    def spot(self, type, at=LAND, **attributes):
        return self.feature(type, self.point(*at), **attributes)

    def pile(self, **attributes):
        return self.spot("Pile", **attributes)

    def line(self, type, *points, **attributes):
        return self.feature(type, self.curve(points), **attributes)

    def ring(self, corners):
        return self.curve([*corners, corners[0]])

    def lake(self, *rings):
        return self.feature("Lake", self.surface(*map(self.ring, rings)))

    def note(self):
        return self.information("NauticalInformation", NOTE)

    def drop(self, *records):
        self.records = [r for r in self.records if all(r is not gone for gone in records)]

    def amend(self, **changes):
        """Adds an update."""
        self.files.append(self.files[-1].next_update(**changes))
        return self.files[-1]

    def open(self, folder):
        return open_chart([file.write(folder) for file in self.files][0], VALIDATE="YES")

    def places_of(self, record):
        """The vertices that any file gives a record or its parts."""
        places, pending, seen = [], [(record.kind, record.id)], set()
        for key in pending:
            if key in seen:
                continue
            seen.add(key)
            states = [r for file in self.files for r in file.records if (r.kind, r.id) == key]
            for tag, values in (field for state in states for field in state.fields):
                if step := {"SPAS": 6, "RIAS": 5, "CUCO": 3}.get(tag):
                    pending += zip(values[::step], values[1::step])
                elif re.fullmatch("C[23]I[TL]", tag):
                    size = int(tag[1])
                    places += zip(values[size - 1 :: size], values[size - 2 :: size])
        return places


def put(record, tag, *values):
    """Gives a record this field in place of those of that tag, or with no values takes them out."""
    record.fields = [field for field in record.fields if field[0] != tag]
    return record.add(tag, *values) if values else record


def change(target, **values):
    vars(target).update(values)
    return target


@dataclass
class Case:
    """`build(scene, value)` fails the checks `numbers` with one value, and nearly so with another.

    It returns the record at fault, or no record if the fault is a file's.
    """

    numbers: str
    build: Any
    wrong: Any = True
    right: Any = False
    # The place of the fault: a point, a box that holds it, or False if it has none. Otherwise it
    # lies in the box of the record.
    at: Any = None
    # The checks that the near miss cannot help failing, by number or else by checkId.
    besides: str = ""


def each(cases):
    return pytest.mark.parametrize("case", cases, ids=[case.numbers for case in cases])


def lies_in(row, places):
    if "wkt" not in row or not places:
        return "wkt" not in row and not places
    point = map(float, re.findall(r"[-\d.]+", row["wkt"]))
    return all(min(axis) - 1e-6 <= v <= max(axis) + 1e-6 for v, axis in zip(point, zip(*places)))


def assert_caught(case, scene, folder):
    culprit = case.build(scene, case.wrong)
    rows = scene.open(folder).rows("Validation")
    for row in rows:
        assert set(row["s158"]) <= checks_in_manual()[row["checkId"]].numbers, row
    for number in case.numbers.split():
        found = [row for row in rows if number in row["s158"]]
        if severities()[number] == "critical":
            assert all(row["severity"] == "critical" for row in found), found
        if not isinstance(culprit, Record):
            assert any("recordId" not in row for row in found), rows
            continue
        name = RECORD_TYPES.get(culprit.kind, culprit.kind.name.title()), culprit.id
        found = [row for row in found if (row.get("recordType"), row.get("recordId")) == name]
        at = scene.places_of(culprit) if case.at is None else case.at or []
        places = [at] if isinstance(at, tuple) else at
        assert any(lies_in(row, places) for row in found), (name, rows)
        if culprit.kind == Kind.FEATURE and places and isinstance(culprit.type, str):
            assert {row["featureType"] for row in found} == {culprit.type}


def assert_passed(case, scene, folder):
    case.build(scene, case.right)
    rows = scene.open(folder).rows("Validation")
    found = {name for row in rows for name in row["s158"] or [row["checkId"]]}
    assert found == set(case.besides.split()), rows
