"""The chart as the driver's raster, over features that draw nothing but can be queried."""

from dataclasses import replace
from pathlib import Path

from osgeo import gdal
from qgis.core import (
    QgsNullSymbolRenderer,
    QgsProviderRegistry,
    QgsRasterDataProvider,
    QgsRasterLayer,
    QgsVectorLayer,
)

from .compat import PROVIDER_RESAMPLING
from .driver import has_driver, how_to_get_driver
from .loading import load_chart
from .model import Chart, ChartError, Part, Place, Portrayal, Progress, Request, is_geopackage
from .official import check, portrayal_options
from .source import Contents

# Levels past the chart's own, so that it stays sharp as the user zooms in.
EXTRA_ZOOM, DEEPEST_ZOOM = 3, 21


class UnseenLook:
    """Unlike a hidden layer, one with no symbols answers the tool Identify Features."""

    background = ""

    def __init__(self) -> None:
        self.warnings: list[str] = []

    def open_options(self) -> list[str]:
        return []

    def needs(self) -> list[str]:
        return []

    def parts(self, layer: QgsVectorLayer) -> list[Part] | None:
        return None

    def place(self, layer: QgsVectorLayer) -> Place:
        return Place((layer.name(),), "Features")

    def style(self, layer: QgsVectorLayer) -> None:
        layer.setRenderer(QgsNullSymbolRenderer())

    def style_coverage(self, layer: QgsVectorLayer) -> None:
        self.style(layer)


def picture_options(request: Request) -> list[str]:
    wanted = request.portrayal or Portrayal("")
    check(wanted)
    options = portrayal_options(wanted, request.safety_contour) + [
        f"MODE={wanted.mode}",
        f"TEXT={('THINNED' if wanted.thin_text else 'ALL') if wanted.text else 'NO'}",
        f"VIEWING_GROUPS={','.join(wanted.groups)}",
        f"DATE={wanted.date}",
    ]
    return [option for option in options if not option.endswith("=")]


def try_drawing(path: str, options: list[str]) -> tuple[int, list[str]]:
    """The chart's own zoom, and the warnings of a first picture. QGIS would not show them."""
    heard, zoom = Contents(), 0
    gdal.PushErrorHandler(heard.hear)
    try:
        flags = gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR
        if dataset := gdal.OpenEx(path, flags, open_options=options):
            zoom = int(dataset.GetMetadataItem("ZOOM"))
            dataset.GetRasterBand(1).ReadRaster(buf_xsize=512, buf_ysize=512)
    except RuntimeError as error:  # another plugin may turn GDAL's exceptions on
        heard.errors.append(str(error))
    finally:
        gdal.PopErrorHandler()
    if heard.errors:
        raise ChartError(heard.errors[0])
    return zoom, heard.warnings


def load_picture(request: Request, progress: Progress) -> Chart:
    if request.save_to or is_geopackage(request.path):
        raise ChartError(
            "A picture is drawn from the chart's own files, and a GeoPackage cannot hold it. "
            "To save one, use s101-map tiles."
        )
    if not has_driver():
        raise ChartError(how_to_get_driver())
    path, options = f"S101:{request.path}", picture_options(request)
    chart = load_chart(replace(request, follow_zoom=False), UnseenLook(), progress)
    zoom, warnings = try_drawing(path, options)
    chart.warnings += [warning for warning in warnings if warning not in chart.warnings]
    options.append(f"ZOOM={max(zoom, min(zoom + EXTRA_ZOOM, DEEPEST_ZOOM))}")
    uri = QgsProviderRegistry.instance().encodeUri("gdal", {"path": path, "openOptions": options})
    layer = chart.picture = QgsRasterLayer(uri, Path(request.path).name, "gdal")
    if not layer.isValid():
        raise ChartError(f"QGIS cannot load {request.path} as a raster: {layer.error().summary()}")
    provider, methods = layer.dataProvider(), QgsRasterDataProvider.ResamplingMethod
    provider.setZoomedInResamplingMethod(methods.Bilinear)
    provider.setZoomedOutResamplingMethod(methods.Bilinear)
    layer.setResamplingStage(PROVIDER_RESAMPLING)
    return chart
