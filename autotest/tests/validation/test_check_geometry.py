"""The IHO's checks on curves, rings and surfaces, on the coverage, and on the skin of the earth."""

import pytest

from encoder import INSERT, Kind, Record
from validation_cases import (
    LAND,
    SQUARE,
    Case,
    Scene,
    assert_caught,
    assert_passed,
    change,
    each,
    put,
)

HOLE = [(1.5, 2), (2.5, 2), (2.5, 4), (1.5, 4)]
SMALL_HOLE = [(1.8, 2.5), (2.2, 2.5), (2, 3)]
FAR_HOLE = [(1.8, 6), (2.2, 6), (2, 7)]
BEYOND = [(0.2, 6), (0.8, 6), (0.5, 7)]


def coast(c, points):
    return c.line("Coastline", *points)


def ending(c, nodes):
    curve = c.add(Kind.CURVE).nodes(*map(c.node, nodes)).segment([(1, 1), (3, 3)])
    return c.feature("Coastline", curve)


def segmented(c, segments):
    curve = c.add(Kind.CURVE).nodes(c.node((1, 1)), c.node((3, 1)))
    for points in segments:
        curve.segment(points)
    return c.feature("Coastline", curve)


def chain(c, lines):
    return c.feature("Coastline", c.composite(*map(c.curve, lines)))


def ring_of(c, lines):
    return c.feature("Lake", c.surface(c.composite(*map(c.curve, lines))))


def holed(c, holes):
    return c.lake(SQUARE, *holes)


def usages(c, values):
    surface = c.add(Kind.SURFACE)
    for corners, usage in zip([SQUARE, HOLE], values):
        surface.rings(c.ring(corners), usage=usage)
    return c.feature("Lake", surface)


def positions(c, more):
    return c.feature("Pile", c.point(*LAND).coordinates(more))


def unused(c, is_unused):
    point = c.point(*LAND)
    if not is_unused:
        c.feature("Pile", point)
    return point


def mixed(first, other):
    """A feature of two parts, the second of which is of another kind or of the same."""
    makers = {
        "point": lambda c, y: c.point(1, y),
        "curve": lambda c, y: c.curve([(1, y), (2, y)]),
        "surface": lambda c, y: c.box(1, y, 2, y + 1),
    }
    return lambda c, is_mixed: c.feature(
        "Pile", makers[first](c, 1), makers[other if is_mixed else first](c, 3)
    )


def shaped_by(c, kind):
    pile = c.feature("Pile")
    target = c.land if kind == Kind.FEATURE else c.point(*LAND)
    return pile.add("SPAS", kind, target.id, 255, 2**32 - 1, 0, INSERT)


def lost(c, is_lost):
    return c.feature("Pile", Record(Kind.POINT, 99) if is_lost else c.point(*LAND))


def lost_mask(c, is_lost):
    curve = c.curve([(1, 1), (2, 2)])
    return c.feature("Coastline", curve).mask(Record(Kind.CURVE, 99) if is_lost else curve, 2)


def lost_node(c, is_lost):
    end = Record(Kind.POINT, 99) if is_lost else c.node((2, 2))
    curve = c.add(Kind.CURVE).nodes(c.node(LAND), end).segment([LAND, (2, 2)])
    c.feature("Coastline", curve)
    return curve


def retraced(c, again):
    first = c.curve([(1, 1), (2, 2)])
    return c.feature("Coastline", first, -first if again else c.curve([(2, 2), (3, 1)]))


def own_coast(c, is_own):
    """The water has a copy of the coast, so that there is neither gap nor overlap."""
    edge = c.curve([(4, 9), (4, 0)]) if is_own else c.coast
    put(c.shore, "CUCO").components(c.east, -edge)
    return c.water


def island(c, filling, type="LandArea"):
    """A hole in the water, or none, and an area there, or none."""
    has_hole, has_area = filling
    ring = c.ring([(6, 6), (6, 7), (7, 7), (7, 6)])
    if has_hole:
        c.sea.rings(-ring, usage=2)
    return c.feature(type, c.surface(ring)) if has_area else c.coverage


def doubled_limit(c, type):
    return c.feature(type, c.surface(c.composite(c.west, c.coast)))


def overhanging(c, north):
    c.annex(c.box(10, 0, 11, 1))
    land = c.records[-2]
    return put(land, "SPAS").uses(c.box(10, 0, 11, north)) if north else land


def half_marked(c, is_half):
    if is_half:
        put(c.marks, "SPAS").uses(c.sea)
    return c.coverage


def unmarked(c, is_unmarked):
    if is_unmarked:
        c.drop(c.marks)
    return c.coverage


def scales(c, values):
    rows = dict(zip(["minimum", "optimum", "maximum"], values))
    put(c.coverage, "ATTR")
    return c.coverage.attributes({f"{name}DisplayScale": v for name, v in rows.items()})


def annexed(c, scale):
    return c.annex(c.box(10, 0, 11, 1), minimumDisplayScale=scale)


def indexed(c, index):
    c.coverage.attributes({"drawingIndex": 1})
    return c.annex(c.box(10, 0, 11, 1), drawingIndex=index)


def beside(c, type, west):
    surface = c.box(west, 1, 10, 2)
    c.annex(surface)
    return next(record for record in reversed(c.records) if record.type == type)


CLOSED = [[(1, 1), (1, 3), (3, 3)], [(3, 3), (3, 1), (1, 1)]]
CASES = [
    Case("100_0010", lost),
    Case("100_0010", lost_node),
    Case("100_0010", lost_mask),
    Case("100_0019", segmented, [], [[(1, 1), (3, 1)]], at=LAND),
    Case("100_0021", Scene.lake, [(1, 1), (1, 3), (3, 1), (3, 3)], SQUARE, at=(2, 2)),
    Case("100_0023 100_0145", usages, [2], [1]),
    Case("100_0145", usages, [1, 1], [1, 2], at=(1, 1)),
    Case("100_0024 100_0144", ring_of, [CLOSED[0], [(3, 3), (3, 1)]], CLOSED, at=(3, 1)),
    Case("100_0025", positions, [(2, 2)], []),
    Case("100_0030", unused),
    Case("100_0031 101_0016", mixed("curve", "point")),
    Case("100_0033 101_0016", mixed("surface", "curve")),
    Case("100_0032", shaped_by, Kind.FEATURE, Kind.POINT, at=(4, 0)),
    Case(
        "100_0034 100_0147",
        holed,
        [[(1, 2), (2, 3), (1, 4), (1.5, 3)]],
        [[(1, 2), (2, 3), (1.1, 4), (1.5, 3)]],
        at=[(1, 2), (1, 4)],
    ),
    Case(
        "100_0147",
        holed,
        [HOLE, [(1.5, 4), (2, 5), (2.5, 4), (2, 6)]],
        [HOLE, [(1.5, 4), (2, 5), (2.5, 4.1), (2, 6)]],
        at=[(1.5, 4), (2.5, 4)],
    ),
    Case("100_0035 100_0143", chain, [CLOSED[0], [(3, 2), (3, 1)]], [CLOSED[0], [(3, 3), (3, 1)]]),
    Case("100_0035 100_0143", ring_of, [CLOSED[0], [(3, 2), (3, 1), (1, 1)]], CLOSED),
    Case(
        "100_0035",
        segmented,
        [[(1, 1), (2, 2)], [(2, 3), (3, 1)]],
        [[(1, 1), (2, 2)], [(2, 2), (3, 1)]],
        at=(2, 2),
        besides="100_0052",
    ),
    Case("100_0036", Scene.lake, SQUARE[::-1], SQUARE),
    Case("100_0037", holed, [HOLE[::-1]], [HOLE], at=HOLE),
    Case("100_0038 100_0148", holed, [HOLE, SMALL_HOLE], [HOLE, FAR_HOLE], at=SMALL_HOLE),
    Case("100_0039 100_0146", holed, [BEYOND], [FAR_HOLE], at=BEYOND),
    Case("100_0040", lambda c, rings: c.lake(*rings), [HOLE[::-1], SQUARE[::-1]], [SQUARE, HOLE]),
    Case("100_0042", coast, [(1, 1), (3, 3), (3, 1), (1, 3)], [*CLOSED[0], (1, 1)], at=(2, 2)),
    Case("100_0042", chain, [[(1, 1), (3, 3)], [(3, 3), (3, 1), (1, 3)]], CLOSED, at=(2, 2)),
    Case("100_0045", coast, [LAND, (2, 2), (2, 2)], [LAND, (2, 2), (2, 2.0000001)], at=(2, 2)),
    Case("100_0045", coast, [(0, 1), *CLOSED[0], LAND, (2, 0)], [(0, 1), *CLOSED[0]], at=LAND),
    Case("100_0046", coast, [LAND, (2, 2), LAND], [LAND, (2, 2), (2, 1), LAND]),
    Case("100_0046", Scene.lake, [LAND, (2, 2)], [LAND, (2, 2), (2, 1)]),
    Case("100_0058 100_0135", ending, [(1, 1.0000001), (3, 3)], [LAND, (3, 3)], at=LAND),
    Case("100_0058 100_0136", ending, [LAND, (3, 3.0000001)], [LAND, (3, 3)], at=(3, 3)),
    Case("100_0059", retraced),
    Case("100_0066", lambda c, y: c.annex(c.box(10, 89, 11, y)), 90.1, 90, at=(10, 89)),
    Case("101_0001", own_coast, at=[(4, 0), (4, 9)]),
    Case("101_0002", island, (True, False), (True, True), at=[(6, 6), (7, 7)]),
    Case("101_0002 101_1021", overhanging, 1.001, None, at=[(10, 1), (11, 1.001)]),
    Case("101_0003", island, (False, True), (True, True)),
    Case("101_0004", doubled_limit, "LandArea", "Lake"),
    Case("101_0007", lambda c, east: c.annex(c.box(179, 0, east, 1)), -179, 180),
    Case("101_1021", coast, [(8, 1), (9.001, 1)], [(8, 1), (9, 1)], at=[(9, 1), (9.001, 1)]),
    Case("101_1021", lambda c, x: c.spot("Pile", (x, 1)), -0.00001, 0),
    Case("101_1023", scales, (90000, 22000, 22001), (90000, 22000, 22000)),
    Case("101_1024", scales, (90000, 25000, 12000), (90000, 45000, 12500)),
    Case("101_1024", scales, (100000, 22000, 12000), (180000, 22000, 12000)),
    Case("101_1025", lambda c, west: beside(c, "DataCoverage", west), 8.999, 9),
    Case("101_1026", annexed, 180000, 90000),
    Case("101_1050", half_marked, at=[(0, 0), (4, 9)]),
    Case("101_1051", indexed, 2, 1),
    Case("101_1054", lambda c, gone: gone and c.drop(c.coverage)),
    Case("101_1055", lambda c, west: beside(c, "NavigationalSystemOfMarks", west), 8.999, 9),
    Case("101_1056", unmarked),
]


@each(CASES)
def test_a_fault_is_caught(case, tmp_path):
    assert_caught(case, Scene(), tmp_path)


@each(CASES)
def test_a_near_miss_passes(case, tmp_path):
    assert_passed(case, Scene(), tmp_path)


@pytest.mark.parametrize("type", ["DockArea", "LockBasin"])
@pytest.mark.parametrize(
    "product, has_hole, expected",
    [
        ("1.1", True, set()),
        ("1.1", False, {("skin-overlap", ""), ("skin-edge", "")}),
        ("1.2", True, {("skin-gap", "101_0002"), ("skin-edge", "101_0001")}),
        ("1.2", False, set()),
    ],
)
def test_docks_are_skin_only_before_edition_1_2(type, product, has_hole, expected, tmp_path):
    scene = change(Scene(), product=product)
    island(scene, (has_hole, True), type)
    rows = scene.open(tmp_path).rows("Validation")
    found = {(row["checkId"], " ".join(row["s158"])) for row in rows}
    assert {finding for finding in found if finding[0].startswith("skin")} == expected
