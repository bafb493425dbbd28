"""Which cell wins: stated scales, usage bands, overlays, and cells without coverage."""

import random
from dataclasses import dataclass

import pytest
from osgeo import ogr

from encoder import Dataset, s57
from support import open_chart


def chart_cell(name, box, scale=22000, depth=5, **settings):
    cell = s57.Cell(name, scale=scale, **settings)
    cell.feature("M_COVR", cell.box(*box), CATCOV=1)
    if depth is not None:
        cell.feature("DEPARE", cell.box(*box), DRVAL1=depth)
    return cell


def portfolio(folder, *cells, **options):
    for cell in cells:
        cell.write(folder)
    return open_chart(folder, S57="CONVERT", LAYERS="BY_TYPE", **options)


def sizes(chart):
    rows = chart.rows("DepthArea")
    return {row["cell"]: ogr.CreateGeometryFromWkt(row["wkt"]).GetArea() for row in rows}


@pytest.mark.parametrize(
    "inner, outer",
    [({"scale": 12000}, {"scale": 20000}), ({"usage": 6}, {"usage": 5})],
    ids=["scale", "band"],
)
def test_a_later_date_does_not_outweigh(tmp_path, inner, outer):
    older = chart_cell("INNER", (1, 1, 2, 2), date="20200101", **inner)
    newer = chart_cell("AROUND", (0, 0, 4, 4), date="20260101", **outer)
    assert sizes(portfolio(tmp_path, older, newer, QUILT="YES")) == {"INNER": 1, "AROUND": 15}


def test_an_overlay_replaces_only_depth_areas(tmp_path):
    under = chart_cell("UNDER", (0, 0, 4, 4), 2000, usage=7, product=10)
    under.feature("WRECKS", under.point(1.5, 1.5))
    over = chart_cell("OVER", (1, 1, 3, 3), 10000, depth=None, usage=7, product=200)
    over.feature("DEPARE", over.box(1, 1, 2, 3), DRVAL1=2)
    chart = portfolio(tmp_path, under, over, QUILT="YES")
    assert sizes(chart) == {"OVER": 2, "UNDER": 14} and chart.only("Wreck")["cell"] == "UNDER"


@pytest.mark.parametrize(
    "scale, expected",
    [
        (5000, ["BERTH", "HARBOUR", "OCEAN"]),
        (20000, ["HARBOUR", "OCEAN"]),
        (1000000, ["OCEAN"]),
        (50000000, ["OCEAN"]),
    ],
)
def test_scale_on_s57(tmp_path, scale, expected):
    cells = [
        chart_cell("BERTH", (0, 0, 1, 1), 3000, usage=6),
        chart_cell("HARBOUR", (0, 0, 2, 2), 12000, usage=5),
        chart_cell("OCEAN", (0, 0, 9, 9), 1500000, usage=1),
    ]
    assert portfolio(tmp_path, *cells, SCALE=scale).column("Cells", "cell") == expected


def test_the_public_inland_stretch(corpus):
    path = f"S101:{corpus}/s57/inland/with-overlays"
    plain, quilt = (open_chart(path, LAYERS="BY_TYPE", QUILT=on) for on in ("NO", "YES"))
    assert quilt.column("DepthArea", "cell").count("2WB72020") == 2862
    for name in plain.names:
        if name.endswith(("Buoy", "Beacon")) or name.startswith("Light"):
            assert quilt.rows(name) == plain.rows(name), name
    assert quilt.rows("notmrk") == plain.rows("notmrk") != []


def test_public_cells_without_coverage(corpus):
    plain, quilt = (open_chart(f"S101:{corpus}/s57/chart1", QUILT=on) for on in ("NO", "YES"))
    assert len(quilt.rows("Cells")) == 14 and quilt.content() == plain.content()


def sheets(folder, *boxes):
    """Each is a name, a west side, and an optimum and a minimum scale."""
    for name, west, scale, limit in boxes:
        cell = Dataset(name)
        area = cell.box(west, 0, west + 1, 1)
        cell.feature("DataCoverage", area, optimumDisplayScale=scale, minimumDisplayScale=limit)
        cell.feature("DepthArea", area)
        cell.write(folder)
    rows = open_chart(folder).rows("Cells")
    return [(row["sheet"], row.get("sheetScaleLimit"), row["sheetIsExact"]) for row in rows]


FINE, COARSE = (12000, 22000), (45000, 90000)


def test_neighbours_share_a_sheet(tmp_path):
    assert sheets(tmp_path, ("A", 0, *FINE), ("B", 0.9999, *FINE)) == [(1, None, 1)] * 2


def test_equals_over_a_coarser_cell_leave_together(tmp_path):
    dealt = sheets(tmp_path, ("A", 0, *FINE), ("B", 0, *FINE), ("C", 0, *COARSE))
    assert dealt == [(3, 22000, 1), (2, 22000, 1), (1, None, 1)]


def test_a_pile_of_equals_is_one_inexact_sheet(tmp_path):
    assert set(sheets(tmp_path, *((f"N{n}", 0, *FINE) for n in range(25)))) == {(1, None, 0)}


@dataclass
class Invented:
    name: str
    kind: str  # chart, marks (an overlay with no skin), depths (a bathymetric one) or uncovered
    box: tuple
    scale: int
    band: int
    date: int
    wrecks: list

    def holds(self, x, y):
        west, south, east, north = self.box
        return west < x < east and south < y < north

    @property
    def merit(self):
        return -self.scale, self.band, self.date, -int(self.name[1:])

    def encoded(self):
        product = 200 if self.kind == "depths" else 1
        settings = {"scale": self.scale, "usage": self.band, "date": str(self.date)}
        cell = s57.Cell(self.name, product=product, **settings)
        if self.kind != "uncovered":
            cell.feature("M_COVR", cell.box(*self.box), CATCOV=1)
        if self.kind != "marks":
            cell.feature("DEPARE", cell.box(*self.box), DRVAL1=5)
        for x, y in self.wrecks:
            cell.feature("WRECKS", cell.point(x, y), VALSOU=1)
        return cell


def invent(chance, number):
    west, south = chance.randint(0, 5), chance.randint(0, 5)
    east, north = west + chance.randint(1, 5), south + chance.randint(1, 5)
    return Invented(
        f"N{number}",
        chance.choice(["chart"] * 5 + ["marks", "depths", "uncovered"]),
        (west, south, east, north),
        chance.choice([10000, 12000, 12000, 15000, 20000, 20000, 50000, 700000]),
        chance.randint(3, 6),
        20260101 + chance.randint(0, 2),
        [(chance.randrange(west, east) + 0.5, chance.randrange(south, north) + 0.5) for _ in "abc"],
    )


@pytest.mark.parametrize("seed", range(60))
def test_no_danger_is_hidden_by_a_coarser_cell_or_an_overlay(tmp_path, seed):
    chance = random.Random(seed)
    cells = [invent(chance, number) for number in range(chance.randint(2, 9))]
    chart = portfolio(tmp_path, *(cell.encoded() for cell in cells), QUILT="YES")

    def best(kind, x, y):
        here = [cell for cell in cells if cell.kind == kind and cell.holds(x, y)]
        return max(here, key=lambda cell: cell.merit, default=None)

    shown = [(c.name, x, y) for c in cells for x, y in c.wrecks if c.kind != "chart"]
    shown += [(c.name, x, y) for c in cells for x, y in c.wrecks if c is best("chart", x, y)]
    found = [(row["cell"], row["wkt"]) for row in chart.rows("Wreck")]
    assert sorted(found) == sorted((name, f"POINT ({x} {y})") for name, x, y in shown)

    rows = chart.rows("DepthArea") if "DepthArea" in chart.names else []
    areas = [(row["cell"], ogr.CreateGeometryFromWkt(row["wkt"])) for row in rows]
    sheet = {row["cell"]: row["sheet"] for row in chart.rows("Cells")}
    for x, y in ((x + 0.5, y + 0.5) for x in range(10) for y in range(10)):
        point = ogr.CreateGeometryFromWkt(f"POINT ({x} {y})")
        top = best("depths", x, y) or best("chart", x, y)
        whole = {cell.name for cell in cells if cell.kind == "uncovered" and cell.holds(x, y)}
        expected = whole | ({top.name} if top else set())
        assert {name for name, area in areas if area.Contains(point)} == expected
        # A map that draws whole sheets over each other has the same chart on top.
        charts = [cell for cell in cells if cell.kind == "chart" and cell.holds(x, y)]
        numbers = [sheet[cell.name] for cell in sorted(charts, key=lambda cell: cell.merit)]
        assert numbers == sorted(set(numbers))
