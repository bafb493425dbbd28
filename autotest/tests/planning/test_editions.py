"""The files of an earlier edition are superseded, and never stand in for those of a later."""

import pytest

from deliveries import NAME, assert_clean, assert_told, catalogue, chain, encoded, listing, put
from deliveries import status, write
from encoder import s57
from support import open_chart

BASE, FIRST = f"{NAME}.000", f"{NAME}.001"
as_folder_and_cell = pytest.mark.parametrize("opened", ["", BASE], ids=["folder", "cell"])


@pytest.fixture
def old():
    return chain(10, 9, 8, date="20250101")


@pytest.fixture
def new():
    return chain(6, 4, edition=2, date="20260101")


@as_folder_and_cell
@pytest.mark.parametrize("count, depth", [(1, 6), (2, 4)])
def test_a_new_edition_unpacked_over_the_old(tmp_path, old, new, opened, count, depth):
    write(write(tmp_path, *old), *new[:count])
    chart = open_chart(tmp_path / opened, FILES="YES")
    assert_clean(chart, depth)
    assert chart.column("Files", "outcome").count("SUPERSEDED") == 3 - count


def test_an_update_of_the_old_edition_that_is_later_than_the_new(tmp_path, new):
    assert_told(open_chart(write(tmp_path, chain(10, 9, date="20260601")[1], new[0])), FIRST)


@pytest.mark.parametrize("edition", [2, ""], ids=["edition stated", "not stated"])
@pytest.mark.parametrize("folder", ["", "1/"], ids=["in its place", "elsewhere"])
@as_folder_and_cell
def test_an_old_update_is_not_taken_for_a_listed_one(tmp_path, old, new, folder, edition, opened):
    files = {folder + name: data for name, data in encoded(*old).items()} | encoded(new[0])
    put(tmp_path, files | catalogue(listing(new[0]), listing(new[1], editionNumber=edition)))
    assert_told(open_chart(tmp_path / opened), FIRST)


def test_the_listed_update_may_come_in_another_delivery(tmp_path, old, new):
    put(tmp_path / "a", encoded(old[1], new[0]) | catalogue(*map(listing, new)))
    write(tmp_path / "b", new[1])
    assert_clean(open_chart(tmp_path), 4)


def test_an_old_base_is_not_taken_for_a_listed_one(tmp_path, old, new):
    entry = listing(new[0], f"2/{BASE}", issueDate="")
    assert_told(open_chart(put(tmp_path, {f"1/{BASE}": old[0].encode()} | catalogue(entry))), BASE)


def s57_edition(number, date):
    base = s57.Cell(edition=number, date=date)
    update = base.next_update()
    for file in base, update:
        file.feature("PILPNT", file.point(number, file.update))
    return base, update


@pytest.mark.parametrize("listed, expected", [(1, "VALID"), (2, "OUTDATED")])
def test_the_same_in_s57(tmp_path, listed, expected):
    old, new = s57_edition(1, "20250101"), s57_edition(2, "20260101")
    index = {"CATALOG.031": s57.catalogue(encoded(*new[:listed]))}
    assert status(open_chart(f"S101:{put(tmp_path, encoded(old[1], new[0]) | index)}")) == expected


@pytest.mark.parametrize(
    "name",
    ["CATALOG.031.md5", "CATALOG.031_md5", "CATALOG.031:Zone.Identifier", "._CATALOG.031"]
    + ["CATALOG.031~", "AA5TEST1.000.sha256", "AA5TEST1.000_md5"],
)
def test_what_systems_leave_beside_a_catalogue(tmp_path, name):
    files = encoded(*s57_edition(1, "20250101"))
    put(tmp_path, files | {"CATALOG.031": s57.catalogue(files), name: b"0123abcd  CATALOG.031\n"})
    chart = open_chart(tmp_path, S57="CONVERT")
    assert (status(chart), chart.warnings) == ("VALID", [])
