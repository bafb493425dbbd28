"""Puts a new GeoPackage in the place of one that QGIS or another program may have open."""

import os
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass

from qgis.core import QgsProject, QgsProviderRegistry, QgsVectorLayer

from .model import ChartError

SQLITE = b"SQLite format 3\0"


@dataclass
class NewFile:
    path: str
    is_whole: bool = False


@contextmanager
def replacing(output: str) -> Iterator[NewFile]:
    """Gives a path to write to. The output changes at the end, and only if that file is whole."""
    folder, name = os.path.split(os.path.realpath(output))
    try:
        with tempfile.TemporaryDirectory(prefix=f"{name}.part-", dir=folder) as scratch:
            new = NewFile(os.path.join(scratch, "chart.gpkg"))
            yield new
            if new.is_whole:
                put(new.path, os.path.join(folder, name))
    except (OSError, sqlite3.Error) as error:
        raise ChartError(f"{output} cannot be written: {error}.") from error


def is_database(path: str) -> bool:
    """Closing a file drops the process's locks on it, so one that is in use is not opened."""
    if not os.path.isfile(path):
        return False
    if os.path.exists(path + "-wal"):
        return True
    with open(path, "rb") as file:
        return file.read(len(SQLITE)) == SQLITE


def put(new: str, output: str) -> None:
    """A rename would leave the old file's -wal to spoil the new one, so SQLite does the copy."""
    if not is_database(output):
        os.replace(new, output)
        return

    def give_up_if_locked(status: int, _left: int, _all: int) -> None:
        if status in (5, 6):  # SQLITE_BUSY and SQLITE_LOCKED, on which Python would wait for ever
            raise sqlite3.OperationalError("it is locked, as when it is being edited")

    with closing(sqlite3.connect(new)) as source, closing(sqlite3.connect(output)) as target:
        source.backup(target, progress=give_up_if_locked)


def layers_from(path: str, project: QgsProject) -> list[QgsVectorLayer]:
    def file_of(layer: QgsVectorLayer) -> str:
        parts = QgsProviderRegistry.instance().decodeUri("ogr", layer.source())
        return os.path.realpath(parts.get("path") or "")

    layers = [layer for layer in project.mapLayers().values() if layer.providerType() == "ogr"]
    return [layer for layer in layers if file_of(layer) == os.path.realpath(path)]


def forget_connections(path: str) -> None:
    """QGIS shares its connections to a file among layers, and they remember the old tables."""
    layer = QgsVectorLayer(path, "", "ogr", QgsVectorLayer.LayerOptions(False))
    if layer.isValid():
        layer.dataProvider().reloadData()
