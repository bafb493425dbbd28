#!/usr/bin/env python3
"""Draw a chart as the QGIS plugin styles it.

render.py CHART PICTURE [SCALE [LONGITUDE LATITUDE]]
"""

import os
import sys
from pathlib import Path

from qgis.core import (
    QgsApplication,
    QgsCoordinateTransform,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsPointXY,
    QgsProject,
    QgsRectangle,
)
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QImage

PLUGINS = Path(__file__).resolve().parent.parent / "driver" / "qgis"
WIDTH, DOTS_PER_INCH = 1400, 120


def view_of(project: QgsProject, extent: QgsRectangle, size: QSize) -> QgsMapSettings:
    """The project's visible layers, over an extent in its coordinate system."""
    settings = QgsMapSettings()
    settings.setDestinationCrs(project.crs())
    settings.setLayers(project.layerTreeRoot().checkedLayers())
    settings.setOutputDpi(DOTS_PER_INCH)
    settings.setOutputSize(size)
    settings.setExtent(extent)
    context = QgsExpressionContext()
    context.appendScope(QgsExpressionContextUtils.mapSettingsScope(settings))
    settings.setExpressionContext(context)
    return settings


def render(settings: QgsMapSettings) -> QImage:
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    return job.renderedImage()


def main(path: str, picture: str, scale: str = "", *centre: str) -> None:
    sys.path.insert(0, str(PLUGINS))
    from s101_chart.chart import Request, add_chart

    project = QgsProject.instance()
    chart = add_chart(Request(path), project, lambda *_: True)
    transform = QgsCoordinateTransform(chart.crs, project.crs(), project)
    extent = transform.transformBoundingBox(chart.extent)
    if scale:
        middle = transform.transform(QgsPointXY(*map(float, centre))) if centre else extent.center()
        width = WIDTH / DOTS_PER_INCH * 0.0254 * float(scale)
        extent = QgsRectangle.fromCenterAndSize(middle, width, width * 2 / 3)
    size = QSize(WIDTH, round(WIDTH * extent.height() / extent.width()))
    render(view_of(project, extent, size)).save(picture)
    project.clear()


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QgsApplication([], False)
    application.initQgis()
    main(*sys.argv[1:])
    application.exitQgis()
