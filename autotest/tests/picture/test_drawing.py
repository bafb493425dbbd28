"""What each drawing instruction puts in the picture, in millimetres (S-100 Parts 9 and 9a)."""

import datetime

import pytest

from encoder.portrayal import PALETTES, drawn
from pictures import INK, RED, SEA, is_colour, sea

BASE = "ViewingGroup:base;DrawingPriority:12;"
PEN = "LineStyle:_simple_,,%s;LineInstruction:_simple_;"
# Degrees in a millimetre at 1:20,000.
MILLIMETRE = 20 / 111319.49


def svg(box, shapes):
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{box}">{shapes}</svg>'


def line_style(content, offset=0):
    pen = '<intervalLength>10</intervalLength><pen width="1"><color>INK</color></pen>'
    return {"LineStyles/DASHED.xml": f'<lineStyle offset="{offset}">{pen}{content}</lineStyle>'}


def dash(start, length):
    return f"<dash><start>{start}</start><length>{length}</length></dash>"


# A square from 4 to 6 mm above its pivot.
FLAG = {
    "Symbols/FLAG.svg": svg(
        "-1 -6 2 6",
        '<circle class="pivotPoint layout" fill="#010203" r="3"/>'
        '<rect class="fRED" x="-1" y="-6" width="2" height="2"/>',
    )
}


def near(*box):
    return pytest.approx(box, abs=0.35)


def at_origin(cell, instructions, **more):
    return drawn(cell, BASE + instructions, cell.point(0, 0), **more)


def eastward(cell, instructions):
    return drawn(cell, BASE + instructions, cell.curve([(0, 0), (0.015, 0)]))


@pytest.mark.parametrize(
    "state, box",
    [
        ("", (-1, 4, 1, 6)),
        ("ScaleFactor:2;", (-2, 8, 2, 12)),
        ("Rotation:PortrayalCRS,90;", (4, -1, 6, 1)),
        ("LocalOffset:10,5;Rotation:GeographicCRS,180;", (9, -1, 11, 1)),
        ("AugmentedRay:GeographicCRS,90,LocalCRS,10;LinePlacement:Relative,1;", (9, 4, 11, 6)),
        (f"AugmentedPoint:GeographicCRS,{-10 * MILLIMETRE:f},0;", (-11, 4, -9, 6)),
    ],
)
def test_a_symbol_hangs_on_its_pivot(cell, draw, state, box):
    at_origin(cell, state + "PointInstruction:FLAG")
    view = draw(cell, changes=FLAG).around()
    assert view.box(RED) == near(*box) and INK not in view.colours


def test_dpi_sets_the_size_of_symbols(cell, draw):
    at_origin(cell, "PointInstruction:FLAG")
    assert draw(cell, changes=FLAG, DPI=254).around(millimetres=20).count(RED) == 20 * 20


def test_a_simple_line_and_its_dashes(cell, draw):
    eastward(cell, "Dash:1,3;LineStyle:_own_,5,2,RED;LineInstruction:_own_")
    view = draw(cell).around()
    assert [view.at(x, 0.5) == RED for x in (0.5, 1.5, 3.5, 4.5, 6.5)] == [0, 1, 1, 0, 1]
    assert view.box(RED) == near(1, -1, 29, 1)


@pytest.mark.parametrize(
    "dashes, inked",
    [
        (dash(6, -4), "..####...."),
        (dash(6, 2) + dash(1, 2), ".##...##.."),
        (dash(8, 4) + dash(1, 2), "###.....##"),
        (dash(0.5, 12), "##########"),
    ],
)
def test_untidy_dashes(cell, draw, dashes, inked):
    eastward(cell, "LineInstruction:DASHED")
    view = draw(cell, changes=line_style(dashes)).around()
    assert "".join(".#"[view.at(x + 0.5, 0) == INK] for x in range(20)) == inked * 2


def test_symbols_turn_with_their_line_and_need_no_dashes(cell, draw):
    drawn(cell, BASE + "LineInstruction:DASHED", cell.curve([(0, 0), (0, 0.015)]))
    style = line_style('<symbol reference="FLAG"><position>8</position></symbol>')
    view = draw(cell, changes=FLAG | style).around()
    assert view.box(RED) == near(-6, 7, -4, 29) and INK not in view.colours


def test_an_offset_is_to_the_right_and_a_symbol_has_its_scale_factor(cell, draw):
    eastward(cell, "LineInstruction:DASHED")
    symbol = '<symbol reference="FLAG" scaleFactor="2"><position>5</position></symbol>'
    view = draw(cell, changes=FLAG | line_style(dash(0, 10) + symbol, offset=3)).around()
    assert view.box(INK) == near(0, -3.5, 30, -2.5) and view.box(RED) == near(3, 5, 27, 9)


def test_a_composite_style_is_stacked(cell, draw):
    eastward(cell, "LineInstruction:CASED")
    view = draw(cell, DPI=508).around(millimetres=20)
    assert [view.at(5, y) for y in (0, 0.55, 1)] == [SEA, INK, SEA]


def test_dashes_run_on_from_curve_to_curve(cell, draw):
    joint = (3.5 * MILLIMETRE, 0)
    parts = cell.curve([(0, 0), joint]), cell.curve([joint, (0.015, 0)])
    drawn(cell, BASE + "LineInstruction:DASHED", cell.composite(*parts))
    view = draw(cell, changes=line_style(dash(0, 5))).around()
    assert [view.at(x, 0) == INK for x in (4.5, 5.5, 9.5, 10.5)] == [1, 0, 0, 1]


def test_a_skewed_pattern_keeps_to_its_area(cell, draw):
    drawn(cell, BASE + "AreaFillReference:DOTTED", cell.box(-0.01, -0.01, 20 * MILLIMETRE, 0.01))
    steps = "<v1><x>9</x><y>0</y></v1><v2><x>3</x><y>6</y></v2>"
    fill = f'<symbolFill><symbol reference="DOT"/>{steps}</symbolFill>'
    view = draw(cell, changes={"AreaFills/DOTTED.xml": fill}).around()
    for x, y in (0, 0), (9, 0), (3, 6), (6, 12), (0, 18), (-3, -6):
        assert (view.at(x, y), view.at(x + 4, y)) == (INK, SEA)
    assert view.box(INK)[2] < 20.3 and view.at(27, 0) == SEA


def test_a_fill_has_its_holes_and_its_transparency(cell, draw):
    def ring(half):
        return cell.curve(
            [(-half, -half), (-half, half), (half, half), (half, -half), (-half, -half)]
        )

    drawn(cell, BASE + "ColorFill:RED,0.5", cell.surface(ring(0.003), ring(0.001)))
    view = draw(cell).around()
    mixed = [(a + b) / 2 for a, b in zip(bytes.fromhex(RED[1:]), bytes.fromhex(SEA[1:]))]
    assert list(bytes.fromhex(view.at(10, 0)[1:])) == pytest.approx(mixed, abs=1.5)
    assert view.at(0, 0) == view.at(20, 0) == SEA


@pytest.mark.parametrize("scale", [12000, 22000, 40000])
def test_a_sector_keeps_its_size(cell, draw, scale):
    arc = "ArcByRadius:0,0,20,90,90;AugmentedPath:LocalCRS,GeographicCRS,LocalCRS;"
    ray = "AugmentedRay:GeographicCRS,270,LocalCRS,25;"
    at_origin(cell, arc + PEN % "3,RED" + ray + PEN % "1,INK")
    view = draw(cell, SCALE=scale).around()
    assert view.box(RED) == near(0, -21.5, 21.5, 0) and view.box(INK) == near(-25, -0.5, 0, 0.5)


def test_a_ray_in_metres_has_the_scale_of_the_map(cell, draw):
    at_origin(cell, "AugmentedRay:GeographicCRS,90,GeographicCRS,400;" + PEN % "1,RED")
    assert draw(cell).around().box(RED) == near(0, -0.5, 20, 0.5)
    assert draw(cell, SCALE=40000).around().box(RED) == near(0, -0.5, 10, 0.5)


def test_bearings_go_by_true_north_near_the_pole(draw):
    """At 90 degrees east of the projection's meridian, north is to the left."""
    cell = sea(box=(89, 85.9, 91, 86.1))
    ray = "AugmentedRay:GeographicCRS,0,LocalCRS,25;" + PEN % "1,INK" + "ClearGeometry;"
    drawn(cell, BASE + ray + "Rotation:GeographicCRS,0;PointInstruction:FLAG", cell.point(90, 86))
    view = draw(cell, changes=FLAG).around(90, 86)
    assert view.box(INK) == near(-25, -0.5, 0, 0.5) and view.box(RED) == near(-6, -1, -4, 1)


def test_text_and_its_alignment(draw):
    def box(state, text="HH"):
        at_origin(cell := sea(), f"FontColor:RED;FontSize:20;{state}TextInstruction:{text}")
        return draw(cell).around().box(RED)

    left, low, right, high = box("LocalOffset:5,10;")
    assert 5 <= left < 6.5 and 10 <= low < 12.5 and 4 < high - low < 6
    assert box("LocalOffset:5,10;TextVerticalOffset:-4;") == near(left, low - 4, right, high - 4)
    left, low, right, high = box("TextAlignHorizontal:End;TextAlignVertical:Top;")
    assert -1.5 < right <= 0 and -2.5 < high <= 0
    left, low, right, high = box("TextAlignHorizontal:Center;TextAlignVertical:Center;")
    assert (left, low) == pytest.approx((-right, -high), abs=1)
    left, low, right, high = box("Rotation:PortrayalCRS,90;")
    assert left > 0 and high < 0 and high - low > 8
    assert box("", "<b>H</b>")[2] > 3 * box("", "H")[2]


def test_slant_and_weight(draw):
    def pixels(state):
        at_origin(cell := sea(), f"FontColor:RED;FontSize:30;{state};TextInstruction:lll")
        return draw(cell).around()

    light, medium, bold = (
        pixels(f"FontWeight:{w}").count(RED) for w in ("Light", "Medium", "Bold")
    )
    assert light < medium < bold
    assert (pixels("FontSlant:Italics").pixels != pixels("FontSlant:Upright").pixels).any()


def test_a_mask_hides_an_edge_but_not_the_fill(cell, draw):
    south = cell.curve([(0.002, 0), (-0.002, 0)])
    rest = cell.curve([(-0.002, 0), (-0.002, 0.002), (0.002, 0.002), (0.002, 0)])
    area = cell.surface(cell.composite(rest, south))
    drawn(cell, BASE + "ColorFill:INK;" + PEN % "2,RED", area).mask(south)
    view = draw(cell).around()
    assert [view.at(0, y) for y in (-0.5, 0.5, 11)] == [SEA, INK, RED]


@pytest.mark.parametrize(
    "state, top", [("", INK), ("DrawingPriority:13;", RED), ("DisplayPlane:OverRadar;", RED)]
)
def test_planes_then_priorities_then_kinds(cell, draw, state, top):
    at_origin(cell, "DisplayPlane:UnderRadar;PointInstruction:DOT")
    eastward(cell, "DisplayPlane:UnderRadar;" + state + PEN % "4,RED")
    assert draw(cell).around().at(0.5, 0) == top


@pytest.mark.parametrize("lower", ["LineInstruction", "LineInstructionUnsuppressed"])
def test_a_line_takes_a_curve_from_a_lower_one_while_it_shows(cell, draw, lower):
    curve = cell.curve([(0, 0), (0.015, 0)])
    drawn(cell, BASE + f"LineStyle:_wide_,,4,RED;{lower}:_wide_", curve)
    drawn(cell, "ViewingGroup:standard;DrawingPriority:20;" + PEN % "1,INK", curve)
    assert (RED in draw(cell).around().colours) == (lower != "LineInstruction")
    assert draw(cell, MODE="DisplayBase").around().at(5, 0) == RED


@pytest.mark.parametrize(
    "state, options, shows",
    [
        ("ViewingGroup:other", {}, True),
        ("ViewingGroup:other", {"MODE": "StandardDisplay"}, False),
        ("ViewingGroup:standard", {"MODE": "standarddisplay"}, True),
        ("ViewingGroup:standard", {"MODE": "DisplayBase"}, False),
        ("ViewingGroup:base,switch", {}, False),
        ("ViewingGroup:base,switch", {"VIEWING_GROUPS": "switch"}, True),
        ("ViewingGroup:other,switch", {"VIEWING_GROUPS": "switch", "MODE": "DisplayBase"}, False),
        ("ScaleMinimum:20000", {}, True),
        ("ScaleMinimum:19999", {}, False),
        ("ScaleMaximum:20000", {}, True),
        ("ScaleMaximum:20001", {}, False),
        ("Date:----11--,----0315;TimeValid:closedInterval", {"DATE": 20301101}, True),
        ("Date:----11--,----0315;TimeValid:closedInterval", {"DATE": 20300315}, True),
        ("Date:----11--,----0315;TimeValid:closedInterval", {"DATE": 20300316}, False),
        ("Date:2030,2030;TimeValid:closedInterval", {"DATE": 20301231}, True),
        ("Date:20300102;TimeValid:geSemiInterval", {"DATE": 20300101}, False),
        (
            "Date:,2001;TimeValid:leSemiInterval;Date:2029;TimeValid:geSemiInterval",
            {"DATE": 20300101},
            True,
        ),
        ("Date:soon,later;TimeValid:closedInterval", {}, True),
        (f"Date:{datetime.date.today().year - 1}----;TimeValid:geSemiInterval", {}, True),
        (f"Date:{datetime.date.today().year + 2}----;TimeValid:geSemiInterval", {}, False),
    ],
)
def test_modes_groups_scales_and_dates(cell, draw, state, options, shows):
    at_origin(cell, f"{state};PointInstruction:DOT")
    assert (draw(cell, **options).at(0, 0) == INK) == shows


@pytest.mark.parametrize("palette", PALETTES)
def test_palettes(cell, draw, palette):
    at_origin(cell, "PointInstruction:DOT")
    view = draw(cell, PALETTE=palette).around()
    assert (view.at(0, 0), view.at(5, 5)) == (PALETTES[palette]["INK"], PALETTES[palette]["SEA"])


def test_each_overview_has_its_own_scale(cell, draw):
    at_origin(cell, "ScaleMinimum:40000;PointInstruction:FLAG")
    picture = draw(cell, changes=FLAG)
    counts = [is_colour(picture.read(overview=level), RED).sum() for level in (None, 0, 1)]
    assert counts == [100, 100, 0]


def test_a_line_far_longer_than_the_view(draw):
    cell = sea(box=(-40, -40, 40, 40), scale=100)
    drawn(cell, BASE + "LineInstruction:DASHED", cell.curve([(-30, -30), (30, 30)]))
    drawn(
        cell,
        "ColorFill:RED",
        cell.surface(cell.curve([(-30, -30), (30, 30), (30, -30), (-30, -30)])),
    )
    view = draw(cell, changes=line_style(dash(0, 5)), SCALE=100).around()
    assert (view.at(10, -10), view.at(-10, 10)) == (RED, SEA)
    assert view.count(INK) / 25 == pytest.approx(60 * 2**0.5 / 2, rel=0.35)
