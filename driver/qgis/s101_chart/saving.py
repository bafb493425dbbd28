"""Stores a chart's styles, and a project, in its GeoPackage."""

from qgis.core import QgsProject, QgsVectorLayer

from .model import Cancelled, Chart, Progress
from .tree import PART, SHEET, add_to_project


def save_chart(chart: Chart, title: str, geopackage: str, progress: Progress) -> None:
    """Each table gets its default style. Groups, order and sheets need a project."""
    tables = chart.whole + [
        layer
        for layer in chart.layers
        if layer.isSpatial() and not layer.customProperty(SHEET) and not layer.customProperty(PART)
    ]
    # Writing can spoil QGIS's connections for reading, so all reading comes first.
    for done, layer in enumerate(chart.whole):
        if not progress(0.5 * done / len(chart.whole), "Saving the styles"):
            raise Cancelled()
        if chart.look:
            chart.look.style(layer)
    for done, layer in enumerate(tables):
        if not progress(0.5 + 0.5 * done / len(tables), "Saving the styles"):
            raise Cancelled()
        if failure := save_style(layer):
            chart.warnings.append(f"The style of {layer.name()} is not saved: {failure}")
    reconnect(chart)
    stored = QgsProject()
    copies = [layer.clone() for layer in chart.layers]
    add_to_project(Chart(copies, [], chart.extent, chart.crs, look=chart.look), title, stored)
    if not stored.write(f"geopackage:{geopackage}?projectName=chart"):
        chart.warnings.append(f"The project is not saved in {geopackage}: {stored.error()}")
    reconnect(chart)


def reconnect(chart: Chart) -> None:
    """For the layers that were read before the file was written to."""
    for layer in chart.layers:
        if layer.subsetString():
            layer.dataProvider().reloadData()


def save_style(layer: QgsVectorLayer) -> str:
    """Gives the reason if it fails."""
    # An existing style of the same name would make QGIS ask before it replaces it.
    count, ids, names, *_ = layer.listStylesInDatabase()
    for id, name in list(zip(ids, names))[: max(count, 0)]:
        if name == layer.name():
            layer.deleteStyleFromDatabase(id)
    return layer.saveStyleToDatabase(layer.name(), "S-101 chart", True, "") or ""
