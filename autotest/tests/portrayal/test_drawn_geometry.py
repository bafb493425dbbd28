"""Where things are drawn: references, masks, augmented geometry, placement and suppression."""

import math

import pytest
from osgeo import ogr

from encoder.portrayal import drawn

LINE, DOT = "LineInstruction:DASHED", "PointInstruction:DOT"
TEXT = "FontColor:INK;TextInstruction:a"
CORNERS = [(0, 0), (0, 1), (1, 1), (1, 0), (0, 0)]
WEST, NORTH, EAST, SOUTH = SIDES = list(zip(CORNERS, CORNERS[1:]))


def shape(row):
    return ogr.CreateGeometryFromWkt(row["wkt"])


def parts(row):
    whole = shape(row)
    return [part.GetPoints() for part in (whole if whole.GetGeometryCount() else [whole])]


def steps(row):
    """The directed segments of a line, sorted."""
    found = parts(row) if "wkt" in row else []
    return sorted(step for part in found for step in zip(part, part[1:]))


def place(row):
    ((point,),) = parts(row)
    return point[:2]


@pytest.fixture
def edges(cell):
    return [cell.curve(side) for side in SIDES]


@pytest.fixture
def square(cell, edges):
    return cell.surface(cell.composite(*edges))


def test_an_area_is_filled_and_outlined_with_its_holes(cell, edges, draw):
    hole = [(0.25, 0.25), (0.75, 0.25), (0.75, 0.75), (0.25, 0.75), (0.25, 0.25)]
    surface = cell.surface(cell.composite(*edges), cell.curve(hole))
    drawn(cell, f"ColorFill:SEA;{LINE};{DOT};{TEXT}", surface)
    chart = draw(cell)
    area = shape(chart.only("Portrayal_Area"))
    assert area.GetArea() == 0.75
    assert steps(chart.only("Portrayal_Line")) == sorted([*SIDES, *zip(hole, hole[1:])])
    assert all(area.Contains(shape(chart.only(f"Portrayal_{kind}"))) for kind in ("Point", "Text"))


def test_a_line_keeps_the_direction_of_its_feature(cell, edges, draw):
    drawn(cell, LINE, -cell.composite(edges[0], -cell.composite(-edges[1])))
    assert steps(draw(cell).only("Portrayal_Line")) == sorted([NORTH[::-1], WEST[::-1]])


def test_spatial_references_accumulate_until_cleared(cell, square, draw):
    west, east = "SpatialReference:120_1", "SpatialReference:120_3,false"
    drawn(cell, f"{west};{LINE};{east};{LINE};ClearGeometry;{LINE}", square)
    rows = draw(cell).rows("Portrayal_Line")
    assert [steps(row) for row in rows] == [[WEST], [WEST, EAST[::-1]], sorted(SIDES)]


def test_a_reference_to_a_composite_curve(cell, square, draw):
    drawn(cell, f"SpatialReference:125_1,false;{LINE}", square)
    assert steps(draw(cell).only("Portrayal_Line")) == sorted(side[::-1] for side in SIDES)


@pytest.mark.parametrize("indicator", [1, 2])
def test_masked_edges_leave_lines_but_not_fills(cell, edges, square, draw, indicator):
    named = "SpatialReference:120_1;SpatialReference:120_2"
    drawn(cell, f"ColorFill:SEA;{LINE};{named};{LINE}", square).mask(edges[0], indicator)
    drawn(cell, LINE, edges[0])
    chart = draw(cell)
    lines = [steps(row) for row in chart.rows("Portrayal_Line")]
    assert lines == [sorted(SIDES[1:]), [NORTH], [WEST]]
    assert shape(chart.only("Portrayal_Area")).GetArea() == 1


def test_a_masked_composite_curve(cell, edges, draw):
    half = cell.composite(*edges[:2])
    drawn(cell, LINE, cell.surface(cell.composite(half, *edges[2:]))).mask(half)
    assert steps(draw(cell).only("Portrayal_Line")) == sorted([EAST, SOUTH])


def test_an_update_moves_and_masks_what_is_drawn(cell, edges, square, draw):
    point = cell.point(5, 5)
    drawn(cell, DOT, point)
    area = drawn(cell, LINE, square)
    update = cell.next_update()
    update.modify(point).coordinates([(6, 7)])
    update.modify(area).mask(edges[0])
    chart = draw(cell, update)
    assert place(chart.only("Portrayal_Point")) == (6, 7)
    assert steps(chart.only("Portrayal_Line")) == sorted(SIDES[1:])


def test_augmented_points(cell, draw):
    first, second = (f"AugmentedPoint:GeographicCRS,{at}" for at in ("-3.5,4", "5,-6.25"))
    drawn(cell, f"{first};{DOT};{DOT};{second};{DOT};ClearGeometry;{DOT}", cell.point(1, 2))
    found = [place(row) for row in draw(cell).rows("Portrayal_Point")]
    assert found == [(-3.5, 4), (-3.5, 4), (5, -6.25), (1, 2)]


def test_a_symbol_is_on_every_point_of_its_feature(cell, draw):
    drawn(cell, DOT, cell.point(1, 2), cell.point(3, 4))
    drawn(cell, DOT, cell.multipoint([(5, 6, 1), (7, 8, 1)]))
    rows = draw(cell).rows("Portrayal_Point")
    assert [part[0][:2] for row in rows for part in parts(row)] == [(1, 2), (3, 4), (5, 6), (7, 8)]


def test_a_symbol_is_on_every_surface_of_its_feature(cell, draw):
    drawn(cell, DOT, cell.box(0, 0, 1, 1), cell.box(5, 5, 6, 6))
    points = [part[0] for row in draw(cell).rows("Portrayal_Point") for part in parts(row)]
    assert sorted((int(x), int(y)) for x, y in points) == [(0, 0), (5, 5)]


def test_a_ray_leaves_every_point_of_its_feature(cell, draw):
    ray = "AugmentedRay:GeographicCRS,90,LocalCRS,25"
    drawn(cell, f"{ray};{LINE}", cell.point(1, 2), cell.point(3, 4))
    starts = [part[0] for row in draw(cell).rows("Portrayal_Line") for part in parts(row)]
    assert starts == [(1, 2), (3, 4)]


@pytest.mark.parametrize("share, x", [("0", 0), ("0.25", 1), ("0.5,,true", 2), ("1", 4)])
def test_placement_along_a_line(cell, draw, share, x):
    line = cell.composite(cell.curve([(0, 0), (0.5, 0)]), -cell.curve([(4, 0), (3, 0), (0.5, 0)]))
    drawn(cell, f"LinePlacement:Relative,{share};{DOT}", line)
    drawn(cell, f"LinePlacement:Relative,{share};{TEXT}", -line)
    chart = draw(cell)
    assert place(chart.only("Portrayal_Point")) == pytest.approx((x, 0))
    assert place(chart.only("Portrayal_Text")) == pytest.approx((4 - x, 0))


def test_placement_goes_by_length_and_not_by_degrees(cell, draw):
    """At 60 degrees north, the two legs are equally long."""
    line = cell.curve([(0, 60), (0.02, 60), (0.02, 60.01)])
    drawn(cell, f"LinePlacement:Relative,0.5;{DOT}", line)
    assert place(draw(cell).only("Portrayal_Point")) == pytest.approx((0.02, 60), abs=1e-4)


def test_a_symbol_on_a_referenced_curve(cell, square, draw):
    drawn(cell, f"SpatialReference:120_1;LinePlacement:Relative,0.5;{DOT}", square)
    assert place(draw(cell).only("Portrayal_Point")) == pytest.approx((0, 0.5), abs=1e-3)


@pytest.mark.parametrize("bearing, x, y", [(0, 0, 1), (90, 2, 0), (180, 0, -1), (270, -2, 0)])
def test_a_ray_in_metres(cell, draw, bearing, x, y):
    """A nautical mile is a minute of latitude, and here two of longitude."""
    ray = f"AugmentedRay:GeographicCRS,{bearing},GeographicCRS,1852"
    drawn(cell, f"{ray};{LINE}", cell.point(10, 60))
    row = draw(cell).only("Portrayal_Line")
    (points,) = parts(row)
    assert "figure" not in row and points[0] == pytest.approx((10, 60))
    assert points[-1] == pytest.approx((10 + x / 60, 60 + y / 60), abs=2e-4)


def test_a_ray_across_the_antimeridian_stays_short(cell, draw):
    ray = "AugmentedRay:GeographicCRS,90,GeographicCRS,18520"
    drawn(cell, f"{ray};{LINE}", cell.point(179.95, 0))
    assert shape(draw(cell).only("Portrayal_Line")).Length() == pytest.approx(1 / 6, rel=0.01)


def test_a_light_sector(cell, draw):
    cell.feature("DataCoverage", cell.box(-1, -1, 1, 1), optimumDisplayScale=40000)
    ray = "AugmentedRay:GeographicCRS,%d,LocalCRS,25"
    arc = "ArcByRadius:0,0,20,350,100;AugmentedPath:LocalCRS,GeographicCRS,LocalCRS"
    casing = "LineInstruction:CASED"
    drawn(cell, f"{ray % 350};{LINE};{ray % 90};{LINE};{arc};{casing};{LINE}", cell.point(0, 0))
    rows = draw(cell).rows("Portrayal_Line")
    names = ["figure", "originX", "originY", "bearing", "length"]
    assert [[row[name] for name in names] for row in rows] == [
        ["ray", 0, 0, 350, 25],
        ["ray", 0, 0, 90, 25],
        *[["arc", 0, 0, 350, 20]] * 2,
    ]
    # 25 mm are a kilometre at this scale.
    kilometre = 1 / 111.2
    assert parts(rows[1])[0][-1] == pytest.approx((kilometre, 0), abs=1e-4)
    (curve,) = parts(rows[2])
    assert rows[2]["sweep"] == 100 and curve[0][0] < 0 < curve[0][1]
    assert curve[-1] == pytest.approx((0.8 * kilometre, 0), abs=1e-4)
    assert all(math.hypot(*at) == pytest.approx(0.8 * kilometre, rel=0.01) for at in curve)


def test_a_path_uses_up_its_arcs(cell, draw):
    path = f"AugmentedPath:LocalCRS,LocalCRS,LocalCRS;{LINE}"
    drawn(cell, f"ArcByRadius:0,0,9,0,360;{path};ArcByRadius:1,2,5,0,90;{path}", cell.point(0, 0))
    rows = draw(cell).rows("Portrayal_Line")
    assert [(row["length"], row["sweep"]) for row in rows] == [(9, 360), (5, 90)]
    assert (rows[1]["offsetX"], rows[1]["offsetY"]) == (1, 2)


def test_each_augmented_geometry_replaces_the_last(cell, draw):
    ray = "AugmentedRay:GeographicCRS,90,LocalCRS,25"
    drawn(cell, f"{ray};AugmentedPoint:GeographicCRS,3,4;{DOT}", cell.point(1, 2))
    row = draw(cell).only("Portrayal_Point")
    assert place(row) == (3, 4) and not row.get("offsetX")


@pytest.mark.parametrize("bearing, x, y", [(0, 1, 10), (90, 11, 0), (210, -4, -8.66)])
def test_text_at_the_tip_of_a_ray(cell, draw, bearing, x, y):
    ray = f"AugmentedRay:GeographicCRS,{bearing},PortrayalCRS,10;LinePlacement:Relative,1"
    drawn(cell, f"{ray};LocalOffset:1,0;{TEXT}", cell.point(1, 2))
    row = draw(cell).only("Portrayal_Text")
    assert place(row) == (1, 2)
    assert (row["offsetX"], row["offsetY"]) == pytest.approx((x, y), abs=0.01)


@pytest.mark.parametrize("instructions", ["ColorFill:SEA", LINE])
def test_a_point_cannot_be_filled_or_stroked(cell, portray, instructions):
    drawn(cell, instructions, cell.point(1, 2))
    chart = portray(cell)
    (row,) = chart.rows("Portrayal_Area") + chart.rows("Portrayal_Line")
    assert "wkt" not in row


def line(priority, state="", command=LINE):
    return f"ViewingGroup:standard;DrawingPriority:{priority};{state}{command}"


def test_a_line_loses_the_curves_of_a_higher_one(cell, edges, square, draw):
    drawn(cell, line(1), square)
    drawn(cell, line(2), -edges[0])
    drawn(cell, line(0), edges[1])
    rows = sorted(draw(cell).rows("Portrayal_Line"), key=lambda row: row["recordId"])
    assert [steps(row) for row in rows] == [sorted(SIDES[1:]), [WEST[::-1]], []]
    assert [bool(row.get("suppressed")) for row in rows] == [False, False, True]


UNSUPPRESSED = "LineInstructionUnsuppressed:DASHED"
SUMMER = "Date:----06--,----08--;TimeValid:closedInterval;"


@pytest.mark.parametrize(
    "lower, higher, is_suppressed",
    [
        (line(1), line(1), False),
        (line(1, command=UNSUPPRESSED), line(2), False),
        (line(1), line(2, command="NullInstruction"), False),
        (line(1), line(2, "ViewingGroup:base;"), True),
        (line(1), line(2, "ViewingGroup:other;"), False),
        (line(1), line(2, "ViewingGroup:standard,switch;"), False),
        (line(1, "ViewingGroup:standard,switch;"), line(2), True),
        (line(1, "ViewingGroup:base;"), line(2), False),
        (line(1), line(2, "ScaleMinimum:9000;"), False),
        (line(1), line(2, "ScaleMaximum:9000;"), False),
        (line(1, "ScaleMinimum:9000;"), line(2, "ScaleMinimum:8000;"), False),
        (line(1, "ScaleMinimum:8000;"), line(2, "ScaleMinimum:9000;"), True),
        (line(1, "ScaleMaximum:8000;"), line(2, "ScaleMaximum:9000;"), False),
        (line(1), line(2, SUMMER), False),
        (line(1, SUMMER), line(2), True),
    ],
)
def test_only_a_line_that_always_shows_suppresses(cell, edges, draw, lower, higher, is_suppressed):
    drawn(cell, lower, edges[0])
    drawn(cell, higher, edges[0])
    row = draw(cell).rows("Portrayal_Line")[0]
    assert (row["recordId"], steps(row)) == (1, [] if is_suppressed else [WEST])


def test_a_masked_edge_suppresses_nothing(cell, edges, square, draw):
    drawn(cell, line(1), edges[0])
    drawn(cell, line(2), square).mask(edges[0])
    assert steps(draw(cell).rows("Portrayal_Line")[0]) == [WEST]


def test_the_rays_of_lights_at_one_point_do_not_suppress_each_other(cell, draw):
    point = cell.point(1, 1)
    for priority in (1, 2):
        drawn(cell, line(priority, "AugmentedRay:GeographicCRS,0,GeographicCRS,900;"), point)
    assert ["wkt" in row for row in draw(cell).rows("Portrayal_Line")] == [True, True]
