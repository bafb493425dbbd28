"""The layer Validation."""

import re

import pytest

from encoder import INSERT, Dataset, Kind
from support import ROOT, SAMPLE, open_chart


def found(chart):
    return {(row["checkId"], row.get("recordId")) for row in chart.rows("Validation")}


# The errors of each report that are of a kind checked here, and are present in the cell.
REPORTS = {
    "00001": [
        ("self-intersection", 66),
        ("geometry-broken", 55),
        ("ring-direction", 49),
        ("ring-direction", 63),
        ("skin-gap", 60),
        ("skin-overlap", 70),
        ("skin-overlap", 71),
    ],
    "00003": [
        ("skin-gap", 93),
        ("prescribed-value", None),
        ("coverage-overlap", 93),
        *(("skin-overlap", id) for id in (7, 82, 84, 90, 196, 197, 198, 199, 200)),
    ],
    "00005": [("marks-gap", 22), ("marks-overlap", 15), ("marks-overlap", 25)],
    "00009": [
        ("curve-nodes", 60),
        ("edge-repeated", 62),
        ("code-undefined", 63),
        ("equipment-apart", 57),
    ],
    "00011": [("attribute-multiplicity", 116)],
}


@pytest.mark.parametrize("number", REPORTS)
def test_the_errors_of_the_iho_reports(corpus, number):
    assert set(REPORTS[number]) <= found(
        open_chart(corpus / f"validation/{number}/10100AA_{number}.000", VALIDATE="YES")
    )


@pytest.mark.parametrize(
    "name", ["101AA00DS0001", "101AA00DS0007", "101AA00DS0019", "101AA00AA1NPOL3"]
)
def test_clean_public_cells(corpus, name):
    assert found(open_chart(corpus / f"cells/ed2.0/{name}.000", VALIDATE="YES")) == set()


@pytest.mark.parametrize("updates", range(3))
def test_the_sample_is_clean(updates):
    assert found(open_chart(SAMPLE, VALIDATE="YES", UPDATES=updates)) == set()


def cover(cell, surface, minimum=90000):
    cell.feature(
        "DataCoverage",
        surface,
        minimumDisplayScale=minimum,
        optimumDisplayScale=22000,
        maximumDisplayScale=12000,
    )


@pytest.fixture
def clean():
    cell = Dataset()
    whole = cell.box(0, 0, 9, 9)
    cover(cell, whole)
    cell.feature("NavigationalSystemOfMarks", whole, marksNavigationalSystemOf=1)
    cell.feature("LandArea", whole)
    return cell


def pile(cell, **attributes):
    return cell.feature("Pile", cell.point(1, 1), **attributes)


def area(cell, *rings):
    return cell.feature("Lake", cell.surface(*(cell.curve([*ring, ring[0]]) for ring in rings)))


SQUARE = [(1, 1), (1, 4), (4, 4), (4, 1)]
FAULTS = [
    ("prescribed-value", lambda c: setattr(c, "depth_factor", 100)),
    ("dataset-name", lambda c: setattr(c, "name", "101AA00lower")),
    (
        "dataset-size",
        lambda c: pile(c, information=[{"language": "eng", "text": "x" * 11_000_000}]),
    ),
    ("record-counts", lambda c: setattr(c, "counts", [0] * 7)),
    ("record-order", lambda c: (pile(c), setattr(c, "ordered", False))),
    ("field-spelling", lambda c: c.descriptions.update(C2IL=("*YC00!XCOO", "(2b24)"))),
    ("number-spelling", lambda c: pile(c, height="5.0")),
    ("number-spelling", lambda c: pile(c, radarConspicuous="true")),
    (
        "attribute-index",
        lambda c: pile(c).attributes(
            [("status", 1, 0, INSERT, "1"), ("status", 1, 0, INSERT, "4")]
        ),
    ),
    (
        "attribute-order",
        lambda c: pile(c).attributes(
            [("dateEnd", 1, 2, INSERT, ""), ("fixedDateRange", 1, 0, INSERT, "")]
        ),
    ),
    ("depth-crs-undeclared", lambda c: c.feature("Sounding", c.multipoint([(1, 1, 1)], datum=9))),
    ("type-unknown", lambda c: c.feature("BuoyLateral")),
    ("attribute-unknown", lambda c: pile(c, odd=1)),
    ("attribute-unbound", lambda c: pile(c, buoyShape=1)),
    ("attribute-mandatory", lambda c: pile(c, featureName=[{"name": "A"}])),
    ("attribute-multiplicity", lambda c: pile(c, fixedDateRange=[{}, {}])),
    ("value-not-permitted", lambda c: pile(c, condition=3)),
    ("value-unparsed", lambda c: pile(c, height="tall")),
    ("date-format", lambda c: pile(c, reportedDate="20230229")),
    ("date-format", lambda c: pile(c, reportedDate="1939")),
    ("primitive-not-permitted", lambda c: c.feature("Lake", c.point(1, 1))),
    (
        "association-invalid",
        lambda c: pile(c).associate(pile(c), "IslandAggregation", "theCollection"),
    ),
    (
        "foid-invalid",
        lambda c: c.add(Kind.FEATURE, "Pile").add("FOID", 1810, 1, 1).uses(c.point(1, 1)),
    ),
    ("support-file-missing", lambda c: pile(c, pictorialRepresentation="101AA00P.TIF")),
    (
        "self-intersection",
        lambda c: c.feature("Coastline", c.curve([(1, 1), (3, 3), (3, 1), (1, 3)])),
    ),
    ("ring-direction", lambda c: area(c, SQUARE[::-1])),
    ("ring-direction", lambda c: area(c, SQUARE, [(2, 2), (2, 3), (3, 3)])),
    ("ring-containment", lambda c: area(c, SQUARE, [(6, 6), (7, 7), (6, 7)])),
    (
        "curve-nodes",
        lambda c: c.feature(
            "Coastline",
            c.add(Kind.CURVE).nodes(c.point(1, 1), c.point(2, 2)).segment([(1, 1), (3, 3)]),
        ),
    ),
    ("edge-repeated", lambda c: c.feature("Coastline", *[c.curve([(1, 1), (2, 2)])] * 2)),
    ("primitive-unused", lambda c: c.point(1, 1)),
    ("outside-coverage", lambda c: c.feature("Coastline", c.curve([(1, 1), (10, 1)]))),
    ("coverage-overlap", lambda c: cover(c, c.box(1, 1, 2, 2))),
    ("skin-overlap", lambda c: c.feature("LandArea", c.box(1, 1, 2, 2))),
    (
        "marks-overlap",
        lambda c: c.feature(
            "NavigationalSystemOfMarks", c.box(1, 1, 2, 2), marksNavigationalSystemOf=2
        ),
    ),
    ("marks-gap skin-gap scale-rule", lambda c: cover(c, c.box(9, 0, 10, 9), 180000)),
    (
        "coverage-missing",
        lambda c: c.records.remove(next(r for r in c.records if r.type == "DataCoverage")),
    ),
]


@pytest.mark.parametrize("checks, spoil", FAULTS, ids=[checks for checks, _ in FAULTS])
def test_each_fault_is_found_and_nothing_else(clean, read, checks, spoil):
    spoil(clean)
    assert {check for check, _ in found(read(clean, VALIDATE="YES"))} == set(checks.split())


def test_a_row(clean, read):
    pile(clean, buoyShape=1)
    assert read(clean, VALIDATE="YES", STRICT="YES").only("Validation") == {
        "checkId": "attribute-unbound",
        "severity": "critical",
        "clause": "4.3.6",
        "message": "feature 4: 'Pile' may not have the attribute 'buoyShape'",
        "cell": "101AA00TEST",
        "file": "101AA00TEST.000",
        "recordType": "Feature",
        "recordId": 4,
        "featureType": "Pile",
        "foid": "1810:4:1",
        "wkt": "POINT (1 1)",
    }


def test_the_manual_lists_every_check():
    source = "".join(path.read_text() for path in ROOT.glob("frmts_s101/*/checks.h"))
    checks = re.findall(r'Check \w+\{\s*"([\w-]+)",\s*Severity::(\w+)', source)
    listed = re.findall(
        r"^\| `([\w-]+)` \| (\w+) ", (ROOT / "docs/validation.md").read_text(), re.M
    )
    assert checks and sorted(listed) == sorted(
        (check, severity.lower()) for check, severity in checks
    )
