"""Which group a layer goes in, and what is drawn over what."""

import re

from qgis.core import QgsVectorLayer

from .compat import GEOMETRY_TYPES

# The topmost first.
GROUPS = [
    "Aids to navigation",
    "Dangers",
    "Soundings",
    "Points",
    "Lines",
    "Areas",
    "Land and depths",
    "About the chart",
    "Tables",
]
HIDDEN_GROUPS = {"About the chart"}

# By pattern of the type's code; within a group, the topmost first.
PLACES = [
    ("Aids to navigation", r"(?!Radar).*(Buoy|Beacon).*|Daymark|Light(Float|Vessel)"),
    ("Aids to navigation", r"Light.*"),
    ("Dangers", r"Wreck|UnderwaterAwashRock|Obstruction|FoulGround"),
    ("Soundings", r"Sounding|DepthNoBottomFound"),
    (
        "About the chart",
        r"Cells|Changes.*|Validation|Primitive.*|DataCoverage|QualityOf.*|.*Datum(OfData)?"
        r"|NavigationalSystemOfMarks|LocalDirectionOfBuoyage|UpdateInformation|MagneticVariation"
        r"|Portrayal.*|TextPlacement|InformationArea|AdministrationArea|TerritorialSeaArea"
        r"|ContiguousZone|ExclusiveEconomicZone|ContinentalShelfArea|FisheryZone|CustomZone",
    ),
]
# The surfaces that are filled, and so must lie under all others.
FILLED = [
    "Building|SiloTank|FortifiedStructure|Landmark",
    "Bridge|Span.*|ShorelineConstruction|Pontoon|Hulk|FloatingDock|Dam|Causeway|PylonBridgeSupport",
    "River|Lake|Canal|DockArea|LockBasin|DryDock",
    "BuiltUpArea|Runway",
    "LandArea",
    "DredgedArea",
    "DepthArea",
    "UnsurveyedArea",
]


def type_of(layer: QgsVectorLayer) -> str:
    return re.sub(r"_(Point|Line|Polygon|NoGeom)$", "", layer.name())


def dimension_of(layer: QgsVectorLayer) -> int | None:
    """None for a table, or a layer of mixed geometry."""
    kind = layer.geometryType()
    return GEOMETRY_TYPES.index(kind) if kind in GEOMETRY_TYPES else None


def place_of(layer: QgsVectorLayer) -> tuple[int, int, int, str]:
    """A key that sorts the topmost layer first, and starts with the number of its group."""
    code, dimension = type_of(layer), dimension_of(layer)
    if dimension is None:
        return GROUPS.index("Tables"), 0, 0, code
    filled = [("Land and depths", pattern) for pattern in FILLED] if dimension == 2 else []
    rest = [(["Points", "Lines", "Areas"][dimension], ".*")]
    rank, group = next(
        (rank, group)
        for rank, (group, pattern) in enumerate(PLACES + filled + rest)
        if re.fullmatch(pattern, code)
    )
    # An area of danger lies under the soundings and other dangers within it.
    return (
        GROUPS.index("Areas" if group == "Dangers" and dimension == 2 else group),
        dimension,
        rank,
        code,
    )
