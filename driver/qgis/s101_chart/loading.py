"""Makes a chart's layers, in any Look: one for each type, or for each type in each sheet."""

from dataclasses import dataclass
from pathlib import Path

from osgeo import gdal
from qgis.core import QgsProviderRegistry, QgsVectorLayer

from .driver import driver_warnings, has_driver, how_to_get_driver
from .model import Cancelled, Chart, ChartError, Look, Part, Place, Progress, Request
from .model import is_geopackage, part_of
from .origins import at_origins
from .replacing import forget_connections
from .sheets import Cell, Sheet, sheets_of
from .source import CELLS, read_chart
from .tree import PART, file_under
from .zoom import covered_part, filter_for, follow_zoom


@dataclass
class Maker:
    source: dict[str, object]
    look: Look
    progress: Progress
    expected: int
    made: int = 0

    def advance(self) -> None:
        if not self.progress(min(self.made / max(self.expected, 1), 1), "Styling the layers"):
            raise Cancelled()
        self.made += 1

    def open(self, name: str, subset: str = "", as_points: bool = False) -> QgsVectorLayer:
        self.advance()
        parts = self.source | {"layerName": name} | ({"subset": subset} if subset else {})
        parts = at_origins(parts) if as_points else parts
        uri = QgsProviderRegistry.instance().encodeUri("ogr", parts)
        # QGIS first tries to open it for writing, of which a virtual layer warns.
        gdal.PushErrorHandler("CPLQuietErrorHandler")
        layer = QgsVectorLayer(uri, name, "ogr", QgsVectorLayer.LayerOptions(False))
        gdal.PopErrorHandler()
        if not layer.isValid():
            raise ChartError(f"QGIS cannot load the layer {name} of {self.source['path']}.")
        return layer

    def styled(self, layer: QgsVectorLayer) -> QgsVectorLayer:
        if layer.isSpatial():
            self.look.style(layer)
        return layer

    def part(self, part: Part, cells: set[str]) -> QgsVectorLayer:
        tests = [part.where, "" if cells == part.cells else filter_for(cells)]
        layer = self.open(part.table, " AND ".join(filter(None, tests)), part.at_origins)
        if part.title:
            layer.setName(part.title)
            layer.setCustomProperty(PART, "yes")
        return self.styled(layer)

    def coverage(self, names: set[str], title: str) -> QgsVectorLayer:
        layer = self.open(CELLS, filter_for(names))
        layer.setName(title)
        self.look.style_coverage(layer)
        return layer


def needs_prefix(path: str) -> bool:
    """Whether GDAL would keep this from the driver, as it does S-57 and some folders."""
    return Path(path).is_dir() or not gdal.IdentifyDriverEx(path, gdal.OF_VECTOR, ["S101"])


def load_chart(request: Request, look: Look, progress: Progress) -> Chart:
    path, native = request.path, not is_geopackage(request.path)
    if native and not has_driver():
        raise ChartError(how_to_get_driver())
    if native and needs_prefix(path):
        path = f"S101:{path}"
    options = look.open_options() if native else []
    fixed_scale = native and request.scale
    if fixed_scale:
        options = [*options, f"SCALE={request.scale}"]
    copy_to = request.save_to if native else ""
    contents = read_chart(path, options, copy_to, part_of(progress, 0, 0.5))
    source: dict[str, object] = {"path": copy_to or path, "openOptions": [] if copy_to else options}
    if copy_to:
        forget_connections(copy_to)

    chart = Chart([], (driver_warnings() if native else []) + contents.warnings, look=look)
    # A cell with no features, being unreadable, must hide nothing.
    drawn = sorted(set[str]().union(*contents.cells_in.values()))
    cells = [contents.cells.get(name) or Cell(name) for name in drawn]
    sheets = sheets_of(cells, chart.warnings) if request.follow_zoom and not fixed_scale else []
    names = [name for name in contents.layers if name != "layer_styles"]
    if lacking := [name for name in look.needs() if name not in names]:
        raise ChartError(
            f"{request.path} has no layer {lacking[0]}. To draw a GeoPackage with a portrayal "
            "catalogue, convert the chart with the driver's option PORTRAYAL."
        )
    maker = Maker(source, look, part_of(progress, 0.5, 0.7), len(names))
    parts: list[Part] = []
    single: list[tuple[Place, QgsVectorLayer]] = []
    for layer in map(maker.open, names):
        place, held = look.place(layer), contents.cells_in.get(layer.name())
        # The lines of a light can reach far past the chart.
        if layer.isSpatial() and layer.name() != "Portrayal_Line":
            chart.extent.combineExtentWith(layer.extent())
            chart.crs = layer.crs()
        own = look.parts(layer)
        if own is None and sheets and place.shown and layer.isSpatial() and held:
            own = [Part(layer.name(), place, held)]
        if own is None:
            single.append((place, layer))
        else:
            parts += own
            chart.whole.append(layer)
    parts.sort(key=lambda part: part.place)

    pieces = sum(
        not part.cells.isdisjoint(group)
        for sheet in sheets
        for group in (sheet.overlays, sheet.charts)
        for part in parts
    )
    maker = Maker(source, look, part_of(progress, 0.7, 1), len(single) + (pieces or len(parts)))
    for place, layer in single:
        maker.advance()
        maker.styled(layer)
    if sheets:
        chart.layers = layers_of(sheets, parts, maker)
    else:
        single += [(part.place, maker.part(part, part.cells)) for part in parts]
    for place, layer in sorted(single, key=lambda pair: pair[0]):
        file_under(layer, place.group, place.shown)
        chart.layers.append(layer)
    chart.warnings += look.warnings
    return chart


def layers_of(sheets: list[Sheet], parts: list[Part], maker: Maker) -> list[QgsVectorLayer]:
    layers, titles = [], list[str]()
    for number, sheet in enumerate(sheets):
        covered = covered_part(sheet, sheets[:number])
        titles.append(sheet.title)
        title = sheet.title + (f" {n}" if (n := titles.count(sheet.title)) > 1 else "")
        own = []
        for part in parts:
            for held in filter(None, (part.cells & sheet.overlays, part.cells & sheet.charts)):
                own.append(maker.part(part, held))
                file_under(own[-1], part.place.group, sheet=title)
        # It hides the sheets below even where a chart has no filled area.
        if sheet.charts:
            own.append(maker.coverage(sheet.charts, "Coverage"))
            file_under(own[-1], "", sheet=title)
        for layer in own:
            follow_zoom(layer, sheet, covered)
        layers += own
    # This shows where a cell that is out of its range reaches past the coarser ones.
    if limited := {name for sheet in sheets if sheet.limit for name in sheet.charts}:
        layers.append(maker.coverage(limited, "Coverage"))
        file_under(layers[-1], "", sheet="Zoom in for more")
    return layers
