"""Charts drawn with a portrayal catalogue: sets, files, faults, the dialog, and the IHO's own."""

import os
import shutil
import subprocess
import sys

import pytest
from qgis import core
from qgis.PyQt.QtGui import QImage
from qgis.PyQt.QtWidgets import QMainWindow

import render
from encoder import Dataset
from maps import colours, picture
from s101_chart.artwork import artwork_of, tile_of
from s101_chart.catalogue import read_catalogues
from s101_chart.chart import ChartError, Portrayal, Request, add_chart
from s101_chart.dialog import ChartDialog
from s101_chart.painter import UNKNOWN, Painter
from small_catalogue import DAY, NIGHT, write_catalogue, write_cell
from support import SAMPLE, iho_catalogues, run

BASE = "ViewingGroup:10000;DisplayPlane:UnderRadar;DrawingPriority:9;"
ARC = "ArcByRadius:0,0,15,0,360;AugmentedPath:LocalCRS,GeographicCRS,LocalCRS;"
DRAWINGS = {
    "Wreck": [BASE + "PointInstruction:ABOVE", BASE + ARC + "LineInstruction:CASED"],
    "FenceWall": [BASE + "LineInstruction:FENCE"],
    "LandArea": [BASE + "AreaFillReference:DOTS"],
}


@pytest.fixture
def small(tmp_path):
    return write_catalogue(tmp_path / "catalogue", DRAWINGS)


@pytest.fixture
def chart(tmp_path):
    return write_cell(tmp_path / "cell")


@pytest.fixture
def official():
    return iho_catalogues()


def add(project, path, catalogue, save_to="", **choices):
    portrayal = Portrayal(str(catalogue), **choices)
    request = Request(str(path), save_to=str(save_to), portrayal=portrayal)
    return add_chart(request, project, lambda *_: True)


OPEN_ALONE = """
import sys
from osgeo import gdal
from qgis import core
import maps
application = core.QgsApplication([], False)
application.initQgis()
project = core.QgsProject.instance()
assert not gdal.GetDriverByName("S101") and project.read(sys.argv[1])
maps.picture(project, 0, 0, 5000).save(sys.argv[2])
project.clear()
application.exitQgis()
"""


def test_a_saved_chart_needs_nothing_else(project, tmp_path, chart, small, capfd):
    add(project, chart, small)
    expected = picture(project, 0, 0, 5000)
    assert set(DAY.values()) <= colours(expected)
    project.clear()
    (tmp_path / "here").mkdir()
    assert add(project, chart, small, tmp_path / "here/chart.gpkg").warnings == []
    assert picture(project, 0, 0, 5000) == expected
    # After any style is saved, QGIS 3.40 complains of the metadata as it closes a connection.
    errors = [line for line in capfd.readouterr().err.splitlines() if "ERROR" in line]
    assert [line for line in errors if "gpkg_metadata" not in line] == []
    project.clear()
    shutil.rmtree(small)
    moved = (tmp_path / "here").rename(tmp_path / "there") / "chart.gpkg"
    alone = {"GDAL_DRIVER_PATH": "disable", "PYTHONPATH": os.pathsep.join(sys.path)}
    arguments = f"geopackage:{moved}?projectName=chart", tmp_path / "alone.png"
    run(sys.executable, "-c", OPEN_ALONE, *arguments, env=os.environ | alone)
    assert QImage(str(tmp_path / "alone.png")).convertToFormat(expected.format()) == expected
    points = core.QgsVectorLayer(f"{moved}|layername=Portrayal_Point")
    assert [category.label() for category in points.renderer().categories()] == ["ABOVE"]


def test_a_project_keeps_a_chart_that_the_driver_reads(project, tmp_path, chart, small):
    add(project, chart, small)
    expected = picture(project, 0, 0, 5000)
    assert project.write(str(tmp_path / "chart.qgs"))
    project.clear()
    assert project.read(str(tmp_path / "chart.qgs")) and picture(project, 0, 0, 5000) == expected


@pytest.mark.parametrize("save", [False, True])
def test_a_set_follows_the_zoom_with_each_cell_in_its_catalogue(project, tmp_path, save):
    fill = {"LandArea": [BASE + "ColorFill:RED"], "Wreck": DRAWINGS["Wreck"][1:]}
    write_catalogue(tmp_path / "both/new", fill)
    old = write_catalogue(tmp_path / "both/old", fill, "1.2.3") / "ColorProfiles/colours.xml"
    old.write_text(old.read_text().replace("<red>255<", "<red>200<"))
    for name, size, limit in ("101AA00COARSE", 1, 180000), ("101AA00FINE", 0.1, 45000):
        cell = Dataset(name, product="1.2" if size < 1 else "2.0")
        box = cell.box(-size, -size, size, size)
        cell.feature("DataCoverage", box, minimumDisplayScale=limit, optimumDisplayScale=limit // 2)
        cell.feature("LandArea", box)
        cell.feature("Wreck", cell.point(size / 2, 0))
        cell.write(tmp_path / "set")
    add(project, tmp_path / "set", tmp_path / "both", tmp_path / "set.gpkg" if save else "")
    assert colours(picture(project, 0, 0, 40000)) == {"#c80000"}
    assert DAY["BLUE"] in colours(picture(project, 0.05, 0, 40000))
    assert colours(picture(project, 0.05, 0, 50000)) == {DAY["RED"]}


def test_a_converted_geopackage_and_a_zipped_catalogue(project, tmp_path, chart, small):
    run("ogr2ogr", tmp_path / "plain.gpkg", chart)
    with pytest.raises(ChartError, match="convert the chart with the driver's option PORTRAYAL"):
        add(project, tmp_path / "plain.gpkg", small)
    run("ogr2ogr", tmp_path / "drawn.gpkg", chart, "-oo", f"PORTRAYAL={small}")
    other = write_catalogue(tmp_path / "other", DRAWINGS, "1.1.2")
    with pytest.raises(ChartError, match="version 2.0.0 of the catalogue, but .* only 1.1.2"):
        add(project, tmp_path / "drawn.gpkg", other)
    zipped = shutil.make_archive(tmp_path / "zipped", "zip", tmp_path, "catalogue")
    add(project, tmp_path / "drawn.gpkg", zipped, palette="NIGHT")
    assert set(NIGHT.values()) <= colours(picture(project, 0, 0, 5000))


@pytest.mark.parametrize(
    "name, text, message",
    [
        ("portrayal_catalogue.xml", None, "holds no portrayal_catalogue.xml"),
        ("portrayal_catalogue.xml", "<a>", "portrayal_catalogue.xml.* XML"),
        ("ColorProfiles/colours.xml", "<a/>", "has no palette Day"),
        ("Rules/main.lua", None, "main.lua"),
        ("Rules/main.lua", "error('torn')", "torn"),
    ],
)
def test_a_broken_catalogue(project, chart, small, name, text, message):
    (small / name).write_text(text) if text else (small / name).unlink()
    with pytest.raises(ChartError, match=message):
        add(project, chart, small)
    assert not project.mapLayers()


@pytest.mark.parametrize("text", ["", "<svg", '<svg viewBox="0 0 nan 1"/>'])
def test_a_broken_symbol_is_marked_and_named(project, chart, small, text):
    (small / "Symbols/ABOVE.svg").write_text(text)
    warnings = add(project, chart, small).warnings
    assert sorted(warning.split()[0] for warning in warnings) == ["ABOVE", "FENCE"]
    assert UNKNOWN in colours(picture(project, 0, 0, 5000))


def test_a_symbol_keeps_only_its_shapes(small):
    path = small / "Symbols/DOT.svg"
    path.write_text(path.read_text().replace("<path", '<image href="a.png"/><path onload="b"'))
    shapes = artwork_of(read_catalogues(str(small), "DAY")["2.0.0"], "DOT").shapes
    assert shapes == '<g><path d="M-1,0 H1" fill="none" stroke="#0000ff" stroke-width="2" /></g>'


def test_the_dialog(chart, small):
    window = QMainWindow()
    dialog = ChartDialog(window)
    dialog.source.setFilePath(str(chart))
    dialog.catalogue.setFilePath("")
    assert dialog.request().portrayal is None and not dialog.mode.isEnabled()
    dialog.catalogue.setFilePath(str(small))
    dialog.colours.setCurrentText("Night")
    dialog.mode.setCurrentText("Display base")
    dialog.text.setChecked(False)
    dialog.depth.setValue(8)
    assert dialog.request().portrayal == Portrayal(str(small), "NIGHT", "DisplayBase", False, 8)
    assert dialog.mode.isEnabled() and dialog.depth.isEnabled()
    dialog.source.setFilePath("chart.gpkg")
    assert dialog.mode.isEnabled() and not dialog.depth.isEnabled()


def test_the_render_script(tmp_path, chart, small):
    command = [sys.executable, render.__file__, chart, tmp_path / "a.png", "5000", "0", "0"]
    run(*command, "--catalogue", small, "--palette", "night", "--size", 300, 200)
    image = QImage(str(tmp_path / "a.png"))
    assert image.width() == 300 and set(NIGHT.values()) <= colours(image)
    failed = subprocess.run([*command, "--catalogue", "absent"], capture_output=True, text=True)
    assert failed.returncode == 1 and "absent: there is no such folder" in failed.stderr


def test_all_that_the_iho_lists_can_be_drawn(official):
    for catalogue in read_catalogues(official, "DUSK").values():
        painter = Painter(catalogue)
        kinds = "symbols", "lineStyles", "areaFills"
        listed = [(kind, *item) for kind in kinds for item in catalogue.described[kind].items()]
        # Some editions list a file that they lack.
        items = [(kind, name) for kind, name, of in listed if "has no" not in of.get("fault", "")]
        assert len(items) > 600
        for kind, name in items:
            if kind == "symbols":
                assert painter.artwork(name).shapes.count("<") > 1, name
            elif kind == "lineStyles":
                assert painter.line({"symbol": name}).symbolLayerCount(), name
            elif kind == "areaFills":
                pattern = catalogue.pattern(name)
                assert tile_of(pattern, painter.artwork(pattern.symbol)).shapes, name


@pytest.mark.parametrize("palette", ["DAY", "NIGHT"])
def test_the_sample_in_the_iho_catalogue(project, official, palette):
    assert add(project, SAMPLE, official, palette=palette).warnings == []
    tokens = read_catalogues(official, palette)["2.0.0"].colours
    wanted = {tokens[token] for token in ("LANDA", "DEPVS", "DEPDW")}
    assert wanted <= colours(picture(project, 61.53, -32.485, 150000))


def test_a_long_ray_does_not_widen_the_chart(project, tmp_path, chart):
    ray = BASE + "AugmentedRay:GeographicCRS,90,GeographicCRS,90000;LineInstruction:CASED"
    catalogue = write_catalogue(tmp_path / "rays", {"Wreck": [ray]})
    assert add(project, chart, catalogue).extent.xMaximum() == pytest.approx(0.2)
    assert DAY["BLUE"] in colours(picture(project, 0.5, 0, 5000))
