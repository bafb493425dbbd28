"""BBOX: only the cells whose coverage meets a box."""

import random

import pytest
from osgeo import ogr

from deliveries import catalogue, encoded, half, listing, put, write, zip_of
from encoder import MODIFY, Dataset, s57
from support import open_chart


def covering(name, *ring, scale=22000, **settings):
    """A cell with a wreck at the first corner of its coverage."""
    cell = Dataset(name, **settings)
    surface = cell.surface(cell.curve([*ring, ring[0]]))
    cell.feature("DataCoverage", surface, optimumDisplayScale=scale)
    cell.feature("DepthArea", surface)
    cell.feature("Wreck", cell.point(*ring[0]))
    return cell


def square(name, west, south, size=1, **settings):
    east, north = west + size, south + size
    return covering(name, (west, south), (west, north), (east, north), (east, south), **settings)


def picked(path, box, **options):
    chart = open_chart(path, BBOX=box, **options)
    return chart.column("Cells", "cell"), chart.warnings


def listed_at(cell, west, south):
    corners = f"{south} {west} {south + 1} {west} {south + 1} {west + 1} {south} {west + 1}"
    return listing(cell, dataCoverage={"boundingPolygon": {"posList": corners}})


@pytest.fixture
def row(tmp_path):
    return write(tmp_path, square("A", 0, 0), square("B", 1, 0), square("C", 10, 20))


@pytest.mark.parametrize(
    "box, cells",
    [
        ("0.2,0.2,0.4,0.4", ["A"]),
        ("0.5,0.5,0.5,0.5", ["A"]),
        (" 1, 0, 1, 0 ", ["A", "B"]),
        ("-180,-90,180,90", ["A", "B", "C"]),
        ("10.5,-90,0.5,90", ["A", "C"]),
    ],
)
def test_boxes(row, box, cells):
    assert picked(row, box) == (cells, [])


def test_the_rest_is_as_without_it(row):
    whole, part = open_chart(row), open_chart(row, BBOX="10,20,11,21", FILES="YES")
    fid = part["Wreck_Point"].GetNextFeature().GetFID()
    assert (
        whole["Wreck_Point"].GetFeature(fid)["cell"] == "C" and part.metadata["STATUS"] == "VALID"
    )
    assert part.column("Files", "outcome")[-3:] == ["IGNORED", "IGNORED", "USED"]
    assert "BBOX" in part.column("Files", "reason")[-2]


def test_an_empty_box_is_a_warning(row):
    for path in (row, row / "C.000"):
        chart = open_chart(path, BBOX="20,10,21,11").warns("none of its cells", "west,south")
        assert chart.rows("Cells") == []


@pytest.mark.parametrize(
    "box", ["1,2,3", "1,2,3,4,5", "0,5,1,4", "0,0,181,1", "a,0,1,1", "nan,0,1,1"]
)
def test_what_is_no_box(row, box):
    open_chart(row, BBOX=box).fails("BBOX", "west,south,east,north")


def test_the_coverage_counts_and_not_its_box(tmp_path):
    write(tmp_path, covering("TRIANGLE", (0, 0), (0, 4), (4, 0)), square("OTHER", 3, 3))
    assert picked(tmp_path, "3,3,4,4") == (["OTHER"], [])


def test_the_antimeridian(tmp_path):
    across = covering("ACROSS", (178, 5), (178, 6), (-178, 6), (-178, 5))
    write(tmp_path, square("EAST", 179, 0), square("WEST", -180, 0), square("FAR", 0, 0), across)
    assert picked(tmp_path, "179.5,0,-179.5,1")[0] == ["EAST", "WEST"]
    assert picked(tmp_path, "179.2,0,179.4,9")[0] == ["ACROSS", "EAST"]
    # Its edges may also go the long way, as the layer Cells draws them.
    assert picked(tmp_path, "0,0,1,9")[0] == ["ACROSS", "FAR"]
    assert picked(tmp_path, "0,0,1,4")[0] == ["FAR"]


def test_a_cell_without_coverage_goes_by_its_features(tmp_path):
    for name, at in (("IN", 1), ("OUT", 5)):
        (cell := Dataset(name)).feature("Wreck", cell.point(at, at))
        cell.write(tmp_path)
    assert picked(tmp_path, "0,0,2,2") == (["IN"], [])


@pytest.mark.parametrize("units", [{}, {"factor": 100000, "origin": (3, 4, 0)}], ids=str)
def test_an_update_can_bring_a_cell_into_the_box(tmp_path, units):
    update = (cell := square("A", 0, 0, **units)).next_update()
    update.feature("DataCoverage", update.box(5, 5, 6, 6))
    write(tmp_path, cell, update, square("B", 5, 5))
    assert picked(tmp_path, "5.5,5.5,7,7")[0] == ["A", "B"]
    assert picked(tmp_path, "5.5,5.5,7,7", UPDATES="IGNORE")[0] == ["B"]


def test_faults_outside_are_not_heard_of(tmp_path):
    broken = square("BROKEN", 5, 5)
    broken.feature("Wreck", broken.point(5, 5), valueOfSounding="deep")
    write(tmp_path, square("A", 0, 0), broken, broken.next_update().next_update())
    assert len(open_chart(tmp_path).warnings) == 2
    assert picked(tmp_path, "0,0,1,1") == (["A"], [])
    assert open_chart(tmp_path, BBOX="5,5,6,6").metadata["STATUS"] == "OUTDATED"


def test_a_cell_that_may_lie_anywhere_is_reported(tmp_path):
    put(write(tmp_path, square("A", 0, 0)), {"B.000": square("B", 5, 5).encode()[:-20]})
    cells, (warning,) = picked(tmp_path, "0,0,1,1")
    assert cells == ["A", "B"] and "B.000" in warning


def test_a_catalogue_places_what_cannot_be_read_but_hides_nothing(tmp_path):
    wrong, cut, lost = square("WRONG", 0, 0), square("CUT", 5, 5), square("LOST", 7, 7)
    entries = listed_at(wrong, 9, 9), listed_at(cut, 5, 5), listed_at(lost, 7, 7)
    put(tmp_path, encoded(wrong) | {cut.file_name: half(cut.encode())} | catalogue(*entries))
    assert picked(tmp_path, "0,0,1,1") == (["WRONG"], [])
    for name, box in (("CUT", "5,5,6,6"), ("LOST", "7,7,8,8")):
        cells, (warning,) = picked(tmp_path, "0,0," + box[4:], CELLS=f"WRONG,{name}")
        assert cells == [name, "WRONG"] and name in warning


def test_a_compressed_cell(tmp_path):
    cells = square("A", 0, 0), square("B", 5, 5)
    files = {cell.file_name: zip_of(encoded(cell)) for cell in cells}
    put(tmp_path, files | catalogue(*(listing(cell, compressionFlag="true") for cell in cells)))
    assert picked(f"S101:{tmp_path}", "5,5,6,6") == (["B"], [])


def test_with_scale_and_quilt(tmp_path):
    write(tmp_path, square("COARSE", 0, 0, 9, scale=700000), square("A", 1, 1), square("B", 5, 5))
    assert picked(tmp_path, "1,1,2,2", SCALE=22000, QUILT="YES") == (["A", "COARSE"], [])


def test_s57(tmp_path):
    for name, at in (("AA5NEAR1", 0), ("AA5MOVED", 5), ("AA5FAR01", 5)):
        cell = s57.Cell(name, factor=10**6)
        cell.feature("WRECKS", point := cell.point(at, at))
        cell.write(tmp_path)
        if name == "AA5MOVED":
            update = cell.next_update()
            update.modify(point).control("SGCC", MODIFY, 1, 1).coordinates([(0.5, 0.5)])
            update.write(tmp_path)
    assert picked(f"S101:{tmp_path}", "0,0,1,1")[0] == ["AA5MOVED", "AA5NEAR1"]


@pytest.mark.parametrize("name", ["cells", "exchange-sets/PowerUp", "s57/inland/with-overlays"])
def test_on_the_corpus(corpus, name):
    """Against GEOS on the coverages, for boxes round random places on their edges."""
    path, chance = f"S101:{corpus / name}", random.Random(1)
    rows = open_chart(path).rows("Cells")
    shapes = {row["path"]: ogr.CreateGeometryFromWkt(row["wkt"]) for row in rows if "wkt" in row}
    for shape in chance.choices(list(shapes.values()), k=6):
        x, y = chance.choice(shape.GetGeometryRef(0).GetGeometryRef(0).GetPoints())[:2]
        x, y = (min(at + chance.uniform(-0.02, 0.02), most) for at, most in ((x, 179), (y, 89)))
        corners = [(x, y), (x, y + 0.01), (x + 0.01, y + 0.01), (x + 0.01, y), (x, y)]
        box = ogr.CreateGeometryFromWkt(f"POLYGON(({','.join(f'{a} {b}' for a, b in corners)}))")
        found = open_chart(path, BBOX=f"{x},{y},{x + 0.01},{y + 0.01}").column("Cells", "path")
        assert set(found) & set(shapes) == {p for p, own in shapes.items() if own.Intersects(box)}
