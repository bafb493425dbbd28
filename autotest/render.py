#!/usr/bin/env python3
"""Draw a chart as the QGIS plugin styles it, with no window."""

import argparse
import gc
import math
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
PORTRAYAL = ("palette", "mode", "text", "safety_depth", "parameters", "groups", "date")


def view_of(
    project: QgsProject, extent: QgsRectangle, size: QSize, dpi: float = DOTS_PER_INCH
) -> QgsMapSettings:
    """The project's visible layers, over an extent in its coordinate system."""
    settings = QgsMapSettings()
    settings.setDestinationCrs(project.crs())
    settings.setLayers(project.layerTreeRoot().checkedLayers())
    settings.setOutputDpi(dpi)
    settings.setBackgroundColor(project.backgroundColor())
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


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("chart", help="a cell, an exchange set or a GeoPackage")
    add("picture", help="the PNG to write")
    add("scale", nargs="?", type=positive, help="its denominator; else the whole chart is drawn")
    add("centre", nargs="*", type=float, metavar="longitude latitude")
    add("--size", nargs=2, type=int, metavar=("WIDTH", "HEIGHT"), help="in pixels")
    add("--dpi", type=positive, default=DOTS_PER_INCH)
    add("--safety-contour", type=float, default=5, metavar="METRES")
    add("--catalogue", help="the IHO's portrayal catalogue; else the plugin's own style is used")
    add = parser.add_argument_group("with a catalogue").add_argument
    add("--palette", type=str.upper, help="day (the default), dusk or night")
    add("--mode", help="DisplayBase, StandardDisplay or OtherInformation (the default)")
    add("--no-text", dest="text", action="store_false", default=None)
    add("--safety-depth", type=float, metavar="METRES", help="else that of the safety contour")
    add("--parameters", metavar="NAME=VALUE,...", help="other context parameters")
    add("--groups", type=lambda text: tuple(text.split(",")), help="more viewing groups: 90000,...")
    add("--date", metavar="YYYYMMDD", help="else today")
    given = parser.parse_args()
    given.portrayal = {k: v for k, v in vars(given).items() if k in PORTRAYAL and v is not None}
    if given.portrayal and not given.catalogue:
        parser.error(f"--catalogue is needed for {', '.join(given.portrayal)}")
    if len(given.centre) not in (0, 2):
        parser.error("the centre needs a longitude and a latitude")
    if given.size and not all(0 < pixels <= 20000 for pixels in given.size):
        parser.error("--size must be from 1 to 20000")
    return given


def positive(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise ValueError(text)
    return float(text)


def draw(given: argparse.Namespace, project: QgsProject) -> str:
    """Gives the reason if it fails."""
    sys.path.insert(0, str(PLUGINS))
    from s101_chart.chart import ChartError, Portrayal, Request, add_chart

    portrayal = Portrayal(given.catalogue, **given.portrayal) if given.catalogue else None
    request = Request(given.chart, given.safety_contour, portrayal=portrayal)
    try:
        chart = add_chart(request, project, lambda *_: True)
    except ChartError as error:
        return str(error)
    for warning in chart.warnings:
        print(f"Warning: {warning}", file=sys.stderr)
    transform = QgsCoordinateTransform(chart.crs, project.crs(), project)
    extent = transform.transformBoundingBox(chart.extent)
    shape = 2 / 3 if given.scale or extent.isEmpty() else extent.height() / extent.width()
    size = QSize(*given.size or (WIDTH, max(round(WIDTH * min(shape, 10)), 1)))
    if given.scale:
        middle = transform.transform(QgsPointXY(*given.centre)) if given.centre else extent.center()
        pixel = 0.0254 / given.dpi * given.scale
        extent = QgsRectangle.fromCenterAndSize(middle, size.width() * pixel, size.height() * pixel)
    if not render(view_of(project, extent, size, given.dpi)).save(given.picture):
        return f"{given.picture} cannot be written."
    return ""


if __name__ == "__main__":
    arguments = parse_arguments()
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QgsApplication([], False)
    application.initQgis()
    failure = draw(arguments, QgsProject.instance())
    QgsProject.instance().clear()
    gc.collect()  # layers must not outlive their providers
    application.exitQgis()
    sys.exit(failure or None)
