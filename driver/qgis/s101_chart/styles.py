"""How each type is drawn. This is not the ECDIS portrayal of S-101."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from qgis.core import QgsRuleBasedRenderer, QgsSymbol, QgsVectorLayer

from . import expressions as ex
from .labels import apply_label
from .order import dimension_of, type_of
from .palette import DAY, LIGHT, PAINT
from .symbols import area, centred, dot, drawing, figure, line, lines_around

# A legend's text, a condition, and a symbol. All the rules that hold are drawn, the first lowest.
Rule = tuple[str, str, QgsSymbol]


@dataclass
class Subject:
    layer: QgsVectorLayer
    fields: ex.Fields
    safety: float


def depth_areas(it: Subject) -> Iterator[Rule]:
    # An unknown depth is drawn as shallow water.
    least = f"coalesce({it.fields['depthRangeMinimumValue']}, -1)"
    dries = f"coalesce({least} < 0 AND {it.fields['depthRangeMaximumValue']} <= 0, FALSE)"
    edge = ("CHGRF", 0.2, "dash") if type_of(it.layer) == "DredgedArea" else ("", 0.0, "solid")
    yield "Dries", dries, area("DEPIT", *edge)
    bounds = [-1e6, min(2, it.safety), it.safety, max(10, 2 * it.safety), 1e6]
    for shade, low, high in zip(["DEPVS", "DEPMS", "DEPMD", "DEPDW"], bounds, bounds[1:]):
        text = f"Under {high:g} m" if high < 1e6 else f"{low:g} m and more"
        yield text, f"NOT {dries} AND {least} >= {low} AND {least} < {high}", area(shade, *edge)


def contours(it: Subject) -> Iterator[Rule]:
    """Where the chart has no contour at the safety depth, the next deeper one stands for it."""
    values = it.layer.uniqueValues(it.layer.fields().lookupField("valueOfDepthContour"))
    bold = min((v for v in values if isinstance(v, float) and v >= it.safety), default=it.safety)
    yield "Contour", "TRUE", line("DEPCN", 0.15)
    yield f"Safety contour, {bold:g} m", f"{it.fields['valueOfDepthContour']} = {bold}", line(
        "DEPSC", 0.5
    )


def depth_figure(it: Subject, depth: str) -> QgsSymbol:
    colour = f"if({depth} <= {it.safety}, '{DAY['SNDG2']}', '{DAY['CHGRD']}')"
    return figure(ex.sounding_figure(depth), colour)


def soundings(it: Subject) -> Iterator[Rule]:
    yield "Sounding", "TRUE", depth_figure(it, ex.POINT_DEPTH)


def marks(it: Subject) -> Iterator[Rule]:
    first = it.fields.item("colour", 0)
    body = ex.colour_of(PAINT, first, "CHGRF")
    band = ex.colour_of(PAINT, f"coalesce({it.fields.item('colour', 1)}, {first})", "CHGRF")
    if "buoyShape" in it.fields.names:
        shapes = {1: "conical", 2: "can", 3: "spherical", 5: "spar", 6: "barrel", 7: "super"}
        shape, other = it.fields["buoyShape"], "pillar"
    else:
        shapes = {3: "tower"}
        shape, other = (
            it.fields["beaconShape"],
            "super" if type_of(it.layer).startswith("Light") else "stake",
        )
    for number, name in shapes.items():
        yield name.title(), f"{shape} = {number}", drawing(name, body=body, band=band)
    rest = f"coalesce({shape}, 0) NOT IN ({', '.join(map(str, shapes))})"
    yield other.title(), rest, drawing(other, body=body, band=band)
    if "categoryOfCardinalMark" in it.fields.names:
        for number, name in enumerate(["north", "east", "south", "west"], 1):
            yield name.title(), f"categoryOfCardinalMark = {number}", drawing(name)


def lights(it: Subject) -> Iterator[Rule]:
    if "sectorCharacteristics" not in it.fields.names:
        colour = ex.colour_of(LIGHT, it.fields.item("colour", 0), "CHMGD")
        yield "Light", "TRUE", drawing("flare", body=colour)
        return
    sectors = it.fields["sectorCharacteristics"]
    legs = ex.sector_lines(sectors, "TRUE", ex.SECTOR_LEGS)
    yield "Sector limits", "TRUE", lines_around(legs, line("CHGRD", 0.15, "dash"))
    colour = "coalesce(@element['colour'][0], 0)"
    for name, token in {
        "White or yellow": "LITYW",
        "Red": "LITRD",
        "Green": "LITGN",
        "Other": "CHMGD",
    }.items():
        codes = [code for code, lit in LIGHT.items() if lit == token]
        keep = f"{colour} {'IN' if codes else 'NOT IN'} ({', '.join(map(str, codes or LIGHT))})"
        arcs = ex.sector_lines(sectors, keep, ex.SECTOR_ARC)
        yield f"{name} sector", "TRUE", lines_around(arcs, line("CHBLK", 1.0), line(token, 0.7))
    yield "Light", "TRUE", drawing("star")


def dangers(it: Subject) -> Iterator[Rule]:
    depth, level = it.fields["valueOfSounding"], f"coalesce({it.fields['waterLevelEffect']}, 3)"
    sounded, shows = f"coalesce({depth} > 0, FALSE)", f"{level} IN (1, 2, 4, 5)"
    code = type_of(it.layer)
    yield "Within 20 m", f"{sounded} AND {depth} <= 20", drawing("danger")
    yield "Deeper", f"{depth} > 20", drawing("deep danger")
    yield "Least depth", sounded, depth_figure(it, depth)
    if code == "Wreck":
        dangerous = f"coalesce({it.fields['categoryOfWreck']}, 2) != 1"
        yield "Dangerous", f"NOT {sounded} AND NOT {shows} AND {dangerous}", drawing("danger")
        yield "Depth unknown", f"NOT {sounded} AND NOT {shows}", drawing("wreck")
        yield "Showing", f"NOT {sounded} AND {shows}", drawing("stranded")
    elif code == "UnderwaterAwashRock":
        yield "Depth unknown", f"NOT {sounded} AND NOT {shows}", drawing("rock", 9)
        yield "Drying or awash", f"NOT {sounded} AND {shows}", drawing("drying rock", 9)
    else:
        yield "Depth unknown, or drying", f"NOT {sounded}", drawing("obstruction")


def lanes(it: Subject) -> Iterator[Rule]:
    yield "", "TRUE", centred(
        area("", "TRFCD", 0, "no"), drawing("arrow", angle=it.fields["orientationValue"])
    )


def just(make: Callable[[], QgsSymbol]) -> Callable[[Subject], Iterator[Rule]]:
    return lambda _: iter([("", "TRUE", make())])


NAMES_ONLY = "SeaAreaNamedWaterArea|LandRegion|SeabedArea"
BUILT = (
    "Building|SiloTank|FortifiedStructure|Landmark|Hulk|Pontoon|FloatingDock|Dam|Causeway|Bridge"
    "|Span.*|Pylon.*|ShorelineConstruction"
)
RULED = ".*(Restricted|Caution|Precaution|Military|Cable|Pipeline|Dumping|Anchor|Seaplane|Pilot).*"

# By dimension, the first pattern that matches a type's code.
STYLES: list[dict[str, Callable[[Subject], Iterator[Rule]]]] = [
    {
        "Sounding": soundings,
        "(?!Radar).*(Buoy|Beacon).*|Daymark|Light(Float|Vessel)": marks,
        "Light.*": lights,
        "Wreck|UnderwaterAwashRock|Obstruction": dangers,
        "Landmark|WindTurbine": just(lambda: drawing("landmark", 8)),
        "Anchor.*": just(lambda: drawing("anchor", 8)),
        "LandArea": just(lambda: dot("CSTLN", 1.1)),
        "Building|BuiltUpArea|SiloTank|FortifiedStructure": just(
            lambda: dot("LANDF", 1.0, "square")
        ),
        NAMES_ONLY: just(lambda: dot("CHGRF", 0)),
        ".*": just(lambda: dot("CHGRD", 0.8)),
    },
    {
        "DepthContour": contours,
        "Coastline|LandArea": just(lambda: line("CSTLN", 0.3)),
        "ShorelineConstruction|Causeway|Dam|Gate|Pontoon": just(lambda: line("CSTLN", 0.5)),
        "River|Canal": just(lambda: line("DEPVS", 0.3)),
        "LandElevation|SlopeTopline|Dyke|Road|Railway|FenceWall": just(lambda: line("LANDF", 0.12)),
        "RecommendedTrack|.*RouteCentreline": just(lambda: line("CHBLK", 0.3, "dash")),
        "NavigationLine": just(lambda: line("CHGRD", 0.15, "dash")),
        "Traffic.*|Separation.*|FerryRoute": just(lambda: line("TRFCD", 0.4, "dash")),
        "CableSubmarine|PipelineSubmarineOnLand": just(lambda: line("CHMGD", 0.2, "dash dot")),
        "Obstruction": just(lambda: line("CHBLK", 0.3, "dot")),
        ".*": just(lambda: line("CHGRF", 0.15)),
    },
    {
        "DepthArea|DredgedArea": depth_areas,
        "LandArea": just(lambda: area("LANDA")),
        "UnsurveyedArea": just(lambda: area("NODTA")),
        "BuiltUpArea|Runway": just(lambda: area("CHBRN")),
        BUILT: just(lambda: area("CHBRN", "LANDF")),
        "River|Lake|Canal|DockArea|LockBasin|DryDock": just(lambda: area("DEPVS", "CSTLN", 0.1)),
        "Wreck|Obstruction|FoulGround": just(lambda: area("", "CHBLK", 0.25, "dot")),
        "TrafficSeparationSchemeLanePart|DeepWaterRoutePart": lanes,
        "TrafficSeparationZone|SeparationZoneOrLine": just(lambda: area("CHMGF")),
        "AnchorageArea": just(
            lambda: centred(area("", "CHMGD", 0.25, "dash"), drawing("anchor", 8))
        ),
        "RestrictedArea.*": just(lambda: area("", "CHMGD", 0.4, "dash")),
        RULED: just(lambda: area("", "CHMGF", 0.3, "dash")),
        "Fairway|.*Route.*|.*Traffic.*": just(lambda: area("", "CHGRD", 0.2, "dash")),
        NAMES_ONLY: just(lambda: area("", "CHGRF", 0, "no")),
        ".*": just(lambda: area("", "CHGRF", 0.12, "dash")),
    },
]


def apply_style(layer: QgsVectorLayer, safety_contour: float) -> None:
    dimension = dimension_of(layer)
    if dimension is None:
        return
    fields, code = ex.Fields(layer), type_of(layer)
    style = next(
        rules for pattern, rules in STYLES[dimension].items() if re.fullmatch(pattern, code)
    )
    root = QgsRuleBasedRenderer.Rule(None)
    for text, condition, symbol in style(Subject(layer, fields, safety_contour)):
        root.appendChild(
            QgsRuleBasedRenderer.Rule(
                symbol.clone(), 0, 0, f"({condition}) AND {fields.in_scale}", text
            )
        )
    layer.setRenderer(QgsRuleBasedRenderer(root))
    layer.setMapTipTemplate(fields.map_tip)
    apply_label(layer, fields)
