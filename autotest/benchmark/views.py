#!/usr/bin/env python3
"""Print the processor time of a further view: views.py raster|qgis CHART SCALE [CATALOGUE]

The first view is not counted. Each after it is moved a little, so that no cache of pixels has it.
"""

import os
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path

WIDTH, HEIGHT, DPI = 1400, 933, 96
View = Callable[[int], object]  # takes the pixels to move by


def raster_views(path: str, scale: int, catalogue: str) -> View:
    from osgeo import gdal

    gdal.UseExceptions()
    options = [f"SCALE={scale}", f"PORTRAYAL={catalogue}", "PORTRAYAL_PARAMETERS=SafetyContour=5"]
    chart = gdal.OpenEx(path, gdal.OF_RASTER, open_options=options)
    width, height = min(WIDTH, chart.RasterXSize - 8), min(HEIGHT, chart.RasterYSize)
    left, top = (chart.RasterXSize - 8 - width) // 2, (chart.RasterYSize - height) // 2
    return lambda step: chart.ReadRaster(left + step, top, width, height)


def qgis_views(path: str, scale: int, catalogue: str) -> View:
    root = Path(__file__).resolve().parents[2]
    sys.path += [str(root / "autotest"), str(root / "driver/qgis")]
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    from qgis import core
    from qgis.PyQt.QtCore import QSize

    import render
    from s101_chart.chart import Portrayal, Request, add_chart

    application = core.QgsApplication([], False)
    application.initQgis()
    project = core.QgsProject.instance()
    request = Request(path, portrayal=Portrayal(catalogue) if catalogue else None)
    chart = add_chart(request, project, lambda *_: True)
    way = core.QgsCoordinateTransform(chart.crs, project.crs(), project)
    middle, pixel = way.transformBoundingBox(chart.extent).center(), 0.0254 / DPI * scale

    def view(step: int) -> object:
        centre = core.QgsPointXY(middle.x() + step * pixel, middle.y())
        extent = core.QgsRectangle.fromCenterAndSize(centre, WIDTH * pixel, HEIGHT * pixel)
        return application, render.render(
            render.view_of(project, extent, QSize(WIDTH, HEIGHT), DPI)
        )

    return view


def main() -> None:
    kind, path, scale, catalogue = [*sys.argv[1:], ""][:4]
    view = {"raster": raster_views, "qgis": qgis_views}[kind](path, int(scale), catalogue)
    times = []
    for step in range(6):
        start = time.process_time()
        view(step)
        times.append(time.process_time() - start)
    print(statistics.median(times[1:]), flush=True)
    os._exit(0)  # QGIS's layers must not outlive their providers


if __name__ == "__main__":
    main()
