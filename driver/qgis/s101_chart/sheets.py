"""Groups a set's cells into the sheets that the driver has dealt them into.

A sheet is cells that lie side by side and show at the same scales. It is drawn whole over the
sheets below, so a type needs a layer for each sheet and not for each cell.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from qgis.core import QgsGeometry


@dataclass
class Cell:
    """A row of the driver's layer Cells. A number that is unknown is 0."""

    name: str
    scale: int = 0  # what it was compiled for
    limit: int = 0  # it is hidden when the map is zoomed out past this
    coverage: QgsGeometry = field(default_factory=QgsGeometry)
    sheet: int = 0  # from 1 for the lowest
    is_overlay: bool = False
    is_exact: bool = True


@dataclass
class Sheet:
    cells: list[Cell]

    def __post_init__(self) -> None:
        self.limit = self.cells[0].limit
        self.charts = {cell.name for cell in self.cells if not cell.is_overlay}
        self.overlays = {cell.name for cell in self.cells if cell.is_overlay}
        self.coverage = union(cell.coverage for cell in self.cells)
        # What it hides of the sheets below.
        self.opaque = union(cell.coverage for cell in self.cells if not cell.is_overlay)

    @property
    def title(self) -> str:
        known = [cell.scale for cell in self.cells if cell.scale]
        ends = sorted({min(known), max(known)}) if known else []
        scales = " to ".join(f"1:{scale:,}" for scale in ends) or "Unknown scale"
        which = self.cells[0].name if len(self.cells) == 1 else f"{len(self.cells)} cells"
        return f"{scales} ({which})"


def union(shapes: Iterable[QgsGeometry]) -> QgsGeometry:
    return QgsGeometry.unaryUnion([shape for shape in shapes if not shape.isEmpty()])


def sheets_of(cells: list[Cell], warnings: list[str]) -> list[Sheet]:
    """The topmost first. There are none where one layer for each type will do."""
    if inexact := sorted(cell.name for cell in cells if not cell.is_exact):
        warnings.append(
            f"{', '.join(inexact[:5])}{' and more' * (len(inexact) > 5)}: where such cells overlap "
            "others, the map may not show the most detailed one. For an exact map, convert the "
            "chart with the driver's option QUILT=YES."
        )
    dealt: dict[int, list[Cell]] = defaultdict(list)
    for cell in cells:
        dealt[cell.sheet].append(cell)
    sheets = [Sheet(dealt[number]) for number in sorted(dealt, reverse=True)]
    return sheets if len(sheets) > 1 or any(s.charts and s.overlays for s in sheets) else []
