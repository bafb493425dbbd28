"""A portrayal catalogue of our own. Its one rule draws each feature with the instructions given."""

import json

from encoder import Dataset

DAY = {"NODTA": "#808080", "RED": "#ff0000", "GREEN": "#00ff00", "BLUE": "#0000ff"}
NIGHT = {"NODTA": "#080808", "RED": "#400000", "GREEN": "#004000", "BLUE": "#000040"}
PALETTES = {"Day": DAY, "Dusk": DAY, "Night": NIGHT}

RULE = """
local drawings, values = {%s}, {}
function PortrayalCreateContextParameter(name, kind, value) values[name] = value return name end
function PortrayalInitializeContextParameters() end
function PortrayalMain()
    for _, id in ipairs(HostGetFeatureIDs()) do
        for _, text in ipairs(drawings[HostFeatureGetCode(id)] or {}) do
            HostPortrayalEmit(id, (text:gsub('%%$(%%a+)', values)), '')
        end
    end
    return true
end
"""


def svg(box, shape):
    return (
        f'<?xml-stylesheet href="day.css"?><svg xmlns="http://www.w3.org/2000/svg" viewBox="{box}">'
        f'<circle class="pivotPoint layout" fill="#00ff00" r="3"/>{shape}</svg>'
    )


def pen(colour, width):
    return f'<pen width="{width}"><color>{colour}</color></pen>'


FILES = {
    "Symbols": {
        # A square from 4 to 6 mm above its pivot.
        "ABOVE": svg("-1 -6 2 6", '<rect class="fRED" x="-1" y="-6" width="2" height="2"/>'),
        "DOT": svg("-1 -1 2 2", '<path class="f0 sBLUE" style="stroke-width: 2" d="M-1,0 H1"/>'),
    },
    "LineStyles": {
        "FENCE": f"<lineStyle><intervalLength>10</intervalLength>{pen('GREEN', 1)}"
        "<dash><start>6</start><length>-4</length></dash>"
        '<symbol reference="ABOVE"><position>8</position></symbol></lineStyle>',
        "ASIDE": f'<lineStyle offset="3"><intervalLength>10</intervalLength>{pen("GREEN", 1)}'
        "<dash><start>0</start><length>10</length></dash>"
        '<symbol reference="DOT" scaleFactor="2"><position>5</position></symbol></lineStyle>',
        "CASED": f"<compositeLineStyle><lineStyle>{pen('RED', 3)}</lineStyle>"
        f"<lineStyle>{pen('BLUE', 1)}</lineStyle></compositeLineStyle>",
    },
    "AreaFills": {
        "DOTS": '<symbolFill><symbol reference="DOT"/>'
        "<v1><x>9</x><y>0</y></v1><v2><x>3</x><y>6</y></v2></symbolFill>"
    },
}


def each(tag, name, values):
    return "".join(f'<{tag} id="{id}">{name % value}</{tag}>' for id, value in values.items())


def profile():
    def item(token, rgb):
        parts = zip(("red", "green", "blue"), bytes.fromhex(rgb[1:]))
        channels = "".join(f"<{name}>{value}</{name}>" for name, value in parts)
        return f'<item token="{token}"><srgb>{channels}</srgb></item>'

    palettes = (
        f'<palette name="{name}">{"".join(item(*pair) for pair in colours.items())}</palette>'
        for name, colours in PALETTES.items()
    )
    return f"<colorProfile>{''.join(palettes)}</colorProfile>"


def write_catalogue(folder, drawings, version="2.0.0"):
    """`drawings` has, for each feature type, strings of instructions. $Name is a parameter."""
    table = ", ".join(f"{code} = {{{json.dumps(texts)[1:-1]}}}" for code, texts in drawings.items())
    files = {"Rules/main.lua": RULE % table, "ColorProfiles/colours.xml": profile()}
    index = each("colorProfile", "<fileName>%s</fileName>", {"1": "colours.xml"})
    index = f"<colorProfiles>{index}</colorProfiles>"
    for kind, items in FILES.items():
        names = {id: id + (".svg" if kind == "Symbols" else ".xml") for id in items}
        files |= {f"{kind}/{names[id]}": text for id, text in items.items()}
        tag = kind[0].lower() + kind[1:]
        index += f"<{tag}>{each(tag[:-1], '<fileName>%s</fileName>', names)}</{tag}>"
    depths = {"SafetyContour": 30, "SafetyDepth": 30}
    layers = {1: 10000, 2: 20000, 3: 30000}
    listed = [f"<viewingGroupLayer>{id}</viewingGroupLayer>" for id in layers]
    modes = {id: "".join(listed[:id]) for id in layers}
    index += f"""
        <context>{each('parameter', '<type>Double</type><default>%s</default>', depths)}</context>
        <viewingGroupLayers>
            {each('viewingGroupLayer', '<viewingGroup>%s</viewingGroup>', layers)}
        </viewingGroupLayers>
        <displayModes>{each('displayMode', '%s', modes)}</displayModes>
        <displayPlanes>
            <displayPlane id="UnderRadar" order="-1"/><displayPlane id="OverRadar" order="1"/>
        </displayPlanes>"""
    files[
        "portrayal_catalogue.xml"
    ] = f'<portrayalCatalog productId="S-101" version="{version}">{index}</portrayalCatalog>'
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return folder


def write_cell(folder):
    """A wreck at 0, 0; a fence that runs east from it; and land all around. Its scale is 22,000."""
    cell = Dataset()
    cell.feature("Wreck", cell.point(0, 0))
    cell.feature("FenceWall", cell.curve([(0, 0), (0.1, 0)]))
    cell.feature("LandArea", cell.box(-0.2, -0.2, 0.2, 0.2))
    return cell.write(folder)
