"""What lies around the path that is opened counts too, and what is harmless does not."""

import io
import lzma
import tarfile

import pytest

from deliveries import (
    NAME,
    assert_clean,
    assert_told,
    cancellation,
    catalogue,
    chain,
    encoded,
    exchange_set,
    gzip_of,
    listing,
    put,
    tar_of,
    tgz_of,
    write,
    zip_of,
)
from encoder import openssl
from support import open_chart

BASE, FIRST = f"{NAME}.000", f"{NAME}.001"
DOUBTFUL = {
    "week2.zip": b"",
    "week3.zip": b"<html>Please log in</html>",
    "week2.zip.part": b"PK",
    "Unconfirmed 1.crdownload": zip_of(encoded(chain(10, 4)[1]))[:200],
    "S-101.zip.part": b"",
    "a.zip": zip_of({"S100_ROOT/a.pdf": bytes(range(256)) * 9})[:99],
    "week2.tar.bz2": b"BZh91AY&SY" + bytes(40),
    "CATALOG.XML": b"<html>Please log in</html>",
}


@pytest.mark.parametrize("name", DOUBTFUL)
def test_damage_beside_one_cell(tmp_path, name):
    put(write(tmp_path, *chain(10)), {name: DOUBTFUL[name]})
    assert_told(open_chart(tmp_path / BASE), name)


def without_mark(tar):
    """A tar file of one member, in the format of Version 7 Unix."""
    header = tar[:148] + b" " * 8 + tar[156:257] + bytes(255)
    return header[:148] + b"%06o\0 " % sum(header) + header[156:] + tar[512:]


def labelled(tar):
    label = tarfile.TarInfo("week 12")
    label.type = b"V"
    return without_mark(label.tobuf()) + tar


def plain_tar(data):
    member = tarfile.TarInfo(FIRST)
    member.size = len(data)
    return member.tobuf() + data + bytes(-len(data) % 512 + 1024)


SOUND = {
    "old.tar": lambda data: without_mark(plain_tar(data)),
    "old.tgz": lambda data: gzip_of(without_mark(plain_tar(data))),
    f"{NAME}_updates.tar": lambda data: labelled(plain_tar(data)),
    "labelled.tgz": lambda data: gzip_of(labelled(plain_tar(data))),
    "renamed.zip": lambda data: zip_of({"second.bin": data}),
    "renamed.tgz": lambda data: tgz_of({"second": data}),
    "second.gz": gzip_of,
    "nested.zip": lambda data: zip_of({"parcel": tar_of({FIRST: data})}),
    "setup.exe": lambda data: b"MZ" + bytes(999) + zip_of({FIRST: data}),
}
UNSEARCHABLE = {
    "deep.zip": lambda data: zip_of(
        {"c.zip": zip_of({"b.zip": zip_of({"a.zip": zip_of({FIRST: data})})})}
    ),
    "bad.tar": lambda data: plain_tar(data)[:140] + b"z" + plain_tar(data)[141:],
    f"{FIRST}.lzma": lambda data: lzma.compress(data, lzma.FORMAT_ALONE),
    "disc.iso": lambda data: bytes(32768) + b"\x01CD001\x01".ljust(1 << 20, b"\0") + data,
}


@pytest.mark.parametrize("opened", ["", BASE], ids=["folder", "cell"])
@pytest.mark.parametrize("name", SOUND | UNSEARCHABLE)
def test_a_cell_and_its_folder_agree_on_an_archive(tmp_path, name, opened):
    base, update = chain(10, 4)
    put(write(tmp_path, base), {name: (SOUND | UNSEARCHABLE)[name](encoded(update)[FIRST])})
    if name in SOUND:
        assert_clean(open_chart(tmp_path / opened), 4)
    else:
        assert_told(open_chart(tmp_path / opened), name)


UNRELATED = {
    "film.mp4.part": bytes(range(256)),
    "Unconfirmed 1.crdownload": b"",
    "photos.zip": zip_of({"a.jpg": bytes(range(256)) * 9})[:99],
    "source.tar.gz": tgz_of({"a.c": b"int main;"})[:-9],
    "backup.7z": b"7z\xbc\xaf\x27\x1c" + bytes(200),
    "system.iso": bytes(32768) + b"\x01CD001\x01" + bytes(1 << 20),
    "charts.zip": zip_of({"101AA00OTHER.000": b"another cell"}),
}


@pytest.mark.parametrize("name", UNRELATED)
def test_what_does_not_point_to_the_cell_is_no_cause_for_alarm(tmp_path, name):
    put(write(tmp_path, *chain(10, 4)), {name: UNRELATED[name]})
    assert_clean(open_chart(tmp_path / BASE), 4)


@pytest.mark.parametrize("tables, driver", [(3, "CSV"), (1, "S101")])
def test_a_folder_of_tables_with_a_cell_below_it(tmp_path, tables, driver):
    write(tmp_path / "old", *chain(10))
    put(tmp_path, {f"{number}.csv": b"a,b\n1,2\n" for number in range(tables)})
    assert open_chart(tmp_path).dataset.GetDriver().ShortName == driver


@pytest.mark.parametrize("name", ["{}_old", "old_{}", "{}bak", "{}_2"])
@pytest.mark.parametrize("copies_updates", [False, True])
def test_a_copy_under_a_name_with_words_added(tmp_path, name, copies_updates):
    base, update = chain(10, 4)
    copies = {name.format(NAME) + ".000": base.encode()}
    if copies_updates:
        copies[name.format(NAME) + ".001"] = update.encode()
    assert_clean(open_chart(put(write(tmp_path, base, update), copies)), 4)


def test_other_names_and_other_bytes_make_other_cells(tmp_path):
    others = {f"{NAME}2.000": chain(10)[0].encode(), f"{NAME}_B.000": chain(20)[0].encode()}
    assert_clean(open_chart(put(write(tmp_path, *chain(10)), others)), 10, 10, 20)


def test_damage_in_a_folder_full_of_other_things_is_not_the_cell_s(tmp_path):
    others = {f"{number}.bin": b"x" for number in range(100)}
    put(write(tmp_path, *chain(10)), others | {"0.tar.bz2": DOUBTFUL["week2.tar.bz2"]})
    assert_clean(open_chart(tmp_path / BASE), 10)


def test_a_renamed_catalogue_beside_one_cell(tmp_path):
    base, update = chain(10, 4)
    text = catalogue(listing(base), listing(update))["CATALOG.XML"]
    put(write(tmp_path, base), {"CATALOG (1).XML": text})
    assert_told(open_chart(tmp_path / BASE), FIRST)


def test_numbered_folders_of_copies_and_of_other_editions(tmp_path):
    base, update = chain(10, 4)
    write(tmp_path / "1/0", base)
    write(tmp_path / "1/1 (1)", update)
    assert_clean(open_chart(tmp_path / "1/0" / BASE), 4)
    write(tmp_path / "2/0", *chain(2, edition=2, date="20270101"))
    assert_told(open_chart(tmp_path / "1/0" / BASE), f"2/0/{BASE}")


@pytest.mark.parametrize("folder", ["S-101", "S-101/DATASET_FILES"])
def test_a_folder_within_a_set_is_held_to_its_catalogue(tmp_path, folder):
    signer = openssl.Signer(tmp_path, "producer")
    files = exchange_set(*chain(10, 4), support={"NOTE.TXT": b"Foul"}, signer=signer)
    root = put(tmp_path / "set", files)
    assert_clean(open_chart(root / folder), 4)
    (root / "S-101/DATASET_FILES" / FIRST).unlink()
    assert_told(open_chart(root / folder), FIRST)


@pytest.mark.parametrize("newer", [{"edition": 2}, {"update": 2}])
def test_an_old_file_under_a_newer_listing(tmp_path, newer):
    (listed,) = chain(4, date="20270101", **newer)
    put(write(tmp_path, *chain(10)), catalogue(listing(listed, BASE)))
    chart = open_chart(tmp_path)
    assert_told(chart, BASE)
    assert chart.metadata["UPDATE_NUMBER"] == "0"


def test_a_later_set_whose_base_is_absent(tmp_path):
    put(tmp_path / "old", exchange_set(*chain(10)))
    put(tmp_path / "new", catalogue(listing(*chain(4, date="20270101"))))
    assert_told(open_chart(tmp_path), f"new/{BASE}")


def test_a_tar_file_that_was_appended_to(tmp_path):
    with tarfile.open(tmp_path / "charts.tar", "w") as archive:
        for (base,) in (chain(7), chain(4, edition=2)):
            member = tarfile.TarInfo(BASE)
            member.size = len(base.encode())
            archive.addfile(member, io.BytesIO(base.encode()))
    assert_told(open_chart(tmp_path), "charts.tar")


def test_a_zip_file_that_unpacks_itself(tmp_path):
    base, update = chain(10, 4)
    put(write(tmp_path, base), {"updates.exe": b"MZ" + bytes(500) + zip_of(encoded(update))})
    assert_clean(open_chart(tmp_path), 4)


def test_a_cancellation_dated_before_a_later_edition(tmp_path):
    notice = cancellation(*chain(10, edition=2))
    write(tmp_path, *chain(10, edition=2, date="20270101"), notice)
    assert_told(open_chart(tmp_path), FIRST)


def test_a_new_edition_saved_with_a_suffix(tmp_path):
    (new,) = chain(4, edition=2, date="20270101")
    put(write(tmp_path, *chain(10)), {f"{NAME}_new.000": new.encode()})
    assert_clean(open_chart(tmp_path), 4)
    assert_told(open_chart(tmp_path / BASE), "_new.000")


@pytest.mark.parametrize("suffix", ["qmd", "aux.xml", "lock", "sig"])
@pytest.mark.parametrize("opened", ["", BASE])
def test_files_that_programs_keep_beside_a_cell(tmp_path, suffix, opened):
    content = bytes(range(128, 256)) if suffix == "sig" else b"<a/>"
    put(write(tmp_path, *chain(10, 4)), {f"{BASE}.{suffix}": content})
    assert_clean(open_chart(tmp_path / opened), 4)
