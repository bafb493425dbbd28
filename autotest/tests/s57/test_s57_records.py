"""S-57's records, topology, text and updates."""

import collections
import shutil

import pytest
from osgeo import gdal, ogr

from encoder import s57
from encoder.s57 import DELETE, EXTERIOR, INSERT, INTERIOR, MODIFY, REMOVED
from support import configured, in_corpus, open_chart

NO_CLASS = 9999  # which leaves every value as it is encoded


@pytest.fixture
def cell():
    return s57.Cell()


@pytest.fixture
def read(tmp_path):
    def write_and_open(*files, **options):
        paths = [file.write(tmp_path) for file in files]
        return open_chart(f"S101:{paths[0]}", **options)

    return write_and_open


def test_points_soundings_and_lines(cell, read):
    cell.feature(NO_CLASS, cell.point(1, 2))
    cell.feature(NO_CLASS, cell.node((3, 4)))
    cell.feature(NO_CLASS, cell.soundings([(1, 1, 3.5), (2, 2, -0.4)]))
    line = cell.feature(NO_CLASS, cell.edge([(0, 0), (1, 0), (1, 1)]))
    line.uses(cell.edge([(3, 3), (2, 2), (1, 1)]), reverse=True).uses(cell.edge([(5, 5), (6, 6)]))
    assert read(cell, STRICT="YES").column("Unconverted", "wkt") == [
        "POINT (1 2)",
        "POINT (3 4)",
        "MULTIPOINT Z ((1 1 3.5),(2 2 -0.4))",
        "MULTILINESTRING ((0 0,1 0,1 1,2 2,3 3),(5 5,6 6))",
    ]


@pytest.mark.parametrize("order", [(0, 1, 2, 3), (0, 2, 1, 3), (3, 0, 1, 2)])
def test_an_area_of_several_edges_in_any_order(cell, read, order):
    edges = [
        (cell.edge([(0, 0), (0, 4)]), False, EXTERIOR),
        (cell.edge([(4, 0), (4, 4), (0, 4)]), True, s57.AT_DATA_LIMIT),
        (cell.edge([(4, 0), (0, 0)]), False, EXTERIOR),
        (cell.edge([(1, 1), (2, 1), (2, 2), (1, 1)]), False, INTERIOR),
    ]
    area = cell.feature(NO_CLASS)
    area.primitive = s57.AREA
    for place in order:
        area.uses(*edges[place], masked=place == 2)
    row = read(cell, STRICT="YES", RETURN_PRIMITIVES="YES").only("Unconverted")
    assert row["wkt"] == "MULTIPOLYGON (((0 0,0 4,4 4,4 0,0 0),(1 1,2 1,2 2,1 1)))"
    assert {mask["recordId"]: mask["indicator"] for mask in row["masks"]} == {2: 1, 3: 2}


@pytest.mark.parametrize("level, name", [(1, "Île"), (2, "Остров ḟἀ")])
def test_lexical_levels(read, level, name):
    cell = s57.Cell(national_level=level)
    cell.feature(NO_CLASS, OBJNAM="Café", NOBJNM=name, NINFOM="x", VALSOU=None, **{"60000": 1})
    values = {"OBJNAM": "Café", "NOBJNM": name, "NINFOM": "x", "VALSOU": None, "60000": "1"}
    assert read(cell, STRICT="YES").only("Unconverted")["unconverted"] == values


def test_another_coordinate_factor(read):
    cell = s57.Cell(factor=500000)
    cell.feature(NO_CLASS, cell.point(1.25, -2.000002))
    assert read(cell, STRICT="YES").only("Unconverted")["wkt"] == "POINT (1.25 -2.000002)"


def test_every_kind_of_update(cell, read):
    edge, spare = cell.edge([(0, 0), (1, 0), (2, 0), (3, 0)]), cell.point(9, 9)
    soundings = cell.soundings([(1, 1, 5), (2, 2, 6)])
    line = cell.feature(NO_CLASS, edge, OBJNAM="Old", INFORM="Gone", SCAMIN=5)
    cell.feature(NO_CLASS, soundings)
    gone = cell.feature(NO_CLASS, spare)
    first = cell.next_update(date="20260202")
    first.modify(edge).control("SGCC", INSERT, 2, 1).coordinates([(1.5, 1)])
    first.modify(soundings).control("SGCC", MODIFY, 2, 1).coordinates([(2, 2, 4)])
    first.modify(cell.node((0, 0))).coordinates([(0, 1)])
    first.modify(line).attributes({"OBJNAM": "New", "INFORM": REMOVED, "STATUS": 1})
    first.delete(gone)
    first.delete(spare)
    second = first.next_update()
    second.modify(edge).control("SGCC", DELETE, 1, 1)
    second.modify(line).control("FSPC", INSERT, 2, 1).uses(second.edge([(3, 0), (4, 4)]))
    chart = read(cell, first, second, STRICT="YES", CHANGES="YES")
    assert [(row["wkt"], row.get("unconverted")) for row in chart.rows("Unconverted")] == [
        ("MULTIPOINT Z ((1 1 5),(2 2 4))", None),
        (
            "MULTILINESTRING ((0 1,1.5 1.0,2 0,3 0,4 4))",
            {"OBJNAM": "New", "SCAMIN": "5", "STATUS": "1"},
        ),
    ]
    assert [chart.metadata[key] for key in ("DATASET_EDITION", "DATASET_REFERENCE_DATE")] == [
        "1.2",
        "20260202",
    ]
    changes = [
        (row["updateNumber"], row["change"], row["recordId"]) for row in chart.rows("Changes")
    ]
    assert changes == [(1, "altered", 1), (1, "altered", 2), (1, "deleted", 3), (2, "altered", 1)]
    assert [chart.rows("Changes")[0][side]["OBJNAM"] for side in ("before", "after")] == [
        "Old",
        "New",
    ]
    assert len(read(cell, UPDATES=0).rows("Unconverted")) == 3


def wrong_version(update, point, feature):
    update.modify(feature).version += 1


FAULTS = {
    "version": wrong_version,
    "does not exist": lambda update, point, feature: update.modify(s57.Record(update, 110, 77)),
    "does not fit": lambda update, point, feature: update.modify(feature).control(
        "FSPC", DELETE, 2, 1
    ),
    "do not exist": lambda update, point, feature: update.delete(point),
    "another class": lambda update, point, feature: setattr(update.modify(feature), "code", 1),
    "without depths": lambda update, point, feature: update.modify(point).coordinates([(1, 1, 5)]),
    "taken": lambda update, point, feature: update.records.append(point),
}


@pytest.mark.parametrize("words", FAULTS)
def test_a_faulty_update_applies_not_at_all(cell, read, tmp_path, words):
    point = cell.point(1, 1)
    feature = cell.feature(NO_CLASS, point)
    path, update = cell.write(tmp_path), cell.next_update()
    update.feature(NO_CLASS, update.point(2, 2))
    FAULTS[words](update, point, feature)
    update.write(tmp_path)
    chart = open_chart(f"S101:{path}").warns(".001", words)
    assert chart.metadata["STATUS"] == "OUTDATED" and len(chart.rows("Unconverted")) == 1


@pytest.mark.parametrize("is_freed, status", [(True, "VALID"), (False, "OUTDATED")])
def test_a_node_may_go_only_after_all_that_use_it(cell, read, is_freed, status):
    point = cell.point(1, 1)
    first = cell.feature(NO_CLASS, point)
    one = cell.next_update()
    second = one.feature(NO_CLASS, point)
    two = one.next_update()
    two.delete(point)
    two.delete(first)
    if is_freed:
        two.modify(second).control("FSPC", MODIFY, 1, 1).uses(two.point(2, 2))
    assert read(cell, one, two).metadata["STATUS"] == status


def test_an_update_may_supply_a_missing_node_but_not_take_it_again(cell, read):
    cell.feature(NO_CLASS, cell.point(1, 1))
    cell.feature(NO_CLASS, s57.Record(cell, s57.ISOLATED_NODE, 2))
    one = cell.next_update()
    point = one.point(2, 2)
    two = one.next_update()
    two.delete(point)
    chart = read(cell, one, two).warns(".002", "do not exist")
    assert chart.column("Unconverted", "wkt") == ["POINT (1 1)", "POINT (2 2)"]


def test_depths_in_feet_are_refused(read):
    cell = s57.Cell(depth_unit=3)
    cell.feature("SOUNDG", cell.soundings([(1, 1, 30)]))
    read(cell).fails("metres")


def test_a_missing_edge(cell, read):
    cell.feature(NO_CLASS, cell.edge([(0, 0), (1, 1)])).uses(s57.Record(cell, s57.EDGE, 55))
    assert "wkt" not in read(cell).warns("curve 55").only("Unconverted")


@pytest.mark.parametrize("cut", [0, 1])
def test_every_cut_is_noticed(cell, tmp_path, cut):
    files = [cell, cell.next_update()]
    for file in files:
        for number in range(3):
            file.feature(NO_CLASS, file.point(number, 1), OBJNAM="A")
    paths = [file.write(tmp_path) for file in files]
    data = paths[cut].read_bytes()
    for size in [*range(0, len(data) - 700, 41), *range(len(data) - 700, len(data))]:
        paths[cut].write_bytes(data[:size])
        chart = open_chart(f"S101:{paths[0]}")
        assert chart.dataset is None or chart.metadata["STATUS"] != "VALID", size
        assert any(paths[cut].name in text for text in chart.warnings + chart.errors), size


def vertices(shape):
    if shape is None:
        return set()
    if shape.GetGeometryCount() == 0:
        return {tuple(round(value, 7) for value in point) for point in shape.GetPoints() or []}
    return set().union(
        *(vertices(shape.GetGeometryRef(n)) for n in range(shape.GetGeometryCount()))
    )


def assert_same_as_the_s57_driver(path):
    with configured(OGR_S57_OPTIONS="UPDATES=APPLY"):
        rival = gdal.OpenEx(str(path), gdal.OF_VECTOR)
    assert rival.GetDriver().ShortName == "S57"
    expected = collections.defaultdict(set)
    for layer in (rival.GetLayer(n) for n in range(rival.GetLayerCount())):
        for row in layer if layer.GetName() != "DSID" else []:
            foid = f"{row['AGEN']}:{row['FIDN'] % 2**32}:{row['FIDS']}"
            expected[foid] |= vertices(row.GetGeometryRef())

    chart, found = open_chart(f"S101:{path}", LAYERS="BY_TYPE"), collections.defaultdict(set)
    assert chart.metadata["STATUS"] == "VALID"
    kinds = collections.defaultdict(set)
    for name in chart.names:
        for row in chart.rows(name):
            shape = ogr.CreateGeometryFromWkt(row["wkt"]) if "wkt" in row else None
            for source in row.get("s57Objects", []):
                found[source["foid"]] |= vertices(shape)
                kinds[source["foid"]].add(source["acronym"])
    assert set(found) == set(expected)
    # What was merged into another feature has that one's geometry too.
    lost = [(kinds[foid], foid) for foid, own in expected.items() if not own <= found[foid]]
    assert lost == []
    assert set().union(*found.values()) == set().union(*expected.values())


@pytest.mark.parametrize("name", in_corpus("s57/**/[A-Z]*.000"))
def test_public_cells_have_the_objects_and_vertices_that_the_s57_driver_gives(corpus, name):
    assert_same_as_the_s57_driver(corpus / name)


@pytest.mark.parametrize("updates", range(4))
def test_a_public_cell_after_each_update(corpus, tmp_path, updates):
    for number in range(updates + 1):
        name = f"US5WA22M.{number:03}"
        shutil.copyfile(corpus / "s57/alone" / name, tmp_path / name)
    assert_same_as_the_s57_driver(tmp_path / "US5WA22M.000")
