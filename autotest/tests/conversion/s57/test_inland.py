"""Inland ENCs."""

import pytest

from encoder import s57
from support import in_corpus, open_chart


@pytest.fixture
def cell():
    return s57.Cell(usage=7, product=10)


@pytest.fixture
def convert(cell, tmp_path):
    def open_with_one_warning():
        chart = open_chart(cell.write(tmp_path), S57="CONVERT", LAYERS="BY_TYPE")
        assert chart.warns("inland chart").metadata["STATUS"] == "VALID"
        return chart

    return open_with_one_warning


def test_a_twin_becomes_the_maritime_type_and_keeps_its_own_attributes(cell, convert):
    cell.feature("depare", cell.box(0, 0, 4, 4), DRVAL1=2.5, wtwdis=12.5, hunits=3)
    cell.feature("boylat", cell.point(1, 1), catlam=1, COLOUR=3)
    cell.feature("boylat", cell.point(2, 2), catlam=15)
    chart = convert()
    area = chart.only("DepthArea")
    assert area["depthRangeMinimumValue"] == 2.5
    assert area["unconverted"] == {"hunits": "3", "wtwdis": "12.5"}
    port, danger = chart.rows("LateralBuoy")
    assert (port["categoryOfLateralMark"], port["s57Objects"][0]["acronym"]) == (1, "boylat")
    assert (danger["categoryOfLateralMark"], danger["unconverted"]) == (None, {"catlam": "15"})


def test_a_class_with_no_twin_goes_by_its_acronym(cell, convert):
    cell.feature("notmrk", cell.point(1, 1), catnmk=8)
    chart = convert()
    assert chart.only("notmrk")["unconverted"] == {"catnmk": "8"} and "notmrk" in chart.warnings[0]


def test_the_reference_level_of_a_river(cell, convert):
    cell.sounding_datum = 31
    cell.feature("M_COVR", cell.box(0, 0, 4, 4), CATCOV=1)
    cell.feature("SOUNDG", cell.soundings([(1, 1, 2.5)]))
    chart = convert()
    assert chart.only("Sounding")["depthDatum"] == "Local low water reference level"
    assert chart.only("DataCoverage")["unconverted"] == {"SDAT": "31"}


def test_the_arches_of_an_opening_bridge(cell, convert):
    cell.feature("bridge", cell.box(0, 0, 1, 1), CATBRG=5, VERCLR=7.8)
    span = convert().only("SpanOpening")
    assert span["verticalClearanceClosed"] == {"verticalClearanceValue": 7.8}
    assert span["verticalClearanceOpen"] == {"verticalClearanceUnlimited": None}


@pytest.mark.parametrize(
    "usage, number, product, is_overlay",
    [
        (5, 1, "ENC", 0),
        (7, 10, "Inland ENC", 0),
        (207, 10, "Inland ENC", 1),
        (7, 200, "Bathymetric Inland ENC", 1),
    ],
)
def test_products(tmp_path, usage, number, product, is_overlay):
    cell = s57.Cell(usage=usage, product=number, scale=10000)
    cell.feature("M_COVR", cell.box(0, 0, 1, 1), CATCOV=1)
    cell.feature("DEPARE", cell.box(0, 0, 1, 1))
    row = open_chart(cell.write(tmp_path), S57="CONVERT").only("Cells")
    assert (row["product"], row["overlay"], row["compilationScale"]) == (product, is_overlay, 10000)


@pytest.mark.parametrize("path", in_corpus("s57/inland/**/*.000"))
def test_nothing_in_a_public_cell_goes_by_a_number(corpus, path):
    chart = open_chart(f"S101:{corpus / path}", LAYERS="SINGLE").warns("inland chart")
    for row in chart.rows("Features"):
        acronyms = [source["acronym"] for source in row.get("s57Objects") or []]
        assert not any(name.isdigit() for name in [*acronyms, *(row.get("unconverted") or {})])
        if {"depare", "boylat", "bcnlat", "bridge"} & set(acronyms):
            assert row["featureType"] != "Unconverted"


def test_an_area_with_a_reference_level_of_its_own(cell, convert):
    cell.sounding_datum = 31
    cell.feature("m_sdat", cell.box(0, 0, 2, 4), verdat=34)
    for x in 1, 3:
        cell.feature("SOUNDG", cell.soundings([(x, 1, 2.5)]))
    assert convert().column("Sounding", "depthDatum") == [
        "Equivalent height of water (German GlW)",
        "Local low water reference level",
    ]


@pytest.mark.parametrize(
    "acronym, values, told",
    [
        ("achare", {"restrn": 7}, "restrictions"),
        ("resare", {"restrn": 28}, "restrictions"),
        ("resare", {"restrn": 7}, None),
        ("bridge", {"VERCLR": 7, "verdat": 37}, "clearances"),
    ],
)
def test_the_warning_says_what_else_is_not_shown(cell, convert, acronym, values, told):
    cell.feature(acronym, cell.box(1, 1, 2, 2), **values)
    (warning,) = convert().warnings
    assert {word for word in ("restrictions", "clearances") if word in warning} == {told} - {None}
