"""Reads a GeoPackage of version 1 or 2, whose Cells have no sheets. It needs no driver."""

import math

from .sheets import Cell

SKIN = ("DepthArea", "DredgedArea", "LandArea", "UnsurveyedArea")


def give_sheets(cells: list[Cell], cells_in: dict[str, set[str]]) -> None:
    """One for each scale. Their `limit` must be the minimumDisplayScale."""
    charts = set[str]().union(*(held for name, held in cells_in.items() if name.startswith(SKIN)))
    ranks = {}
    for cell in cells:
        cell.is_overlay = cell.name not in charts
        ranks[cell.name] = (cell.is_overlay, -(cell.scale or cell.limit or math.inf))
    for cell in cells:
        below = (c for c in cells if ranks[c.name] < ranks[cell.name] and not c.is_overlay)
        if not any(cell.coverage.intersection(c.coverage).area() > 0 for c in below):
            cell.limit = 0
    order = sorted({(ranks[cell.name], cell.limit) for cell in cells})
    for cell in cells:
        cell.sheet = order.index((ranks[cell.name], cell.limit)) + 1
