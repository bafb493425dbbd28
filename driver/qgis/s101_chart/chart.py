"""Adds a chart to a project: grouped, in drawing order, and styled. Scripts start here."""

from pathlib import Path

from qgis.core import QgsProject

from .loading import load_chart
from .model import Chart, ChartError, Look, Portrayal, Progress, Request, is_geopackage, part_of
from .official import OfficialLook
from .plain import PlainLook
from .saving import save_chart
from .tree import GROUP, SHEET, add_to_project, file_under, mercator_for

__all__ = [
    "Chart",
    "ChartError",
    "Portrayal",
    "Request",
    "add_chart",
    "arrange",
    "is_geopackage",
    "load",
    "mercator_for",
    "save_styles",
]


def add_chart(request: Request, project: QgsProject, progress: Progress) -> Chart:
    """Raises ChartError, and then leaves the project as it was."""
    loaded = 0.7 if request.save_to else 1
    chart = load(request, part_of(progress, 0, loaded))
    title = Path(request.path).name
    if request.save_to:
        save_chart(chart, title, request.save_to, part_of(progress, loaded, 1))
    add_to_project(chart, title, project)
    return chart


def look_for(request: Request) -> Look:
    if request.portrayal:
        return OfficialLook(request.portrayal, request.safety_contour)
    return PlainLook(request.safety_contour)


def load(request: Request, progress: Progress) -> Chart:
    return load_chart(request, look_for(request), progress)


def arrange(chart: Chart, title: str, project: QgsProject) -> None:
    add_to_project(grouped(chart), title, project)


def save_styles(chart: Chart, title: str, geopackage: str) -> None:
    save_chart(grouped(chart), title, geopackage, lambda *_: True)


def grouped(chart: Chart) -> Chart:
    """Gives a group to each layer that a script has made by itself."""
    for layer in chart.layers:
        if not layer.customProperty(GROUP) and not layer.customProperty(SHEET):
            place = PlainLook().place(layer)
            file_under(layer, place.group, place.shown)
    return chart
