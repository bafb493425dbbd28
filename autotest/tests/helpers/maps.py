"""For the tests that run inside QGIS."""

from qgis import core
from qgis.PyQt.QtCore import QSize

import render
from s101_chart.chart import Request, add_chart


def add(project, path, *more):
    chart = add_chart(Request(str(path), *more), project, lambda *_: True)
    return chart, {layer.name(): layer for layer in chart.layers}


def picture(project, longitude, latitude, scale, labels=False):
    source = core.QgsCoordinateReferenceSystem("EPSG:4326")
    centre = core.QgsCoordinateTransform(source, project.crs(), project).transform(
        longitude, latitude
    )
    width = 200 / render.DOTS_PER_INCH * 0.0254 * scale
    extent = core.QgsRectangle.fromCenterAndSize(centre, width, width)
    settings = render.view_of(project, extent, QSize(200, 200))
    # The places of labels vary from run to run.
    settings.setFlag(core.Qgis.MapSettingsFlag.DrawLabeling, labels)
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
