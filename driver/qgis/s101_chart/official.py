"""The IHO's portrayal, as one Look. It draws the rows that the driver makes from the rules."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsExpression,
    QgsExpressionContext,
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsRendererCategory,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from .catalogue import CatalogueError, read_catalogues
from .compat import NO_GEOMETRY, plain_value
from .lettering import apply_lettering
from .model import MODES, PALETTES, ChartError, Part, Place, Portrayal
from .order import dimension_of
from .painter import UNKNOWN, Painter, Row, figure_of
from .plain import PlainLook
from .showing import IN_SCALE, SEASON, groups_on, in_groups, in_season
from .zoom import quoted

DATE = "%Y%m%d"
# In drawing order, within one priority.
AREAS, LINES, POINTS, TEXTS = TABLES = [f"Portrayal_{k}" for k in ("Area", "Line", "Point", "Text")]
# Rows that agree in these are drawn with one symbol.
LOOKS = {
    AREAS: {"symbol": "symbol", "colour": "colour", "transparency": "transparency"},
    LINES: {
        name: f'"{name}"'
        for name in ("symbol", "colour", "width", "interval", "dashes", "transparency")
    },
    POINTS: {
        "symbol": "symbol",
        "scaleFactor": "scaleFactor",
        "isMoved": "rotation != 0 OR offsetX != 0 OR offsetY != 0 OR rotationCRS = 'GeographicCRS'",
    },
    TEXTS: {"colour": "colour"},
}


def table_of(layer: QgsVectorLayer) -> str:
    """The portrayal layer that it is, or is a part of; else ''."""
    name: str = layer.name().partition(" ")[0]
    return name if name in TABLES else ""


def rows_of(layer: QgsVectorLayer, columns: dict[str, str]) -> Iterator[Row]:
    """The distinct values of some named expressions."""
    listed = QgsExpression(f"array({', '.join(columns.values())})")
    context = QgsExpressionContext()
    context.setFields(layer.fields())
    listed.prepare(context)
    request = QgsFeatureRequest().setFlags(NO_GEOMETRY)
    if not layer.subsetString().startswith("SELECT"):  # there QGIS 3.40 miscounts the fields
        request.setSubsetOfAttributes(listed.referencedColumns(), layer.fields())
    seen = set()
    for feature in layer.getFeatures(request):
        context.setFeature(feature)
        values = listed.evaluate(context)
        if listed.hasEvalError():
            reason = listed.evalErrorString()
            raise ChartError(f"{layer.name()} is not as the driver makes it: {reason}")
        if (key := repr(values)) not in seen:
            seen.add(key)
            yield dict(zip(columns, map(plain_value, values)))


def check(wanted: Portrayal) -> None:
    for value, known in (wanted.palette, PALETTES), (wanted.mode, MODES):
        if value not in known:
            raise ChartError(f"{value} is not one of {', '.join(known)}.")
    try:
        if wanted.date and datetime.strptime(wanted.date, DATE).strftime(DATE) != wanted.date:
            raise ValueError
    except ValueError:
        raise ChartError(f"{wanted.date} is not a date of the form YYYYMMDD.") from None


def portrayal_options(wanted: Portrayal, contour: float) -> list[str]:
    depth = contour if wanted.safety_depth is None else wanted.safety_depth
    parameters = f"SafetyContour={contour:f},SafetyDepth={depth:f},{wanted.parameters}"
    return [
        f"PORTRAYAL={wanted.catalogue}",
        f"PALETTE={wanted.palette}",
        f"PORTRAYAL_PARAMETERS={parameters.rstrip(',')}",
    ]


class OfficialLook:
    def __init__(self, wanted: Portrayal, safety_contour: float) -> None:
        check(wanted)
        self.wanted, self.safety_contour = wanted, safety_contour
        self.plain = PlainLook(safety_contour)
        catalogues = read_catalogues(wanted.catalogue, wanted.palette)
        self.painters = {version: Painter(found) for version, found in catalogues.items()}
        self.background = self.painters[max(self.painters)].colour("NODTA").name()
        self.warnings: list[str] = []

    def open_options(self) -> list[str]:
        return portrayal_options(self.wanted, self.safety_contour)

    def needs(self) -> list[str]:
        return TABLES

    def place(self, layer: QgsVectorLayer) -> Place:
        return Place((1, layer.name()), "Features", shown=False)

    def painter(self, version: str) -> Painter:
        if version not in self.painters:
            raise ChartError(
                f"The chart was portrayed with version {version} of the catalogue, but "
                f"{self.wanted.catalogue} has only {', '.join(sorted(self.painters))}."
            )
        return self.painters[version]

    def parts(self, layer: QgsVectorLayer) -> list[Part] | None:
        """Areas, lines and points interleave by priority, so each priority needs its own layers."""
        if not (table := table_of(layer)):
            return None
        columns = {name: name for name in "cell catalogue plane priority viewingGroups".split()}
        columns["isFigure"] = "figure IS NOT NULL" if table == LINES else "FALSE"
        bands: dict[tuple[float, int, bool], list[Row]] = defaultdict(list)
        for row in rows_of(layer, columns):
            catalogue = self.painter(row["catalogue"] or "").catalogue
            groups = set(row["viewingGroups"] or [])
            if groups_on(catalogue, self.wanted, groups) == groups:
                plane = catalogue.planes.get(row["plane"], min([0, *catalogue.planes.values()]))
                bands[plane, row["priority"] or 0, bool(row["isFigure"])].append(row)
        return [part_of(table, *band, rows) for band, rows in bands.items()]

    def style(self, layer: QgsVectorLayer) -> None:
        if not (table := table_of(layer)):
            self.plain.style(layer)
            return
        key = "concat(catalogue" + "".join(f", ' ', {c}" for c in LOOKS[table].values()) + ")"
        key = key.replace('"dashes"', 'to_json("dashes")')
        columns = {"key": key, "catalogue": "catalogue", "groups": "viewingGroups", **LOOKS[table]}
        columns |= {"season": SEASON, "dates": "dates"}
        used: dict[str, set[str]] = defaultdict(set)
        looks, seasons = {}, {}
        for row in rows_of(layer, columns):
            row["catalogue"] = version = row["catalogue"] or ""
            groups = set(row["groups"] or [])
            if groups_on(self.painter(version).catalogue, self.wanted, groups) == groups:
                used[version] |= groups
                looks[row["key"]] = row
                seasons[row["season"]] = row["dates"]
        by_version = " ".join(
            f"WHEN coalesce(catalogue, '') = {QgsExpression.quotedString(version)} "
            f"THEN {in_groups(groups)}"
            for version, groups in used.items()
        )
        shown = f"CASE {by_version} ELSE FALSE END" if used else "FALSE"
        shown = f"if({IN_SCALE}, {shown} AND {in_season(seasons, self.wanted.date)}, FALSE)"
        if table == TEXTS:
            colours = {
                f"{row['catalogue']} {row['colour']}": self.colour_of(row) for row in looks.values()
            }
            apply_lettering(layer, shown, colours, self.wanted.thin_text)
            return
        categories = [
            QgsRendererCategory(value, self.symbol(layer, row), label_of(row))
            for value, row in sorted(looks.items())
        ]
        renderer = QgsCategorizedSymbolRenderer(f"if({shown}, {key}, 'hidden')", categories)
        clause = QgsFeatureRequest.OrderByClause("sequence")
        renderer.setOrderBy(QgsFeatureRequest.OrderBy([clause]))
        renderer.setOrderByEnabled(True)
        layer.setRenderer(renderer)

    def colour_of(self, row: Row) -> str:
        return str(self.painter(row["catalogue"]).colour(row["colour"]).name())

    def symbol(self, layer: QgsVectorLayer, row: Row) -> QgsSymbol:
        """What the catalogue cannot draw may be a danger, so it is marked and not left out."""
        painter, table = self.painter(row["catalogue"]), table_of(layer)
        try:
            symbol = {AREAS: painter.area, LINES: painter.line, POINTS: painter.point}[table](row)
        except CatalogueError as error:
            warning = (
                f"{row['symbol']} is drawn as a plain magenta mark, because of a fault in "
                f"portrayal catalogue {row['catalogue']}: {error}."
            )
            self.warnings += [warning] * (warning not in self.warnings)
            kind = {AREAS: QgsFillSymbol, LINES: QgsLineSymbol, POINTS: QgsMarkerSymbol}[table]
            symbol = kind.createSimple({"style": "diagonal_x"})
            symbol.setColor(QColor(UNKNOWN))
        return figure_of(symbol) if table == LINES and dimension_of(layer) == 0 else symbol

    def style_coverage(self, layer: QgsVectorLayer) -> None:
        fill = QgsFillSymbol.createSimple({"color": self.background, "outline_style": "no"})
        layer.setRenderer(QgsSingleSymbolRenderer(fill))


def label_of(row: Row) -> str:
    if "width" in row and (row["symbol"] or "").startswith("_"):
        return f"{row['colour']}, {row['width']} mm{', dashed' if row['dashes'] else ''}"
    return str(row["symbol"] or row.get("colour"))


def part_of(table: str, plane: float, priority: int, is_figure: bool, rows: list[Row]) -> Part:
    def among(field: str) -> str:
        values = {row[field] for row in rows}
        texts = sorted(quoted(v) if isinstance(v, str) else str(v) for v in values - {None})
        tests = [f"{field} IN ({', '.join(texts)})"] * bool(texts)
        return f"({' OR '.join(tests + [f'{field} IS NULL'] * (None in values))})"

    where = f"{among('priority')} AND {among('plane')}"
    if table == LINES:
        where += f" AND figure IS {'NOT ' * is_figure}NULL"
    title = f"{table} {priority}{', over radar' * (plane > 0)}{', figures' * is_figure}"
    place = Place((0, -plane, -priority, -TABLES.index(table), -is_figure), "Chart")
    return Part(table, place, {row["cell"] for row in rows}, title, where, is_figure)
