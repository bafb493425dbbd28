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


def day_of(end: str, padding: str) -> str:
    """An end of an interval as a number. Leading dashes mean every year, or every month."""
    date = f"map_get(@element, '{end}')"
    rest = f"regexp_replace({date}, '^-+', '')"
    filled = f"left(@today, 8 - length({rest})) || replace({rest}, '-', '{padding}')"
    return f"coalesce(try(to_int({filled})), {padding * 8})"


def in_season(date: str) -> str:
    """On a day given as YYYYMMDD, or with none on the day of drawing."""
    today = QgsExpression.quotedString(date) if date else "format_date(now(), 'yyyyMMdd')"
    begun, lasts = "to_int(@today) >= @first", "to_int(@today) <= @last"
    # A season may run over the turn of the year.
    wraps = "@first > @last AND left(map_get(@element, 'begin'), 1) = '-'"
    holds = (
        f"with_variable('first', {day_of('begin', '0')}, "
        f"with_variable('last', {day_of('end', '9')}, "
        f"if({wraps}, {begun} OR {lasts}, {begun} AND {lasts})))"
    )
    return (
        "if(coalesce(array_length(dates), 0) = 0, TRUE, "
        f"with_variable('today', {today}, array_length(array_filter(dates, {holds})) > 0))"
    )
