"""Tests that run inside QGIS. test_integration.py starts them in a process of their own."""

import os
import subprocess
import sys
import zipfile
from unittest import mock
from xml.etree import ElementTree

import pytest
from qgis import core, utils
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtWidgets import QMainWindow

import render
from encoder import Dataset
from support import SAMPLE, run

sys.path.insert(0, str(render.PLUGINS))
from s101_chart import expressions, palette  # noqa: E402
from s101_chart.chart import ChartError, Request, add_chart  # noqa: E402
from s101_chart.dialog import ChartDialog  # noqa: E402
from s101_chart.plugin import Plugin  # noqa: E402

APPLICATION = core.QgsApplication([], True)
APPLICATION.initQgis()


@pytest.fixture(scope="module", autouse=True)
def application():
    yield
    APPLICATION.exitQgis()


@pytest.fixture
def project():
    yield core.QgsProject.instance()
    core.QgsProject.instance().clear()


def add(project, path, *more):
    chart = add_chart(Request(str(path), *more), project, lambda *_: True)
    return chart, {layer.name(): layer for layer in chart.layers}


def picture(project, longitude, latitude, scale):
    source = core.QgsCoordinateReferenceSystem("EPSG:4326")
    centre = core.QgsCoordinateTransform(source, project.crs(), project).transform(
        longitude, latitude
    )
    width = 200 / render.DOTS_PER_INCH * 0.0254 * scale
    extent = core.QgsRectangle.fromCenterAndSize(centre, width, width)
    settings = render.view_of(project, extent, QSize(200, 200))
    settings.setFlag(core.QgsMapSettings.DrawLabeling, False)  # their places vary from run to run
    return render.render(settings)


def colours(image):
    return {
        image.pixelColor(x, y).name() for x in range(image.width()) for y in range(image.height())
    }


def values(layer, text):
    expression = core.QgsExpression(text)
    found = []
    for feature in layer.getFeatures():
        context = core.QgsExpressionContextUtils.createFeatureBasedContext(feature, layer.fields())
        found.append(expression.evaluate(context))
        assert not expression.hasEvalError(), expression.evalErrorString()
    return found


def test_a_dropped_file_lists_and_loads_its_layers():
    listed = core.QgsProviderRegistry.instance().querySublayers(str(SAMPLE))
    (details,) = [item for item in listed if item.name() == "LateralBuoy"]
    layer = details.toLayer(
        core.QgsProviderSublayerDetails.LayerOptions(core.QgsCoordinateTransformContext())
    )
    assert len(listed) > 20 and layer.crs().authid() == "EPSG:4326" and layer.featureCount() == 4
    index = layer.fields().lookupField("buoyShape")
    setup = layer.editorWidgetSetup(index)
    formatter = APPLICATION.fieldFormatterRegistry().fieldFormatter(setup.type())
    assert formatter.representValue(layer, index, setup.config(), None, 2) == "Can"
    assert layer.attributeDisplayName(index) == "Buoy Shape"


def test_groups_and_order(project):
    chart, _ = add(project, SAMPLE.parent)
    order = [layer.name() for layer in project.layerTreeRoot().checkedLayers()]
    wanted = [
        "LateralBuoy",
        "Wreck_Point",
        "Sounding",
        "Coastline",
        "BuiltUpArea_Polygon",
        "LandArea_Polygon",
        "DepthArea",
    ]
    assert [name for name in order if name in wanted] == wanted
    assert "DataCoverage" not in order and project.layerTreeRoot().findGroup("Dangers")


@pytest.mark.parametrize("safety, shade", [(2, "DEPMD"), (5, "DEPMD"), (8, "DEPMS")])
def test_shades_follow_the_safety_contour(project, cell, tmp_path, safety, shade):
    cell.feature(
        "DepthArea", cell.box(0, 0, 1, 1), depthRangeMinimumValue=5, depthRangeMaximumValue=10
    )
    add(project, cell.write(tmp_path), safety)
    assert colours(picture(project, 0.5, 0.5, 20000)) == {palette.DAY[shade]}


def test_colours_of_aids_and_scale_minimum(project, cell, tmp_path):
    cell.feature("LateralBuoy", cell.point(1, 1), colour=[4], buoyShape=2, scaleMinimum=29999)
    limits = {"sectorLimitOne": {"sectorBearing": 350}, "sectorLimitTwo": {"sectorBearing": 10}}
    sector = {"lightSector": [{"colour": [3], "sectorLimit": limits}]}
    cell.feature("LightSectored", cell.point(2, 1), sectorCharacteristics=[sector])
    add(project, cell.write(tmp_path))
    assert palette.DAY["CHGRN"] in colours(picture(project, 1, 1, 29000))
    assert colours(picture(project, 1, 1, 31000)) == {"#ffffff"}
    # Ships that see the light to their north are to its south.
    light = picture(project, 2, 1, 20000)
    assert palette.DAY["LITRD"] in colours(light.copy(0, 100, 200, 100)) - colours(
        light.copy(0, 0, 200, 100)
    )


def test_light_characteristics(project):
    _, layers = add(project, SAMPLE)
    assert values(layers["LightSectored"], expressions.Fields(layers["LightSectored"]).light) == [
        "Fl(2)WRG.10s21m9M"
    ]
    found = values(layers["LightAllAround"], expressions.Fields(layers["LightAllAround"]).light)
    assert {"Fl.G.5s", "Fl(2)R.5s", "Q(3)10s", "Iso.G.4s7m"} <= set(found)


@pytest.mark.parametrize(
    "depth, text",
    [(7.3, "7₃"), (7.39, "7₃"), (12, "12"), (0.3, "0₃"), (45.9, "45"), (-1.2, "1\u0332₂")],
)
def test_sounding_figures(depth, text):
    assert core.QgsExpression(expressions.sounding_figure(f"({depth})")).evaluate() == text


def test_chart_text_stays_text(project, cell, tmp_path):
    hostile = "<img src=x> ' || [% 1 + 1 %] &"
    cell.feature("LandArea", cell.point(1, 1), featureName=[{"name": hostile}])
    cell.feature(
        "LateralBuoy", cell.point(1, 1), featureName=[{"name": "Elizabeth River Buoy 10A"}]
    )
    _, layers = add(project, cell.write(tmp_path))
    layer = layers["LandArea_Point"]
    settings = layer.labeling().settings()
    assert (
        values(layer, settings.fieldName) == [hostile]
        and not settings.format().allowHtmlFormatting()
    )
    context = core.QgsExpressionContextUtils.createFeatureBasedContext(
        next(layer.getFeatures()), layer.fields()
    )
    tip = core.QgsExpression.replaceExpressionText(layer.mapTipTemplate(), context)
    assert tip == "&lt;img src=x&gt; ' || [% 1 + 1 %] &amp;"
    assert values(layers["LateralBuoy"], layers["LateralBuoy"].labeling().settings().fieldName) == [
        "10A"
    ]


def test_the_palette_is_the_ihos(corpus):
    from_xml = {}
    day = next(
        e
        for e in ElementTree.parse(corpus / "catalogues/colorProfile.xml").iter("palette")
        if e.get("name") == "Day"
    )
    for item in day.iter("item"):
        from_xml[item.get("token")] = "#" + "".join(
            f"{int(item.findtext(f'srgb/{c}')):02x}" for c in ("red", "green", "blue")
        )
    assert palette.DAY.items() <= from_xml.items()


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
    zipfile.ZipFile(os.path.join(os.environ["GDAL_DRIVER_PATH"], "s101_chart.zip")).extractall(
        tmp_path
    )
    assert [name for name, metadata in utils.findPlugins(str(tmp_path)) if metadata] == [
        "s101_chart"
    ]
    subprocess.run(
        [sys.executable, "-c", "from s101_chart import classFactory"], cwd=tmp_path, check=True
    )


@pytest.mark.parametrize("name", ["ed1.1/101FR00369660", "ed1.2/101US005VA17M"])
def test_every_expression_works_on_public_charts(corpus, project, name):
    _, layers = add(project, corpus / f"cells/{name}.000")
    checked = 0
    for layer in layers.values():
        if layer.labeling():
            checked += any(values(layer, layer.labeling().settings().fieldName))
    assert checked > 8
