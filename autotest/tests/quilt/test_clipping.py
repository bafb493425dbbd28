"""What the quilt leaves of random shapes, against GEOS."""

import math
import random
import re

import pytest
from osgeo import gdal, ogr

from encoder import Dataset
from support import open_chart


def star(chance, x, y, radius, most):
    """A ring of whole numbers. Rounding makes some cross themselves, and many meet others."""
    count = chance.randint(3, most)
    ring = []
    for step in range(count):
        angle = -2 * math.pi * (step + chance.random()) / count
        reach = radius * chance.uniform(0.4, 1)
        ring.append((round(x + reach * math.cos(angle)), round(y + reach * math.sin(angle))))
    return ring + ring[:1]


def box(chance, size):
    (west, east), (south, north) = (sorted(chance.sample(range(size), 2)) for _ in "xy")
    return [(west, south), (west, north), (east, north), (east, south), (west, south)]


def polygon(rings):
    text = ",".join("(%s)" % ",".join(f"{x} {y}" for x, y in ring) for ring in rings)
    return ogr.CreateGeometryFromWkt(f"POLYGON ({text})")


def is_valid(shape):
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        return shape.IsValid()
    finally:
        gdal.PopErrorHandler()


def invented(chance, size):
    """The rings of a polygon, which may be invalid."""
    x, y, radius = (chance.uniform(0.15, 0.85) * size for _ in range(3))
    shell = box(chance, size) if chance.random() < 0.3 else star(chance, x, y, radius, 30)
    places = (
        [centre + chance.uniform(-0.4, 0.4) * radius for centre in (x, y)]
        for _ in range(chance.choice([0, 0, 1, 3]))
    )
    return [shell, *(star(chance, a, b, radius / 5, 6)[::-1] for a, b in places)]


def valid(chance, size):
    while not is_valid(polygon(rings := invented(chance, size))):
        pass
    return rings


def shapes(chart, layer):
    rows = (row for row in chart.dataset.GetLayerByName(layer) or () if row["cell"] == "COARSE")
    return {row["recordId"]: row.GetGeometryRef().Clone() for row in rows if row.GetGeometryRef()}


def size_of(shape):
    if shape.GetGeometryName() == "GEOMETRYCOLLECTION":
        return sum(map(size_of, shape))
    return shape.GetArea() if shape.GetDimension() == 2 else 0


@pytest.mark.parametrize("seed", range(24))
def test_what_is_left_is_what_geos_leaves(tmp_path, seed):
    chance = random.Random(seed)
    size = (12, 40, 1000)[seed % 3]
    # Binary fractions meet exactly, and decimal ones only nearly.
    unit, west = (1 / 128, 0) if seed % 2 else (0.0012347, -76.1)

    def placed(ring):
        return [(round(west + x * unit, 7), round(30 + y * unit, 7)) for x, y in ring]

    def surface(cell, rings):
        return cell.surface(*(cell.curve(placed(ring)) for ring in rings))

    coarse, fine, hidden = Dataset("COARSE"), Dataset("FINE"), ogr.Geometry(ogr.wkbPolygon)
    whole = coarse.box(-90, 0, 30, 60)
    coarse.feature("DataCoverage", whole, optimumDisplayScale=90000)
    coarse.feature("DepthArea", whole)
    covers = [valid(chance, size) for _ in range(chance.randint(1, 2))]
    for rings in covers:
        fine.feature("DataCoverage", surface(fine, rings), optimumDisplayScale=22000)
        fine.feature("DepthArea", surface(fine, rings))
        hidden = hidden.Union(polygon(map(placed, rings)))
    for rings in covers + [invented(chance, size) for _ in range(80)]:
        shape = polygon(map(placed, rings))
        # A fault in a shape whose outline is far from the cut is none of the quilt's business.
        is_near = polygon([placed(rings[0])]).Boundary().Intersects(hidden.Boundary())
        if len(rings) == 1 or is_valid(shape) or is_near:
            coarse.feature("SeaAreaNamedWaterArea", surface(coarse, rings))
        coarse.feature("Coastline", coarse.curve(placed(rings[0][: chance.randint(3, 30)])))
    for cell in coarse, fine:
        cell.write(tmp_path)
    plain, quilt = open_chart(tmp_path), open_chart(tmp_path, QUILT="YES")

    repaired, little = 0, 1e-10
    left = shapes(quilt, "SeaAreaNamedWaterArea")
    for key, shape in shapes(plain, "SeaAreaNamedWaterArea").items():
        mended = shape if is_valid(shape) else shape.MakeValid(["METHOD=STRUCTURE"])
        expected = mended.Difference(hidden)
        if size_of(mended) < little:
            continue
        if size_of(expected) < little:
            assert key not in left or left[key].GetArea() < little
        elif size_of(expected) > size_of(mended) - little:
            assert left[key].ExportToWkb() == shape.ExportToWkb()
        else:
            repaired += mended is not shape
            assert left[key].IsValid()
            assert left[key].GetArea() == pytest.approx(size_of(expected), abs=little)
            assert left[key].Difference(expected.Buffer(little)).IsEmpty()
    told = [text for text in quilt.warnings if "repaired to be cut" in text]
    assert sum(int((re.findall(r"(\d+) such", text) or [1])[0]) for text in told) == repaired

    left = shapes(quilt, "Coastline")
    for key, shape in shapes(plain, "Coastline").items():
        expected = shape.Difference(hidden)
        if expected.IsEmpty():
            assert key not in left
        elif shape.Length() > 0:
            assert left[key].Difference(expected.Buffer(little)).IsEmpty()
            assert expected.Difference(left[key].Buffer(little)).IsEmpty()
