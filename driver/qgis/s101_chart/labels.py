"""Names, light characteristics and the other text on the chart."""

import re
from dataclasses import dataclass

from qgis.core import QgsPalLayerSettings, QgsProperty, QgsVectorLayer, QgsVectorLayerSimpleLabeling
from qgis.PyQt.QtGui import QColor, QFont

from .compat import Placement
from .expressions import Fields, joined
from .order import dimension_of, type_of
from .palette import DAY
from .symbols import FONT


@dataclass
class Label:
    text: str
    size: float = 6.5
    colour: str = "CHBLK"
    italic: bool = False  # as all that belongs to the water is
    distance: float = 0  # from a point, in millimetres
    priority: int = 4


def label_for(code: str, fields: Fields) -> Label | None:
    """By the first pattern that matches a type's code."""
    labels = {
        "(?!Radar).*(Buoy|Beacon).*|Light(Float|Vessel)": Label(
            fields.short_name, italic=True, distance=3.2
        ),
        "Light.*": Label(fields.light, distance=4.2, priority=7),
        "DepthContour": Label(fields["valueOfDepthContour"], 6, "CHGRD", True, priority=2),
        "SeaAreaNamedWaterArea": Label(fields.name, 8.5, "CHGRD", True, priority=6),
        "LandArea|LandRegion|BuiltUpArea": Label(fields.name, 8, priority=8),
        "LandElevation": Label(
            joined(" ", fields.name, fields["elevation"]), colour="LANDF", distance=1
        ),
        "SeabedArea": Label(fields.seabed, 6, "CHGRD", True, priority=1),
        "Wreck": Label("'Wk'", 6, italic=True, distance=3.2),
        "AnchorageArea|RestrictedArea.*": Label(fields.name, colour="CHMGD", italic=True),
        "Landmark|Bridge|Fairway|HarbourFacility|River|Lake": Label(fields.name, distance=1.5),
    }
    return next((label for pattern, label in labels.items() if re.fullmatch(pattern, code)), None)


def apply_label(layer: QgsVectorLayer, fields: Fields) -> None:
    label, dimension = label_for(type_of(layer), fields), dimension_of(layer)
    if label is None or dimension is None:
        return
    font = QFont(FONT)
    font.setItalic(label.italic)
    settings = QgsPalLayerSettings()
    text = settings.format()
    text.setFont(font)
    text.setSize(label.size)
    text.setColor(QColor(DAY[label.colour]))
    text.setAllowHtmlFormatting(False)
    settings.setFormat(text)
    settings.fieldName, settings.isExpression = label.text, True
    settings.priority, settings.dist = label.priority, label.distance
    point = Placement.OrderedPositionsAroundPoint if label.distance else Placement.OverPoint
    settings.placement = [point, Placement.Line, Placement.Horizontal][dimension]
    if dimension > 0:
        settings.thinningSettings().setMinimumFeatureSize(12 if dimension == 1 else 3)
    settings.obstacleSettings().setIsObstacle(False)
    settings.dataDefinedProperties().setProperty(
        QgsPalLayerSettings.Property.Show, QgsProperty.fromExpression(fields.in_scale)
    )
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)
