"""All that differs between QGIS 3.22, 3.40 and 4."""

from qgis.core import Qgis, QgsPalLayerSettings, QgsSymbolLayer, QgsUnitTypes, QgsWkbTypes
from qgis.PyQt import QtGui, QtWidgets

VERSION = Qgis.versionInt()

QAction = getattr(QtGui, "QAction", None) or QtWidgets.QAction

Placement = Qgis.LabelPlacement if VERSION >= 32600 else QgsPalLayerSettings.Placement

# GEOMETRY_TYPES is by dimension.
if VERSION >= 33000:
    GEOMETRY_TYPES = [Qgis.GeometryType.Point, Qgis.GeometryType.Line, Qgis.GeometryType.Polygon]
    MILLIMETRES = Qgis.RenderUnit.Millimeters
else:
    GEOMETRY_TYPES = [
        QgsWkbTypes.GeometryType.PointGeometry,
        QgsWkbTypes.GeometryType.LineGeometry,
        QgsWkbTypes.GeometryType.PolygonGeometry,
    ]
    MILLIMETRES = QgsUnitTypes.RenderUnit.RenderMillimeters


def symbol_property(name: str) -> QgsSymbolLayer.Property:
    return getattr(QgsSymbolLayer.Property, name if VERSION >= 33600 else f"Property{name}")
