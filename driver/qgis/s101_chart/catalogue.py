"""Reads what a portrayal catalogue has for drawing. The driver runs its rules."""

import math
import posixpath
from collections.abc import Iterator
from dataclasses import dataclass
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from osgeo import gdal

from .model import ChartError

INDEX = "portrayal_catalogue.xml"
MOST_BYTES = 16 << 20
# Each list of the index, and the folder of its files.
FOLDERS = {
    "symbols": "Symbols",
    "lineStyles": "LineStyles",
    "areaFills": "AreaFills",
    "colorProfiles": "ColorProfiles",
}
# The viewing group of the question mark. Catalogue 1.1.2 leaves it out of every mode.
UNKNOWN_OBJECTS = "21010"


class CatalogueError(ChartError):
    """A part of a catalogue is missing or broken."""


@dataclass(frozen=True)
class Ornament:
    symbol: str
    position: float
    scale: float


@dataclass(frozen=True)
class Stroke:
    """One pen of a line style, in millimetres. With no interval, it is solid."""

    colour: str
    width: float
    interval: float = 0
    dashes: tuple[tuple[float, float], ...] = ()  # start and length
    ornaments: tuple[Ornament, ...] = ()
    offset: float = 0
    transparency: float = 0


@dataclass(frozen=True)
class Pattern:
    """A symbol every `across` mm, in rows `up` apart, each `shift` to the right of that below."""

    symbol: str
    across: float
    up: float
    shift: float


def files_in(folder: str) -> dict[str, str]:
    """By their names in lower case, since an index can differ from them in that."""
    names = [name.rstrip("/") for name in gdal.ReadDir(folder) or []]
    return {name.lower(): f"{folder}/{name}" for name in sorted(names) if name[:1] != "."}


def read_xml(path: str) -> Element:
    """Without namespaces, which differ between editions."""
    status = gdal.VSIStatL(path)
    file = status and 0 < status.size <= MOST_BYTES and gdal.VSIFOpenL(path, "rb")
    if not file:
        raise CatalogueError(f"{path} is empty, too large or unreadable")
    try:
        root = ElementTree.fromstring(bytes(gdal.VSIFReadL(1, status.size, file) or b""))
    except (ElementTree.ParseError, ValueError, LookupError) as error:
        raise CatalogueError(f"{path} is not XML: {error}") from error
    finally:
        gdal.VSIFCloseL(file)
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def number(text: str | None, default: float = 0) -> float:
    try:
        value = float(text) if text else default
    except ValueError:
        value = math.nan
    if not abs(value) < 1e4:
        raise CatalogueError(f"{text!r} is not a usable number")
    return value


def texts(parent: Element, path: str) -> list[str]:
    return [(element.text or "").strip() for element in parent.iterfind(path)]


class Catalogue:
    def __init__(self, index: str, palette: str) -> None:
        self.folder, root = posixpath.dirname(index), read_xml(index)
        self.version = root.get("version", "")
        self.files: dict[tuple[str, str], str] = {}
        for kind, name in FOLDERS.items():
            folder = files_in(self.folder).get(name.lower())
            there = files_in(folder) if folder else {}
            for item in root.iterfind(f"{kind}/*"):
                if path := there.get(item.findtext("fileName", "").strip().lower()):
                    self.files[kind, item.get("id", "")] = path
        self.line_styles = {style.get("id") for style in root.iterfind("lineStyles/*")}
        self.colours = self.read_palette(palette)
        self.planes = {
            plane.get("id", ""): number(plane.get("order"))
            for plane in root.iterfind("displayPlanes/*")
        }
        layers = {
            layer.get("id"): texts(layer, "viewingGroup")
            for layer in root.iterfind("viewingGroupLayers/*")
        }
        base = set(texts(root, "foundationMode/viewingGroup"))
        modes = [
            base.union(*(layers.get(id, []) for id in texts(mode, "viewingGroupLayer")))
            for mode in root.iterfind("displayModes/*")
        ]
        # The viewing groups of each display mode, the least first.
        self.modes = sorted(modes, key=len) or [base]
        for groups in self.modes[1:]:
            groups.add(UNKNOWN_OBJECTS)

    def read_palette(self, wanted: str) -> dict[str, str]:
        profiles = (read_xml(p) for (kind, _), p in self.files.items() if kind == "colorProfiles")
        for palette in (found for profile in profiles for found in profile.iter("palette")):
            if palette.get("name", "").upper() == wanted:
                return {
                    item.get("token", ""): "#"
                    + "".join(
                        f"{min(max(int(number(item.findtext(f'srgb/{part}'))), 0), 255):02x}"
                        for part in ("red", "green", "blue")
                    )
                    for item in palette.iterfind("item")
                }
        raise CatalogueError(f"{self.folder} has no palette {wanted.capitalize()}")

    def read(self, kind: str, name: str) -> Element:
        if (kind, name) not in self.files:
            raise CatalogueError(f"{FOLDERS[kind]} has no {name}")
        return read_xml(self.files[kind, name])

    def strokes(self, name: str) -> list[Stroke]:
        """The lowest first."""
        return [stroke_of(style) for style in self.read("lineStyles", name).iter("lineStyle")]

    def pattern(self, name: str) -> Pattern:
        fill = self.read("areaFills", name)
        across, rise, shift, up = (number(fill.findtext(f"v{v}/{c}")) for v in "12" for c in "xy")
        symbol = fill.find("symbol")
        if symbol is None or rise or not all(0.5 <= abs(step) <= 500 for step in (across, up)):
            raise CatalogueError(f"{name} is not a symbol repeated in level rows")
        return Pattern(symbol.get("reference", ""), abs(across), abs(up), shift * up / abs(up))


def stroke_of(style: Element) -> Stroke:
    pen, colour = style.find("pen"), style.find("pen/color")
    if pen is None or colour is None:
        raise CatalogueError("a line style has no pen")
    dashes = [
        (number(dash.findtext("start")), number(dash.findtext("length")))
        for dash in style.iterfind("dash")
    ]
    ornaments = [
        Ornament(
            symbol.get("reference", ""),
            number(symbol.findtext("position")),
            number(symbol.get("scaleFactor") or symbol.findtext("scaleFactor"), 1),
        )
        for symbol in style.iterfind("symbol")
    ]
    return Stroke(
        (colour.text or "").strip(),
        number(pen.get("width")),
        number(style.findtext("intervalLength")),
        tuple(dashes),
        tuple(ornaments),
        number(style.get("offset")),
        number(colour.get("transparency")),
    )


def indexes_in(path: str, levels: int = 3) -> Iterator[str]:
    """Looks where the driver does."""
    status = gdal.VSIStatL(path)
    if status and not status.IsDirectory():
        if posixpath.basename(path).lower() == INDEX:
            yield path
        if not path.lower().endswith(".zip"):
            return
        path = f"/vsizip/{{{path}}}"
    files = files_in(path) if status else {}
    if INDEX in files:
        yield files[INDEX]
    elif levels:
        for name, inner in files.items():
            if name != "__macosx":
                yield from indexes_in(inner, levels - 1)


def read_catalogues(path: str, palette: str) -> dict[str, Catalogue]:
    """By version. Of two with the same, the first counts."""
    try:
        found = [Catalogue(index, palette) for index in indexes_in(path.replace("\\", "/"))]
    except (CatalogueError, RuntimeError) as error:
        raise ChartError(f"The portrayal catalogue cannot be used: {error}.") from error
    if not found:
        raise ChartError(
            f"There is no portrayal catalogue in {path}. Give the folder or zip file that holds "
            f"the IHO's PortrayalCatalog, with its {INDEX}."
        )
    return {catalogue.version: catalogue for catalogue in reversed(found)}
