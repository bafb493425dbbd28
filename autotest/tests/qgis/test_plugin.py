"""Loading, progress, the dialog and the zip."""

import subprocess
import sys
import threading
import zipfile
from unittest import mock

import pytest
from osgeo import gdal
from qgis import core, utils
from qgis.PyQt.QtWidgets import QMainWindow

import render
from encoder import Dataset, s57
from s101_chart import chart as charts
from s101_chart.chart import ChartError, Request, add_chart
from s101_chart.dialog import ChartDialog
from s101_chart.plugin import Plugin
from support import BUILD, SAMPLE, run


def test_a_dropped_file_lists_and_loads_its_layers():
    listed = core.QgsProviderRegistry.instance().querySublayers(str(SAMPLE))
    (details,) = [item for item in listed if item.name() == "LateralBuoy"]
    layer = details.toLayer(
        core.QgsProviderSublayerDetails.LayerOptions(core.QgsCoordinateTransformContext())
    )
    assert len(listed) > 20 and layer.crs().authid() == "EPSG:4326" and layer.featureCount() == 4
    index = layer.fields().lookupField("buoyShape")
    setup = layer.editorWidgetSetup(index)
    formatter = core.QgsApplication.fieldFormatterRegistry().fieldFormatter(setup.type())
    assert formatter.representValue(layer, index, setup.config(), None, 2) == "Can"
    assert layer.attributeDisplayName(index) == "Buoy Shape"


@pytest.mark.parametrize("named", ["cell", "folder"])
def test_an_s57_chart_is_converted(project, tmp_path, named):
    cell = s57.Cell()
    cell.feature("WRECKS", cell.point(1, 1), VALSOU=4.5)
    path = cell.write(tmp_path)
    request = Request(str(path if named == "cell" else tmp_path))
    layers = {layer.name(): layer for layer in add_chart(request, project, lambda *_: True).layers}
    assert [wreck["valueOfSounding"] for wreck in layers["Wreck_Point"].getFeatures()] == [4.5]


def test_progress_and_cancelling(project):
    shares = []
    with pytest.raises(ChartError, match="Cancelled"):
        add_chart(
            Request(str(SAMPLE)), project, lambda share, _: shares.append(share) or share < 0.8
        )
    assert len(shares) > 5 and shares == sorted(shares) and not project.mapLayers()


def test_the_dialog_and_its_messages(project, tmp_path):
    cell = Dataset()
    cell.feature("Wreck", cell.point(1, 1), valueOfSounding="<b>")
    window = QMainWindow()
    dialog, iface = ChartDialog(window), mock.Mock(mainWindow=lambda: window)
    assert not dialog.ok.isEnabled()
    dialog.source.setFilePath(str(cell.write(tmp_path)))
    assert dialog.ok.isEnabled()
    Plugin(iface).add(dialog.request())
    assert (
        "&lt;b&gt;" in iface.messageBar().pushMessage.call_args.args[1]
        and len(project.mapLayers()) == 1
    )
    Plugin(iface).add(Request(str(tmp_path / "absent.000")))
    assert "absent.000" in iface.messageBar().pushMessage.call_args.args[1]


def test_qgis_loads_the_zip(tmp_path):
    zipfile.ZipFile(BUILD / "s101_chart.zip").extractall(tmp_path)
    assert [name for name, metadata in utils.findPlugins(str(tmp_path)) if metadata] == [
        "s101_chart"
    ]
    subprocess.run(
        [sys.executable, "-c", "from s101_chart import classFactory"], cwd=tmp_path, check=True
    )


def test_cancelling_does_not_wait_for_an_open_and_writes_nothing(project, tmp_path):
    release, real_open, threads = threading.Event(), gdal.OpenEx, []

    def held_open(*arguments, **more):
        threads.append(threading.current_thread())
        release.wait()
        return real_open(*arguments, **more)

    request = Request(str(SAMPLE), save_to=str(tmp_path / "chart.gpkg"))
    with mock.patch.object(gdal, "OpenEx", held_open):
        try:
            with pytest.raises(ChartError, match="Cancelled"):
                add_chart(request, project, lambda *_: not threads)
        finally:
            release.set()
    threads[0].join()
    assert not project.mapLayers() and not list(tmp_path.iterdir())


def test_a_script_can_take_the_steps_itself(project, tmp_path):
    output = tmp_path / "chart.gpkg"
    run("ogr2ogr", output, SAMPLE)
    loaded = charts.load(Request(str(output), 5.0, 0, ""), lambda *_: True)
    charts.save_styles(loaded, "Harbour", str(output))
    wrecks = core.QgsVectorLayer(f"{output}|layername=Wreck_Point", "Wreck_Point")
    charts.arrange(charts.Chart([wrecks], [], loaded.extent, loaded.crs), "Harbour", project)
    assert loaded.warnings == [] and wrecks.labelsEnabled()
    assert project.layerTreeRoot().findGroup("Dangers").findLayerIds() == [wrecks.id()]
    assert project.crs() == charts.mercator_for(loaded)


def test_the_render_script(tmp_path):
    run(sys.executable, render.__file__, SAMPLE, tmp_path / "a.png", 30000, 61.53, -32.485)
    drawn = gdal.Open(str(tmp_path / "a.png"))
    assert drawn.RasterXSize == render.WIDTH and len(set(drawn.ReadRaster())) > 100
