"""Makes a chart's layers, in any Look: one for each type, or for each type in each sheet."""

from dataclasses import dataclass
from pathlib import Path

from osgeo import gdal
from qgis.core import QgsProviderRegistry, QgsVectorLayer

from .model import Cancelled, Chart, ChartError, Look, Place, Progress, Request
from .model import is_geopackage, part_of
from .sheets import Cell, Sheet, plan_sheets
from .source import CELLS, Contents, read_chart
from .tree import file_under
from .zoom import covered_part, filter_for, follow_zoom


@dataclass
class Maker:
    source: dict[str, object]
    look: Look
    progress: Progress
    expected: int
    made: int = 0

    def open(self, name: str, subset: str = "") -> QgsVectorLayer:
        if not self.progress(min(self.made / self.expected, 1), "Styling the layers"):
            raise Cancelled()
        self.made += 1
        parts = self.source | {"layerName": name} | ({"subset": subset} if subset else {})
        uri = QgsProviderRegistry.instance().encodeUri("ogr", parts)
        layer = QgsVectorLayer(uri, name, "ogr", QgsVectorLayer.LayerOptions(False))
        if not layer.isValid():
            raise ChartError(f"QGIS cannot load the layer {name} of {self.source['path']}.")
        return layer

    def styled(self, layer: QgsVectorLayer) -> QgsVectorLayer:
        if layer.isSpatial():
            self.look.style(layer)
        return layer

    def coverage(self, names: set[str], title: str) -> QgsVectorLayer:
        layer = self.open(CELLS, filter_for(names))
        layer.setName(title)
        self.look.style_coverage(layer)
        return layer


def load_chart(request: Request, look: Look, progress: Progress) -> Chart:
    path, native = request.path, not is_geopackage(request.path)
    if native and gdal.GetDriverByName("S101") is None:
        raise ChartError("QGIS's GDAL has no S101 driver. Install the plugin ogr_S101 for it.")
    if native and Path(path).is_dir():
        path = f"S101:{path}"
    options = look.open_options() if native else []
    fixed_scale = native and request.scale
    if fixed_scale:
        options = [*options, f"SCALE={request.scale}"]
    copy_to = request.save_to if native else ""
    contents = read_chart(path, options, copy_to, part_of(progress, 0, 0.5))
    source: dict[str, object] = {"path": copy_to or path, "openOptions": [] if copy_to else options}

    chart = Chart([], contents.warnings, look=look)
    sheets = sheets_of(contents) if request.follow_zoom and not fixed_scale else []
    names = [name for name in contents.layers if name != "layer_styles"]
    pieces = sum(
        not held.isdisjoint(cell.name for cell in sheet.cells)
        for sheet in sheets
        for held in contents.cells_in.values()
    )
    maker = Maker(source, look, part_of(progress, 0.5, 1), max(len(names) + pieces, 1))
    layers = sorted((maker.open(name) for name in names), key=look.place)
    in_sheets: dict[str, Place] = {}
    for layer in layers:
        place = look.place(layer)
        if layer.isSpatial():
            chart.extent.combineExtentWith(layer.extent())
            chart.crs = layer.crs()
        if sheets and place.shown and layer.isSpatial() and contents.cells_in.get(layer.name()):
            in_sheets[layer.name()] = place
            chart.whole.append(layer)
        else:
            file_under(maker.styled(layer), place.group, place.shown)
            chart.layers.append(layer)
    if sheets:
        chart.layers[:0] = layers_of(sheets, in_sheets, contents, maker)
    return chart


def sheets_of(contents: Contents) -> list[Sheet]:
    """None where one would do. A cell with no features, being unreadable, must hide nothing."""
    names = set[str]().union(*contents.cells_in.values())
    cells = [contents.cells.get(name) or Cell(name) for name in names]
    sheets = plan_sheets(cells, contents.warnings)
    return sheets if len(sheets) > 1 else []


def layers_of(
    sheets: list[Sheet], places: dict[str, Place], contents: Contents, maker: Maker
) -> list[QgsVectorLayer]:
    layers, titles = [], list[str]()
    for number, sheet in enumerate(sheets):
        names = {cell.name for cell in sheet.cells}
        covered = covered_part(sheet, sheets[:number])
        titles.append(sheet.title)
        title = sheet.title + (f" {n}" if (n := titles.count(sheet.title)) > 1 else "")
        own = []
        for name, place in places.items():
            if held := contents.cells_in[name] & names:
                subset = "" if held == contents.cells_in[name] else filter_for(held)
                own.append(maker.styled(maker.open(name, subset)))
                file_under(own[-1], place.group, sheet=title)
        # It hides the sheets below even where the cell has no filled area.
        own.append(maker.coverage(names, "Coverage"))
        file_under(own[-1], "", sheet=title)
        for layer in own:
            follow_zoom(layer, sheet, covered)
        layers += own
    # This shows where a cell that is out of its range reaches past the coarser ones.
    if limited := {cell.name for sheet in sheets if sheet.limit for cell in sheet.cells}:
        layers.append(maker.coverage(limited, "Coverage"))
        file_under(layers[-1], "", sheet="Zoom in for more")
    return layers
