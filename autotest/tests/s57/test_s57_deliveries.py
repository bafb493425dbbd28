"""S-57 files go through the ledger, and only for those who ask."""

import random

import pytest

from deliveries import assert_told, encoded, put, status, write, zip_of
from encoder import Dataset, s57
from support import configured, open_chart

BASE, FIRST, SECOND = (f"AA5TEST1.{number:03}" for number in range(3))


def chain(count, **settings):
    """A base and updates, each of which adds a pile."""
    files = [s57.Cell(**settings)]
    while len(files) < count:
        files.append(files[-1].next_update())
    for file in files:
        file.feature("PILPNT", file.point(1, file.update))
    return files


def piles(chart):
    return [row["cell"] for row in chart.rows("Pile")]


def enc_root(folder, *files):
    listed = {f"AA5TEST1/{name}": data for name, data in encoded(*files).items()}
    listed["README.TXT"] = b"Read me"
    return put(folder / "ENC_ROOT", listed | {"CATALOG.031": s57.catalogue(listed)})


def test_by_default_it_stays_with_the_s57_driver(tmp_path):
    path = write(tmp_path, *chain(1)) / BASE
    assert open_chart(path).dataset.GetDriver().ShortName == "S57"
    assert open_chart(tmp_path).dataset is None
    assert piles(open_chart(path, S57="CONVERT")) == ["AA5TEST1"]
    with configured(OGR_S101_S57="CONVERT"):
        assert piles(open_chart(tmp_path)) == ["AA5TEST1"]


@pytest.mark.parametrize(
    "opened", ["", "ENC_ROOT/CATALOG.031", f"ENC_ROOT/AA5TEST1/{BASE}", "set.zip"]
)
def test_the_prefix_implies_it(tmp_path, opened):
    files = chain(3)
    enc_root(tmp_path, *files)
    put(tmp_path, {"set.zip": zip_of(encoded(*files))})
    chart = open_chart(f"S101:{tmp_path / opened}", STRICT="YES")
    assert len(piles(chart)) == 3 and chart.metadata["UPDATE_NUMBER"] == "2"


def test_beside_s101_it_must_be_asked_for(tmp_path):
    newer = Dataset()
    newer.feature("Pile", newer.point(5, 5))
    write(tmp_path, newer, *chain(1))
    chart = open_chart(f"S101:{tmp_path}", FILES="YES", STRICT="YES")
    assert piles(chart) == [newer.name]
    assert [r["outcome"] for r in chart.rows("Files") if "S57=CONVERT" in r["reason"]] == [
        "IGNORED"
    ]
    assert piles(open_chart(tmp_path, S57="CONVERT")) == [newer.name, "AA5TEST1"]


@pytest.mark.parametrize("opened", ["", "AA5TEST1", f"AA5TEST1/{BASE}"])
@pytest.mark.parametrize("damage", ["missing", "altered"])
def test_what_the_catalogue_lists(tmp_path, opened, damage):
    root = enc_root(tmp_path, *chain(3))
    last = root / "AA5TEST1" / SECOND
    last.write_bytes(last.read_bytes().replace(b"2.0", b"2.1"))
    if damage == "missing":
        last.unlink()
    chart = open_chart(f"S101:{root / opened}")
    assert_told(chart, SECOND)
    assert len(piles(chart)) == 2


def test_renamed_files_gaps_and_outcomes(tmp_path):
    base, first, _, third = chain(4)
    put(
        write(tmp_path, base, third),
        {"AA5TEST1 (1).001": first.encode(), "copy.bin": base.encode()},
    )
    chart = open_chart(f"S101:{tmp_path}", FILES="YES").warns("update 2 is missing")
    rows = [row for row in chart.rows("Files") if "cell" in row]
    assert sorted((row["updateNumber"], row["outcome"]) for row in rows) == [
        (0, "DUPLICATE"),
        (0, "USED"),
        (1, "USED"),
        (3, "REJECTED"),
    ]


def test_a_reissue_a_new_edition_and_a_cancellation(tmp_path):
    write(tmp_path / "a", *chain(3))
    write(tmp_path / "b", *chain(2, update=2))
    chart = open_chart(f"S101:{tmp_path}", STRICT="YES")
    assert chart.metadata["UPDATE_NUMBER"] == "3" and len(piles(chart)) == 2
    (newer,) = chain(1, edition=2, date="20260601")
    write(tmp_path / "c", newer)
    assert len(piles(open_chart(f"S101:{tmp_path}", STRICT="YES"))) == 1
    write(tmp_path / "d", newer.next_update(edition=0))
    assert status(open_chart(f"S101:{tmp_path}").warns("cancelled")) == "CANCELLED"


@pytest.mark.parametrize("opened", ["", BASE])
def test_an_encrypted_cell(tmp_path, opened):
    put(tmp_path, {BASE: random.Random(1).randbytes(4008)})
    open_chart(f"S101:{tmp_path / opened}").fails(BASE, "S-63")


def test_at_equal_scales_the_quilt_prefers_s101(tmp_path):
    older, newer = s57.Cell(date="20270101"), Dataset("Z")
    older.feature("M_COVR", older.box(0, 0, 4, 4), CATCOV=1)
    newer.feature("DataCoverage", newer.box(0, 0, 2, 4), optimumDisplayScale=22000)
    older.feature("DEPARE", older.box(0, 0, 4, 4))
    newer.feature("DepthArea", newer.box(0, 0, 2, 4))
    for x in (1, 3):
        older.feature("PILPNT", older.point(x, 1))
    newer.feature("Pile", newer.point(1, 1))
    rows = open_chart(write(tmp_path, older, newer), S57="CONVERT", QUILT="YES").rows("Pile")
    assert [(row["cell"], row["wkt"]) for row in rows] == [
        ("AA5TEST1", "POINT (3 1)"),
        ("Z", "POINT (1 1)"),
    ]


def test_a_public_delivery_with_both_forms(corpus):
    chart = open_chart(corpus / "exchange-sets/DualFuelSimple", S57="CONVERT", EDITION="2.0")
    assert chart.warnings == [] and status(chart) == "VALID"
    assert chart.column("Cells", "cell") == ["10100AA_X0000", "10100AA_X01NE", "GB5X01NW"]
