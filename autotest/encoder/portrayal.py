"""Small portrayal catalogues (S-100 Parts 9 and 9a), and features that say how to draw them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .dataset import Dataset
from .records import Record

INDEX = "portrayal_catalogue.xml"
PALETTES = {
    "Day": {"INK": "#010203", "SEA": "#a0b0c0", "RED": "#ff0010"},
    "Dusk": {"INK": "#414243", "SEA": "#506070", "RED": "#800008"},
    "Night": {"INK": "#818283", "SEA": "#000a14", "RED": "#400004"},
}
SYMBOLS = ("DOT", "FLAG", "QUESMRK1")
SVG = (
    '<svg xmlns="http://www.w3.org/2000/svg" width="2mm" height="2mm" viewBox="-1 -1 2 2">'
    '<circle class="fINK" cx="0" cy="0" r="1"/></svg>'
)
LINE_STYLES = {
    "DASHED": '<lineStyle><intervalLength>8</intervalLength><pen width="0.5"><color>RED</color>'
    "</pen><dash><start>1</start><length>2</length></dash><dash><start>4</start><length>3</length>"
    '</dash><symbol reference="DOT"><position>3.5</position></symbol></lineStyle>',
    "CASED": '<compositeLineStyle><lineStyle><pen width="1.5"><color>INK</color></pen></lineStyle>'
    '<lineStyle><pen width="0.75"><color>SEA</color></pen></lineStyle></compositeLineStyle>',
}
FILLS = {
    "DOTTED": '<symbolFill><areaCRS>GlobalGeometry</areaCRS><symbol reference="DOT"/>'
    "<v1><x>4</x><y>0</y></v1><v2><x>0</x><y>4</y></v2></symbolFill>"
}
# Each is a layer and its one viewing group. The group "switch" is in no mode.
MODES = {
    "DisplayBase": ["base"],
    "StandardDisplay": ["base", "standard"],
    "OtherInformation": ["base", "standard", "other"],
}

# What a host calls. Geometry becomes plain tables, and `show` turns any value into text.
INTERFACE = """
parameters = {}
function PortrayalCreateContextParameter(name, kind, value) return {name, kind, value} end
function PortrayalSetContextParameter(name, value) parameters[name] = value end
function PortrayalInitializeContextParameters(all)
    for _, one in ipairs(all) do parameters[one[1]] = one[3] end
end
function GetUnknownAttributeString() return '?' end
for _, kind in ipairs{'SpatialAssociation', 'Point', 'MultiPoint', 'CurveSegment', 'Curve',
                      'CompositeCurve', 'Surface'} do
    _G['Create' .. kind] = function(...) return {...} end
end
function show(value)
    if type(value) ~= 'table' then return tostring(value) end
    local texts = {}
    for i, item in ipairs(value) do texts[i] = show(item) end
    return '[' .. table.concat(texts, ' ') .. ']'
end
function PortrayalMain()
    for _, id in ipairs(HostGetFeatureIDs()) do
        local code = HostFeatureGetCode(id)
        local worked, result = pcall(Rule, id, code)
        if not worked then
            HostDebuggerEntry('trace', ('Error: %s.  Default symbology for %s ID=%s returned.')
                :format(tostring(result), code, id))
            result = 'ViewingGroup:standard;PointInstruction:QUESMRK1'
        end
        if result and not HostPortrayalEmit(id, result, '') then return false end
    end
    return true
end
"""
AS_ENCODED = "return HostFeatureGetSimpleAttribute(id, 'information:1', 'text')[1]"


def drawn(cell: Dataset, instructions: str, *geometry: Record, **more: Any) -> Record:
    """A feature for which a catalogue with the default rule emits these instructions."""
    return cell.feature("Obstruction", *geometry, information={"text": instructions}, **more)


def tag(name: str, content: Iterable[str], /, **attributes: str) -> str:
    listed = "".join(f' {key}="{value}"' for key, value in attributes.items())
    return f"<{name}{listed}>{''.join(content)}</{name}>"


def listing(item: str, names: Iterable[str], extension: str) -> str:
    return tag(f"{item}s", (tag(item, tag("fileName", n + extension), id=n) for n in names))


def groups(*names: str) -> str:
    return "".join(tag("viewingGroup", name) for name in names)


def colour_profile() -> str:
    def item(token: str, rgb: str) -> str:
        levels = map(str, bytes.fromhex(rgb[1:]))
        return tag("item", tag("srgb", map(tag, ("red", "green", "blue"), levels)), token=token)

    palettes = (tag("palette", map(item, own, own.values()), name=n) for n, own in PALETTES.items())
    return tag("colorProfile", palettes)


def default_parameters() -> dict[str, tuple[str, str]]:
    return {
        "SafetyContour": ("Double", "30"),
        "SafetyDepth": ("Double", "30"),
        "ShallowContour": ("Double", "2"),
        "DeepContour": ("Double", "30"),
        "FourShades": ("Boolean", "false"),
        "IgnoreScaleMinimum": ("Boolean", "false"),
        "NationalLanguage": ("String", "eng"),
    }


@dataclass
class Catalogue:
    # The body of a Lua function of a feature's `id` and `code`, which returns what to emit.
    rule: str = AS_ENCODED
    # Lua that runs last as `main` is loaded.
    setup: str = ""
    version: str = "2.0.0"
    product: str = "S-101"
    parameters: dict[str, tuple[str, str]] = field(default_factory=default_parameters)
    # Further files, or other content for one; None leaves it out.
    changes: dict[str, str | bytes | None] = field(default_factory=dict)

    def index(self) -> str:
        layers = MODES["OtherInformation"]
        modes = (
            tag("displayMode", (tag("viewingGroupLayer", layer) for layer in own), id=name)
            for name, own in MODES.items()
        )
        planes = {"OverRadar": "1", "UnderRadar": "-1"}
        parameters = (
            tag("parameter", tag("type", kind) + tag("default", value), id=name)
            for name, (kind, value) in self.parameters.items()
        )
        main = tag("fileName", "main.lua") + tag("ruleType", "TopLevelTemplate")
        parts = [
            listing("colorProfile", ["colorProfile"], ".xml"),
            listing("symbol", SYMBOLS, ".svg"),
            listing("lineStyle", LINE_STYLES, ".xml"),
            listing("areaFill", FILLS, ".xml"),
            tag("viewingGroups", (tag("viewingGroup", "", id=n) for n in [*layers, "switch"])),
            tag("foundationMode", groups("base")),
            tag("viewingGroupLayers", (tag("viewingGroupLayer", groups(n), id=n) for n in layers)),
            tag("displayModes", modes),
            tag("displayPlanes", (tag("displayPlane", "", id=n, order=planes[n]) for n in planes)),
            tag("context", parameters),
            tag("rules", tag("ruleFile", main, id="main")),
        ]
        return tag("portrayalCatalog", parts, productId=self.product, version=self.version)

    def files(self) -> dict[str, bytes]:
        main = f"{INTERFACE}function Rule(id, code)\n{self.rule}\nend\n{self.setup}\n"
        files: dict[str, str | bytes | None] = {
            INDEX: self.index(),
            "Rules/main.lua": main,
            "ColorProfiles/colorProfile.xml": colour_profile(),
            **{f"Symbols/{name}.svg": SVG for name in SYMBOLS},
            **{f"LineStyles/{name}.xml": text for name, text in LINE_STYLES.items()},
            **{f"AreaFills/{name}.xml": text for name, text in FILLS.items()},
            **self.changes,
        }
        return {
            name: content.encode() if isinstance(content, str) else content
            for name, content in files.items()
            if content is not None
        }

    def write(self, folder: Path) -> Path:
        for name, content in self.files().items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)
        return folder
