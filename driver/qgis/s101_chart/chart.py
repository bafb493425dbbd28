"""Adds a chart to a project: grouped, in drawing order, and styled."""

from dataclasses import dataclass, field
from pathlib import Path

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProject,
    QgsProviderRegistry,
    QgsRectangle,
    QgsVectorLayer,
)

from .order import GROUPS, HIDDEN_GROUPS, place_of
from .source import ChartError, Progress, read_chart
from .styles import apply_style

__all__ = ["Chart", "ChartError", "Request", "add_chart", "is_geopackage"]


@dataclass
class Request:
    path: str
    safety_contour: float = 5.0
    scale: int = 0  # the driver's SCALE; 0 for all cells
    save_to: str = ""  # a GeoPackage for the styles: `path` itself, or one to convert it to


@dataclass
class Chart:
    layers: list[QgsVectorLayer]  # the topmost first
    warnings: list[str]
    extent: QgsRectangle = field(default_factory=QgsRectangle)
    crs: QgsCoordinateReferenceSystem = field(default_factory=QgsCoordinateReferenceSystem)


def is_geopackage(path: str) -> bool:
    return path.lower().endswith(".gpkg")


def add_chart(request: Request, project: QgsProject, progress: Progress) -> Chart:
    """Raises ChartError, and then leaves the project as it was."""
    chart = load(request, progress)
    title = Path(request.path).name
    arrange(chart, title, project)
    if request.save_to:
        save_styles(chart, title, request.save_to)
    return chart


def load(request: Request, progress: Progress) -> Chart:
    path, native = request.path, not is_geopackage(request.path)
    if native and gdal.GetDriverByName("S101") is None:
        raise ChartError("QGIS's GDAL has no S101 driver. Install the plugin ogr_S101 for it.")
    if native and Path(path).is_dir():
        path = f"S101:{path}"
    options = [f"SCALE={request.scale}"] if native and request.scale else []
    copy_to = request.save_to if native else ""
    contents = read_chart(path, options, copy_to, lambda share, step: progress(share / 2, step))
    source: dict[str, object] = {"path": copy_to or path, "openOptions": [] if copy_to else options}

    chart = Chart([], contents.warnings)
    names = [name for name in contents.layers if name != "layer_styles"]
    plain = QgsVectorLayer.LayerOptions(loadDefaultStyle=False)
    for done, name in enumerate(names):
        if not progress((1 + done / len(names)) / 2, "Styling the layers"):
            raise ChartError("Cancelled.")
        uri = QgsProviderRegistry.instance().encodeUri("ogr", source | {"layerName": name})
        layer = QgsVectorLayer(uri, name, "ogr", plain)
        if not layer.isValid():
            raise ChartError(f"QGIS cannot load the layer {name} of {request.path}.")
        if layer.isSpatial():
            apply_style(layer, request.safety_contour)
            chart.extent.combineExtentWith(layer.extent())
            chart.crs = layer.crs()
        chart.layers.append(layer)
    chart.layers.sort(key=place_of)
    return chart


def arrange(chart: Chart, title: str, project: QgsProject) -> None:
    # Charts are read on the Mercator projection, where bearings are true.
    is_new = not project.mapLayers()
    root = project.layerTreeRoot().insertGroup(0, title)
    for layer in chart.layers:
        name = GROUPS[place_of(layer)[0]]
        group = root.findGroup(name) or root.addGroup(name)
        group.setExpanded(False)
        group.setItemVisibilityChecked(name not in HIDDEN_GROUPS)
        project.addMapLayer(layer, False)
        group.addLayer(layer).setExpanded(False)
    if is_new:
        polar = (
            chart.crs.isGeographic() and max(-chart.extent.yMinimum(), chart.extent.yMaximum()) > 84
        )
        project.setCrs(chart.crs if polar else mercator_for(chart))


def mercator_for(chart: Chart) -> QgsCoordinateReferenceSystem:
    """True to scale at the chart's middle latitude, so that scaleMinimum means what it says."""
    if not chart.crs.isGeographic():
        return chart.crs
    latitude = round(chart.extent.center().y(), 1)
    return QgsCoordinateReferenceSystem.fromProj(f"+proj=merc +lat_ts={latitude} +datum=WGS84")


def save_styles(chart: Chart, title: str, geopackage: str) -> None:
    """Each layer gets its default style. Groups and order need a project, so one is stored too."""
    for layer in (layer for layer in chart.layers if layer.isSpatial()):
        # An existing style of the same name would make QGIS ask before it replaces it.
        count, ids, names, *_ = layer.listStylesInDatabase()
        for id, name in list(zip(ids, names))[: max(count, 0)]:
            if name == layer.name():
                layer.deleteStyleFromDatabase(id)
        if failure := layer.saveStyleToDatabase(layer.name(), "S-101 chart", True, ""):
            chart.warnings.append(f"The style of {layer.name()} is not saved: {failure}")
    stored = QgsProject()
    arrange(
        Chart([layer.clone() for layer in chart.layers], [], chart.extent, chart.crs), title, stored
    )
    if not stored.write(f"geopackage:{geopackage}?projectName=chart"):
        chart.warnings.append(f"The project is not saved in {geopackage}: {stored.error()}")
