"""Turns a catalogue's symbols into SVG that QGIS can draw and store: no stylesheet, no links."""

import base64
import math
from dataclasses import dataclass
from fractions import Fraction
from xml.etree.ElementTree import Element, ParseError, fromstring, tostring

from .catalogue import Catalogue, CatalogueError, Pattern

SHAPES = {"g", "path", "circle", "ellipse", "rect", "line", "polyline", "polygon"}
KEPT = set(
    "d x y width height cx cy r rx ry x1 y1 x2 y2 points transform opacity fill fill-rule "
    "fill-opacity stroke stroke-width stroke-opacity stroke-linecap stroke-linejoin "
    "stroke-dasharray".split()
)
MOST_DEPTH = 20
# The height of a tile, and the copies of a symbol in it.
MOST_ROWS, MOST_COPIES = 8, 2000


@dataclass(frozen=True)
class Artwork:
    """In millimetres, with its pivot in the middle, where QGIS has that of a marker."""

    shapes: str
    width: float
    height: float

    @property
    def path(self) -> str:
        width, height = self.width, self.height
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}mm" height="{height:g}mm" '
            f'viewBox="{-width / 2:g} {-height / 2:g} {width:g} {height:g}">{self.shapes}</svg>'
        )
        return "base64:" + base64.b64encode(svg.encode()).decode()


def painted(source: Element, colours: dict[str, str], depth: int = 0) -> Element:
    """A copy with its classes and its style as plain attributes."""
    if depth > MOST_DEPTH:
        raise CatalogueError("a symbol is nested too deeply")
    values = dict(source.attrib)
    for name in source.get("class", "").split():
        if name == "sl":
            values |= {"stroke-linecap": "round", "stroke-linejoin": "round"}
        elif name == "f0":
            values["fill"] = "none"
        elif name[0] in "sf" and name[1:] in colours:
            values["stroke" if name[0] == "s" else "fill"] = colours[name[1:]]
    for declaration in source.get("style", "").split(";"):
        key, _, value = declaration.partition(":")
        values[key.strip()] = value.strip()
    copy = Element(source.tag, {key: value for key, value in values.items() if key in KEPT})
    copy.extend(
        painted(child, colours, depth + 1)
        for child in source
        if child.tag in SHAPES and "layout" not in child.get("class", "").split()
    )
    return copy


def parsed(name: str, svg: str) -> tuple[Element, list[float]]:
    """Without namespaces, and with its viewBox."""
    try:
        root = fromstring(svg)
        box = [float(text) for text in root.get("viewBox", "").replace(",", " ").split()]
    except (ParseError, ValueError, LookupError) as error:
        raise CatalogueError(f"the symbol {name} is not usable SVG: {error}") from error
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root, box


def artwork_of(catalogue: Catalogue, name: str) -> Artwork:
    svg, box = parsed(name, catalogue.svg(name))
    if len(box) != 4 or not all(abs(edge) <= 500 for edge in box) or min(box[2:]) <= 0:
        raise CatalogueError(f"the symbol {name} has no usable viewBox")
    group = painted(svg, catalogue.colours)
    group.tag = "g"
    for key in "width", "height":
        group.attrib.pop(key, None)
    # The margin is for strokes on the edge of the box.
    width, height = (2 * max(-box[i], box[i] + box[i + 2]) + 1 for i in (0, 1))
    return Artwork(tostring(group, "unicode"), round(width, 2), round(height, 2))


def tile_of(pattern: Pattern, symbol: Artwork) -> Artwork:
    """A rectangle that repeats. A skew is rounded so that it comes full circle in a few rows."""
    skew = Fraction(pattern.shift / pattern.across).limit_denominator(MOST_ROWS)
    width, height = pattern.across, pattern.up * skew.denominator
    # Those outside the tile reach into it.
    rows = math.ceil((height + symbol.height) / 2 / pattern.up)
    columns = math.ceil((width + symbol.width) / 2 / width)
    if 4 * rows * columns > MOST_COPIES:
        raise CatalogueError(f"the pattern of {pattern.symbol} is too dense")
    places = [
        ((column + float(row * skew % 1)) * width, -row * pattern.up)
        for row in range(-rows, rows + 1)
        for column in range(-columns, columns + 1)
    ]
    copies = (
        f'<g transform="translate({x:g} {y:g})">{symbol.shapes}</g>'
        for x, y in places
        if 2 * abs(x) < width + symbol.width and 2 * abs(y) < height + symbol.height
    )
    return Artwork("".join(copies), width, height)
