"""What the plugin's parts hand to each other."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Protocol

from qgis.core import QgsCoordinateReferenceSystem, QgsRectangle, QgsVectorLayer

# Takes the share done and what is being done. Gives False to cancel.
Progress = Callable[[float, str], bool]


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
class Request:
    path: str
    safety_contour: float = 5.0
    scale: int = 0  # the driver's SCALE, whose cells are then drawn at every zoom; 0 for all cells
    save_to: str = ""  # a GeoPackage for the styles: `path` itself, or one to convert it to
    follow_zoom: bool = True  # False: one layer for each type, with all cells drawn together


@dataclass(frozen=True, order=True)
class Place:
    """Where a layer goes. The topmost sorts first."""

    rank: tuple[int | str, ...]
    group: str
    shown: bool = True


class Look(Protocol):
    """A way of drawing a chart."""

    def open_options(self) -> list[str]:
        """What it needs of the driver."""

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
    # The types that lie in sheets, with all their cells. These are unstyled, and in no project.
    whole: list[QgsVectorLayer] = field(default_factory=list)
    look: Look | None = None
