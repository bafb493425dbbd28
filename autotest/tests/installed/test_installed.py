"""An installed package, on any system. Run it with the Python of the GDAL that the package serves,
and pick with -k what that environment has: "gdal", "pyogrio", "fiona" or "qgis".

It reads the sample and a catalogue of the tests', and also PowerUp and the IHO's if it has them.
"""

import os
import sys
from pathlib import Path

import pytest

from deliveries import assert_clean, chain, encoded, put, zip_with_name
from encoder import s57
from encoder.portrayal import Catalogue
from pictures import Picture, colours_in, paint
from support import ROOT, SAMPLE, VERSION, iho_catalogues, offscreen, open_chart, run
from web_map import serving


@pytest.fixture(scope="module", params=["sample", "PowerUp"])
def delivery(request):
    if request.param == "sample":
        return SAMPLE.parent
    return request.getfixturevalue("corpus") / "exchange-sets/PowerUp"


@pytest.fixture(scope="module")
def depth_areas(delivery):
    count = open_chart(delivery).counts()["DepthArea"]
    assert count > 0
    return count


@pytest.fixture(params=["own", "IHO"])
def catalogue(request, tmp_path):
    if request.param == "IHO":
        return iho_catalogues()
    rule = "return 'ViewingGroup:base;' .. (code == 'DepthArea' and 'ColorFill:SEA' or '')"
    return Catalogue(rule).write(tmp_path / "catalogue")


def test_gdal_shows_the_version():
    assert f"PLUGIN_VERSION={VERSION}" in run("ogrinfo", "--format", "S101").stdout


def test_gdal_converts_to_a_geopackage(tmp_path, delivery, depth_areas):
    assert run("ogr2ogr", tmp_path / "chart.gpkg", delivery).stderr == ""
    copy = open_chart(tmp_path / "chart.gpkg")
    assert copy.counts()["DepthArea"] == depth_areas
    assert (copy.metadata["STATUS"], copy.metadata["PLUGIN_VERSION"]) == ("VALID", VERSION)


def test_gdal_runs_the_portrayal(delivery, catalogue, depth_areas):
    chart = open_chart(delivery, PORTRAYAL=catalogue)
    emitted = chart.rows("Portrayal_Instructions")
    fills = [row for row in emitted if row["featureType"] == "DepthArea"]
    assert len(fills) == depth_areas and all("ColorFill" in row["instructions"] for row in fills)


def test_gdal_draws_a_picture_and_s101_map_makes_tiles(tmp_path, delivery):
    assert run("gdal_translate", delivery, tmp_path / "chart.png", "-oo", "ZOOM=12").stderr == ""
    assert (
        run("s101-map", "tiles", delivery, tmp_path / "chart.gpkg", "--max-zoom", 12).stderr == ""
    )
    for name in "chart.png", "chart.gpkg":
        assert {paint("LANDA"), paint("DEPDW")} <= colours_in(Picture(tmp_path / name).read())


def test_gdal_comes_with_the_web_map():
    with serving(SAMPLE, program="s101-map") as server:
        assert b"Leaflet" in server.ask("/leaflet.js").body
        assert paint("LANDA") in colours_in(server.tile(61.52, -32.465, 14))


def test_gdal_takes_the_paths_of_this_system(tmp_path):
    """With its own separators and drive letter, and letters that no code page has."""
    cell = s57.Cell()
    cell.feature("WRECKS", cell.point(1, 1), VALSOU=4.5)
    path = cell.write(tmp_path / "Sjøkart 海図")
    for named in (path, f"{path.parent}{os.sep}"):
        assert open_chart(f"S101:{named}").only("Wreck_Point")["valueOfSounding"] == 4.5


def test_gdal_reads_a_zip_file_with_a_name_in_a_code_page(tmp_path):
    """conda tells GDAL that all such names are UTF-8."""
    packed = zip_with_name("März.txt".encode("cp437"), encoded(*chain(10, 4)))
    assert_clean(open_chart(put(tmp_path, {"a.zip": packed}) / "a.zip"), 4)


def test_pyogrio_reads_through_arrow(delivery, depth_areas):
    import pyogrio

    _, table = pyogrio.read_arrow(delivery, layer="DepthArea")
    assert table.num_rows == depth_areas and "depthRangeMinimumValue" in table.column_names


def test_fiona_reads(delivery, depth_areas):
    import fiona

    with fiona.open(delivery, layer="DepthArea", allow_unsupported_drivers=True) as layer:
        assert [area.geometry.type for area in layer] == ["MultiPolygon"] * depth_areas


# As QGIS does at its start, and when the plugin's box is ticked.
IN_QGIS = """if True:
    import os, sys
    from qgis import core, utils

    application = core.QgsApplication([], True)
    application.initQgis()
    folder = os.path.join(core.QgsApplication.pkgDataPath(), "python", "plugins")
    sys.path.append(folder)
    utils.plugin_paths = [folder]
    utils.updateAvailablePlugins()
    assert utils.loadPlugin("s101_chart")

    from s101_chart import chart
    request = chart.Request(sys.argv[1], follow_zoom=False, portrayal=chart.Portrayal(sys.argv[2]))
    added = chart.add_chart(request, core.QgsProject.instance(), lambda *_: True)
    layers = {layer.name(): layer for layer in core.QgsProject.instance().mapLayers().values()}
    assert isinstance(added.look, chart.OfficialLook)
    print(utils.pluginMetadata("s101_chart", "version"), layers["DepthArea"].featureCount())
    print(chart.__file__, flush=True)
    os._exit(0)
"""


def test_qgis_finds_its_plugin_and_adds_the_chart(tmp_path, delivery, catalogue, depth_areas):
    variables = os.environ | offscreen(tmp_path)
    result = run(sys.executable, "-c", IN_QGIS, delivery, catalogue, env=variables)
    facts, source = result.stdout.splitlines()[-2:]
    assert facts == f"{VERSION} {depth_areas}" and ROOT / "driver" not in Path(source).parents
