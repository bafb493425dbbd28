"""The plugin's own way of drawing, as one Look."""

from dataclasses import dataclass, field

from qgis.core import QgsSingleSymbolRenderer, QgsVectorLayer

from .model import Part, Place
from .order import GROUPS, HIDDEN_GROUPS, place_of
from .styles import apply_style
from .symbols import area


@dataclass
class PlainLook:
    safety_contour: float = 5.0
    background: str = ""
    warnings: list[str] = field(default_factory=list)

    def open_options(self) -> list[str]:
        return []

    def needs(self) -> list[str]:
        return []

    def parts(self, layer: QgsVectorLayer) -> list[Part] | None:
        return None

    def place(self, layer: QgsVectorLayer) -> Place:
        rank = place_of(layer)
        return Place(rank, GROUPS[rank[0]], GROUPS[rank[0]] not in HIDDEN_GROUPS)

    def style(self, layer: QgsVectorLayer) -> None:
        apply_style(layer, self.safety_contour)

    def style_coverage(self, layer: QgsVectorLayer) -> None:
        layer.setRenderer(QgsSingleSymbolRenderer(area("NODTA", "NODTA", 0, "no").clone()))
