"""Makes QGIS's symbols from a catalogue's, for the rows of the driver's portrayal layers."""

from typing import Any

from qgis.core import (
    Qgis,
    QgsFillSymbol,
    QgsGeometryGeneratorSymbolLayer,
    QgsLineSymbol,
    QgsMarkerLineSymbolLayer,
    QgsMarkerSymbol,
    QgsProperty,
    QgsSimpleLineSymbolLayer,
    QgsSVGFillSymbolLayer,
    QgsSvgMarkerSymbolLayer,
    QgsSymbol,
    QgsSymbolLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from .artwork import Artwork, artwork_of, tile_of
from .catalogue import Catalogue, CatalogueError, Stroke
from .compat import MILLIMETRES, anchor_to_map, symbol_property

Row = dict[str, Any]

UNKNOWN = "#c045d1"
# Millimetres. A shorter interval would be a smear of countless marks.
LEAST_INTERVAL = 0.1

MAP_TURN = "coalesce(@map_rotation, 0)"
# Clockwise from the top of the display.
TURN = f"(coalesce(rotation, 0) + if(rotationCRS = 'GeographicCRS', {MAP_TURN}, 0))"
# QGIS adds the map's rotation to an angle.
ANGLE = f"{TURN} - {MAP_TURN}"
# QGIS turns a marker's offset with it, and has y down.
OFFSET = (
    f"with_variable('a', radians({TURN}), array(offsetX * cos(@a) - offsetY * sin(@a), "
    "-offsetX * sin(@a) - offsetY * cos(@a)))"
)
# A ray or arc about a point, in millimetres of the display.
FIGURE = (
    "make_line(array_foreach(if(figure = 'arc', generate_series(0, 90), array(0, 90)), "
    "with_variable('r', \"length\" * if(figure = 'arc', 1, @element / 90), "
    f"with_variable('a', radians(bearing + coalesce(sweep, 0) * @element / 90 + {MAP_TURN}), "
    "translate($geometry, offsetX + @r * sin(@a), -offsetY - @r * cos(@a))))))"
)


def define(layer: QgsSymbolLayer, name: str, expression: str) -> None:
    layer.setDataDefinedProperty(symbol_property(name), QgsProperty.fromExpression(expression))


def symbol_of(symbol: QgsSymbol, layers: list[QgsSymbolLayer]) -> QgsSymbol:
    """A symbol's constructor does not always take its layers over from Python."""
    for layer in layers:
        symbol.appendSymbolLayer(layer)
    symbol.deleteSymbolLayer(0)
    return symbol


def dash_pattern(stroke: Stroke) -> tuple[float, list[float]]:
    """Where the first dash starts, and the lengths of dashes and gaps in turn; none if solid.

    A catalogue's dashes may be in any order, run backwards, overlap, and pass the interval's end.
    """
    period = stroke.interval
    spans = sorted((min(at, at + size) % period, abs(size)) for at, size in stroke.dashes)
    merged: list[list[float]] = []
    for start, size in spans:
        if merged and start <= merged[-1][1] + 1e-6:
            merged[-1][1] = max(merged[-1][1], start + size)
        else:
            merged.append([start, start + size])
    while merged[-1][1] >= merged[0][0] + period - 1e-6:
        if len(merged) == 1:
            return 0, []
        merged[-1][1] = max(merged[-1][1], merged.pop(0)[1] + period)
    edges = [edge for span in merged for edge in span] + [merged[0][0] + period]
    return edges[0], [after - before for before, after in zip(edges, edges[1:])]


class Painter:
    """For one catalogue. Its methods raise CatalogueError."""

    def __init__(self, catalogue: Catalogue) -> None:
        self.catalogue = catalogue
        self.artworks: dict[str, Artwork] = {}

    def colour(self, token: str, transparency: float | None = 0) -> QColor:
        colour = QColor(self.catalogue.colours.get(token, UNKNOWN))
        colour.setAlphaF(min(max(1 - (transparency or 0), 0), 1))
        return colour

    def artwork(self, name: str) -> Artwork:
        if name not in self.artworks:
            self.artworks[name] = artwork_of(self.catalogue, name)
        return self.artworks[name]

    def marker(self, name: str, scale: float) -> QgsSvgMarkerSymbolLayer:
        artwork = self.artwork(name)
        # Unless it is turned, QGIS rounds it to whole pixels, and a sounding's digits drift.
        return QgsSvgMarkerSymbolLayer(artwork.path, artwork.width * scale, 1e-4)

    def point(self, row: Row) -> QgsMarkerSymbol:
        marker = self.marker(row["symbol"], row["scaleFactor"] or 1)
        if row["isMoved"]:
            define(marker, "Angle", f"{ANGLE} + 0.0001")
            define(marker, "Offset", OFFSET)
        return symbol_of(QgsMarkerSymbol(), [marker])

    def area(self, row: Row) -> QgsFillSymbol:
        if not row["symbol"]:
            symbol = QgsFillSymbol.createSimple({"outline_style": "no"})
            symbol.setColor(self.colour(row["colour"], row["transparency"]))
            if not row["transparency"]:  # else what lies below shows in the seams
                edge = symbol.symbolLayer(0)
                edge.setStrokeStyle(Qt.PenStyle.SolidLine)
                edge.setStrokeColor(symbol.color())
                edge.setStrokeWidth(0)
            return symbol
        pattern = self.catalogue.pattern(row["symbol"])
        tile = tile_of(pattern, self.artwork(pattern.symbol))
        fill = QgsSVGFillSymbolLayer(tile.path, tile.width)
        fill.setSubSymbol(QgsLineSymbol.createSimple({"line_style": "no"}))
        anchor_to_map(fill)
        return symbol_of(QgsFillSymbol(), [fill])

    def line(self, row: Row) -> QgsLineSymbol:
        """A rule may define a plain style itself, under any name."""
        if row["symbol"] not in self.catalogue.line_styles and row["width"]:
            dashes = tuple((start, length) for start, length in row["dashes"] or [])
            interval = (row["interval"] or 0) if dashes else 0
            width, transparency = row["width"], row["transparency"] or 0
            strokes = [Stroke(row["colour"], width, interval, dashes, transparency=transparency)]
        else:
            strokes = self.catalogue.strokes(row["symbol"])
        layers = [layer for stroke in strokes for layer in self.layers_of(stroke)]
        if not layers:
            raise CatalogueError(f"the line style {row['symbol']} draws nothing")
        return symbol_of(QgsLineSymbol(), layers)

    def layers_of(self, stroke: Stroke) -> list[QgsSymbolLayer]:
        pen = QgsSimpleLineSymbolLayer(self.colour(stroke.colour, stroke.transparency))
        pen.setWidth(stroke.width)
        pen.setPenCapStyle(Qt.PenCapStyle.FlatCap)
        pen.setPenJoinStyle(Qt.PenJoinStyle.RoundJoin)
        repeats = stroke.interval >= LEAST_INTERVAL
        start, lengths = dash_pattern(stroke) if repeats and stroke.dashes else (0, [])
        if lengths:
            pen.setUseCustomDashPattern(True)
            pen.setCustomDashVector(lengths)
            pen.setDashPatternOffset(-start % stroke.interval)
        layers = [] if repeats and stroke.ornaments and not stroke.dashes else [pen]
        for ornament in stroke.ornaments if repeats else ():
            marks = QgsMarkerLineSymbolLayer(True, stroke.interval)
            marks.setOffsetAlongLine(ornament.position % stroke.interval)
            marks.setAverageAngleLength(0)
            marker = self.marker(ornament.symbol, ornament.scale)
            marks.setSubSymbol(symbol_of(QgsMarkerSymbol(), [marker]))
            layers.append(marks)
        for layer in layers:
            layer.setOffset(stroke.offset)
        return layers


def figure_of(line: QgsLineSymbol) -> QgsMarkerSymbol:
    """Draws a ray or arc at its origin, in the same size at every scale."""
    generator = QgsGeometryGeneratorSymbolLayer.create({"geometryModifier": FIGURE})
    generator.setSymbolType(Qgis.SymbolType.Line)
    generator.setUnits(MILLIMETRES)
    line.setClipFeaturesToExtent(False)
    generator.setSubSymbol(line)
    return symbol_of(QgsMarkerSymbol(), [generator])
