"""Styles and projects in a GeoPackage."""

import lzma
import os
import sqlite3
import sys
from contextlib import closing
from pathlib import Path

import pytest
from qgis import core

from deliveries import chain, write
from maps import add, colours, picture
from s101_chart.chart import ChartError
from s101_chart.palette import DAY
from support import SAMPLE, open_chart, run


@pytest.mark.parametrize("convert_first", [False, True])
def test_a_styled_geopackage_needs_no_plugin(project, tmp_path, convert_first):
    output = tmp_path / "chart.gpkg"
    add(project, SAMPLE)
    expected = picture(project, 61.53, -32.485, 30000)
    if convert_first:
        run("ogr2ogr", output, SAMPLE)
        add(project, output, 9, 0, str(output))
    chart, _ = add(project, output if convert_first else SAMPLE, 5, 0, str(output))
    assert chart.warnings == []
    project.clear()
    layer = core.QgsVectorLayer(f"{output}|layername=DepthArea")
    assert [rule.label() for rule in layer.renderer().rootRule().children()][2] == "Under 5 m"
    assert core.QgsVectorLayer(f"{output}|layername=LateralBuoy").labelsEnabled()
    assert project.read(f"geopackage:{output}?projectName=chart")
    assert picture(project, 61.53, -32.485, 30000) == expected


def test_a_geopackage_saved_by_version_1_0(project, tmp_path):
    """The stored file is the sample, as that version's plugin saved it in QGIS 3.22."""
    path = tmp_path / "released.gpkg"
    path.write_bytes(lzma.decompress(Path(__file__).with_name("released.gpkg.xz").read_bytes()))
    counts = open_chart(SAMPLE).counts()
    wanted = {DAY[token] for token in ("LANDA", "DEPVS", "DEPMD")}

    def check():
        layers = project.mapLayers().values()
        assert {layer.name(): layer.featureCount() for layer in layers} == counts
        assert project.layerTreeRoot().findGroup("Dangers").findLayers()
        assert project.mapLayersByName("LateralBuoy")[0].labelsEnabled()
        assert wanted <= colours(picture(project, 61.53, -32.485, 150000))
        project.clear()

    assert project.read(f"geopackage:{path}?projectName=chart")
    check()
    assert core.QgsVectorLayer(f"{path}|layername=LateralBuoy").labelsEnabled()
    assert add(project, path, 5, 0, str(path))[0].warnings == []
    check()
    assert project.read(f"geopackage:{path}?projectName=chart")
    check()


WITHOUT_DRIVER = """
import sys
from osgeo import gdal
from qgis import core
from maps import colours, picture
from s101_chart.chart import Portrayal, Request, add_chart
from s101_chart.palette import DAY as PLAIN
from small_catalogue import DAY
application = core.QgsApplication([], False)
application.initQgis()
project, path = core.QgsProject.instance(), sys.argv[1]
assert not gdal.GetDriverByName("S101") and project.read(f"geopackage:{path}?projectName=chart")
assert all(layer.isValid() for layer in project.mapLayers().values())
assert colours(picture(project, 0.05, 0.05, 50000)) == {DAY["RED"]}
assert colours(picture(project, 0.05, 0.05, 5000)) > {DAY["NODTA"]}
project.clear()
chart = add_chart(Request(path, portrayal=Portrayal("catalogue")), project, lambda *_: True)
assert ["plain style" in text for text in chart.warnings] == [True]
assert colours(picture(project, 0.05, 0.05, 50000)) == {PLAIN["LANDA"]}
assert colours(picture(project, 0.05, 0.05, 5000)) == {PLAIN["DEPVS"]}
del chart
project.clear()
application.exitQgis()
"""


def test_a_geopackage_of_version_2_needs_no_driver(tmp_path):
    """The stored file is a cell of sea within a coarser one of land, portrayed and saved."""
    path = tmp_path / "chart.gpkg"
    path.write_bytes(lzma.decompress(Path(__file__).with_name("released2.gpkg.xz").read_bytes()))
    alone = {"GDAL_DRIVER_PATH": "disable", "PYTHONPATH": os.pathsep.join(sys.path)}
    run(sys.executable, "-c", WITHOUT_DRIVER, path, env=os.environ | alone)


def test_saving_twice_to_one_geopackage(project, tmp_path):
    output, other = tmp_path / "chart.gpkg", write(tmp_path / "other", *chain(3))
    add(project, SAMPLE, 5, 0, str(output))
    picture(project, 61.53, -32.485, 30000)
    with closing(sqlite3.connect(output)) as reader:  # as another program would hold it
        reader.execute("PRAGMA journal_mode = WAL")
        reader.execute("CREATE TABLE notes (text)")
        assert Path(f"{output}-wal").exists()
        chart, layers = add(project, other, 5, 0, str(output))
        assert [row["valueOfSounding"] for row in layers["Wreck_Point"].getFeatures()] == [3]
        assert ["remove them" in text for text in chart.warnings] == [True]
        del chart, layers
        project.clear()
        assert reader.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
    assert open_chart(output).column("Wreck_Point", "valueOfSounding") == [3]
    assert "DepthArea" not in open_chart(output).names
    assert project.read(f"geopackage:{output}?projectName=chart")
    assert project.mapLayersByName("Wreck_Point")[0].featureCount() == 1


def test_a_geopackage_that_is_being_edited_is_left_alone(project, tmp_path):
    output = tmp_path / "chart.gpkg"
    run("ogr2ogr", output, SAMPLE)
    with closing(sqlite3.connect(output)) as editor:
        editor.execute("PRAGMA journal_mode = WAL")
        editor.execute("BEGIN IMMEDIATE")
        with pytest.raises(ChartError, match="locked"):
            add(project, write(tmp_path / "other", *chain(3)), 5, 0, str(output))
    assert open_chart(output).counts() == open_chart(SAMPLE).counts()
    # GDAL may write an .aux.xml beside a GeoPackage that it reads.
    assert {path.name for path in tmp_path.iterdir()} - {"chart.gpkg.aux.xml"} == {
        "chart.gpkg",
        "other",
    }
