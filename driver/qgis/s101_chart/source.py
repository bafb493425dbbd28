"""Reading and converting a chart with GDAL, off the thread that shows progress."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, field

from osgeo import gdal

# Takes the share done and what is being done. Gives False to cancel.
Progress = Callable[[float, str], bool]


class ChartError(Exception):
    """Its text is for the user."""


@dataclass
class Contents:
    layers: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    share: float = 0
    cancelled: bool = False

    def hear(self, kind: int, _number: int, text: str) -> None:
        if kind >= gdal.CE_Warning:
            (self.warnings if kind == gdal.CE_Warning else self.errors).append(text)

    def advance(self, share: float, _text: str, _data: None) -> bool:
        self.share = share
        return not self.cancelled

    def read(self, path: str, options: list[str], copy_to: str) -> None:
        gdal.PushErrorHandler(self.hear)
        try:
            flags = gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR
            dataset = gdal.OpenEx(path, flags, open_options=options)
            if dataset and copy_to:
                self.convert(dataset, copy_to)
            for index in range(dataset.GetLayerCount() if dataset else 0):
                self.layers.append(dataset.GetLayer(index).GetName())
        except RuntimeError as error:  # where another plugin has turned GDAL's exceptions on
            self.errors.append(str(error))
        finally:
            gdal.PopErrorHandler()

    def convert(self, dataset: gdal.Dataset, output: str) -> None:
        """A file that is there already stays until the new one is whole."""
        partial = output + ".part.gpkg"
        done = bool(gdal.VectorTranslate(partial, dataset, format="GPKG", callback=self.advance))
        if done and not self.errors and not self.cancelled:
            os.replace(partial, output)
        elif os.path.exists(partial):
            os.remove(partial)


def read_chart(path: str, options: list[str], copy_to: str, progress: Progress) -> Contents:
    """Lists a chart's layers, and converts it to a GeoPackage if `copy_to` names one."""
    contents = Contents()
    with ThreadPoolExecutor(1) as pool:
        job = pool.submit(contents.read, path, options, copy_to)
        while wait([job], timeout=0.05).not_done:
            contents.cancelled |= not progress(contents.share, "Reading the chart")
        job.result()
    if contents.cancelled:
        raise ChartError("Cancelled.")
    if contents.errors or not contents.layers:
        raise ChartError(" ".join(contents.errors or contents.warnings) or f"{path} has no layers.")
    return contents
