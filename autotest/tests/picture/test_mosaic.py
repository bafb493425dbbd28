"""Which cell shows where and at which scale, anywhere on the globe."""

import math

import pytest
from osgeo import gdal

from encoder import Dataset, s57
from encoder.portrayal import drawn
from pictures import CLEAR, INK, RED, SEA, Picture, paint, sea

DEEP, SHALLOW, GREY = paint("DEPDW"), paint("DEPVS"), paint("CHGRF")
WIDE, INNER = (-0.1, -0.1, 0.1, 0.1), (0, -0.02, 0.04, 0.02)


def coast_and_harbour():
    return (
        sea("101AA00COAST", WIDE, 20, 90000, minimumDisplayScale=350000),
        sea("101AA00PORT", INNER, 1, 12000, minimumDisplayScale=45000),
    )


@pytest.mark.parametrize(
    "scale, inner", [(12000, SHALLOW), (44000, SHALLOW), (45000, DEEP), (700000, DEEP)]
)
def test_each_scale_is_drawn_from_the_cells_that_suit_it(plain, scale, inner):
    picture = plain(*coast_and_harbour(), SCALE=scale, DPI=48)
    assert (
        inner in picture.around(0.02, 0, 3).colours and DEEP in picture.around(-0.05, 0, 3).colours
    )
    assert (SHALLOW in picture.around(0.02, 0, 3).colours) == (inner == SHALLOW)


def test_a_cell_that_is_too_detailed_fills_a_gap_until_it_is_a_speck(plain):
    cells = *coast_and_harbour(), sea(
        "101AA00FAR", (1, 0, 1.04, 0.04), 1, 12000, minimumDisplayScale=45000
    )
    assert plain(*cells, SCALE=300000).at(1.02, 0.02) == SHALLOW
    picture = plain(*cells, SCALE=1000000)
    assert [picture.at(x, 0.02) for x in (0.02, 0.5, 1.02)] == [DEEP, CLEAR, paint("NODTA")]


@pytest.mark.parametrize("scale, stretched", [(45000, False), (44000, True)])
def test_the_overscale_pattern(plain, scale, stretched):
    coast, harbour = coast_and_harbour()
    harbour = sea("101AA00PORT", INNER, 1, 22000)
    picture = plain(coast, harbour, SCALE=scale)
    assert (len(picture.around(-0.05, 0, 20).colours) > 1) == stretched
    assert picture.around(0.02, 0, 20).colours == {SHALLOW}


def test_a_cell_may_allow_more_stretching(plain):
    cell = sea(scale=22000, maximumDisplayScale=8000)
    assert plain(cell, SCALE=8000).around().colours == {DEEP}
    assert len(plain(cell, SCALE=7900).around().colours) > 1


def test_a_scale_boundary_lies_on_the_coarser_cell(plain):
    cells = sea("101AA00COAST", WIDE, 20, 45000), sea("101AA00PORT", INNER, 1, 22000)
    view = plain(*cells, SCALE=30000, DPI=254).around(millimetres=10)
    assert [view.at(x, 0) for x in (-1, -0.25, 0.25)] == [DEEP, GREY, SHALLOW]
    assert GREY not in plain(*cells, SCALE=30000, MODE="DisplayBase").around().colours


def test_it_is_clear_outside_the_coverage(cell, draw):
    drawn(cell, "ScaleFactor:8;PointInstruction:DOT", cell.point(0.0199, 0))
    picture = draw(cell, sea("101AA00EAST", (0.04, -0.02, 0.06, 0.02)))
    view = picture.around(0.02, 0)
    assert [view.at(x, 0) for x in (-20, -1, 1)] == [SEA, INK, CLEAR]


def test_neighbours_leave_no_seam(plain):
    edge = [(-0.013, -0.02), (0.0007, 0.001), (0.017, 0.02)]
    cells = []
    for name, x in ("101AA00WEST", -0.03), ("101AA00EAST", 0.03):
        cells.append(cell := Dataset(name))
        whole = cell.surface(cell.curve([*edge, (x, 0.02), (x, -0.02), edge[0]]))
        cell.feature("DataCoverage", whole, optimumDisplayScale=22000)
        cell.feature("DepthArea", whole, depthRangeMinimumValue=20)
    assert plain(*cells, SCALE=20000).around(millimetres=200).colours == {DEEP}


@pytest.mark.parametrize("x", [-0.0002, 0])
def test_a_symbol_reaches_whole_into_the_next_cell(draw, x):
    west, east = sea("101AA00WEST", (-0.02, -0.02, 0, 0.02)), sea(
        "101AA00EAST", (0, -0.02, 0.02, 0.02)
    )
    drawn(west, "ScaleFactor:5;PointInstruction:DOT", west.point(x, 0))
    assert draw(west, east).around(x, 0).box(INK) == pytest.approx((-5, -5, 5, 5), abs=0.3)


def test_what_lies_under_a_finer_cell_is_gone_whole(cell, draw):
    drawn(cell, "ScaleFactor:5;PointInstruction:DOT", cell.point(0.0003, 0))
    drawn(cell, "LineStyle:_a_,,2,RED;LineInstruction:_a_", cell.curve([(-0.01, 0), (0.01, 0)]))
    view = draw(cell, sea("101AA00FINE", (0, -0.01, 0.01, 0.01), scale=12000)).around()
    assert INK not in view.colours and view.box(RED)[2] == pytest.approx(0, abs=0.25)


def test_the_depths_of_an_overlay_lie_under_the_charts_marks(cell, draw):
    drawn(cell, "DrawingPriority:20;PointInstruction:DOT", cell.point(0, 0))
    overlay = Dataset("101AA00OVER")
    overlay.feature("DataCoverage", overlay.box(-0.01, -0.01, 0.03, 0.01), optimumDisplayScale=4000)
    drawn(overlay, "DrawingPriority:3;ColorFill:RED", overlay.box(-0.001, -0.001, 0.025, 0.001))
    picture = draw(cell, overlay)
    places = [(0, 0), (0.005, 0), (0, 0.005), (0.022, 0), (0.022, 0.005)]
    assert [picture.at(*place) for place in places] == [INK, RED, SEA, RED, CLEAR]


def test_a_cell_with_no_coverage_shows_its_symbols_whole(draw):
    drawn(cell := Dataset(), "ScaleFactor:5;PointInstruction:DOT", cell.point(0, 0))
    assert draw(cell).around(millimetres=16).box(INK) == pytest.approx((-5, -5, 5, 5), abs=0.3)


def test_a_cancelled_cell_is_not_drawn(plain):
    coast, harbour = coast_and_harbour()
    picture = plain(coast, harbour, harbour.next_update(edition=0), SCALE=44000)
    assert DEEP in picture.around(0.02, 0, 3).colours
    picture.warns("cancel")


def test_s57_needs_no_option(tmp_path):
    cell = s57.Cell()
    cell.feature("M_COVR", area := cell.box(0, 0, 0.02, 0.02), CATCOV=1)
    cell.feature("DEPARE", area, DRVAL1=1, DRVAL2=2)
    path = cell.write(tmp_path)
    assert Picture(path).at(0.01, 0.01) == Picture(tmp_path).at(0.01, 0.01) == SHALLOW
    assert Picture(path, S57="IGNORE").dataset is None
    assert gdal.OpenEx(str(path)).GetDriver().ShortName == "S57"


def astride():
    return sea("101AA00WEST", (179.97, 10, 180, 10.03), 20), sea(
        "101AA00EAST", (-180, 10, -179.97, 10.03), 1
    )


def test_cells_on_both_sides_of_180_degrees(plain):
    picture = plain(*astride(), SCALE=22000)
    assert picture.code == 3832 and picture.size[0] < 1300 and picture.warnings == []
    view = picture.around(180, 10.015)
    assert view.colours == {DEEP, SHALLOW} and (view.at(-0.5, 0), view.at(0.5, 0)) == (
        DEEP,
        SHALLOW,
    )


def test_in_web_mercator_a_symbol_goes_round_the_world(draw):
    west, east = astride()
    drawn(west, "ScaleFactor:5;PointInstruction:DOT", west.point(179.9999, 10.015))
    picture = draw(west, east, SRS="EPSG:3857")
    assert picture.at(179.9995, 10.015) == picture.at(-179.9997, 10.015) == INK


@pytest.mark.parametrize("options", [{}, {"SRS": "EPSG:3857"}])
def test_one_cell_across_180_degrees(plain, options):
    picture = plain(sea(box=(179.98, 0, -179.98, 0.02)), SCALE=22000, **options)
    assert picture.at(179.99, 0.01) == picture.at(-179.99, 0.01) == DEEP
    assert picture.size[0] < 900 if not options else picture.at(0, 0.01) == CLEAR
    picture.warns("antimeridian")


def test_a_cell_of_over_half_the_world(plain):
    cell = sea(box=(-100, -40, 100, 40), scale=10000000)
    cell.feature("Wreck", cell.point(0.001, 30))
    cell.feature("Wreck", cell.point(-0.001, 30))
    picture = plain(cell, ZOOM=1)
    assert picture.at(50, 0) == DEEP
    picture.warns("over 180 degrees")


@pytest.mark.parametrize("sign, code", [(1, 3995), (-1, 3031)])
def test_a_cell_round_a_pole(plain, sign, code):
    south, north = sorted((86 * sign, 90 * sign))
    picture = plain(sea(box=(-180, south, 180, north), scale=3500000))
    assert picture.code == code and picture.warnings == []
    for longitude in range(-180, 180, 45):
        assert picture.at(longitude, 86.1 * sign) == picture.at(longitude, 89.9 * sign) == DEEP
    assert picture.at(45, 85.8 * sign) == CLEAR


def test_what_a_projection_cannot_show_is_told(plain):
    polar = sea("101AA00POLE", (0, 86, 1, 87))
    picture = plain(sea(), polar, SCALE=90000)
    assert picture.code == 3857 and picture.at(0, 0) == DEEP
    picture.warns("101AA00POLE", "85 degrees")
    plain(polar, SRS="EPSG:3857").fails("no cell that can be drawn")
    far = sea("101AA00FAR", (170, 0, 171, 1))
    plain(sea(), far, SRS="+proj=ortho +datum=WGS84").warns("101AA00FAR", "projection")


@pytest.mark.parametrize(
    "system, metres", [("EPSG:32631", 1), ("+proj=tmerc +lon_0=3 +units=ft +datum=WGS84", 0.3048)]
)
def test_any_projected_system(cell, draw, system, metres):
    cell = sea(box=(2.98, 49.98, 3.02, 50.02))
    drawn(cell, "PointInstruction:DOT", cell.point(3.01, 50.01))
    picture = draw(cell, SRS=system)
    assert picture.around(3.01, 50.01, 10).box(INK) == pytest.approx((-1, -1, 1, 1), abs=0.3)
    assert picture.dataset.GetGeoTransform()[1] * metres == pytest.approx(4, rel=1e-3)


def test_zoom_and_scale(plain):
    cell = sea(box=(10, 59.99, 10.04, 60.01), scale=22000)
    picture = plain(cell)
    left, pixel, _, top, _, height = picture.dataset.GetGeoTransform()
    # At latitude 60, zoom 13 is 1:36,000 and zoom 14 is 1:18,000.
    assert picture.metadata["ZOOM"] == "14" and picture.code == 3857
    assert (pixel, -height) == pytest.approx([2 * math.pi * 6378137 / 256 / 2**14] * 2, rel=1e-12)
    assert (left / pixel, top / pixel) == pytest.approx(
        (round(left / pixel), round(top / pixel)), abs=1e-6
    )
    assert plain(cell, ZOOM=12).dataset.GetGeoTransform()[1] == 4 * pixel
    # A degree of longitude is 55,800 m there.
    picture = plain(cell, SCALE=10000, DPI=254)
    assert picture.pixel_of(10.03, 60)[0] - picture.pixel_of(10.01, 60)[0] == pytest.approx(
        1116, abs=0.1
    )
