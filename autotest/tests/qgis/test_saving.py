"""Styles and projects in a GeoPackage."""

import lzma
from pathlib import Path

import pytest
from qgis import core

from maps import add, colours, picture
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
