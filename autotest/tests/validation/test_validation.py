"""The layer Validation: its rows, the public cells, and the findings that are not the IHO's."""

import pytest

from encoder import INSERT, Kind
from support import SAMPLE, corpus_table, open_chart
from validation_cases import LAND, SCALES, Scene, change, put

EXPECTED = corpus_table("validation/expected.tsv")


def findings(path, **options):
    return open_chart(path, VALIDATE="YES", **options).rows("Validation")


@pytest.mark.parametrize("cell", sorted({row["cell"] for row in EXPECTED}) or ["none"])
def test_each_known_fault_is_found_under_its_number_on_the_corpus(corpus, cell):
    rows = findings(corpus / f"validation/{cell}/10100AA_{cell}.000")
    faults = [fault for fault in EXPECTED if fault["cell"] == cell]
    assert faults
    for fault in faults:
        found = [row for row in rows if fault["check"] in row["s158"]]
        assert found, fault
        if not fault["foid"] or "dataset" in fault["fault"]:
            continue
        # Of two features that disagree, one is enough.
        blamed = [f for f in faults if f["check"] == fault["check"]]
        blamed = blamed if "either" in fault["fault"] else [fault]
        named = {(r["foid"], r["recordId"], r["featureType"]) for r in found if "wkt" in r}
        assert named & {(f["foid"], int(f["recordId"]), f["type"]) for f in blamed}, fault


@pytest.mark.parametrize("name", ["101AA00DS0001", "101AA00DS0007", "101AA00DS0019"])
def test_sound_cells_are_clean_on_the_corpus(corpus, name):
    assert findings(corpus / f"cells/ed2.0/{name}.000") == []


def test_a_polar_cell_has_faults_of_encoding_only_on_the_corpus(corpus):
    rows = findings(corpus / "cells/ed2.0/101AA00AA1NPOL3.000")
    assert {number for row in rows for number in row["s158"]} == {"100_0043", "100_0069"}


@pytest.mark.parametrize("updates", range(3))
def test_the_sample_is_clean(updates):
    assert findings(SAMPLE, UPDATES=updates) == []


def child_first(c):
    rows = [("dateEnd", 1, 2, INSERT, "20300101"), ("fixedDateRange", 1, 0, INSERT, "")]
    c.pile().attributes(rows)


def two_nodes(c):
    curve = c.add(Kind.CURVE).nodes(c.point(*LAND), c.point(*LAND))
    c.feature("Coastline", curve.segment([LAND, (2, 2), (2, 1), LAND]))


def narrow_scales(c):
    put(c.coverage, "ATTR").attributes(SCALES | {"minimumDisplayScale": 22000})


OWN_FAULTS = [
    ("attribute-order", "warning", child_first),
    ("curve-nodes", "critical", two_nodes),
    ("number-spelling", "warning", lambda c: c.pile(radarConspicuous="true")),
    ("scale-rule", "error", narrow_scales),
    ("support-file-missing", "error", lambda c: c.pile(pictorialRepresentation="101AA00P.TIF")),
    ("text-length", "warning", lambda c: c.pile(information={"language": "", "text": "é" * 301})),
]


@pytest.mark.parametrize("check, severity, spoil", OWN_FAULTS, ids=[f[0] for f in OWN_FAULTS])
def test_a_fault_that_the_iho_has_no_number_for(check, severity, spoil, tmp_path):
    scene = Scene()
    spoil(scene)
    row = scene.open(tmp_path).only("Validation")
    assert (row["checkId"], row["severity"], row["s158"]) == (check, severity, [])


@pytest.mark.parametrize(
    "attributes, severity",
    [
        ({"height": "5.0"}, "error"),  # number-spelling is a warning, and 101_0018 an Error
        ({"reportedDate": "1939"}, "critical"),  # date-format is an error, and 100_0006 Critical
    ],
)
def test_a_row_has_the_severity_of_the_iho_if_that_is_higher(attributes, severity, tmp_path):
    scene = Scene()
    scene.pile(**attributes)
    assert scene.open(tmp_path).only("Validation")["severity"] == severity


def test_a_fault_of_a_curve_is_told_of_each_feature_that_has_it(tmp_path):
    scene = Scene()
    scene.coast.fields[1] = ("SEGH", [1])
    rows = scene.open(tmp_path).rows("Validation")
    assert sorted((row["featureType"], *row["s158"], row["wkt"]) for row in rows) == [
        ("DepthArea", "101_0014", "POINT (4 9)"),
        ("LandArea", "101_0014", "POINT (4 9)"),
    ]


def test_a_fault_of_an_update_names_that_file(tmp_path):
    scene = Scene()
    update = scene.amend()
    change(update.feature("Pile", update.point(*LAND)), version=2)
    assert scene.open(tmp_path).only("Validation")["file"] == "101AA00TEST.001"


def test_a_row(read):
    scene = Scene()
    scene.pile(buoyShape=1)
    assert read(scene, VALIDATE="YES", STRICT="YES").only("Validation") == {
        "checkId": "attribute-unbound",
        "s158": ["100_0004"],
        "severity": "critical",
        "clause": "4.3.6",
        "message": "feature 5: 'Pile' may not have the attribute 'buoyShape'",
        "cell": "101AA00TEST",
        "file": "101AA00TEST.000",
        "recordType": "Feature",
        "recordId": 5,
        "featureType": "Pile",
        "foid": "1810:5:1",
        "wkt": "POINT (1 1)",
    }
