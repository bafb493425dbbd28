"""A delivery that is too large to decode as it opens."""

import os

import pytest
from osgeo import gdal

from encoder import MODIFY, s57
from pictures import Picture, paint, sea
from support import configured, messages

DEEP, SHALLOW = paint("DEPDW"), paint("DEPVS")


def harbour(number, depth=20, name=None, scale=22000):
    return sea(name or f"101AA00N{number}", (number, 0, number + 0.04, 0.04), depth, scale)


@pytest.fixture(scope="module")
def ballast(tmp_path_factory):
    cell = harbour(9)
    for _ in range(200):
        cell.information("NauticalInformation", {"information": {"text": "x" * 90000}})
    return cell.write(tmp_path_factory.mktemp("ballast"))


@pytest.fixture
def large(tmp_path, ballast):
    def write(*cells):
        os.link(ballast, tmp_path / ballast.name)
        for cell in cells:
            cell.write(tmp_path)
        return tmp_path

    return write


def work_for(path, longitude, latitude):
    column, row = map(int, Picture(path, ZOOM=16).pixel_of(longitude, latitude))
    with configured(
        CPL_DEBUG="S101", GDAL_NUM_THREADS="1", OGR_S101_SHARE="NO"
    ), messages() as heard:
        gdal.OpenEx(str(path), gdal.OF_RASTER, open_options=["ZOOM=16"]).ReadRaster(
            column, row, 1, 1
        )
    return [text.removeprefix("S101: ") for _, text in heard]


def test_a_view_decodes_and_portrays_only_the_cell_that_it_shows(large):
    hidden = harbour(1, name="101AA00TWIN"), sea("101AA00COAST", (0, -1, 5, 1), scale=90000)
    path = large(*map(harbour, range(4)), *hidden)
    assert work_for(path, 1.02, 0.02) == ["Decoded 101AA00N1", "Portrayed 101AA00N1"]


def test_the_status_is_not_valid_until_every_cell_is_decoded(large):
    picture = Picture(large(harbour(1)))
    assert picture.metadata["STATUS"] == "UNCHECKED" and picture.metadata["ZOOM"] == "15"
    assert picture.at(1.02, 0.02) == DEEP and picture.metadata["STATUS"] == "UNCHECKED"
    assert picture.at(9.02, 0.02) == DEEP and picture.metadata["STATUS"] == "VALID"
    assert picture.warnings == []


def test_a_missing_update_is_told_at_once(large):
    cell = harbour(1)
    picture = Picture(large(cell, cell.next_update().next_update()))
    assert picture.warns("101AA00N1", "update 1").metadata["STATUS"] == "OUTDATED"


def test_updates_are_applied_and_one_that_fails_is_told_as_its_cell_is_drawn(large):
    cell = harbour(1)
    first = cell.next_update()
    first.modify(cell.water).attributes([("depthRangeMinimumValue", 1, 0, MODIFY, "1")])
    second = first.next_update()
    second.delete(type(cell.water)(cell.water.kind, 99, "Wreck"))
    path = large(cell, first, second)
    for _ in "a first open", "one that shares its work":
        picture = Picture(path)
        assert picture.at(1.02, 0.02) == picture.at(1.03, 0.03) == SHALLOW
        assert picture.warns("101AA00N1.002").metadata["STATUS"] == "OUTDATED"
    strict = Picture(path, STRICT="YES")
    assert (
        strict.read(*map(int, strict.pixel_of(1.02, 0.02)), 1, 1) is None
        and "STRICT" in strict.errors[0]
    )


def test_an_update_can_move_the_coverage(large):
    cell = harbour(1)
    update = cell.next_update()
    added = update.box(2, 0, 2.04, 0.04)
    update.feature("DataCoverage", added, optimumDisplayScale=4000)
    update.feature("DepthArea", added, depthRangeMinimumValue=1)
    picture = Picture(large(cell, update, harbour(2, scale=12000)), SCALE=12000)
    assert picture.at(2.02, 0.02) == SHALLOW


def test_an_overlay_is_found_under_a_chart_that_wins(large):
    marks = type(harbour(1))("101AA00Z")
    marks.feature("DataCoverage", marks.box(1, 0, 1.04, 0.04), optimumDisplayScale=90000)
    marks.feature("Wreck", marks.point(1.02, 0.02))
    assert SHALLOW in Picture(large(harbour(1), marks)).around(1.02, 0.02, 10).colours


def test_the_finer_part_of_an_s57_cell_wins(large):
    cell = s57.Cell(scale=90000)
    cell.feature("M_COVR", area := cell.box(1, 0, 1.04, 0.04), CATCOV=1)
    cell.feature("DEPARE", area, DRVAL1=1, DRVAL2=2)
    cell.feature("M_CSCL", cell.box(1.01, 0.01, 1.03, 0.03), CSCALE=12000)
    picture = Picture(large(harbour(1), cell), SCALE=12000)
    assert [picture.at(x, 0.02) for x in (1.02, 1.005)] == [SHALLOW, DEEP]


def test_a_cell_that_has_been_replaced_since_the_opening(large):
    picture = Picture(path := large(harbour(1)))
    sea("101AA00N1", (1, 0, 1.1, 0.04)).write(path)
    assert picture.read(*map(int, picture.pixel_of(1.02, 0.02)), 1, 1) is None
    assert "have changed" in picture.errors[0]


def test_a_cell_that_has_gone_since_the_opening(large):
    path = large(harbour(1), harbour(2))
    picture = Picture(path)
    (path / "101AA00N1.000").unlink()
    assert picture.at(1.02, 0.02) == "clear" and "101AA00N1" in picture.warnings[0]
    assert picture.metadata["STATUS"] == "OUTDATED"
