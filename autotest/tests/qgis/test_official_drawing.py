"""What each drawing command of a portrayal catalogue puts on the map, in millimetres."""

import datetime

import pytest
from qgis import core
from qgis.PyQt.QtCore import QSize

import render
from maps import colours
from s101_chart.catalogue import Stroke
from s101_chart.chart import Portrayal, Request, add_chart
from s101_chart.painter import dash_pattern
from small_catalogue import DAY, NIGHT, write_catalogue, write_cell

RED, GREEN, BLUE, NOTHING = DAY["RED"], DAY["GREEN"], DAY["BLUE"], DAY["NODTA"]
BASE = "ViewingGroup:10000;DisplayPlane:UnderRadar;DrawingPriority:9;"
PIXELS, PER_MILLIMETRE = 300, 5


class View:
    """60 mm of the map around 0, 0. Places are in millimetres from there, with y up."""

    def __init__(self, project, scale=20000, rotation=0):
        width = PIXELS / PER_MILLIMETRE / 1000 * scale
        extent = core.QgsRectangle.fromCenterAndSize(core.QgsPointXY(0, 0), width, width)
        settings = render.view_of(project, extent, QSize(PIXELS, PIXELS), 25.4 * PER_MILLIMETRE)
        settings.setRotation(rotation)
        context = core.QgsExpressionContext()
        context.appendScope(core.QgsExpressionContextUtils.mapSettingsScope(settings))
        settings.setExpressionContext(context)
        self.image = render.render(settings)

    def at(self, x, y):
        column, row = (int(PIXELS / 2 + PER_MILLIMETRE * value) for value in (x, -y))
        return self.image.pixelColor(column, row).name()

    def places(self, colour):
        return [
            ((x + 0.5 - PIXELS / 2) / PER_MILLIMETRE, (PIXELS / 2 - y - 0.5) / PER_MILLIMETRE)
            for x in range(PIXELS)
            for y in range(PIXELS)
            if self.image.pixelColor(x, y).name() == colour
        ]

    def box(self, colour):
        xs, ys = zip(*self.places(colour))
        return min(xs), min(ys), max(xs), max(ys)


def near(*box):
    return pytest.approx(box, abs=0.45)


@pytest.fixture(params=["cell", "saved"])
def draw(project, tmp_path, request):
    """Adds the cell with these drawings, from the driver or through a saved project."""

    def add(drawings, **choices):
        project.clear()
        rules = {code: [BASE + text for text in texts] for code, texts in drawings.items()}
        portrayal = Portrayal(str(write_catalogue(tmp_path / "catalogue", rules)), **choices)
        output = str(tmp_path / "chart.gpkg") * (request.param == "saved")
        asked = Request(str(write_cell(tmp_path / "cell")), 7, save_to=output, portrayal=portrayal)
        assert add_chart(asked, project, lambda *_: True).warnings == []
        if output:
            project.clear()
            assert project.read(f"geopackage:{output}?projectName=chart")
        return project

    return add


@pytest.mark.parametrize(
    "state, rotation, box",
    [
        ("", 0, (-1, 4, 1, 6)),
        ("", 90, (-1, 4, 1, 6)),
        ("ScaleFactor:2;", 0, (-2, 8, 2, 12)),
        ("LocalOffset:10,5;Rotation:PortrayalCRS,90;", 0, (14, 4, 16, 6)),
        ("Rotation:PortrayalCRS,90;", 90, (4, -1, 6, 1)),
        ("LocalOffset:10,5;Rotation:GeographicCRS,90;", 90, (9, -1, 11, 1)),
    ],
)
def test_a_symbol_hangs_on_its_pivot(draw, state, rotation, box):
    view = View(draw({"Wreck": [state + "PointInstruction:ABOVE"]}), rotation=rotation)
    assert view.box(RED) == near(*box) and GREEN not in colours(view.image)


def test_line_styles(draw):
    view = View(draw({"FenceWall": ["LineInstruction:FENCE"]}))
    dashed = [view.at(x, 0) == GREEN for x in (1.5, 2.5, 5.5, 6.5, 11.5, 12.5, 15.5, 16.5)]
    assert dashed == [False, True, True, False] * 2
    assert view.box(RED) == near(7, 4, 29, 6) and view.at(18, 5) == RED != view.at(13, 5)
    view = View(draw({"FenceWall": ["LineInstruction:CASED"]}))
    assert [view.at(9, y) for y in (0, 1, 2)] == [BLUE, RED, NOTHING]
    simple = "Dash:1,3;LineStyle:_own_,5,2,RED;LineInstruction:_own_"
    view = View(draw({"FenceWall": [simple]}))
    assert [view.at(x, 0.5) == RED for x in (0.5, 1.5, 3.5, 4.5, 6.5)] == [0, 1, 1, 0, 1]


def test_an_offset_is_to_the_right_and_a_symbol_has_its_scale_factor(draw):
    view = View(draw({"FenceWall": ["LineInstruction:ASIDE"]}))
    assert view.box(GREEN) == near(0, -3.5, 30, -2.5) and view.box(BLUE) == near(3, -5, 27, -1)


@pytest.mark.parametrize(
    "dashes, expected",
    [
        (((6, 2), (1, 2)), (1, [2, 3, 2, 3])),
        (((1, 2), (11, 2), (2, 3)), (1, [4, 6])),
        (((1, 2), (8, 4)), (8, [5, 5])),
        (((0.5, 12),), (0, [])),
    ],
)
def test_untidy_dashes(dashes, expected):
    assert dash_pattern(Stroke("RED", 1, 10, dashes)) == expected


def test_a_skewed_pattern_over_a_fill(draw):
    view = View(draw({"LandArea": ["ColorFill:GREEN;AreaFillReference:DOTS"]}))
    dots = [(x, y) for x, y in view.places(BLUE) if abs(x) < 5 and abs(y) < 4]
    x, y = dots[0][0] + 0.4, dots[0][1] - 0.4
    for across, up in (9, 0), (3, 6), (6, 12), (0, 18), (-3, -6):
        assert view.at(x + across, y + up) == BLUE and view.at(x + across + 4, y + up) == GREEN


@pytest.mark.parametrize("scale", [500, 22000, 400000])
def test_a_sector_keeps_its_size(draw, scale):
    pen = "LineStyle:_simple_,,%s;LineInstruction:_simple_;"
    arc = "ArcByRadius:0,0,20,90,90;AugmentedPath:LocalCRS,GeographicCRS,LocalCRS;"
    ray = "AugmentedRay:GeographicCRS,270,LocalCRS,25;"
    drawings = {"Wreck": [arc + pen % "3,RED" + pen % "1,BLUE" + ray + pen % "1,GREEN"]}
    project = draw(drawings)
    view = View(project, scale)
    assert view.box(RED) == near(0, -21.5, 21.5, 0) and view.box(GREEN) == near(-25, -0.5, 0, 0.5)
    assert view.at(14.14, -14.14) == BLUE
    assert View(project, scale, 90).box(GREEN) == near(-0.5, 0, 0.5, 25)


def test_the_drawing_order_crosses_the_layers(draw):
    line = "LineStyle:_simple_,,4,GREEN;LineInstruction:_simple_"
    tops = {"": BLUE, "DrawingPriority:10;": GREEN, "DisplayPlane:OverRadar;": GREEN}
    for state, top in tops.items():
        drawings = {"Wreck": ["PointInstruction:DOT"], "FenceWall": [state + line]}
        assert View(draw(drawings)).at(0.5, 0) == top
    drawings["LandArea"] = ["DisplayPlane:OverRadar;DrawingPriority:10;ColorFill:RED"]
    assert colours(View(draw(drawings)).image) == {RED}


def test_text(draw):
    def box(state, **choices):
        drawings = {"Wreck": [f"ViewingGroup:21,20000;FontColor:RED;FontSize:20;{state}"]}
        drawings["Wreck"][0] += "TextInstruction:HH"
        view = View(draw(drawings, **choices))
        return view.box(RED) if view.places(RED) else None

    left, low, right, high = box("LocalOffset:5,10;")
    assert 5 <= left < 6.5 and 10 <= low < 12.5 and 4 < high - low < 6
    left, low, right, high = box("TextAlignHorizontal:End;TextAlignVertical:Top;")
    assert -1.5 < right <= 0 and -2.5 < high <= 0
    assert box("", text=False) is None and box("", mode="DisplayBase") is None


@pytest.mark.parametrize(
    "stays, goes",
    [
        ("ViewingGroup:11;TextInstruction:clr 9.5", "ViewingGroup:11;TextInstruction:clr 30.5"),
        ("ViewingGroup:23;TextInstruction:Fl R", "DrawingPriority:24;TextInstruction:Bay"),
        ("DrawingPriority:24;TextInstruction:Bay", "DrawingPriority:3;TextInstruction:Mud"),
    ],
)
def test_of_two_texts_the_more_important_stays(draw, stays, goes):
    texts = [f"FontSize:30;FontColor:RED;{stays}", f"FontSize:30;FontColor:BLUE;{goes}"]
    for own in texts, texts[::-1]:
        assert colours(View(draw({"Wreck": own})).image) & {RED, BLUE} == {RED}
    assert colours(View(draw({"Wreck": texts}, thin_text=False)).image) >= {RED, BLUE}


def test_modes_groups_scales_and_palettes(draw):
    drawings = {
        "Wreck": ["ViewingGroup:20000;ScaleMinimum:30000;ScaleMaximum:9000;PointInstruction:ABOVE"],
        "FenceWall": ["ViewingGroup:30000;LineStyle:_simple_,,1,GREEN;LineInstruction:_simple_"],
        "LandArea": ["ViewingGroup:10000,90000;AreaFillReference:DOTS"],
    }

    def seen(scale=20000, palette=DAY, **choices):
        found = colours(View(draw(drawings, **choices), scale).image)
        return {token for token, rgb in palette.items() if rgb in found} - {"NODTA"}

    assert seen() == seen(30000) == seen(9000) == {"RED", "GREEN"}
    assert seen(30100) == seen(8900) == {"GREEN"}
    assert seen(mode="StandardDisplay") == {"RED"} and seen(mode="DisplayBase") == set()
    assert seen(mode="DisplayBase", groups=("90000",)) == {"BLUE"}
    night = colours(View(draw(drawings, palette="NIGHT", groups=("90000",))).image)
    assert set(NIGHT.values()) <= night and night.isdisjoint(DAY.values())


def test_dates(draw):
    def shows(interval, date):
        drawings = {"Wreck": [f"{interval};TimeValid:closedInterval;PointInstruction:ABOVE"]}
        return View(draw(drawings, date=date)).at(0, 5) == RED

    winter, june = "Date:----11--,----0315", "Date:----06--,----06--"
    assert [shows(winter, day) for day in ("20301101", "20300315", "20300316")] == [1, 1, 0]
    assert [shows(june, day) for day in ("20300630", "20300701")] == [1, 0]
    year = datetime.date.today().year
    assert shows(f"Date:{year - 1}----,{year + 1}----", "")
    assert not shows(f"Date:{year - 2}0101,{year - 1}1231", "")


def test_the_safety_depths_reach_the_rules(draw):
    drawings = {"Wreck": ["LocalOffset:$SafetyContour,$SafetyDepth;PointInstruction:DOT"]}
    assert View(draw(drawings)).box(BLUE) == near(6, 6, 8, 8)
    assert View(draw(drawings, safety_depth=12)).box(BLUE) == near(6, 11, 8, 13)
