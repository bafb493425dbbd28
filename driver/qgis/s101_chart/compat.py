"""All that differs between QGIS 3.22, 3.40 and 4."""

from typing import Any

from qgis.core import Qgis, QgsFeatureRequest, QgsPalLayerSettings, QgsSymbolLayer
from qgis.core import QgsUnitTypes, QgsWkbTypes
from qgis.PyQt import QtGui, QtWidgets

VERSION = Qgis.versionInt()

QAction = getattr(QtGui, "QAction", None) or QtWidgets.QAction

Placement = Qgis.LabelPlacement if VERSION >= 32600 else QgsPalLayerSettings.Placement

PROVIDER_RESAMPLING = Qgis.RasterResamplingStage.Provider

NO_GEOMETRY = (Qgis.FeatureRequestFlag if VERSION >= 33600 else QgsFeatureRequest.Flag).NoGeometry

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


def plain_value(value: Any) -> Any:
    """With Qt 5, a null comes as a QVariant."""
    return None if value is None or (hasattr(value, "isNull") and value.isNull()) else value


def anchor_to_map(fill: QgsSymbolLayer) -> None:
    """So that the patterns of neighbours match, as they always do before QGIS 3.24."""
    if VERSION >= 32400:
        fill.setCoordinateReference(Qgis.SymbolCoordinateReference.Viewport)


def allow_overlaps(labels: QgsPalLayerSettings) -> None:
    if VERSION >= 32600:
        overlaps = Qgis.LabelOverlapHandling.AllowOverlapAtNoCost
        labels.placementSettings().setOverlapHandling(overlaps)
    else:
        labels.displayAll = True
