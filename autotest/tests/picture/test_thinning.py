"""Text and soundings give way by importance. Dangers never do."""

import pytest

from encoder.portrayal import drawn
from pictures import INK, RED, SEA, is_colour, paint, sea

MILLIMETRE = 20 / 111319.49


def write(cell, colour, state, x=0, y=0, text="HHH"):
    instructions = f"FontSize:20;FontColor:{colour};{state};TextInstruction:{text}"
    cell.feature(
        "Landmark", cell.point(x * MILLIMETRE, y * MILLIMETRE), information={"text": instructions}
    )


@pytest.mark.parametrize(
    "stays, goes",
    [
        (("ViewingGroup:11", "clr 9.5"), ("ViewingGroup:11;DrawingPriority:24", "clr 30.5")),
        (("ViewingGroup:11", "HHH"), ("ViewingGroup:23", "HHH")),
        (("ViewingGroup:23", "HHH"), ("ViewingGroup:21;DrawingPriority:24", "HHH")),
        (("ViewingGroup:26;DrawingPriority:9", "HHH"), ("ViewingGroup:21", "HHH")),
        (("ViewingGroup:21", "HHH"), ("ViewingGroup:26", "HHH")),
    ],
)
@pytest.mark.parametrize("step", [1, -1])
def test_the_more_important_text_stays(cell, draw, stays, goes, step):
    for colour, (state, text), x in [("RED", stays, 0), ("INK", goes, 3)][::step]:
        write(cell, colour, state, x, text=text)
    seen = {
        text: draw(cell, TEXT=text).around().colours & {RED, INK}
        for text in ("THINNED", "ALL", "NO")
    }
    assert seen == {"THINNED": {RED}, "ALL": {RED, INK}, "NO": set()}


def test_a_text_that_has_gone_takes_no_room(cell, draw):
    for colour, priority, x in ("RED", 3, -20), ("SEA", 2, -10), ("INK", 1, 0):
        write(cell, colour, f"DrawingPriority:{priority}", x)
    assert draw(cell).around().colours >= {RED, INK}


def test_stacked_lines_of_text_all_stay(cell, draw):
    write(cell, "RED", "FontSize:10", text="Fl(2)g")
    write(cell, "INK", "FontSize:10;TextVerticalOffset:-3.51", text="Fl(3)g")
    assert draw(cell, DPI=508).around(millimetres=30).colours >= {RED, INK}


def test_dangers_stay_and_text_keeps_off_them(cell, draw):
    for x in range(0, 16):
        drawn(cell, "PointInstruction:DOT", cell.point(x * MILLIMETRE, 2 * MILLIMETRE))
    dangers = is_colour(draw(cell).around().pixels, INK)
    write(cell, "RED", "ViewingGroup:11;DrawingPriority:24")
    view = draw(cell).around()
    assert view.box(INK)[2] == pytest.approx(16, abs=0.3) and RED in view.colours
    assert (is_colour(view.pixels, INK) == dangers).all()


def test_a_name_of_many_areas_is_not_repeated_close_by(cell, draw):
    for y in 0, 10:
        area = cell.box(-0.001, (y - 2) * MILLIMETRE, 0.001, (y + 2) * MILLIMETRE)
        drawn(cell, "FontColor:RED;FontSize:20;TextInstruction:HH", area)
    _, low, _, high = draw(cell).around().box(RED)
    assert high - low < 6


@pytest.mark.parametrize("depths", [(3, 9), (9, 3)])
def test_of_two_soundings_the_shoaler_stays(cell, plain, depths):
    for x, depth in zip((0, 0.0002), depths):
        cell.feature("Sounding", cell.multipoint([(x, 0, depth)]))
    unsafe, safe = paint("SNDG2"), paint("SNDG1")
    for text, expected in ("THINNED", {unsafe}), ("NO", {unsafe}), ("ALL", {unsafe, safe}):
        view = plain(cell, SCALE=20000, DPI=400, TEXT=text).around(millimetres=10)
        assert view.colours & {unsafe, safe} == expected


def neighbours(kind):
    """Two cells that both show at longitude 0."""
    west = sea("101AA00WEST", (-0.02, -0.02, 0, 0.02))
    if kind == "overlay":
        return sea(), type(west)("101AA00OVER")
    if kind == "coarser":
        return west, sea("101AA00COAST", (-0.03, -0.03, 0.03, 0.03), scale=30000)
    return west, sea("101AA00EAST", (0, -0.02, 0.02, 0.02))


@pytest.mark.parametrize("kind", ["beside", "coarser", "overlay"])
@pytest.mark.parametrize("depths", [(2, 13), (13, 2)])
@pytest.mark.parametrize("code", ["Sounding", "Wreck"])
def test_between_cells_too_the_shoaler_is_what_can_be_read(plain, kind, depths, code):
    def ink(*kept):
        cells = neighbours(kind)
        for cell, x, depth in zip(cells, (-0.00003, 0.00003), depths):
            if depth in kept and code == "Wreck":
                cell.feature(code, cell.point(x, 0), valueOfSounding=depth)
            elif depth in kept:
                cell.feature(code, cell.multipoint([(x, 0, depth)]))
            cell.feature("Pile", cell.point(0, 0.01))
        view = plain(*cells, SCALE=20000, DPI=400).around(millimetres=10)
        return view.count(paint("SNDG2")), view.count(paint("SNDG1"))

    assert ink(2, 13) == ink(2) and ink(2)[0] > 0 and ink(13)[1] > 0


@pytest.mark.parametrize("wreck, stays", [(15, True), (None, True), (1, False)])
def test_a_sounding_goes_beside_a_danger_that_may_be_deeper(plain, wreck, stays):
    def ink(sounding, danger):
        cell = sea()
        if sounding:
            cell.feature("Sounding", cell.multipoint([(0, 0, 1.2)]))
        if danger:
            cell.feature("Wreck", cell.point(0, 0), valueOfSounding=wreck)
        return plain(cell, SCALE=20000, DPI=400).around(millimetres=24).count(paint("SNDG2"))

    assert ink(True, True) == ink(False, True) + stays * ink(True, False)


@pytest.mark.parametrize("side", [1, -1])
def test_a_sounding_that_leaves_a_danger_stays_in_the_water(plain, side):
    cell = sea()
    west, east = sorted((side * 0.0001, side * 0.02))
    cell.feature("LandArea", cell.box(west, -0.02, east, 0.02))
    cell.feature("Sounding", cell.multipoint([(0, 0, 14)]))
    cell.feature("Wreck", cell.point(0, 0))
    view = plain(cell, SCALE=20000, DPI=400).around(millimetres=24)
    left, _, right, _ = view.box(paint("SNDG1"))
    assert side * (left + right) < 1


@pytest.mark.parametrize("depth, others, stays", [(14, 2, False), (14, None, True), (2, 14, True)])
def test_in_a_narrow_water_only_shoaler_soundings_crowd_out_one_that_moves(
    plain, depth, others, stays
):
    cell = sea()
    cell.feature("LandArea", cell.box(-0.02, -0.02, -0.0001, 0.02))
    cell.feature("LandArea", cell.box(0.0001, -0.02, 0.02, 0.02))
    cell.feature("Wreck", cell.point(0, 0))
    cell.feature("Sounding", cell.multipoint([(0, 0, depth)]))
    if others:
        places = [(0, y * MILLIMETRE, others) for y in (-6, 6)]
        cell.feature("Sounding", cell.multipoint(places))
    view = plain(cell, SCALE=20000, DPI=400).around(millimetres=24)
    assert (paint("SNDG2" if depth == 2 else "SNDG1") in view.colours) == stays


@pytest.mark.parametrize("place", [(0.02, 0), (0, -0.02), (-0.01999, 0.01999)])
def test_a_sounding_at_the_edge_is_whole(plain, place):
    def ink(x, y):
        cell = sea()
        cell.feature("Sounding", cell.multipoint([(x, y, 14.5)]))
        pixels = plain(cell, SCALE=20000).read()
        return int(((pixels[..., 3] > 0) & ~is_colour(pixels, paint("DEPDW"))).sum())

    assert ink(*place) == ink(0, 0) > 30


def test_no_text_lies_over_that_of_another_cell(draw):
    west, east = sea("101AA00WEST", (-0.02, -0.02, 0, 0.02)), sea(
        "101AA00EAST", (0, -0.02, 0.02, 0.02)
    )
    write(west, "RED", "DrawingPriority:1", -5)
    write(east, "INK", "DrawingPriority:1", 1)
    view = draw(west, east).around()
    assert view.box(RED)[2] <= 0 < view.box(INK)[0] and view.count(RED) == view.count(INK)


def test_a_text_that_a_finer_cell_would_cut_is_left_out(cell, draw):
    write(cell, "RED", "DrawingPriority:1", -5)
    finer = sea("101AA00FINE", (0, -0.01, 0.01, 0.01), scale=12000)
    assert draw(cell, finer).around().colours == {SEA}


def test_the_text_of_an_overlay_wins(cell, draw):
    overlay = type(cell)("101AA00OVER")
    write(cell, "RED", "DrawingPriority:24")
    write(overlay, "INK", "DrawingPriority:1", 2)
    assert draw(cell, overlay).around().colours & {RED, INK} == {INK}
