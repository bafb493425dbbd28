"""Cut, corrupt and hostile files."""

import locale
import os
import random
import re

import pytest

from encoder import INSERT, Kind, Record, iso8211
from encoder.showcase import showcase
from support import SAMPLE, compile_locale, fields_of, messages, open_chart, run

DAMAGE = {
    "curve 99, which does not exist": lambda c: Record(Kind.CURVE, 99),
    "of the wrong kind": lambda c: c.composite(c.point(1, 1)),
    "not closed": lambda c: c.surface(c.curve([(0, 0), (0, 1), (1, 1), (1, 0)])),
    "fewer than four": lambda c: c.surface(c.curve([(0, 0), (0, 1), (0, 0)])),
    "0 exterior rings": lambda c: c.add(Kind.SURFACE),
    "off the globe": lambda c: c.point(1, 91),
    "fewer than two": lambda c: c.curve([(0, 0)]),
    "no coordinates": lambda c: c.add(Kind.MULTIPOINT),
    "cycle": lambda c: c.composite(c.composite(Record(Kind.COMPOSITE, 2))),
}


@pytest.mark.parametrize("words", DAMAGE)
def test_broken_geometry_costs_only_itself(cell, read, words):
    cell.feature("Wreck", cell.point(1, 2))
    cell.feature("LandArea", DAMAGE[words](cell), condition=2)
    chart = read(cell).warns("feature 2", "without geometry", words)
    assert chart.only("Wreck")["wkt"] == "POINT (1 2)"
    assert chart.only("LandArea")["condition"] == 2 and "wkt" not in chart.only("LandArea")


def test_a_gap_in_a_line_is_not_bridged(cell, read):
    cell.feature(
        "Coastline", cell.composite(cell.curve([(0, 0), (1, 1)]), cell.curve([(2, 2), (3, 3)]))
    )
    assert (
        read(cell).warns("join up").only("Coastline")["wkt"]
        == "MULTILINESTRING ((0 0,1 1),(2 2,3 3))"
    )


def test_mixed_geometry(cell, read):
    cell.feature("LandArea", cell.point(5, 5), cell.box(0, 0, 1, 1))
    assert read(cell).warns("point 1 is left out").names == ["LandArea_Polygon"]


def test_a_duplicate_id(cell, read):
    cell.feature("Wreck", valueOfSounding=1)
    cell.feature("Wreck", id=1, valueOfSounding=2)
    assert read(cell).warns("feature 1", "duplicate").only("Wreck")["valueOfSounding"] == 1


def test_a_dangling_association(cell, read):
    cell.feature("Wreck").associate(Record(Kind.INFORMATION, 4), "A", "b")
    assert read(cell).warns("information record 4").only("Wreck")["associations"][0]["type"] is None


@pytest.mark.parametrize(
    "tag, data", [("FOID", b"123"), ("FOID", b"123456789"), ("RIAS", b"12345678")]
)
def test_a_damaged_record(cell, read, tag, data):
    cell.feature("Wreck")
    cell.feature("Wreck").add(tag, data)
    assert read(cell).warns("feature 2", tag, "left out").column("Wreck", "recordId") == [1]


def test_one_warning_per_cause_with_a_count(cell, read):
    for _ in range(50):
        cell.feature("Wreck", cell.point(181, 0))
    read(cell).warns("feature 1:", "50 such cases")


def test_a_depth_factor_of_zero_gives_no_depth(cell, read):
    cell.depth_factor = 0
    cell.feature("Sounding", cell.multipoint([(1, 1, 5)]))
    chart = read(cell)
    assert "no usable factor" in chart.warnings[0] and "wkt" not in chart.only("Sounding")


@pytest.mark.parametrize("old, new", [(b"4326", b"3857"), (b"\x0c\x04\x1e", b"\x0c\x05\x1e")])
def test_another_reference_system(show, old, new):
    show.write_bytes(show.read_bytes().replace(old, new, 1))
    open_chart(show).warns("as encoded")


@pytest.mark.parametrize(
    "content, words",
    [
        (b"", "empty"),
        (b"version https://git-lfs.github.com/spec/v1\noid sha256:00\n", "Git LFS"),
        (b"\n\n<!DOCTYPE html>\n<html>", "web page"),
        (random.Random(1).randbytes(4096), "encrypted"),
        (b"hello", "not an S-101 chart"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_only_named_as_a_cell(tmp_path, content, words):
    (tmp_path / "101AA00X.000").write_bytes(content)
    open_chart(tmp_path / "101AA00X.000").fails("101AA00X.000", words)


def test_a_cut_anywhere_is_noticed(show):
    data = show.read_bytes()
    ends = list(iso8211.record_ends(data))
    for size in {*ends[:-1], *random.Random(1).sample(range(len(data)), 300)}:
        show.write_bytes(data[:size])
        chart = open_chart(show)
        if size in ends and chart.dataset:
            assert "cut short" in chart.warnings[0]
        else:
            chart.fails(show.name, "byte" if size and size not in ends else "")


def test_a_cut_is_noticed_despite_wrong_counts(cell, tmp_path):
    cell.counts = [0, 1, 0, 1, 0, 0, 2]
    for number in range(30):
        cell.feature("Wreck", cell.point(number, 0))
    path, data = cell.write(tmp_path), cell.encode()
    path.write_bytes(data[: list(iso8211.record_ends(data))[-10]])
    open_chart(path).warns("cut short", "9 of its geometries")


def test_corrupt_framing_names_the_place(show):
    data = bytearray(show.read_bytes())
    place = list(iso8211.record_ends(data))[5]
    data[place + 2] = ord("x")
    show.write_bytes(data)
    open_chart(show).fails(show.name, f"corrupt at byte {place}")


@pytest.mark.parametrize("fault", ["terminator", "cut"])
def test_damage_in_a_record_that_starts_as_others_do(cell, tmp_path, fault):
    for i in range(4):
        cell.feature("Wreck", cell.point(i, i))
    path = cell.write(tmp_path)
    data = path.read_bytes()
    start, end = list(iso8211.record_ends(data))[-2:]
    path.write_bytes(data[: end - 1] + (b"x" if fault == "terminator" else b""))
    words = "corrupt at byte" if fault == "terminator" else "record that starts at byte"
    open_chart(path).fails(path.name, f"{words} {start}")


@pytest.mark.parametrize("seed", range(8))
def test_altered_bytes_give_sound_output_or_an_error(tmp_path, seed):
    chance, opened = random.Random(seed), 0
    files = {dataset.write(tmp_path): dataset.encode() for dataset in showcase()}
    for _ in range(60):
        for path, data in files.items():
            altered = bytearray(data)
            for _ in range(chance.randrange(3)):
                altered[chance.randrange(int(data[:5]), len(data))] = chance.choice(
                    [0, 1, 2, 31, 49, 255]
                )
            path.write_bytes(altered)
        with messages():
            chart = open_chart(
                f"S101:{next(iter(files))}", VALIDATE="YES", CHANGES="YES", ASSOCIATIONS="YES"
            )
            assert (chart.dataset is None) == bool(chart.errors)
            if chart.dataset:
                assert {name: len(rows) for name, rows in chart.content().items()} == chart.counts()
                opened += 1
    assert opened > 10


def test_names_and_text_stay_text(cell, tmp_path):
    hostile = [
        '../../x"; DROP',
        "a\\b\n",
        "A",
        "a",
        "Cells",
        "gpkg_contents",
        "cell",
        "fid",
        "unparsed",
        "1",
    ]
    for code in hostile:
        cell.feature(code, cell.point(1, 1)).attributes(
            {name: {name: f'{name}"\t\x01'} for name in hostile}
        )
    path = cell.write(tmp_path)
    chart = open_chart(path)
    assert len({name.upper() for name in chart.names}) == len(hostile)
    assert all(
        re.fullmatch(r"\w+", name) for name in chart.names + list(fields_of(chart.layers[0]))
    )
    row = chart.only(chart.names[0])
    assert row["cell"] == "101AA00TEST"
    assert all({name.strip(): f'{name}"\t\x01'} in row.values() for name in hostile)
    for driver, output in (("GPKG", "out.gpkg"), ("ESRI Shapefile", "out")):
        run("ogr2ogr", "-f", driver, tmp_path / output, path)
        assert open_chart(tmp_path / output).counts() == chart.counts()


def test_attributes_in_a_loop(cell, read):
    cell.feature("Wreck").attributes(
        [("a", 1, 2, INSERT, ""), ("b", 1, 1, INSERT, "x"), ("c", 1, 0, INSERT, "y")]
    )
    assert read(cell).warns("2 of its attributes").only("Wreck")["c"] == "y"


def test_results_do_not_depend_on_the_locale(tmp_path):
    """Turkish has a decimal comma, and its own idea of upper case."""
    compile_locale("tr_TR", tmp_path)
    options = {"ENUMS": "labels", "LISTS": "native", "CHANGES": "yes"}
    expected = open_chart(SAMPLE, **options).content(without=["wkt"])
    previous = locale.setlocale(locale.LC_ALL)
    os.environ["LOCPATH"] = str(tmp_path)
    try:
        locale.setlocale(locale.LC_ALL, "tr_TR.UTF-8")
        assert locale.localeconv()["decimal_point"] == ","
        assert open_chart(SAMPLE, **options).content(without=["wkt"]) == expected
    finally:
        del os.environ["LOCPATH"]
        locale.setlocale(locale.LC_ALL, previous)
