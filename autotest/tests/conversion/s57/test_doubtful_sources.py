"""Sources that contradict themselves, or say what Edition 2.0 cannot, never turn out safer."""

import pytest

from encoder import Dataset, s57
from support import open_chart


@pytest.fixture
def cell():
    return s57.Cell()


@pytest.fixture
def convert(cell, tmp_path):
    return lambda: open_chart(cell.write(tmp_path), S57="CONVERT", LAYERS="BY_TYPE")


def test_an_obscured_sector_is_not_lit(cell, convert):
    node = cell.point(1, 1)
    cell.feature("LIGHTS", node, LITCHR=2, COLOUR=1, SECTR1=0, SECTR2=90)
    cell.feature("LIGHTS", node, LITCHR=2, COLOUR=1, SECTR1=90, SECTR2=180, LITVIS=7)
    chart = convert()
    (character,) = chart.only("LightSectored")["sectorCharacteristics"]
    assert len(character["lightSector"]) == 1 and "obscured" in chart.only("Unconverted")["reason"]


@pytest.mark.parametrize("values", [{"CATBRG": [1, 5], "VERCCL": 10}, {"CATBRG": 5, "VERCLR": 10}])
def test_a_bridge_that_is_fixed_and_opening(cell, convert, values):
    cell.feature("BRIDGE", cell.edge([(0, 0), (1, 0)]), **values)
    span = convert().warns("may not open").only("SpanOpening")
    assert span["verticalClearanceOpen"] == {"verticalClearanceUnlimited": None}
    assert span["verticalClearanceClosed"] == {"verticalClearanceValue": 10}


@pytest.mark.parametrize("category", [1, 8, 9, 10, 11, 12])
@pytest.mark.parametrize("more, least", [({}, 10), ({"VERCLR": 12}, 10), ({"VERCLR": 7}, 7)])
def test_a_fixed_kind_of_bridge_with_a_closed_clearance(cell, convert, category, more, least):
    cell.feature("BRIDGE", cell.edge([(0, 0), (1, 0)]), CATBRG=category, VERCCL=10, **more)
    chart = convert().warns("taken as fixed")
    assert chart.only("SpanFixed")["verticalClearanceFixed"] == {"verticalClearanceValue": least}
    assert chart.only("Bridge")["openingBridge"] == 0


@pytest.mark.parametrize(
    "acronym, code", [("BRIDGE", "SpanFixed"), ("CBLOHD", "CableOverhead"), ("CONVYR", "Conveyor")]
)
def test_a_clearance_above_low_water(cell, convert, acronym, code):
    lowest_astronomical_tide = 23
    cell.feature(acronym, cell.edge([(0, 0), (1, 0)]), VERCLR=9, VERDAT=lowest_astronomical_tide)
    row = convert().warns("VERDAT '23'").only(code)
    assert row["verticalClearanceFixed"] == {"verticalClearanceValue": None}
    assert row["unconverted"] == {"VERCLR": "9", "VERDAT": "23"}


def test_a_clearance_above_another_high_water(cell, convert):
    cell.feature("BRIDGE", cell.edge([(0, 0), (1, 0)]), VERCLR=9, VERDAT=30)
    chart = convert()
    span = chart.only("SpanFixed")
    assert span["verticalClearanceFixed"] == {"verticalClearanceValue": 9}
    assert span["verticalDatum"] == 30 and chart.warnings == []


def test_clearances_above_a_low_water_of_the_whole_cell(cell, convert):
    cell.vertical_datum = 23
    cell.feature("BRIDGE", cell.edge([(0, 0), (1, 0)]), VERCLR=9)
    convert().warns("less headroom")


def test_a_restriction_that_the_type_may_not_have(cell, convert):
    cell.feature("FAIRWY", cell.box(0, 0, 1, 1), RESTRN=[1, 7])
    row = convert().warns("RESTRN '1,7'").only("Fairway")
    assert (row["restriction"], row["unconverted"]) == ([1], {"RESTRN": "1,7"})


@pytest.mark.parametrize(
    "acronym, values", [("MORFAC", {}), ("ICNARE", {}), ("NEWOBJ", {"CLSNAM": "Net"}), (9999, {})]
)
@pytest.mark.parametrize("ground", ["DEPARE", "LNDARE"])
def test_what_is_not_drawn_is_told_in_the_water(cell, convert, acronym, values, ground):
    cell.feature(ground, cell.box(0, 0, 4, 4))
    cell.feature(acronym, cell.point(1, 1), **values)
    chart = convert()
    assert chart.only("Unconverted")["wkt"] == "POINT (1 1)"
    assert ["not drawn" in text for text in chart.warnings] == [True] * (ground == "DEPARE")


@pytest.mark.parametrize(
    "acronym, values, code",
    [
        ("ICNARE", {"RESTRN": 1}, "RestrictedArea"),
        ("RECTRC", {"ORIENT": 10}, "Fairway"),
        ("UWTROC", {"VALSOU": 2}, "Obstruction"),
    ],
)
def test_an_area_that_has_no_type_of_its_own_is_still_drawn(cell, convert, acronym, values, code):
    cell.feature(acronym, cell.box(0, 0, 1, 1), **values)
    assert convert().only(code)["s57Objects"][0]["acronym"] == acronym


def test_spans_in_different_states(cell, convert):
    whole = cell.feature("C_AGGR")
    for x, values in enumerate([{}, {"CONDTN": 2}]):
        span = cell.feature("BRIDGE", cell.edge([(x, 0), (x + 1, 0)]), VERCLR=5, **values)
        whole.relate(span, s57.PEER)
    convert().warns("spans differ in CONDTN")


def test_a_depth_that_is_no_number(cell, convert):
    cell.feature("DEPARE", cell.box(0, 0, 4, 4), DRVAL1=30, DRVAL2=50)
    cell.feature("UWTROC", cell.point(2, 2), WATLEV=3, VALSOU="2,5", EXPSOU=1)
    rock = convert().warns("VALSOU '2,5'").only("UnderwaterAwashRock")
    assert rock["valueOfSounding"] is None and rock["defaultClearanceDepth"] < 0


def test_a_topmark_away_from_its_structure(cell, convert):
    cell.feature("BOYLAT", cell.point(1, 1)).relate(cell.feature("TOPMAR", cell.point(2, 2)))
    assert convert().only("Daymark")["wkt"] == "POINT (2 2)"


def test_an_older_bridge_with_an_opening_part(read):
    older = Dataset(product="1.1")
    older.feature("Bridge", older.curve([(0, 0), (1, 1)]), categoryOfBridge=[1, 5])
    assert read(older, EDITION="2.0", LAYERS="BY_TYPE").only("Bridge")["openingBridge"] == 1
