"""From the instructions that rules emit to the fields and styles of rows (S-100 Part 9a)."""

import pytest

from encoder.portrayal import PALETTES, drawn

DAY = PALETTES["Day"]
KINDS = ["Area", "Line", "Point", "Text"]
PLAIN = "LineStyle:_simple_,,0.32,INK;LineInstruction:_simple_"
DOT, TEXT = "PointInstruction:DOT", "FontColor:INK;TextInstruction:a"


@pytest.fixture
def rows(cell, draw):
    """The rows of one layer, for instructions on an area."""

    def rows_of(kind, instructions, **options):
        drawn(cell, instructions, cell.box(0, 0, 2, 2))
        return draw(cell, **options).rows(f"Portrayal_{kind}")

    return rows_of


FIELDS = [
    ("Area", "ColorFill:SEA", dict(colour="SEA", rgb=DAY["SEA"], transparency=0)),
    ("Area", "ColorFill:SEA,0.75", dict(transparency=0.75)),
    ("Area", "AreaCRS:GlobalGeometry;AreaFillReference:DOTTED", dict(symbol="DOTTED", rgb=None)),
    ("Line", PLAIN, dict(symbol="_simple_", width=0.32, rgb=DAY["INK"], interval=None)),
    (
        "Line",
        "Dash:0,3.6;Dash:4,1;LineStyle:_simple_,5.4,0.64,RED;LineInstruction:_simple_",
        dict(interval=5.4, dashes=[[0, 3.6], [4, 1]], width=0.64, colour="RED"),
    ),
    ("Line", f"Dash:0,1;LineStyle:_simple_,2,1,RED;{PLAIN}", dict(dashes=None, colour="INK")),
    (
        "Line",
        "LineInstruction:DASHED",
        dict(symbol="DASHED", interval=8, dashes=[[1, 2], [4, 3]], width=0.5, rgb=DAY["RED"]),
    ),
    ("Line", "LineInstructionUnsuppressed:CASED", dict(symbol="CASED", width=0.75, colour="SEA")),
    ("Point", DOT, dict(symbol="DOT", catalogue="2.0.0", scaleMinimum=None, dates=None)),
    ("Point", f"LocalOffset:1.5,-2;{DOT}", dict(offsetX=1.5, offsetY=-2)),
    ("Point", f"Rotation:GeographicCRS,45;{DOT}", dict(rotation=45, rotationCRS="GeographicCRS")),
    ("Point", f"Rotation:PortrayalCRS,135;{DOT}", dict(rotation=135, rotationCRS="PortrayalCRS")),
    ("Point", f"ScaleFactor:0.5;AreaPlacement:VisibleParts;{DOT}", dict(scaleFactor=0.5)),
    ("Point", f"DrawingPriority:7;{DOT}", dict(priority=7)),
    ("Point", f"DisplayPlane:OverRadar;{DOT}", dict(plane="OverRadar")),
    ("Point", f"ScaleMinimum:9;ScaleMaximum:4;{DOT}", dict(scaleMinimum=9, scaleMaximum=4)),
    ("Point", f"ScaleMinimum:9;ScaleMinimum:2147483647;{DOT}", dict(scaleMinimum=2147483647)),
    ("Point", f"ViewingGroup:base;ViewingGroup:other,1;{DOT}", dict(viewingGroups=["other", "1"])),
    ("Point", f"AlertReference:NavHazard;Hover:true;{DOT}", dict(alert="NavHazard", hover=True)),
    ("Point", f"AlertReference:ProhAre,1,2;{DOT}", dict(alert="ProhAre")),
    ("Point", f"AlertReference:NavHazard;AlertReference;{DOT}", dict(alert=None)),
    ("Point", f"Hover:true;Hover:false;{DOT}", dict(hover=False)),
    (
        "Text",
        TEXT,
        dict(fontSize=10, fontSlant="Upright", fontWeight="Medium", rgb=DAY["INK"], text="a"),
    ),
    ("Text", TEXT, dict(alignHorizontal="Start", alignVertical="Bottom")),
    (
        "Text",
        f"FontSize:12;FontSlant:Italics;FontWeight:Light;{TEXT}",
        dict(fontSize=12, fontSlant="Italics", fontWeight="Light"),
    ),
    (
        "Text",
        f"TextAlignHorizontal:End;TextAlignVertical:Top;{TEXT}",
        dict(alignHorizontal="End", alignVertical="Top"),
    ),
    ("Text", f"LocalOffset:1,2;TextVerticalOffset:-3.5;{TEXT}", dict(offsetX=1, offsetY=-1.5)),
    ("Point", f"LocalOffset:1,2;TextVerticalOffset:-3.5;{DOT}", dict(offsetY=2)),
    ("Text", f"{TEXT}&sb&cc&md&ae&amé", dict(text="a;b:c,d&e&mé")),
    ("Text", f"{TEXT}, b: c,", dict(text="a, b: c,")),
]


@pytest.mark.parametrize("kind, instructions, expected", FIELDS)
def test_fields(rows, kind, instructions, expected):
    (row,) = rows(kind, instructions)
    assert {name: row.get(name) for name in expected} == expected


def test_state_lasts_until_it_is_changed_but_not_into_the_next_feature(cell, draw):
    state = "ScaleMinimum:5;Date:20260101;TimeValid:geSemiInterval;AugmentedPoint:GeographicCRS,3,4"
    drawn(cell, f"{state};{DOT};{DOT};ScaleMinimum:6;{DOT}", cell.point(1, 1))
    drawn(cell, DOT, cell.point(1, 1))
    rows = draw(cell).rows("Portrayal_Point")
    assert [row.get("scaleMinimum") for row in rows] == [5, 5, 6, None]
    assert "dates" not in rows[3] and rows[3]["wkt"] == "POINT (1 1)"


def test_a_null_instruction_draws_nothing(cell, draw):
    drawn(cell, "ViewingGroup:base;NullInstruction", cell.box(0, 0, 1, 1))
    counts = draw(cell).counts()
    assert [counts[f"Portrayal_{kind}"] for kind in ["Instructions", *KINDS]] == [1, 0, 0, 0, 0]


JUNE = "Date:----06--,----06--;TimeValid:closedInterval"


@pytest.mark.parametrize(
    "state, expected",
    [
        (JUNE, [{"begin": "----06--", "end": "----06--"}]),
        ("Date:20260101;TimeValid:geSemiInterval", [{"begin": "20260101"}]),
        (
            "Date:1999----,2001----;TimeValid:closedInterval;Date:,20260101;"
            "TimeValid:leSemiInterval",
            [{"begin": "1999----", "end": "2001----"}, {"end": "20260101"}],
        ),
        (f"{JUNE};Date:20260101;TimeValid:geSemiInterval;ClearTime", None),
        (f"{JUNE};ClearTime;Date:20260101;TimeValid:geSemiInterval", [{"begin": "20260101"}]),
    ],
)
def test_dates(rows, state, expected):
    assert rows("Point", f"{state};{DOT}")[0].get("dates") == expected


@pytest.mark.parametrize(
    "groups, mode",
    [
        ("base", "DisplayBase"),
        ("standard", "StandardDisplay"),
        ("other", "OtherInformation"),
        ("other,base", "OtherInformation"),
        ("base,standard", "StandardDisplay"),
        ("switch", None),
        ("base,switch", None),
    ],
)
def test_the_least_mode_that_shows_it(rows, groups, mode):
    assert rows("Point", f"ViewingGroup:{groups};{DOT}")[0].get("displayMode") == mode


def test_the_drawing_order(cell, draw):
    box = cell.box(0, 0, 1, 1)
    under, over = (f"DisplayPlane:{plane}Radar;DrawingPriority" for plane in ("Under", "Over"))
    line = "LineInstructionUnsuppressed"
    drawn(cell, f"{over}:0;ColorFill:INK;{under}:10;{TEXT};{DOT};{line}:DASHED", box)
    drawn(cell, f"{under}:10;{line}:CASED;ColorFill:SEA;{under}:9;PointInstruction:FLAG", box)
    chart = draw(cell)
    rows = [row for kind in KINDS for row in chart.rows(f"Portrayal_{kind}")]
    ordered = sorted(rows, key=lambda row: row["sequence"])
    names = [row.get("text") or row.get("symbol") or row["colour"] for row in ordered]
    assert names == ["FLAG", "SEA", "DASHED", "CASED", "DOT", "a", "INK"]
    assert len({row["sequence"] for row in rows}) == len(rows)


@pytest.mark.parametrize("palette", PALETTES)
def test_palettes(cell, draw, palette):
    drawn(cell, f"ColorFill:SEA;LineInstruction:DASHED;{TEXT}", cell.box(0, 0, 1, 1))
    chart = draw(cell, PALETTE=palette.upper())
    for kind, token in [("Area", "SEA"), ("Line", "RED"), ("Text", "INK")]:
        row, rgb = chart.only(f"Portrayal_{kind}"), PALETTES[palette][token]
        assert row["rgb"] == rgb and rgb in row["OGR_STYLE"].lower()


def test_an_unknown_palette_is_named(cell, portray):
    drawn(cell, DOT, cell.point(1, 1))
    chart = portray(cell, PALETTE="NOON")
    assert any("NOON" in text for text in chart.warnings + chart.errors)


@pytest.mark.parametrize(
    "kind, instructions, parts",
    [
        ("Area", "ColorFill:SEA", ["BRUSH(", "fc:#a0b0c0"]),
        ("Area", "ColorFill:SEA,0.8", ["fc:#a0b0c033"]),
        ("Area", "AreaFillReference:DOTTED", ["BRUSH(", "s101-DOTTED"]),
        ("Line", PLAIN, ["PEN(", "c:#010203", "w:0.32mm"]),
        ("Line", "Dash:0,3;LineStyle:_simple_,5,1,INK;LineInstruction:_simple_", ['p:"3mm 2mm"']),
        ("Line", "LineInstruction:DASHED", ["s101-DASHED", 'p:"2mm 1mm 3mm 2mm"']),
        # OGR's angles run counterclockwise.
        ("Point", f"Rotation:PortrayalCRS,30;{DOT}", ["SYMBOL(", "s101-DOT", "a:-30"]),
        ("Text", f"FontSize:12;FontSlant:Italics;{TEXT}", ["LABEL(", 't:"a"', "s:12pt", "it:1"]),
        ("Text", f"TextAlignHorizontal:End;TextAlignVertical:Top;{TEXT}", ["p:9"]),
        ("Text", f"TextAlignHorizontal:Center;TextAlignVertical:Center;{TEXT}", ["p:5"]),
        ("Text", f'{TEXT}"),c\\', [r't:"a\"),c\\"']),
    ],
)
def test_style_strings(cell, draw, kind, instructions, parts):
    drawn(cell, instructions, cell.box(0, 0, 1, 1))
    layer = draw(cell)[f"Portrayal_{kind}"]
    (feature,) = layer
    style = feature.GetStyleString()
    assert style == feature["OGR_STYLE"]
    assert [part for part in parts if part.lower() not in style.lower()] == [], style


@pytest.mark.parametrize(
    "instructions",
    [
        "Levitate:1",
        "PointInstruction:NOSUCH",
        "PointInstruction",
        "LineInstruction:NOSUCH",
        "LineInstruction:_simple_",
        "AreaFillReference:NOSUCH",
        "ColorFill:NOSUCH",
        "ColorFill:SEA,2",
        "ColorFill:SEA,much",
        "FontColor:NOSUCH;TextInstruction:a",
        "LineStyle:_simple_,,wide,INK;LineInstruction:_simple_",
        "LineStyle:_simple_,,1,NOSUCH;LineInstruction:_simple_",
        f"DrawingPriority:high;{DOT}",
        f"DrawingPriority:1e30;{DOT}",
        f"DisplayPlane:Sideways;{DOT}",
        f"ScaleMinimum:nan;{DOT}",
        f"LocalOffset:inf,0;{DOT}",
        f"Rotation:PortrayalCRS,nil;{DOT}",
        f"Rotation:NoSuchCRS,10;{DOT}",
        f"AugmentedPoint:GeographicCRS,east,1;{DOT}",
        f"AugmentedPoint:GeographicCRS,1,1e30;{DOT}",
        f"SpatialReference:120_99;{PLAIN}",
        f"AugmentedPath:LocalCRS,LocalCRS,LocalCRS;{PLAIN}",
        f"TextAlignHorizontal:Sideways;{TEXT}",
    ],
)
def test_what_cannot_be_drawn_as_asked_is_a_warning(cell, portray, instructions):
    drawn(cell, instructions, cell.box(0, 0, 1, 1))
    sound = drawn(cell, DOT, cell.point(5, 5))
    chart = portray(cell).warns(cell.name)
    assert sound.id in chart.column("Portrayal_Point", "recordId")
    assert chart.column("Portrayal_Instructions", "instructions") == [instructions, DOT]
