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


@pytest.mark.parametrize("values", [{"CATBRG": 1, "VERCCL": 10}, {"CATBRG": 5, "VERCLR": 10}])
def test_a_bridge_that_is_fixed_and_opening(cell, convert, values):
    cell.feature("BRIDGE", cell.edge([(0, 0), (1, 0)]), **values)
    span = convert().warns("may not open").only("SpanOpening")
    assert span["verticalClearanceOpen"] == {"verticalClearanceUnlimited": None}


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
