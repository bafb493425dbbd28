"""What the plugin's parts hand to each other."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Protocol

from qgis.core import QgsCoordinateReferenceSystem, QgsRasterLayer, QgsRectangle, QgsVectorLayer

# Takes the share done and what is being done. Gives False to cancel.
Progress = Callable[[float, str], bool]

PALETTES = ["DAY", "DUSK", "NIGHT"]
MODES = ["DisplayBase", "StandardDisplay", "OtherInformation"]


class ChartError(Exception):
    """Its text is for the user."""


class Cancelled(ChartError):
    def __init__(self) -> None:
        super().__init__("Cancelled.")


def part_of(progress: Progress, start: float, end: float) -> Progress:
    return lambda share, step: progress(start + share * (end - start), step)


def is_geopackage(path: str) -> bool:
    return path.lower().endswith(".gpkg")


@dataclass
class Portrayal:
    """How to draw with the IHO's portrayal catalogue."""

    catalogue: str  # a folder or zip file, as for the driver's PORTRAYAL; a picture needs none
    palette: str = "DAY"
    mode: str = "OtherInformation"
    text: bool = True
    safety_depth: float | None = None  # None for that of the safety contour
    parameters: str = ""  # more of the driver's PORTRAYAL_PARAMETERS
    groups: tuple[str, ...] = ()  # viewing groups to show besides those of the mode
    date: str = ""  # YYYYMMDD, for what is seasonal; else the day of each drawing
    thin_text: bool = True  # False: all of it, even where it collides


@dataclass
class Request:
    path: str
    safety_contour: float = 5.0
    scale: int = 0  # the driver's SCALE, whose cells are then drawn at every zoom; 0 for all cells
    save_to: str = ""  # a GeoPackage for the styles: `path` itself, or one to convert it to
    follow_zoom: bool = True  # False: one layer for each type, with all cells drawn together
    portrayal: Portrayal | None = None  # None for the plugin's own style
    as_picture: bool = False  # the driver's raster, with the features beside it


@dataclass(frozen=True, order=True)
class Place:
    """Where a layer goes. The topmost sorts first."""

    rank: tuple[float | str, ...]
    group: str
    shown: bool = True


@dataclass
class Part:
    """Rows of one table that have one place."""

    table: str
    place: Place
    cells: set[str]  # those that have such rows
    title: str = ""
    where: str = ""  # in SQL
    at_origins: bool = False  # they are rays and arcs, to be opened as points


class Look(Protocol):
    """A way of drawing a chart."""

    background: str  # for a new project, as #rrggbb; '' leaves it
    warnings: list[str]

    def open_options(self) -> list[str]:
        """What it needs of the driver."""

    def needs(self) -> list[str]:
        """The tables that it cannot do without."""

    def parts(self, layer: QgsVectorLayer) -> list[Part] | None:
        """What to draw in place of a table; None to draw that whole."""

    def place(self, layer: QgsVectorLayer) -> Place:
        """Goes by the layer's name and kind of geometry."""

    def style(self, layer: QgsVectorLayer) -> None:
        """Gives a layer with geometry its symbols and labels."""

    def style_coverage(self, layer: QgsVectorLayer) -> None:
        """Fills the cells' coverage with the opaque colour for no data."""


@dataclass
class Chart:
    layers: list[QgsVectorLayer]  # the topmost first; a type has one in each sheet that holds it
    warnings: list[str]
    extent: QgsRectangle = field(default_factory=QgsRectangle)
    crs: QgsCoordinateReferenceSystem = field(default_factory=QgsCoordinateReferenceSystem)
    # The tables that are drawn in sheets or parts. These are unstyled, and in no project.
    whole: list[QgsVectorLayer] = field(default_factory=list)
    look: Look | None = None
    picture: QgsRasterLayer | None = None
