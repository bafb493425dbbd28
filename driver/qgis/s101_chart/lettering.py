"""Draws the rows of Portrayal_Text as labels, each just where the rules put it, or not at all."""

from qgis.core import (
    QgsExpression,
    QgsNullSymbolRenderer,
    QgsPalLayerSettings,
    QgsProperty,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QFont

from .compat import Placement, allow_overlaps
from .painter import ANGLE, UNKNOWN
from .symbols import FONT

# QGIS numbers the nine places around a point in rows, from above left.
QUADRANT = (
    "if(alignVertical = 'Top', 6, if(alignVertical = 'Center', 3, 0)) + "
    "if(alignHorizontal = 'End', 0, if(alignHorizontal = 'Center', 1, 2))"
)
# From 0 to 10, in the order of the driver's picture: clearances and dredged depths, the least
# first; lights; then by drawing priority, with the names of marks and of places before the rest.
IMPORTANCE = (
    "CASE WHEN array_contains(viewingGroups, '11') THEN 10 - log10(1 + min(99, coalesce("
    "to_real(nullif(regexp_substr(text, '([0-9]+[.]?[0-9]*)'), '')), 99))) "
    "WHEN array_contains(viewingGroups, '23') THEN 7 "
    "ELSE clamp(0, priority, 25) / 5 + if(array_contains(viewingGroups, '21'), 0.15, "
    "if(array_contains(viewingGroups, '26'), 0.1, 0)) END"
)


def apply_lettering(
    layer: QgsVectorLayer, shown: str, colours: dict[str, str], thins: bool
) -> None:
    """`colours` is by catalogue and token, with a space between them."""
    pairs = ", ".join(QgsExpression.quotedString(text) for pair in colours.items() for text in pair)
    settings = QgsPalLayerSettings()
    text = settings.format()
    text.setFont(QFont(FONT))
    text.setAllowHtmlFormatting(False)
    settings.setFormat(text)
    settings.fieldName, settings.placement = "text", Placement.OverPoint
    settings.obstacleSettings().setIsObstacle(False)
    if not thins:
        allow_overlaps(settings)
    for name, expression in {
        "Show": shown,
        "Size": "fontSize",
        "Color": f"coalesce(map_get(map({pairs}), concat(catalogue, ' ', colour)), '{UNKNOWN}')",
        "Italic": "fontSlant = 'Italics'",
        "Bold": "fontWeight = 'Bold'",
        "OffsetQuad": QUADRANT,
        "OffsetXY": "array(offsetX, -offsetY)",
        "LabelRotation": ANGLE,
        "ZIndex": "sequence",
        "Priority": IMPORTANCE,
    }.items():
        settings.dataDefinedProperties().setProperty(
            getattr(QgsPalLayerSettings.Property, name), QgsProperty.fromExpression(expression)
        )
    layer.setRenderer(QgsNullSymbolRenderer())
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)
