"""Many cells, many catalogues, and what is around the driver."""

import ctypes.util
import locale
import os
import shutil
import sys

import pytest
from osgeo import ogr

from encoder import Dataset
from encoder.portrayal import Catalogue, drawn
from support import compile_locale, configured, open_chart, run

DOT = "PointInstruction:DOT"
LAYERS = [f"Portrayal_{kind}" for kind in ("Instructions", "Area", "Line", "Point", "Text")]
EVERYTHING = (
    "ViewingGroup:standard,other;DrawingPriority:3;DisplayPlane:OverRadar;ScaleMinimum:90000;"
    "Date:----06--,----08--;TimeValid:closedInterval;AlertReference:NavHazard;Hover:true;"
    "ColorFill:SEA,0.25;AreaFillReference:DOTTED;LineInstruction:DASHED;DrawingPriority:4;"
    "Dash:0,3.6;LineStyle:_simple_,5.4,0.32,INK;LineInstruction:_simple_;LocalOffset:1.5,-2.5;"
    f"Rotation:GeographicCRS,12.5;{DOT};FontColor:RED;FontSize:9.5;TextInstruction:Île"
)


def portrayal(chart):
    return {name: chart.rows(name) for name in LAYERS}


def rich(cell):
    drawn(cell, EVERYTHING, cell.box(0, 0, 1.5, 1.5))
    ray = "AugmentedRay:GeographicCRS,12.5,LocalCRS,25;LineInstruction:CASED"
    drawn(cell, ray, cell.point(0.5, 0.5))
    return cell


def covered(name, scale, *box):
    cell = Dataset(name)
    scales = dict(optimumDisplayScale=scale, minimumDisplayScale=4 * scale)
    cell.feature("DataCoverage", cell.box(*box), **scales)
    cell.feature("DepthArea", cell.box(*box), information={"text": "ColorFill:SEA"})
    return cell


@pytest.fixture
def folder(tmp_path):
    """Writes cells to a folder, and opens that."""

    def write_and_open(*cells, **options):
        for cell in cells:
            cell.write(tmp_path / "cells")
        options.setdefault("PORTRAYAL", Catalogue().write(tmp_path / "catalogue"))
        return open_chart(tmp_path / "cells", **options)

    return write_and_open


def test_cells_on_threads_each_have_a_state_of_their_own(folder, tmp_path):
    cells = [Dataset(f"101AA00N{number:02}") for number in range(12)]
    for number, cell in enumerate(cells):
        for _ in range(20):
            cell.feature("Wreck", cell.point(number, 1))
    rule = f"count = (count or 0) + 1 return 'DrawingPriority:' .. count .. ';{DOT}'"
    counting = Catalogue(rule).write(tmp_path / "counting")
    with configured(GDAL_NUM_THREADS="4"):
        rows = folder(*cells, PORTRAYAL=counting).rows("Portrayal_Point")
    assert [(row["cell"], row["priority"], row["wkt"]) for row in rows] == [
        (cell.name, count, f"POINT ({number} 1)")
        for number, cell in enumerate(cells)
        for count in range(1, 21)
    ]


def test_a_cell_whose_rules_fail_leaves_the_others(folder, tmp_path):
    good, bad = Dataset("GOOD"), Dataset("BAD")
    drawn(good, DOT, good.point(1, 1))
    bad.feature("Wreck", bad.point(1, 1))
    setup = """local main = PortrayalMain
    function PortrayalMain()
        assert(HostFeatureGetCode(HostGetFeatureIDs()[1]) ~= 'Wreck') return main()
    end"""
    chart = folder(good, bad, PORTRAYAL=Catalogue(setup=setup).write(tmp_path / "picky"))
    assert chart.warns("BAD", "not portrayed").column("Portrayal_Point", "cell") == ["GOOD"]
    assert chart.column("Wreck_Point", "cell") == ["BAD"]


@pytest.fixture
def overlapping():
    return covered("COARSE", 90000, 0, 0, 10, 10), covered("FINE", 12000, 2, 2, 4, 4)


def test_scale_picks_the_cells_that_are_drawn(folder, overlapping):
    chart = folder(*overlapping, SCALE=200000)
    assert chart.column("Portrayal_Area", "cell") == ["COARSE"]
    assert chart.column("Portrayal_Instructions", "cell") == ["COARSE"]


def test_a_quilt_cuts_drawings(folder, overlapping):
    coarse, _ = overlapping
    drawn(coarse, "LineInstruction:DASHED", coarse.curve([(0, 3), (10, 3)]))
    at = "AugmentedPoint:GeographicCRS"
    drawn(coarse, f"{at},3,3;{DOT};{at},7,7;{DOT}", coarse.multipoint([(3, 3, 1), (7, 7, 1)]))
    chart = folder(*overlapping, QUILT="YES")

    def shapes(kind):
        return [ogr.CreateGeometryFromWkt(wkt) for wkt in chart.column(f"Portrayal_{kind}", "wkt")]

    assert [area.GetArea() for area in shapes("Area")] == [96, 4]
    assert [line.Length() for line in shapes("Line")] == [8]
    assert chart.column("Portrayal_Point", "wkt") == ["POINT (7 7)"]


def test_in_a_quilt_a_figure_stays_or_goes_with_its_feature(folder, overlapping):
    coarse, _ = overlapping
    ray = "AugmentedRay:GeographicCRS,90,LocalCRS,25;LineInstruction:DASHED"
    kept = drawn(coarse, ray, coarse.point(1.999, 3))
    drawn(coarse, ray, coarse.point(3.999, 3))
    row = folder(*overlapping, QUILT="YES").only("Portrayal_Line")
    assert row["recordId"] == kept.id
    assert ogr.CreateGeometryFromWkt(row["wkt"]).GetEnvelope()[1] > 2.01


def test_in_a_quilt_a_hidden_light_leaves_no_ray_in_metres(folder, overlapping):
    coarse, _ = overlapping
    ray = "AugmentedRay:GeographicCRS,90,GeographicCRS,9000;LineInstruction:DASHED"
    drawn(coarse, ray, coarse.point(3.999, 3))
    chart = folder(*overlapping, QUILT="YES")
    assert "Obstruction_Point" not in chart.names or chart.rows("Obstruction_Point") == []
    assert chart.rows("Portrayal_Line") == []


def test_in_a_quilt_an_area_that_still_shows_keeps_its_symbol(folder, overlapping):
    coarse, _ = overlapping
    drawn(coarse, DOT, coarse.box(0.5, 0.5, 5.5, 5.5))
    point = ogr.CreateGeometryFromWkt(folder(*overlapping, QUILT="YES").only(LAYERS[3])["wkt"])
    assert not (2 < point.GetX() < 4 and 2 < point.GetY() < 4)


@pytest.mark.parametrize("packing", [None, "zip"])
def test_each_cell_gets_the_catalogue_of_its_edition(folder, tmp_path, packing):
    path = tmp_path / "several"
    for version in ("1.0.2", "1.1.2", "1.2.3", "2.0.0"):
        Catalogue(version=version).write(path / f"v{version}" / "PortrayalCatalog")
    expected = {"1.0": "1.0.2", "1.1": "1.1.2", "1.2": "1.2.3", "1.4": "2.0.0", "2.0": "2.0.0"}
    cells = [Dataset(f"ED{edition[::2]}", product=edition) for edition in expected]
    for cell in cells:
        drawn(cell, DOT, cell.point(1, 1))
    chart = folder(*cells, PORTRAYAL=shutil.make_archive(path, packing, path) if packing else path)
    assert chart.warnings == []
    assert chart.column("Portrayal_Point", "catalogue") == list(expected.values())


def test_a_catalogue_that_comes_with_a_delivery_is_not_run(cell, tmp_path):
    rich(cell).write(tmp_path)
    Catalogue().write(tmp_path / "PortrayalCatalog")
    names = open_chart(tmp_path).names
    assert "Obstruction_Point" in names and not set(LAYERS) & set(names)


def test_a_second_open_uses_its_own_options(cell, folder, tmp_path):
    cell.feature("Wreck", cell.box(0, 0, 1, 1))
    rule = "return 'DrawingPriority:' .. parameters.SafetyContour .. ';ColorFill:INK'"
    path = Catalogue(rule).write(tmp_path / "deep")
    charts = [
        folder(cell, PORTRAYAL=path),
        folder(PORTRAYAL=path, PORTRAYAL_PARAMETERS="SafetyContour=5"),
        folder(PORTRAYAL=path, PALETTE="NIGHT"),
    ]
    rows = [chart.only("Portrayal_Area") for chart in charts]
    assert [(row["priority"], row["rgb"]) for row in rows] == [
        (30, "#010203"),
        (5, "#010203"),
        (30, "#818283"),
    ]


def test_a_second_open_sees_a_changed_rule(cell, folder, tmp_path):
    cell.feature("Wreck", cell.point(1, 1))
    path = Catalogue("return require('which')").write(tmp_path / "changing")
    charts = []
    for symbol in ("DOT", "FLAG"):
        (path / "Rules/which.lua").write_text(f"return 'PointInstruction:{symbol}'")
        charts.append(folder(*([] if charts else [cell]), PORTRAYAL=path))
    assert [chart.only("Portrayal_Point")["symbol"] for chart in charts] == ["DOT", "FLAG"]


def test_the_other_layers_stay_as_they_are(cell, read, draw):
    rich(cell)
    content = draw(cell).content()
    assert {name: content[name] for name in content.keys() - LAYERS} == read(cell).content()


def test_a_geopackage_keeps_it_all(cell, tmp_path):
    path, catalogue = rich(cell).write(tmp_path), Catalogue().write(tmp_path / "catalogue")
    result = run("ogr2ogr", tmp_path / "out.gpkg", path, "-oo", f"PORTRAYAL={catalogue}")
    assert result.stderr == ""

    def known(chart):
        rows = (row for own in portrayal(chart).values() for row in own)
        return [{name: value for name, value in row.items() if value is not None} for row in rows]

    copy = known(open_chart(tmp_path / "out.gpkg"))
    assert len(copy) == 9 and copy == known(open_chart(path, PORTRAYAL=catalogue))


def test_a_locale_with_a_decimal_comma(cell, portray, tmp_path, monkeypatch):
    compile_locale("tr_TR", tmp_path)
    drawn(cell, EVERYTHING, cell.box(0, 0, 2, 2))
    rule = """return HostFeatureGetSimpleAttribute(id, 'information:1', 'text')[1] .. ' '
        .. tonumber(parameters.SafetyContour) + 0.25 .. (' %.1f '):format(1.5) .. ('I'):lower()"""
    monkeypatch.setenv("LOCPATH", str(tmp_path))
    previous = locale.setlocale(locale.LC_ALL)
    try:
        locale.setlocale(locale.LC_ALL, "tr_TR.UTF-8")
        chart = portray(cell, catalogue=Catalogue(rule), PORTRAYAL_PARAMETERS="SafetyContour=7.5")
        rows = portrayal(chart)
        assert locale.localeconv()["decimal_point"] == ","
    finally:
        locale.setlocale(locale.LC_ALL, previous)
    # In Turkish, GDAL itself cannot read any driver's list of options.
    assert [text for text in chart.warnings if "support open option" not in text] == []
    (text,) = rows["Portrayal_Text"]
    assert (text["text"], text["offsetX"]) == ("Île 7.75 1.5 i", 1.5)
    assert "s:9.5pt" in text["OGR_STYLE"]
    assert rows["Portrayal_Line"][-1]["dashes"] == [[0, 3.6]]


@pytest.mark.skipif("ASAN_OPTIONS" in os.environ, reason="sanitizers refuse RTLD_DEEPBIND")
@pytest.mark.parametrize("library", ["luajit-5.1", "lua5.4"])
def test_another_lua_in_the_process(cell, tmp_path, library):
    name = ctypes.util.find_library(library)
    if not name:
        pytest.skip(f"lib{library} is not installed")
    cell.feature("Wreck", cell.point(1, 1))
    # Lua 5.1 has no goto, and the others do.
    rule = "return 'FontColor:INK;TextInstruction:' .. tostring((pcall(require, 'jump'))) .. 4 / 2"
    catalogue = Catalogue(rule, changes={"Rules/jump.lua": "goto done ::done::"})
    script = """if True:
        import ctypes, sys
        other = ctypes.CDLL(sys.argv[1], ctypes.RTLD_GLOBAL)
        from osgeo import gdal
        chart = gdal.OpenEx(sys.argv[2], open_options=["PORTRAYAL=" + sys.argv[3]])
        print(chart.GetLayerByName("Portrayal_Text").GetNextFeature()["text"])
        other.luaL_newstate.restype = ctypes.c_void_p
        print(other.luaL_loadstring(ctypes.c_void_p(other.luaL_newstate()), b"goto a ::a::"))
    """
    paths = cell.write(tmp_path), catalogue.write(tmp_path / "catalogue")
    assert run(sys.executable, "-c", script, name, *paths).stdout.split() == ["false2", "0"]
