"""Deals a set's cells into sheets: cells that lie side by side, and are shown at the same scales.

A sheet is drawn whole over the sheets of coarser cells, so a type needs a layer for each sheet and
not for each cell.
"""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from qgis.core import QgsGeometry, QgsSpatialIndex

# Shares of the smaller cell's area. Neighbours may overlap by a sliver.
SLIVER = 0.001
# A cell gives way when the map is zoomed out only if coarser ones have this much of its area.
BACKED = 0.1
# Past this, overlapping cells of one scale share a sheet.
MOST_SHEETS = 24


@dataclass
class Cell:
    name: str
    scale: int = 0  # what it was compiled for; 0 where unknown, as for `limit`
    limit: int = 0  # its minimumDisplayScale
    coverage: QgsGeometry = field(default_factory=QgsGeometry)

    @property
    def coarseness(self) -> tuple[float, float]:
        return self.scale or self.limit or math.inf, self.limit or math.inf


@dataclass
class Sheet:
    cells: list[Cell]
    limit: int  # it is hidden when the map is zoomed out past this; 0 for never
    coverage: QgsGeometry

    @property
    def title(self) -> str:
        known = [cell.scale for cell in self.cells if cell.scale]
        ends = sorted({min(known), max(known)}) if known else []
        scales = " to ".join(f"1:{scale:,}" for scale in ends) or "Unknown scale"
        which = self.cells[0].name if len(self.cells) == 1 else f"{len(self.cells)} cells"
        return f"{scales} ({which})"


def union(shapes: Iterable[QgsGeometry]) -> QgsGeometry:
    return QgsGeometry.unaryUnion([shape for shape in shapes if not shape.isEmpty()])


def plan_sheets(cells: list[Cell], warnings: list[str]) -> list[Sheet]:
    """The topmost first. Of two cells with the same scales, the first by name lies on top."""
    cells = sorted(cells, key=lambda cell: (cell.coarseness, cell.name), reverse=True)
    sheets = deal(cells, part_equals=True)
    if len(sheets) > MOST_SHEETS:
        fewer = deal(cells, part_equals=False)
        if len(fewer) < len(sheets):
            warnings.append("Many cells of the same scale overlap, and are drawn together.")
            return fewer
    return sheets


def deal(coarsest_first: list[Cell], part_equals: bool) -> list[Sheet]:
    """Each cell goes one level above the highest that it overlaps."""
    index, levels, limits = QgsSpatialIndex(), list[int](), list[int]()
    dealt: dict[tuple[int, int], list[Cell]] = defaultdict(list)
    for number, cell in enumerate(coarsest_first):
        level, backing = 0, []
        if not cell.coverage.isEmpty():
            for other in index.intersects(cell.coverage.boundingBox()):
                below = coarsest_first[other]
                if below.coarseness == cell.coarseness and not part_equals:
                    continue
                shared = cell.coverage.intersection(below.coverage)
                if shared.area() > SLIVER * min(cell.coverage.area(), below.coverage.area()):
                    level = max(level, levels[other] + 1)
                    if below.coarseness != cell.coarseness or limits[other]:
                        backing.append(shared)
            index.addFeature(number, cell.coverage.boundingBox())
        backed = bool(backing) and union(backing).area() >= BACKED * cell.coverage.area()
        levels.append(level)
        limits.append(cell.limit if backed else 0)
        dealt[level, limits[-1]].append(cell)
    return [
        Sheet(cells, limit, union(cell.coverage for cell in cells))
        for (_, limit), cells in sorted(dealt.items(), reverse=True)
    ]
