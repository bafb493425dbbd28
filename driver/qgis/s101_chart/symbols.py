"""The plugin's own symbols. They are embedded in the styles, which so need no files."""

import base64

from qgis.core import (
    QgsCentroidFillSymbolLayer,
    QgsFillSymbol,
    QgsFontMarkerSymbolLayer,
    QgsGeometryGeneratorSymbolLayer,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsProperty,
    QgsSvgMarkerSymbolLayer,
    QgsSymbolLayer,
)
from qgis.PyQt.QtGui import QColor

from .compat import MILLIMETRES, symbol_property
from .palette import DAY

FONT = "DejaVu Sans"

# Drawn on a square from -20 to 20, with the charted position at its centre. QGIS fills in two
# colours: `body` has the first, and `band` the second.
BODY = 'fill="param(fill) #768c97"'
BAND = 'fill="param(outline) #768c97" stroke="none"'
SOLID = 'fill="#000" stroke="none"'
MAGENTA = f'stroke="{DAY["CHMGD"]}"'
POSITION = '<path d="M-8 0H-2M2 0H8"/><circle r="1.8"/>'
DOTTED = 'stroke-dasharray="0.1 2.6" stroke-linecap="round" stroke-width="1.3"'


def painted(body: str, band: str) -> str:
    return f'<path d="{body}" {BODY}/><path d="{band}" {BAND}/><path d="{body}"/>{POSITION}'


def cones(*apexes_up: bool) -> str:
    """A cardinal topmark, the upper cone first."""
    return "".join(
        f'<path d="M-2.6 {top + 3.4 * up}h5.2L0 {top + 3.4 * (not up)}z" {SOLID}/>'
        for top, up in zip((-19.9, -16.2), apexes_up)
    )


DRAWINGS = {
    "conical": painted("M-6 -1Q-5 -8 0 -12Q5 -8 6 -1z", "M-5.2 -4h10.4L3.7 -7h-7.4z"),
    "can": painted("M-5.5 -1v-9h11v9z", "M-5.5 -4v-3h11v3z"),
    "spherical": painted("M-4.5 -1A6 6 0 1 1 4.5 -1z", "M-2 -1v-9.6h4v9.6z"),
    "pillar": painted("M-6 -1L-2.6 -4L-1.6 -12.5h3.2L2.6 -4L6 -1z", "M-2.4 -5.5l.4 -3.5h4l.4 3.5z"),
    "spar": painted("M-1.5 -1.5v-11h3v11z", "M-1.5 -5v-4h3v4z"),
    "barrel": painted("M-4 -1a3 4 0 0 1 0 -8h8a3 4 0 0 1 0 8z", "M-2 -1v-8h4v8z"),
    "super": painted("M-8 -1l2.5 -6h11l2.5 6z", "M-2.5 -1v-6h5v6z"),
    "stake": painted("M-1.6 -1.5v-11h3.2v11z", "M-1.6 -5v-4h3.2v4z"),
    "tower": painted("M-4.6 -1l2 -11.5h5.2l2 11.5z", "M-3.9 -5l.7 -4h6.4l.7 4z"),
    "north": cones(True, True),
    "east": cones(True, False),
    "south": cones(False, False),
    "west": cones(False, True),
    "flare": f'<path d="M1.5 1.5L8.5 13.5A3.7 3.7 0 1 0 13.5 8.5z" {BODY} stroke-width=".6"/>',
    "star": f'<path d="M0-4.5l1.2 3.1h3.2l-2.6 2l1 3.1L0 1.8l-2.8 1.9l1-3.1l-2.6-2h3.2z" {SOLID}/>',
    "landmark": '<circle r="4"/><circle r="1.1" fill="#000"/>',
    "wreck": '<path d="M-8 0H8M0 -4.5v9M-4.5 -2.8v5.6M4.5 -2.8v5.6"/>',
    "stranded": '<path d="M-8 2l-1 -6l16 6zM-1 -1l2.5 -7" fill="#000"/><path d="M-10 2H10"/>',
    "danger": f'<ellipse rx="11" ry="8" fill="{DAY["DEPVS"]}" {DOTTED}/>',
    "deep danger": f'<ellipse rx="11" ry="8" {DOTTED}/>',
    "obstruction": f'<circle r="5.5" fill="{DAY["DEPVS"]}" {DOTTED}/>',
    "rock": '<path d="M-4.5 0h9M0 -4.5v9"/>',
    "drying rock": '<path d="M-4.5 0h9M-2.3 -4l4.6 8M2.3 -4l-4.6 8"/>',
    "anchor": f'<path d="M0 -9V9M-4.5 -5h9M-8 3Q-6 9 0 9Q6 9 8 3" {MAGENTA} stroke-width="1.5"/>',
    "arrow": f'<path d="M-3 19V-6H-7L0 -19L7 -6H3V19z" {MAGENTA}/>',
}


def marker_of(*layers: QgsSymbolLayer) -> QgsMarkerSymbol:
    """QGIS gets copies throughout: Python may free what it made while QGIS still has it."""
    marker = QgsMarkerSymbol()
    marker.deleteSymbolLayer(0)
    for layer in layers:
        marker.appendSymbolLayer(layer.clone())
    return marker


def centred(edge: QgsFillSymbol, marker: QgsMarkerSymbol) -> QgsFillSymbol:
    centre = QgsCentroidFillSymbolLayer()
    centre.setPointOnSurface(True)
    centre.setSubSymbol(marker.clone())
    edge.appendSymbolLayer(centre.clone())
    return edge


def drawing(name: str, size: float = 11, **expressions: str) -> QgsMarkerSymbol:
    """`expressions` may give the `body` and `band` colours, and an `angle`."""
    svg = (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="-20 -20 40 40" width="40" height="40">'
        f'<g fill="none" stroke="#000" stroke-linejoin="round">{DRAWINGS[name]}</g></svg>'
    )
    layer = QgsSvgMarkerSymbolLayer("base64:" + base64.b64encode(svg.encode()).decode(), size)
    keys = {
        "body": symbol_property("FillColor"),
        "band": symbol_property("StrokeColor"),
        "angle": symbol_property("Angle"),
    }
    for part, expression in expressions.items():
        layer.setDataDefinedProperty(keys[part], QgsProperty.fromExpression(expression))
    return marker_of(layer)


def figure(text: str, colour: str, size: float = 2.5) -> QgsMarkerSymbol:
    """Text that stands exactly on its position. Both arguments are expressions."""
    layer = QgsFontMarkerSymbolLayer(FONT, "5", size, QColor(DAY["SNDG2"]))
    layer.setDataDefinedProperty(symbol_property("Character"), QgsProperty.fromExpression(text))
    layer.setDataDefinedProperty(symbol_property("FillColor"), QgsProperty.fromExpression(colour))
    return marker_of(layer)


def dot(colour: str, size: float = 0.9, shape: str = "circle") -> QgsMarkerSymbol:
    values = {"name": shape, "color": DAY[colour], "size": str(size), "outline_style": "no"}
    return QgsMarkerSymbol.createSimple(values)


def line(colour: str, width: float = 0.2, style: str = "solid") -> QgsLineSymbol:
    values = {"color": DAY[colour], "width": str(width), "line_style": style, "capstyle": "flat"}
    return QgsLineSymbol.createSimple(values)


def area(
    fill: str = "", edge: str = "", width: float = 0.15, style: str = "solid"
) -> QgsFillSymbol:
    """Without an edge of its own it has one in its fill's colour, which closes the seams."""
    return QgsFillSymbol.createSimple(
        {
            "color": DAY[fill or edge],
            "style": "solid" if fill else "no",
            "outline_color": DAY[edge or fill],
            "outline_width": str(width if edge else 0),
            "outline_style": style,
        }
    )


def lines_around(expression: str, *strokes: QgsLineSymbol) -> QgsMarkerSymbol:
    """Lines that an expression makes from a point, in millimetres with y downwards."""
    lines = strokes[0].clone()
    for stroke in strokes[1:]:
        lines.appendSymbolLayer(stroke.symbolLayer(0).clone())
    generator = QgsGeometryGeneratorSymbolLayer.create(
        {"geometryModifier": expression, "SymbolType": "Line"}
    )
    generator.setUnits(MILLIMETRES)
    generator.setSubSymbol(lines.clone())
    return marker_of(generator)
