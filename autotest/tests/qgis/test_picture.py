"""The driver's raster in QGIS: as any raster layer, and from the plugin."""

import pytest
from qgis import core
from qgis.PyQt.QtWidgets import QMainWindow

from encoder import Dataset
from maps import colours, picture
from pictures import paint
from s101_chart.chart import ChartError, Portrayal, Request, add_chart
from s101_chart.dialog import ChartDialog
from support import SAMPLE, messages
from web_map import serving

ISLAND = 61.563, -32.4915


def shades(palette):
    return {paint(token, palette) for token in ("LANDA", "DEPVS", "DEPDW")}


@pytest.mark.parametrize("path", [SAMPLE, SAMPLE.parent])
def test_a_raster_layer(project, path):
    layer = project.addMapLayer(core.QgsRasterLayer(str(path), "chart", "gdal"))
    project.setCrs(layer.crs())
    assert (layer.crs().authid(), layer.bandCount()) == ("EPSG:3857", 4)
    assert shades("DAY") <= colours(picture(project, *ISLAND, 60000))


def test_the_tiles_of_the_web_map(project):
    with serving(SAMPLE, env={}) as server:
        address = f"type=xyz&url={server.url}tiles/{{z}}/{{x}}/{{y}}.png?palette%3DNIGHT&zmax=18"
        project.setCrs(project.addMapLayer(core.QgsRasterLayer(address, "tiles", "wms")).crs())
        assert shades("NIGHT") <= colours(picture(project, *ISLAND, 60000))


def test_vectors_come_with_no_new_question_or_warning():
    with messages() as heard:
        listed = core.QgsProviderRegistry.instance().querySublayers(str(SAMPLE))
        layer = core.QgsVectorLayer(f"{SAMPLE}|layername=LateralBuoy")
    # The one list of layers that QGIS has always asked about has a row more.
    assert [item.providerKey() for item in listed].count("gdal") == 1 and heard == []
    assert layer.isValid() and layer.crs().authid() == "EPSG:4326" and layer.featureCount() == 4


def test_the_dialog_adds_a_picture_with_the_features_beside_it(project, tmp_path):
    window = QMainWindow()
    dialog = ChartDialog(window)
    dialog.source.setFilePath(str(SAMPLE.parent))
    dialog.catalogue.setFilePath("")
    dialog.save.setChecked(True)
    dialog.picture.setChecked(True)
    dialog.colours.setCurrentIndex(1)
    assert dialog.ok.isEnabled() and dialog.colours.isEnabled() and not dialog.save.isEnabled()
    chart = add_chart(dialog.request(), project, lambda *_: True)
    assert chart.warnings == [] and project.crs().authid() == "EPSG:3857"
    (buoys,) = project.mapLayersByName("LateralBuoy")
    assert buoys.featureCount() == 4 and buoys in project.layerTreeRoot().checkedLayers()
    assert project.write(str(tmp_path / "chart.qgz"))
    for _ in "as added", "as saved":
        seen = colours(picture(project, *ISLAND, 60000))
        assert shades("DUSK") <= seen and paint("LANDA", "DAY") not in seen
        assert project.read(str(tmp_path / "chart.qgz"))


def test_the_warnings_and_errors_of_a_picture_reach_the_user(project, tmp_path):
    def add(path, **more):
        return add_chart(Request(str(path), as_picture=True, **more), project, lambda *_: True)

    cell = Dataset()
    cell.feature("Wreck", cell.point(1, 1))
    cell.next_update().next_update().write(tmp_path)
    (warning,) = add(cell.write(tmp_path)).warnings
    assert "update 1" in warning
    with pytest.raises(ChartError, match="no parameter 'Tide'"):
        add(SAMPLE, portrayal=Portrayal("", parameters="Tide=1"))
    with pytest.raises(ChartError, match="s101-map tiles"):
        add(SAMPLE, save_to=str(tmp_path / "chart.gpkg"))
