"""Expressions for when a row of the portrayal layers shows."""

from collections.abc import Iterable

from qgis.core import QgsExpression

from .catalogue import Catalogue
from .model import MODES, Portrayal

# The half is for a map whose scale is a hair off the whole number that it shows.
IN_SCALE = (
    "coalesce(@map_scale < scaleMinimum + 0.5, TRUE) AND "
    "coalesce(@map_scale > scaleMaximum - 0.5, TRUE)"
)
SEASON = "concat(to_json(dates))"


def array_of(texts: Iterable[str]) -> str:
    return f"array({', '.join(map(QgsExpression.quotedString, sorted(texts)))})"


def is_text_group(group: str) -> bool:
    """S-101 numbers the groups of text below 100."""
    return group.isdecimal() and len(group) < 3


def groups_on(catalogue: Catalogue, wanted: Portrayal, used: set[str]) -> set[str]:
    """Those of the viewing groups in `used` that are switched on."""
    mode = catalogue.modes[min(MODES.index(wanted.mode), len(catalogue.modes) - 1)]
    return {
        group
        for group in used
        if group in mode or group in wanted.groups or (wanted.text and is_text_group(group))
    }


def in_groups(on: set[str]) -> str:
    return f"coalesce(array_all({array_of(on)}, viewingGroups), TRUE)"


def interval_holds(interval: dict[str, str], today: str) -> str:
    """Leading dashes in a date mean every year or month. An unreadable end sets no bound."""
    tests, ends = [], []
    for key, sign, padding in ("begin", ">=", "0"), ("end", "<=", "9"):
        date = str(interval.get(key, ""))
        end = date.lstrip("-").replace("-", padding)
        if len(date) == 8 and end.isascii() and end.isdecimal():
            tests.append(f"{today} % {10 ** len(end)} {sign} {int(end)}")
            ends.append(end)
    # A season may run over the turn of the year.
    wraps = len(ends) == 2 and len(ends[0]) == len(ends[1]) < 8 and ends[0] > ends[1]
    return f"({(' OR ' if wraps else ' AND ').join(tests) or 'TRUE'})"


def in_season(seasons: dict[str, list[dict[str, str]]], date: str) -> str:
    """`seasons` has each row's `dates` by its SEASON. With no date, it is the day of drawing.

    One expression for any dates would take QGIS a tenth of a second to prepare, for each layer.
    """
    today = date or "to_int(format_date(now(), 'yyyyMMdd'))"
    cases = [
        f"WHEN {SEASON} = {QgsExpression.quotedString(key)} "
        f"THEN {' OR '.join(interval_holds(interval, today) for interval in intervals)}"
        for key, intervals in seasons.items()
        if intervals
    ]
    return f"CASE {' '.join(cases)} ELSE TRUE END" if cases else "TRUE"
