"""QUILT=YES: each place comes from the most detailed cell that covers it."""

import math
import random
import shutil

import pytest
from osgeo import ogr

from encoder import Dataset
from support import configured, open_chart

SKIN = ["DepthArea", "DredgedArea", "LandArea", "UnsurveyedArea", "DockArea", "LockBasin"]


def rectangle(west, south, east, north):
    return [(west, south), (west, north), (east, north), (east, south), (west, south)]


def area(cell, ring, *holes):
    return cell.surface(*(cell.curve(points) for points in (ring, *holes)))


def cover(cell, scale, *rings):
    """Gives a cell a coverage that is all one depth area."""
    surface = area(cell, *rings)
    cell.feature("DataCoverage", surface, optimumDisplayScale=scale, minimumDisplayScale=4 * scale)
    cell.feature("DepthArea", surface, depthRangeMinimumValue=1)
    return cell


def chart_of(folder, *cells, **options):
    for cell in cells:
        cell.write(folder)
    return open_chart(folder, QUILT="YES", **options)


def shapes(chart, *types):
    """The cell and the geometry of each feature."""
    layers = filter(None, map(chart.dataset.GetLayerByName, types))
    found = []
    for layer in layers:
        for row in layer:
            if row.GetGeometryRef() is not None:
                found.append((row["cell"], row.GetGeometryRef().Clone()))
    return found


def areas(chart):
    totals = {}
    for cell, shape in shapes(chart, "DepthArea"):
        totals[cell] = totals.get(cell, 0) + shape.GetArea()
    return pytest.approx(totals)


@pytest.fixture
def coarse():
    return cover(Dataset("COARSE"), 90000, rectangle(0, 0, 10, 10))


@pytest.fixture
def fine():
    return cover(Dataset("FINE"), 22000, rectangle(4, 4, 8, 8))


def test_areas_lines_and_points(tmp_path, coarse, fine):
    coarse.feature("Coastline", coarse.curve([(9, 5), (1, 5)]))
    coarse.feature("Coastline", coarse.curve([(5, 5), (6, 6)]))
    for x in (1, 4, 5):
        coarse.feature("Wreck", coarse.point(x, 5))
    coarse.feature("Sounding", coarse.multipoint([(1, 1, 3), (5, 5, 4), (9, 9, 5)]))
    coarse.feature("Wreck")
    chart = chart_of(tmp_path, coarse, fine, STRICT="YES")
    assert areas(chart) == {"COARSE": 84, "FINE": 16}
    assert chart.column("Coastline", "wkt") == ["MULTILINESTRING ((9 5,8 5),(4 5,1 5))"]
    assert chart.column("Wreck", "wkt") == [None, "POINT (1 5)", "POINT (4 5)"]
    assert chart.column("Sounding", "wkt") == ["MULTIPOINT Z ((1 1 3),(9 9 5))"]
    split = open_chart(tmp_path, QUILT="YES", SPLIT_MULTIPOINT="YES")
    assert split.column("Sounding", "depth") == [3, 5] and split.counts()["Sounding"] == 2


def test_what_does_not_cross_stays_byte_for_byte(tmp_path, coarse, fine):
    around = [(3, 3), (3, 9), (4, 9), (4, 4), (9, 4), (9, 3), (3, 3)]
    coarse.feature("LandArea", area(coarse, around))
    coarse.feature("LandArea", coarse.curve([(4, 6), (3.1234567, 6), (3, 3), (9, 3)]))
    quilted = chart_of(tmp_path, coarse, fine)
    wkb = [
        [shape.ExportToIsoWkb() for _, shape in shapes(chart, "LandArea")]
        for chart in (quilted, open_chart(tmp_path))
    ]
    assert wkb[0] == wkb[1] and len(wkb[0]) == 2


def test_holes_in_a_coverage_and_in_a_feature(tmp_path):
    islands = [rectangle(*box)[::-1] for box in [(1, 1, 2, 2), (4.5, 5, 5, 5.5), (3, 7, 5, 7.5)]]
    coarse = cover(Dataset("COARSE"), 90000, rectangle(0, 0, 10, 10), *islands)
    fine = cover(Dataset("FINE"), 22000, rectangle(4, 4, 8, 8), rectangle(6, 6, 7, 7)[::-1])
    chart = chart_of(tmp_path, coarse, fine)
    assert areas(chart) == {"COARSE": 100 - 15 - 1 - 0.5, "FINE": 15}
    assert all(shape.IsValid() for _, shape in shapes(chart, "DepthArea"))


def test_holes_that_touch_may_part_what_is_left(tmp_path):
    far, near = [(0, 5), (1.5, 4), (3, 5), (1.5, 6), (0, 5)], [(3, 5), (5, 4), (5, 6), (3, 5)]
    coarse = cover(Dataset("COARSE"), 90000, rectangle(0, 0, 10, 10), far, near)
    fine = cover(Dataset("FINE"), 22000, rectangle(4, -1, 11, 11))
    left = dict(shapes(chart_of(tmp_path, coarse, fine), "DepthArea"))["COARSE"]
    assert left.IsValid() and [part.GetArea() for part in left] == [(40 - 3 - 0.5) / 2] * 2


def test_coverages_of_different_scales_in_one_cell(tmp_path):
    both = cover(Dataset("BOTH"), 90000, rectangle(0, 0, 5, 10))
    cover(both, 8000, rectangle(5, 0, 10, 10))
    between = cover(Dataset("BETWEEN"), 22000, rectangle(3, 0, 9, 2))
    assert areas(chart_of(tmp_path, both, between)) == {"BOTH": 96, "BETWEEN": 4}


@pytest.mark.parametrize("date, winner", [("20260101", "A"), ("20260202", "B")])
def test_equal_scales_go_by_date_and_then_name(tmp_path, date, winner):
    first = cover(Dataset("A", date="20260101"), 22000, rectangle(0, 0, 3, 1))
    second = cover(Dataset("B", date=date), 22000, rectangle(2, 0, 5, 1))
    assert areas(chart_of(tmp_path, first, second)) == {"A": 2, "B": 2} | {winner: 3}


def test_cells_that_only_adjoin_keep_their_edges(tmp_path):
    cells = [cover(Dataset(name), 22000, rectangle(x, 0, x + 1, 1)) for x, name in enumerate("AB")]
    for cell in cells:
        cell.feature("Coastline", cell.curve([(1, 0), (1, 1)]))
    assert chart_of(tmp_path, *cells).content() == open_chart(tmp_path).content()


@pytest.mark.parametrize("rings", [[(179, 0, 180, 2), (-180, 0, -179, 2)], [(179, 0, -179, 2)]])
def test_the_antimeridian(tmp_path, rings):
    fine, coarse = Dataset("FINE"), Dataset("COARSE")
    for box in rings:
        cover(fine, 22000, rectangle(*box))
    for box in [(170, 0, 180, 10), (-180, 0, -170, 10), (0, 0, 10, 10)]:
        cover(coarse, 90000, rectangle(*box))
    found = [
        shape.GetArea()
        for cell, shape in shapes(chart_of(tmp_path, coarse, fine), "DepthArea")
        if cell == "COARSE"
    ]
    assert found == pytest.approx([98, 98, 100])


def test_an_invalid_polygon_is_repaired(tmp_path, coarse, fine):
    coarse.feature("LandArea", area(coarse, [(2, 5), (6, 7), (6, 5), (2, 7), (2, 5)]))
    chart = chart_of(tmp_path, coarse, fine).warns("COARSE.000", "invalid polygon")
    assert [shape.GetArea() for _, shape in shapes(chart, "LandArea")] == pytest.approx([2])


def test_a_cell_without_coverage(tmp_path, coarse):
    bare = Dataset("BARE")
    bare.feature("Wreck", bare.point(5, 5))
    assert (
        len(chart_of(tmp_path, coarse, bare).warns("BARE.000", "DataCoverage").rows("Wreck")) == 1
    )


def test_a_finer_cell_that_is_outdated_unreadable_or_cancelled(tmp_path, coarse, fine):
    chart = chart_of(tmp_path / "a", coarse, fine, fine.next_update().next_update())
    assert areas(chart.warns("FINE.002")) == {"COARSE": 84, "FINE": 16}
    chart = chart_of(tmp_path / "b", coarse, fine, fine.next_update(edition=0))
    assert areas(chart.warns("cancelled")) == {"COARSE": 100}
    path = fine.write(tmp_path / "c")
    path.write_bytes(path.read_bytes()[:-9])
    chart = chart_of(tmp_path / "c", coarse)
    assert areas(chart) == {"COARSE": 100} and chart.metadata["STATUS"] == "OUTDATED"
    assert any(
        "FINE.000" in text and "coarser cell in its place" in text for text in chart.warnings
    )


def test_with_a_scale(tmp_path, coarse, fine):
    assert areas(chart_of(tmp_path, coarse, fine, SCALE=100000)) == {"COARSE": 100}
    assert areas(chart_of(tmp_path, SCALE=22000)) == {"COARSE": 84, "FINE": 16}


def test_datums_and_associations_of_what_is_left(tmp_path, coarse, fine):
    coarse.feature("SoundingDatum", area(coarse, rectangle(0, 0, 3, 10)), verticalDatum=3)
    coarse.feature("SoundingDatum", area(coarse, rectangle(3, 0, 10, 10)), verticalDatum=23)
    coarse.feature("Sounding", coarse.multipoint([(5, 5, 4), (1, 1, 3)]))
    note = coarse.information("NauticalInformation")
    wrecks = [coarse.feature("Wreck", coarse.point(x, 5)).associate(note, "A", "r") for x in (1, 5)]
    chart = chart_of(tmp_path, coarse, fine, ASSOCIATIONS="YES")
    assert chart.only("Sounding")["depthDatum"] == "Mean Sea Level"
    assert chart.column("Associations", "featureId") == [wrecks[0].id]


def assert_layers_agree(chart):
    for layer in chart.layers:
        rows = list(layer)
        assert layer.GetFeatureCount() == len(rows)
        boxes = [row.GetGeometryRef().GetEnvelope() for row in rows if row.GetGeometryRef()]
        if not boxes:
            continue
        west, east, south, north = (f(s) for f, s in zip((min, max) * 2, zip(*boxes)))
        assert layer.GetExtent() == (west, east, south, north)
        assert layer.GetFeature(rows[-1].GetFID()).Equal(rows[-1])
        window = ogr.CreateGeometryFromWkt(
            "POLYGON ((%s))"
            % ",".join(
                f"{x} {y}"
                for x, y in rectangle(west - 1, south - 1, (west + east) / 2 + 1e-9, north + 1)
            )
        )
        layer.SetSpatialFilter(window)
        met = [
            row for row in rows if row.GetGeometryRef() and row.GetGeometryRef().Intersects(window)
        ]
        assert [row.GetFID() for row in layer] == [row.GetFID() for row in met]
        layer.SetSpatialFilter(None)


def invented(chance, name):
    """A convex coverage of some wedges of sea and land, with its scale and its corners."""
    x, y, radius = chance.uniform(3, 7), chance.uniform(3, 7), chance.uniform(0.5, 3)
    count, turn = chance.randint(3, 9), chance.uniform(0, 7)
    angles = [turn - 2 * math.pi * n / count for n in range(count)]
    corners = [(x + radius * math.cos(a), y + radius * math.sin(a)) for a in angles]
    edges = list(zip(corners, corners[1:] + corners[:1]))
    cell, scale = Dataset(name), chance.choice([8000, 22000, 22000, 90000])
    cell.feature("DataCoverage", area(cell, corners + corners[:1]), optimumDisplayScale=scale)
    for edge in edges:
        cell.feature(chance.choice(SKIN), area(cell, [(x, y), *edge, (x, y)]))
    return cell, scale, edges


@pytest.mark.parametrize("seed", range(40))
def test_each_point_is_in_one_area_of_the_right_cell(tmp_path, seed):
    chance = random.Random(seed)
    cells = [invented(chance, f"N{number}") for number in range(chance.randint(2, 7))]
    with configured(OGR_S101_CACHE_SIZE="0" if seed % 2 else None):
        chart = chart_of(tmp_path, *(cell for cell, _, _ in cells), STRICT="YES")
    skin = shapes(chart, *SKIN)
    for _ in range(150):
        x, y = chance.uniform(1, 9), chance.uniform(1, 9)
        covering = sorted(
            (scale, cell.name)
            for cell, scale, edges in cells
            if all((b[0] - a[0]) * (y - a[1]) < (b[1] - a[1]) * (x - a[0]) for a, b in edges)
        )
        point = ogr.CreateGeometryFromWkt(f"POINT ({x} {y})")
        found = [cell for cell, shape in skin if shape.Contains(point)]
        assert found == [name for _, name in covering[:1]]
    assert_layers_agree(chart)


@pytest.mark.parametrize("pattern", ["exchange-sets/PowerUp/**/*.000", "cells/ed1.1/101FR*.000"])
def test_the_skin_of_public_cells_adds_up(corpus, tmp_path, pattern):
    for path in corpus.glob(pattern):
        shutil.copyfile(path, tmp_path / path.name)
    plain, chart = open_chart(tmp_path), open_chart(tmp_path, QUILT="YES")
    covered = ogr.Geometry(ogr.wkbPolygon)
    for _, shape in shapes(plain, "DataCoverage"):
        covered = covered.Union(shape)

    def skin(source):
        return sum(
            shape.GetArea() for _, shape in shapes(source, *SKIN) if shape.GetDimension() == 2
        )

    assert skin(chart) == pytest.approx(covered.GetArea(), rel=0.001)
    assert skin(plain) > 1.002 * covered.GetArea()


def test_a_coverage_without_a_scale(tmp_path, coarse):
    vague = Dataset("VAGUE")
    for code in "DataCoverage", "DepthArea":
        vague.feature(code, vague.box(1, 1, 2, 2))
    chart_of(tmp_path, coarse, vague).warns("VAGUE.000", "no scale")
