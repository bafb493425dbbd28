"""Adds a chart to a project: grouped, in drawing order, and styled. Scripts start here."""

from pathlib import Path

from qgis.core import QgsProject

from .loading import load_chart
from .driver import has_driver, how_to_get_driver
from .model import Chart, ChartError, Look, Portrayal, Progress, Request
from .model import is_geopackage, part_of
from .official import OfficialLook
from .picture import load_picture
from .plain import PlainLook
from .replacing import layers_from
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
    if request.save_to and not is_geopackage(request.path):
        if earlier := layers_from(request.save_to, project):
            for layer in earlier:
                layer.reload()
            chart.warnings.append(
                f"{request.save_to} now holds {title}. The project has {len(earlier)} layers that "
                "were made for what it held before: remove them."
            )
    add_to_project(chart, title, project)
    return chart


def look_for(request: Request) -> Look:
    if request.portrayal and has_driver():
        return OfficialLook(request.portrayal, request.safety_contour)
    look = PlainLook(request.safety_contour)
    if request.portrayal:
        look.warnings.append(
            "The chart has the plain style, since only the S101 driver can read a portrayal "
            f"catalogue. A project in the GeoPackage needs no driver. {how_to_get_driver()}"
        )
    return look


def load(request: Request, progress: Progress) -> Chart:
    if request.as_picture:
        return load_picture(request, progress)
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
