"""Each kind of edit, and the order of update files."""

import pytest

from encoder import DELETE, INSERT, MODIFY, Dataset, Kind, Record, iso8211
from encoder.showcase import showcase
from support import open_chart


def test_an_edit_of_everything(read):
    chart = read(*showcase(), STRICT="YES", RETURN_PRIMITIVES="YES")
    buoy, coast = chart.only("LateralBuoy"), chart.only("Coastline")
    assert (buoy["colour"], buoy["featureName"][1]["name"]) == ([1, 6], "Septentrion")
    assert (buoy["wkt"], buoy["recordVersion"], len(buoy["associations"])) == (
        "POINT (1.5 2.0)",
        2,
        1,
    )
    assert chart.rows("Sounding")[0]["wkt"] == "MULTIPOINT Z ((1 1 5.5),(2 1 0.4),(3 1 12))"
    assert chart.only("DepthArea")["wkt"] == "MULTIPOLYGON (((0 0,0 4,2 5,4 4,4 0,0 0)))"
    assert coast["wkt"] == "MULTILINESTRING ((0 0,0 4,2 5,4 4))"
    assert coast["masks"] == [{"type": "Curve", "recordId": 1, "indicator": 1}]
    assert "LandArea_NoGeom" not in chart.names and chart.only("Wreck")["valueOfSounding"] == 3.2


def test_the_standards_example_of_attribute_rows(cell, read):
    feature = cell.feature("Thing", a={"b": {"c": [17, 43]}})
    update = cell.next_update()
    update.modify(feature).attributes(
        [
            ("a", 1, 0, MODIFY, ""),
            ("b", 1, 1, MODIFY, ""),
            ("c", 2, 2, INSERT, "32"),
            ("c", 3, 2, MODIFY, "7"),
        ]
    )
    assert read(cell, update).only("Thing")["a"] == {"b": {"c": ["17", "32", "7"]}}


def test_first_attribute_and_unknown_value(cell, read):
    bare, known = cell.feature("Wreck"), cell.feature("Wreck", valueOfSounding=3)
    update = cell.next_update()
    update.modify(bare).attributes({"valueOfSounding": 4})
    update.modify(known).attributes([("valueOfSounding", 1, 0, MODIFY, "")])
    assert [row["valueOfSounding"] for row in read(cell, update).rows("Wreck")] == [4, None]


def test_associations_are_told_apart_by_name_and_role(cell, read):
    other = cell.feature("Thing")
    feature = (
        cell.feature("Owner").associate(other, "A", "x").associate(other, "A", "y", {"n": "1"})
    )
    update = cell.next_update()
    edit = update.modify(feature).associate(other, "A", "y", [("n", 1, 0, MODIFY, "2")], MODIFY)
    edit.associate(other, "A", "x", instruction=DELETE).associate(other, "B", "x")
    found = read(cell, update).only("Owner")["associations"]
    assert [(a["association"], a["role"], a.get("attributes")) for a in found] == [
        ("A", "y", {"n": "2"}),
        ("B", "x", None),
    ]


def test_an_update_has_its_own_factors(read):
    cell = Dataset(depth_factor=100)
    points = cell.multipoint([(1, 1, 1.25)])
    cell.feature("Sounding", points)
    update = cell.next_update(depth_factor=10, factor=100)
    update.modify(points).add("COCC", INSERT, 2, 1).coordinates([(2.5, 2.5, 7.5)])
    row = read(cell, update).only("Sounding")
    assert row["wkt"] == "MULTIPOINT Z ((1 1 1.25),(2.5 2.5 7.5))"
    assert row["depthDatum"] == "Lowest Astronomical Tide"


@pytest.fixture
def line(cell):
    curve = cell.curve([(0, 0), (1, 1), (2, 0)])
    cell.feature("Coastline", curve)
    return curve


def test_insert_at_one_keeps_the_start_node(cell, line, read):
    update = cell.next_update()
    update.modify(line).segment([], (DELETE, 2, 1))
    update.modify(line).segment([(1, 5), (1, 6)], (INSERT, 1, 2))
    assert read(cell, update).only("Coastline")["wkt"] == "MULTILINESTRING ((0 0,1 5,1 6,2 0))"


def test_insert_at_one_with_a_new_start_node(cell, line, read):
    update = cell.next_update()
    update.modify(line).add("PTAS", Kind.POINT, update.node((-1, 0)).id, 1).segment(
        [(-1, 0)], (INSERT, 1, 1)
    )
    assert read(cell, update).only("Coastline")["wkt"] == "MULTILINESTRING ((-1 0,0 0,1 1,2 0))"


def test_segments(cell, line, read):
    first = cell.next_update()
    edit = first.modify(line).nodes(cell.node((0, 0)), first.node((4, 0)))
    edit.add("SECC", INSERT, 2, 2).segment([(2, 0), (3, 0)]).segment([(3, 0), (4, 0)])
    second = first.next_update()
    second.modify(line).add("SECC", MODIFY, 2, 1).segment([(2, 9)], (INSERT, 2, 1))
    second.modify(line).nodes(cell.node((0, 0)), second.node((3, 0))).add("SECC", DELETE, 3, 1)
    chart = read(cell, first, second, STRICT="YES")
    assert chart.only("Coastline")["wkt"] == "MULTILINESTRING ((0 0,1 1,2 0,2 9,3 0))"


def test_versions_past_255_and_a_deletion_of_version_0(cell, read):
    kept, gone = cell.feature("Wreck"), cell.feature("Wreck")
    kept.version = 255
    update = cell.next_update()
    update.modify(kept)
    update.delete(gone).version = 0
    assert read(cell, update, STRICT="YES").only("Wreck")["recordVersion"] == 256


def feature(id, type="Coastline"):
    return Record(Kind.FEATURE, id, type)


FAULTS = {
    "does not exist in the chart": lambda u, curve: u.delete(feature(9)),
    "has it already": lambda u, curve: u.feature("Wreck", id=1),
    "version 7": lambda u, curve: setattr(u.modify(curve), "version", 7),
    "takes it for a 'Wreck'": lambda u, curve: u.modify(feature(1, "Wreck")),
    "its identifier is": lambda u, curve: u.modify(feature(1)).add("FOID", 1, 2, 3),
    "other records refer to it": lambda u, curve: u.delete(curve),
    "point 99": lambda u, curve: u.feature("Wreck", Record(Kind.POINT, 99)),
    "'colour' number 1 does not exist": lambda u, curve: u.modify(feature(1)).attributes(
        [("colour", 1, 0, DELETE, "")]
    ),
    "cannot be inserted": lambda u, curve: u.modify(feature(1)).attributes(
        [("colour", 3, 0, INSERT, "1")]
    ),
    "has no parent": lambda u, curve: u.modify(feature(1)).attributes(
        [("colour", 1, 1, INSERT, "1")]
    ),
    "but it has 3": lambda u, curve: u.modify(curve).segment([], (DELETE, 3, 2)),
    "announces 2": lambda u, curve: u.modify(curve).segment([(5, 5)], (INSERT, 2, 2)),
    "at its nodes": lambda u, curve: u.modify(curve).segment([(5, 5)], (MODIFY, 3, 1)),
    "curve 1: after the update": lambda u, curve: u.modify(u.node((0, 0))).coordinates([(7, 7)]),
    "which it does not use": lambda u, curve: u.modify(feature(1)).mask(curve, instruction=DELETE),
    "which it does not have": lambda u, curve: u.modify(feature(1)).associate(
        feature(1), "A", "b", None, DELETE
    ),
    "unknown instruction": lambda u, curve: u.modify(curve, 9),
    "'XXXX'": lambda u, curve: u.modify(curve).add("XXXX", b"?"),
    "damaged": lambda u, curve: u.modify(curve).add("C2IL", b"12345"),
}


@pytest.mark.parametrize("words", FAULTS)
def test_a_faulty_update_is_rejected_whole(cell, line, read, words):
    first = cell.next_update(date="20260301")
    first.feature("LandArea")
    expected = read(cell, first).content()
    second = first.next_update(date="20260401")
    second.information("SpatialQuality")
    FAULTS[words](second, line)
    third = second.next_update()
    third.feature("Building")

    chart = read(cell, first, second, third).warns(
        ".002", "update 2 is rejected", "1 after it", words
    )
    assert chart.content() == expected
    assert [
        chart.metadata[key] for key in ("STATUS", "UPDATE_NUMBER", "DATASET_REFERENCE_DATE")
    ] == ["OUTDATED", "1", "20260301"]
    read(cell, STRICT="YES").fails(words)


def test_an_update_cut_anywhere_is_rejected(tmp_path):
    cell, update = showcase()
    expected = open_chart(cell.write(tmp_path)).content()
    data = update.encode()
    for size in [0, 10, *iso8211.record_ends(data), len(data) - 3]:
        if size < len(data):
            (tmp_path / update.file_name).write_bytes(data[:size])
            chart = open_chart(tmp_path / cell.file_name).warns("rejected")
            assert (chart.metadata["STATUS"], chart.content()) == ("OUTDATED", expected)


@pytest.fixture
def files():
    """A base and four updates, each of which adds a wreck."""
    chain = [Dataset()]
    chain[0].feature("Wreck")
    for _ in range(4):
        chain.append(chain[-1].next_update())
        chain[-1].feature("Wreck")
    return chain


def state(chart):
    return len(chart.rows("Wreck")), chart.metadata["UPDATE_NUMBER"], chart.metadata["STATUS"]


def test_the_updates_option(files, read):
    assert state(read(*files, STRICT="YES")) == (5, "4", "VALID")
    assert state(read(*files, UPDATES=2, STRICT="YES")) == (3, "2", "VALID")
    assert state(read(*files, UPDATES="IGNORE", STRICT="YES")) == (1, "0", "VALID")
    assert state(read(*files, UPDATES=9).warns("not 9")) == (5, "4", "VALID")


def test_a_gap(files, read):
    del files[2]
    assert state(read(*files).warns("update 2 is missing", ".003")) == (2, "1", "OUTDATED")


def test_an_update_under_the_name_of_another(files, read, tmp_path):
    files[1].write(tmp_path, files[2].file_name)
    assert state(read(*files[:2]).warns(".002", "calls itself update 1")) == (2, "1", "OUTDATED")


def test_another_edition(files, read):
    files[1].edition = 2
    assert state(read(*files[:2]).warns("edition 2", "edition 1")) == (1, "0", "OUTDATED")


@pytest.mark.parametrize("extension", ["000", "003"])
def test_a_reissue(files, tmp_path, extension):
    reissue = Dataset(update=3)
    for _ in range(4):
        reissue.feature("Wreck")
    for update in files[1:]:
        update.write(tmp_path)
    path = reissue.write(tmp_path, f"{reissue.name}.{extension}")
    assert state(open_chart(path, STRICT="YES")) == (5, "4", "VALID")
    assert state(open_chart(path, UPDATES=1).warns("already includes")) == (4, "3", "VALID")


def test_a_cancellation(files, read):
    chart = read(*files, files[-1].next_update(edition=0, date="20270101")).warns(
        ".005", "cancelled"
    )
    assert chart.names == []
    assert [
        chart.metadata[key] for key in ("STATUS", "DATASET_EDITION", "DATASET_REFERENCE_DATE")
    ] == ["CANCELLED", "0", "20270101"]
    assert state(read(files[0], UPDATES=4, STRICT="YES")) == (5, "4", "VALID")


def test_numbered_folders_and_letter_case(files, tmp_path, monkeypatch):
    paths = [
        d.write(tmp_path / "1" / str(d.update), d.file_name.lower() if d.update % 2 else None)
        for d in files
    ]
    assert state(open_chart(paths[0], STRICT="YES")) == (5, "4", "VALID")
    monkeypatch.chdir(paths[0].parent)
    assert state(open_chart(paths[0].name, STRICT="YES")) == (5, "4", "VALID")


def test_a_renamed_base_finds_its_updates(files, tmp_path):
    files[1].write(tmp_path)
    assert state(open_chart(files[0].write(tmp_path, "harbour.dat"))) == (2, "1", "VALID")


def test_an_update_given_directly(files, tmp_path):
    update = files[1].write(tmp_path)
    open_chart(update).fails(update.name, "101AA00TEST.000 is missing")
    for dataset in files:
        dataset.write(tmp_path)
    assert state(open_chart(update).warns("is an update", "101AA00TEST.000")) == (5, "4", "VALID")


def test_changes(read):
    cell, update = showcase()
    second = update.next_update(date="20260303")
    quality = Record(Kind.INFORMATION, 1, "SpatialQuality")
    second.modify(quality).attributes([("qualityOfHorizontalMeasurement", 1, 0, MODIFY, "5")])
    rows = read(cell, update, second, CHANGES="YES").rows("Changes")
    assert [
        (r["updateNumber"], r["change"], r["featureType"], r["geometryChanged"]) for r in rows
    ] == [
        (1, "altered", "LightAllAround", True),
        (1, "altered", "LateralBuoy", True),
        (1, "altered", "Sounding", True),
        (1, "altered", "DepthArea", True),
        (1, "altered", "DataCoverage", True),
        (1, "altered", "Coastline", True),
        (1, "deleted", "LandArea", False),
        (1, "added", "Wreck", True),
        (2, "altered", "DepthArea", False),
        (2, "altered", "DataCoverage", False),
        (2, "altered", "Coastline", False),
    ]
    buoy, wreck, coast = rows[1], rows[7], rows[-1]
    assert (buoy["before"]["colour"], buoy["after"]["colour"]) == ([3, 1], [1, 6])
    assert (buoy["foid"], buoy["updateDate"], buoy["wkt"]) == (
        "1810:2:1",
        "20260202",
        "POINT (1.5 2.0)",
    )
    assert "before" not in wreck and wreck["after"] == {"valueOfSounding": 3.2}
    assert [
        coast[side][0]["information"] for side in ("associationsBefore", "associationsAfter")
    ] == [{"qualityOfHorizontalMeasurement": 4}, {"qualityOfHorizontalMeasurement": 5}]
