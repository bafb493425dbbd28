"""Puts a chart's layers into a project, in their groups."""

from qgis.core import QgsCoordinateReferenceSystem, QgsLayerTreeGroup, QgsProject, QgsVectorLayer
from qgis.PyQt.QtGui import QColor

from .model import Chart

# A layer carries its place, so that its clones have it too.
SHEET, GROUP, HIDDEN = "s101/sheet", "s101/group", "s101/hidden"
# It is one of several that draw a table.
PART = "s101/part"


def file_under(layer: QgsVectorLayer, group: str, shown: bool = True, sheet: str = "") -> None:
    for key, value in {SHEET: sheet, GROUP: group, HIDDEN: "" if shown else "yes"}.items():
        if value:
            layer.setCustomProperty(key, value)


def last_group(parent: QgsLayerTreeGroup, name: str) -> QgsLayerTreeGroup:
    """The parent's last child if it has this name, or else a new one."""
    children = parent.children()
    if children and isinstance(children[-1], QgsLayerTreeGroup) and children[-1].name() == name:
        return children[-1]
    group = parent.addGroup(name)
    group.setExpanded(False)
    return group


def add_to_project(chart: Chart, title: str, project: QgsProject) -> None:
    is_new = not project.mapLayers()
    project.addMapLayers(chart.layers, False)
    # QGIS goes over the whole tree at each change, so this one joins it when it is complete.
    root = QgsLayerTreeGroup(title)
    for layer in chart.layers:
        group = root
        for key in (SHEET, GROUP):
            if name := layer.customProperty(key):
                group = last_group(group, name)
        if layer.customProperty(HIDDEN):
            group.setItemVisibilityChecked(False)
        group.addLayer(layer).setExpanded(False)
    if chart.picture:
        project.addMapLayer(chart.picture, False)
        root.addLayer(chart.picture).setExpanded(False)
    project.layerTreeRoot().insertChildNode(0, root)
    if is_new and chart.picture:
        project.setCrs(chart.picture.crs())  # in any other, QGIS would resample it
    elif is_new:
        # Charts are read on the Mercator projection, where bearings are true.
        polar = (
            chart.crs.isGeographic() and max(-chart.extent.yMinimum(), chart.extent.yMaximum()) > 84
        )
        project.setCrs(chart.crs if polar else mercator_for(chart))
        if chart.look and chart.look.background:
            project.setBackgroundColor(QColor(chart.look.background))


def mercator_for(chart: Chart) -> QgsCoordinateReferenceSystem:
    """True to scale at the chart's middle latitude, so that scaleMinimum means what it says."""
    if not chart.crs.isGeographic():
        return chart.crs
    latitude = round(chart.extent.center().y(), 1)
    return QgsCoordinateReferenceSystem.fromProj(f"+proj=merc +lat_ts={latitude} +datum=WGS84")
