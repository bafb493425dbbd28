"""Reading and converting a chart with GDAL, off the thread that shows progress."""

from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, field

from osgeo import gdal, ogr
from qgis.core import QgsGeometry

from .migration import give_sheets
from .model import Cancelled, ChartError, Progress
from .replacing import replacing
from .sheets import Cell

CELLS = "Cells"
OPENING = "Reading the chart"


@dataclass
class Contents:
    layers: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    share: float = 0
    cancelled: bool = False
    step: str = OPENING
    # Only for several cells: each by its name, and the names of those in each layer of features.
    cells: dict[str, Cell] = field(default_factory=dict)
    cells_in: dict[str, set[str]] = field(default_factory=dict)

    def hear(self, kind: int, _number: int, text: str) -> None:
        if kind >= gdal.CE_Warning:
            (self.warnings if kind == gdal.CE_Warning else self.errors).append(text)

    def advance(self, share: float, _text: str, _data: None) -> bool:
        self.share = 0.3 + 0.7 * share
        return not self.cancelled

    def read(self, path: str, options: list[str], copy_to: str) -> None:
        gdal.PushErrorHandler(self.hear)
        try:
            flags = gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR
            dataset = gdal.OpenEx(path, flags, open_options=options)
            self.step = "Finding the cells"
            if dataset:
                self.survey(dataset)
            if dataset and copy_to and not self.cancelled:
                self.step = "Converting the chart"
                self.convert(dataset, copy_to)
        except (ChartError, RuntimeError) as error:  # another plugin may turn GDAL's exceptions on
            self.errors.append(str(error))
        finally:
            gdal.PopErrorHandler()

    def survey(self, dataset: gdal.Dataset) -> None:
        layers = [dataset.GetLayer(index) for index in range(dataset.GetLayerCount())]
        self.layers = [layer.GetName() for layer in layers]
        if CELLS not in self.layers:
            return
        table = layers[self.layers.index(CELLS)]
        self.cells = {cell.name: cell for cell in map(cell_of, table)}
        for done, layer in enumerate(layers):
            if self.cancelled or len(self.cells) < 2:
                return
            self.share = 0.3 * done / len(layers)
            has_cells = layer.GetLayerDefn().GetFieldIndex("cell") >= 0
            if has_cells and layer.GetName() != CELLS and layer.GetGeomType() != ogr.wkbNone:
                self.cells_in[layer.GetName()] = cells_in(dataset, layer.GetName())
        if table.GetLayerDefn().GetFieldIndex("sheet") < 0:
            give_sheets(list(self.cells.values()), self.cells_in)

    def convert(self, dataset: gdal.Dataset, output: str) -> None:
        """A file that is there already stays until the new one is whole."""
        with replacing(output) as new:
            copy = gdal.VectorTranslate(new.path, dataset, format="GPKG", callback=self.advance)
            new.is_whole = bool(copy) and not self.errors and not self.cancelled
            del copy  # closes it


def cell_of(row: ogr.Feature) -> Cell:
    values = row.items()
    coverage = QgsGeometry()
    if shape := row.GetGeometryRef():
        coverage.fromWkb(bytes(shape.ExportToIsoWkb()))
        if not coverage.isGeosValid():
            coverage = coverage.makeValid().buffer(0, 1)
    name = values.get("cell") or ""
    if "sheet" not in values:
        # Before Edition 1.2, a cell has no optimum scale.
        scale = values.get("optimumDisplayScale") or values.get("maximumDisplayScale") or 0
        return Cell(name, scale, values.get("minimumDisplayScale") or 0, coverage)
    scale, limit, sheet = (values[k] or 0 for k in ("compilationScale", "sheetScaleLimit", "sheet"))
    is_overlay, is_exact = bool(values["overlay"]), bool(values["sheetIsExact"])
    return Cell(name, scale, limit, coverage, sheet, is_overlay, is_exact)


def cells_in(dataset: gdal.Dataset, name: str) -> set[str]:
    quoted = name.replace('"', '""')
    rows = dataset.ExecuteSQL(f'SELECT DISTINCT cell FROM "{quoted}"')
    if rows is None:
        return set()
    names = {row.GetFieldAsString(0) for row in rows}
    dataset.ReleaseResultSet(rows)
    return names


def read_chart(path: str, options: list[str], copy_to: str, progress: Progress) -> Contents:
    """Lists a chart's layers, and converts it to a GeoPackage if `copy_to` names one."""
    contents = Contents()
    pool = ThreadPoolExecutor(1)
    job = pool.submit(contents.read, path, options, copy_to)
    pool.shutdown(wait=False)
    while wait([job], timeout=0.05).not_done:
        contents.cancelled |= not progress(contents.share, contents.step)
        # GDAL cannot stop an open. It ends by itself, and nothing is written after it.
        if contents.cancelled and contents.step == OPENING:
            raise Cancelled()
    job.result()
    if contents.cancelled:
        raise Cancelled()
    if contents.errors or not contents.layers:
        raise ChartError(" ".join(contents.errors or contents.warnings) or f"{path} has no layers.")
    return contents
