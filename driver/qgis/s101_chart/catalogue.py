"""What a portrayal catalogue has for drawing, as the driver describes it."""

import json
from dataclasses import dataclass
from typing import Any

from osgeo import gdal

from .model import ChartError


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


class Catalogue:
    """One element of the driver's json:PORTRAYAL. Its methods raise CatalogueError."""

    def __init__(self, described: dict[str, Any]) -> None:
        self.described = described
        self.version: str = described["version"]
        self.colours: dict[str, str] = described["colours"]
        self.planes: dict[str, int] = described["planes"]
        self.line_styles = set(described["lineStyles"])
        # The viewing groups of each display mode, the least first.
        self.modes = [set(mode["viewingGroups"]) for mode in described["modes"]]

    def item(self, kind: str, name: str) -> dict[str, Any]:
        item: dict[str, Any] = self.described[kind].get(name, {"fault": f"it has no {name}"})
        if "fault" in item:
            raise CatalogueError(item["fault"])
        return item

    def svg(self, name: str) -> str:
        return str(self.item("symbols", name)["svg"])

    def strokes(self, name: str) -> list[Stroke]:
        """The lowest first."""
        return [stroke_of(**stroke) for stroke in self.item("lineStyles", name)["strokes"]]

    def pattern(self, name: str) -> Pattern:
        fill = self.item("areaFills", name)
        (across, rise), (shift, up) = fill["vectors"]
        if rise or not all(0.5 <= abs(step) <= 500 for step in (across, up)):
            raise CatalogueError(f"{name} is not a symbol repeated in level rows")
        return Pattern(fill["symbol"], abs(across), abs(up), shift * up / abs(up))


def stroke_of(dashes: list[list[float]], ornaments: list[dict[str, Any]], **pen: Any) -> Stroke:
    return Stroke(
        dashes=tuple((start, length) for start, length in dashes),
        ornaments=tuple(Ornament(**ornament) for ornament in ornaments),
        **pen,
    )


def read_catalogues(path: str, palette: str) -> dict[str, Catalogue]:
    """By version. Of two with the same, the first counts."""
    flags, options = gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR, [f"PALETTE={palette}"]
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        dataset = gdal.OpenEx(f"S101:PORTRAYAL:{path}", flags, open_options=options)
    except RuntimeError:  # where another plugin has turned GDAL's exceptions on
        dataset = None
    finally:
        gdal.PopErrorHandler()
    if not dataset:
        raise ChartError(f"The portrayal catalogue cannot be used: {gdal.GetLastErrorMsg()}")
    described = json.loads(dataset.GetMetadata_List("json:PORTRAYAL")[0])
    return {found["version"]: Catalogue(found) for found in reversed(described)}
