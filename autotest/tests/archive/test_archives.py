"""Charts in zip, tar and gzip files, whole and damaged."""

import bz2
import io
import lzma
import os
import random
import tarfile
import zipfile
import zlib
from types import SimpleNamespace

import pytest
from osgeo import gdal

from deliveries import (
    ARCHIVES,
    NAME,
    assert_clean,
    assert_current,
    assert_told,
    chain,
    depths,
    encoded,
    exchange_set,
    gzip_of,
    half,
    put,
    tar_of,
    tgz_of,
    write,
    zip_of,
    zip_with_name,
)
from support import configured, open_chart, run

BASE, FIRST = f"{NAME}.000", f"{NAME}.001"

each_kind = pytest.mark.parametrize("kind", ARCHIVES)


def gzipped(*datasets):
    return {f"{name}.gz": gzip_of(data) for name, data in encoded(*datasets).items()}


@each_kind
@pytest.mark.parametrize("inner", ["", "./", "ENC_ROOT/1/"])
def test_updates_in_an_archive(tmp_path, inner, kind):
    base, *updates = chain(10, 7, 4)
    files = {inner + name: data for name, data in encoded(*updates).items()}
    put(write(tmp_path, base), {f"week2.{kind}": ARCHIVES[kind](files)})
    assert_clean(open_chart(tmp_path), 4)


@each_kind
@pytest.mark.parametrize("opened", ["", "charts.{}"], ids=["folder", "archive"])
@pytest.mark.parametrize("pack", [encoded, exchange_set])
def test_a_whole_delivery_in_an_archive(tmp_path, pack, opened, kind):
    put(tmp_path, {f"charts.{kind}": ARCHIVES[kind](pack(*chain(10, 7, 4)))})
    assert_clean(open_chart(tmp_path / opened.format(kind)), 4)


# Of /vsitar/x.tgz, GDAL itself complains before any driver is asked.
@pytest.mark.parametrize("kind", ["zip", "tar", "tar.gz"])
@pytest.mark.parametrize("member", ["", f"/{BASE}"])
def test_gdals_own_spelling_of_an_archive(tmp_path, member, kind):
    put(tmp_path, {f"charts.{kind}": ARCHIVES[kind](encoded(*chain(10, 4)))})
    system = "vsizip" if kind == "zip" else "vsitar"
    assert_clean(open_chart(f"/{system}/{tmp_path}/charts.{kind}{member}"), 4)


@pytest.mark.parametrize("opened", ["", BASE], ids=["folder", "cell"])
def test_gzipped_updates(tmp_path, opened):
    base, *updates = chain(10, 7, 4)
    assert_clean(open_chart(put(tmp_path, encoded(base) | gzipped(*updates)) / opened), 4)


@pytest.mark.parametrize("path", ["{}", f"/vsigzip/{{}}/{BASE}.gz"], ids=["folder", "vsigzip"])
@pytest.mark.parametrize("pack", [encoded, gzipped])
def test_a_gzipped_base_with_updates_beside_it(tmp_path, pack, path):
    base, *updates = chain(10, 7, 4)
    assert_clean(open_chart(path.format(put(tmp_path, gzipped(base) | pack(*updates)))), 4)


def test_a_gzipped_base_with_a_gap_in_its_updates(tmp_path):
    base, _, second = chain(10, 7, 4)
    put(tmp_path, gzipped(base, second))
    assert_told(open_chart(f"/vsigzip/{tmp_path}/{BASE}.gz"), FIRST, second.file_name)


@pytest.mark.parametrize("outer", ["zip", "tar", "tar.gz"])
@pytest.mark.parametrize("inner", ["zip", "tar", "tar.gz", "gz"])
def test_an_archive_in_an_archive(tmp_path, inner, outer):
    base, update = chain(10, 4)
    files = gzipped(update) if inner == "gz" else {f"in.{inner}": ARCHIVES[inner](encoded(update))}
    put(write(tmp_path, base), {f"out.{outer}": ARCHIVES[outer](files)})
    assert_clean(open_chart(tmp_path), 4)


def test_archives_nested_too_deep_are_not_passed_over(tmp_path):
    base, update = chain(10, 4)
    files = encoded(update)
    for _ in range(12):
        files = {"parcel.zip": zip_of(files)}
    assert_told(open_chart(put(write(tmp_path, base), files)), "parcel.zip")


@pytest.mark.parametrize(
    "name, pack",
    [
        ("WEEK2.ZIP", zip_of),
        ("week 2 (1).zip", zip_of),
        ("week2.zip.1", zip_of),
        ("week2.zip.txt", zip_of),
        ("week2", zip_of),
        ("week2.tar", zip_of),
        ("semaine n°2 {é}.zip", zip_of),
        ("old.zip/week2.zip", zip_of),
        ("week2.dat", tar_of),
        ("WEEK2.TGZ", tgz_of),
        ("week2.tar (1).gz", tgz_of),
        ("week2.zip", tgz_of),
        ("download", tgz_of),
    ],
)
def test_an_archive_is_known_by_its_content(tmp_path, name, pack):
    base, update = chain(10, 4)
    assert_current(open_chart(put(write(tmp_path, base), {name: pack(encoded(update))})), 4)


@each_kind
def test_an_archive_of_other_things_is_no_cause_for_alarm(tmp_path, kind):
    others = {f"manuals.{kind}": ARCHIVES[kind]({"guide.pdf": b"%PDF-1.7\n"})}
    others |= {"empty.zip": zip_of({}), "transfer.log.gz": gzip_of(b"done\n")}
    assert_clean(open_chart(put(write(tmp_path, *chain(10, 4)), others)), 4)


@each_kind
def test_an_archive_beside_its_unpacked_files(tmp_path, kind):
    files = exchange_set(*chain(10, 4))
    assert_clean(open_chart(put(tmp_path, files | {f"charts.{kind}": ARCHIVES[kind](files)})), 4)


@each_kind
@pytest.mark.parametrize("share", [0, 0.02, 0.5])
def test_part_of_an_archive(tmp_path, share, kind):
    base, *updates = chain(10, 9, 8, 7, 4)
    data = ARCHIVES[kind](encoded(*updates))
    put(write(tmp_path, base), {f"week2.{kind}": data[: int(len(data) * share)]})
    assert_told(open_chart(tmp_path), f"week2.{kind}")


@each_kind
def test_half_an_archive_opened_by_itself(tmp_path, kind):
    # The notes are long enough for the cut to fall in them, with a whole base before it.
    base, update = chain(10, 4)
    files = encoded(base) | {"notes.bin": random.Random(1).randbytes(50000)} | encoded(update)
    put(tmp_path, {f"charts.{kind}": half(ARCHIVES[kind](files))})
    assert_told(open_chart(f"S101:{tmp_path}/charts.{kind}"), f"charts.{kind}")


def test_a_tar_file_cut_between_two_members(tmp_path):
    data = tar_of(encoded(*chain(10, 4)))
    put(tmp_path, {"charts.tar": data[: data.index(FIRST.encode())]})
    assert_told(open_chart(f"S101:{tmp_path}"), "charts.tar")


def test_half_a_gzipped_update(tmp_path):
    base, update = chain(10, 4)
    put(write(tmp_path, base), {f"{FIRST}.gz": half(gzip_of(update.encode()))})
    assert_told(open_chart(tmp_path), f"{FIRST}.gz")


def test_half_an_archive_in_a_whole_one(tmp_path):
    base, update = chain(10, 4)
    put(tmp_path, {"all.zip": zip_of(encoded(base) | {"in.zip": half(zip_of(encoded(update)))})})
    assert_told(open_chart(tmp_path / "all.zip"), "in.zip")


def with_a_changed_bit(data):
    """In an archive that is not compressed, a depth of 10.5 becomes 18.5."""
    assert data.count(b"10.5") == 1
    return data.replace(b"10.5", b"18.5")


@pytest.mark.parametrize(
    "path", ["{}", "{}/c.zip", "/vsizip/{}/c.zip", f"/vsizip/{{}}/c.zip/{BASE}"]
)
@pytest.mark.parametrize("history", [[10.5], [20, 10.5]], ids=["base", "update"])
def test_a_wrong_crc_in_a_zip(tmp_path, history, path):
    files = chain(*history)
    put(tmp_path, {"c.zip": with_a_changed_bit(zip_of(encoded(*files), zipfile.ZIP_STORED))})
    chart = open_chart(path.format(tmp_path))
    assert_told(chart, files[-1].file_name)
    assert 18.5 not in depths(chart)


def test_a_wrong_crc_of_a_compressed_member(tmp_path):
    base, update = chain(10, 4)
    data, crc = zip_of(encoded(update)), zlib.crc32(update.encode()).to_bytes(4, "little")
    put(write(tmp_path, base), {"week2.zip": data.replace(crc, crc[::-1])})
    chart = open_chart(tmp_path)
    assert_told(chart, "week2.zip")
    assert depths(chart) == [10]


@pytest.mark.parametrize("name", [f"{FIRST}.gz", "week2.tar.gz"])
def test_a_wrong_crc_in_a_gzip_file(tmp_path, name):
    base, update = chain(20, 10.5)
    data = tar_of(encoded(update)) if "tar" in name else update.encode()
    chart = open_chart(put(write(tmp_path, base), {name: with_a_changed_bit(gzip_of(data, 0))}))
    assert_told(chart, name)
    assert depths(chart) == [20]


def test_a_wrong_crc_in_a_gzipped_base(tmp_path):
    put(tmp_path, {f"{BASE}.gz": with_a_changed_bit(gzip_of(chain(10.5)[0].encode(), 0))})
    open_chart(f"/vsigzip/{tmp_path}/{BASE}.gz").fails(BASE)


def halves(data):
    return data[:1000], data[1000:]


def streamed_zip_of(files):
    """As written to a pipe, with each size and checksum after its member."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(SimpleNamespace(write=buffer.write, flush=buffer.flush), "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return buffer.getvalue()


@pytest.mark.parametrize(
    "name, pack",
    [
        ("week2.tar.bz2", lambda files: bz2.compress(tar_of(files))),
        ("week2.tar.xz", lambda files: lzma.compress(tar_of(files))),
        (f"{FIRST}.bz2", lambda files: bz2.compress(files[FIRST])),
        (f"{FIRST}.xz", lambda files: lzma.compress(files[FIRST])),
        ("week2.zip", lambda files: zip_of(files, zipfile.ZIP_BZIP2)),
        ("week2.tar.gz", tar_of),
        ("week2.tar", lambda files: tar_of({"a.txt": b"a"}) + tar_of(files)),
        ("week2.tgz", lambda files: b"".join(map(gzip_of, halves(tar_of(files))))),
        ("week2.zip", lambda files: zip_of({"inner.tgz": tgz_of({"a.zip": zip_of(files)})})),
        ("week2.zip", lambda files: zip_of({"v\u00e4ylä/" + FIRST: files[FIRST]})),
        ("week2.zip", lambda files: zip_of({"mail/attachment.001": files[FIRST]})),
        ("week2.zip", streamed_zip_of),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
@pytest.mark.parametrize("opened", ["", BASE], ids=["folder", "cell"])
def test_an_update_in_a_less_usual_archive(tmp_path, name, pack, opened):
    base, update = chain(10, 4)
    put(write(tmp_path, base), {name: pack(encoded(update))})
    assert_clean(open_chart(tmp_path / opened), 4)


@pytest.mark.parametrize("opened", ["", BASE], ids=["folder", "cell"])
@pytest.mark.parametrize("encoding", [None, "UTF-8", "utf8", "CP850", "no such encoding"])
def test_a_name_in_a_code_page_whatever_gdal_is_told(tmp_path, encoding, opened):
    """An active conda environment sets CPL_ZIP_ENCODING=UTF-8."""
    base, update = chain(10, 4)
    packed = zip_with_name("März.txt".encode("cp437"), encoded(update))
    put(write(tmp_path, base), {"week2.zip": packed})
    with configured(CPL_ZIP_ENCODING=encoding):
        assert_clean(open_chart(tmp_path / opened), 4)


@pytest.mark.parametrize("encoding", ["UTF-8", "CP932"])
def test_a_name_is_read_in_the_encoding_that_gdal_is_told(tmp_path, encoding):
    packed = zip_with_name("海図.txt".encode(encoding), encoded(*chain(10)))
    with configured(CPL_ZIP_ENCODING=encoding):
        chart = open_chart(put(tmp_path, {"a.zip": packed}) / "a.zip", FILES="YES")
    assert any(row["path"].endswith("/海図.txt") for row in chart.rows("Files"))


def test_a_name_that_cannot_be_decoded_is_not_called_a_cut(tmp_path):
    base, update = chain(10, 4)
    put(write(tmp_path, base), {"week2.zip": zip_with_name(b"M\x84rz.txt", encoded(update))})
    with configured(CPL_ZIP_ENCODING="ASCII"):
        assert_told(open_chart(tmp_path), "CPL_ZIP_ENCODING")


@pytest.mark.parametrize(
    "name, data",
    [
        ("week2.iso", bytes(32768) + b"\x01CD001\x01" + bytes(2041)),
        ("week2.cab", b"MSCF" + bytes(200)),
        ("week2.tar.Z", b"\x1f\x9d\x90" + bytes(200)),
        ("week2.7z", b"7z\xbc\xaf\x27\x1c\x00\x04" + bytes(200)),
        ("week2.rar", b"Rar!\x1a\x07\x01\x00" + bytes(200)),
        ("week2.tar.xz", lzma.compress(tar_of({"a.txt": b"a"}))[:-9]),
        ("week2.tar.bz2", bz2.compress(tar_of({"a.txt": b"a"}))[:-9]),
        ("week2.zip", zip_of({"a.zip": zip_of({"a": b"a"}), "b": b"b"}, 0).split(b"b")[0]),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_archive_that_cannot_be_read(tmp_path, name, data):
    chart = open_chart(put(write(tmp_path, *chain(10)), {name: data}))
    assert_told(chart, name)
    assert depths(chart) == [10]


@pytest.mark.parametrize("form", [tarfile.PAX_FORMAT, tarfile.GNU_FORMAT, tarfile.USTAR_FORMAT])
@pytest.mark.parametrize("mode", ["w", "w:gz"])
def test_updates_under_a_long_path(tmp_path, form, mode):
    base, *updates = chain(10, 7, 4)
    folder = write(tmp_path / "staging", *updates)
    with tarfile.open(write(tmp_path / "d", base) / "week2.tar", mode, format=form) as archive:
        archive.add(folder, "/".join(["delivery_\u00e5_" + "x" * 50] * 2))
    assert_clean(open_chart(tmp_path / "d"), 4)


def test_links_within_a_tar_file(tmp_path):
    base, update = chain(10, 4)
    folder = put(tmp_path / "staging", {"a.dat": update.encode()})
    os.link(folder / "a.dat", folder / FIRST)
    for opened, target in (tmp_path / "in", "a.dat"), (tmp_path / "out", "../elsewhere"):
        (folder / "latest").unlink(missing_ok=True)
        (folder / ("latest" if target == "a.dat" else f"{NAME}.002")).symlink_to(target)
        with tarfile.open(write(opened, base) / "week2.tar", "w") as archive:
            archive.add(folder, ".")
    assert_clean(open_chart(tmp_path / "in"), 4)
    assert_told(open_chart(tmp_path / "out"), f"{NAME}.002")


@pytest.mark.parametrize("temporary", ["", "absent"], ids=["disk", "no disk"])
def test_more_than_fits_in_memory_is_unpacked(tmp_path, temporary):
    noise = random.Random(1).randbytes(20 << 20)
    files = {"a.pdf": noise, "b.pdf": bytes(3 << 20)} | encoded(*chain(10, 4))
    put(tmp_path, {"charts.tgz": gzip_of(tar_of(files), 1)})
    with configured(CPL_TMPDIR=str(tmp_path / temporary)):
        assert_clean(open_chart(f"S101:{tmp_path}/charts.tgz"), 4)
    assert os.listdir(tmp_path) == ["charts.tgz"]


@pytest.mark.parametrize("folder, claimed", [("films", False), ("S100_ROOT", True)])
def test_only_an_exchange_set_is_looked_into_past_its_start(tmp_path, folder, claimed):
    files = {f"{folder}/a.dat": bytes(20 << 20)} | encoded(*chain(10))
    path = put(tmp_path, {"a.tar.gz": gzip_of(tar_of(files), 1)}) / "a.tar.gz"
    assert (gdal.IdentifyDriverEx(str(path), allowed_drivers=["S101"]) is not None) == claimed


@each_kind
def test_an_archive_that_grows_between_two_opens(tmp_path, kind):
    files = chain(10, 7, 4)
    for count, depth in ((2, 7), (3, 4), (1, 10)):
        put(tmp_path, {f"charts.{kind}": ARCHIVES[kind](encoded(*files[:count]))})
        assert_clean(open_chart(f"S101:{tmp_path}"), depth)


@pytest.mark.parametrize(
    "name, pack",
    [
        ("week2.zip", lambda files: zip_of(files, zipfile.ZIP_STORED)),
        ("week2.tar", tar_of),
        ("week2.tgz", lambda files: gzip_of(tar_of(files), 0)),
    ],
    ids=["zip", "tar", "tgz"],
)
def test_an_archive_rewritten_within_a_second_at_the_same_size(tmp_path, name, pack):
    """GDAL keeps an archive's list of members for as long as its size and time seem the same."""
    base, first, second = chain(10, 7, 4)
    write(tmp_path, base, first)
    for update, depth in ((first, 7), (second, 4)):
        put(tmp_path, {name: pack(encoded(update))})
        os.utime(tmp_path / name, (1_700_000_000, 1_700_000_000))
        assert_clean(open_chart(tmp_path), depth)


def test_a_gzip_file_rewritten_between_two_opens(tmp_path):
    for edition, depth in ((1, 10), (2, 4.25)):
        put(tmp_path, gzipped(*chain(depth, edition=edition)))
        assert_clean(open_chart(tmp_path / f"{BASE}.gz"), depth)


@pytest.mark.parametrize(
    "path",
    ["{}", "{}/week2.tar.gz", f"/vsitar/{{}}/week2.tar.gz/{BASE}", f"/vsigzip/{{}}/{BASE}.gz"],
)
def test_nothing_is_written_beside_the_data(tmp_path, path):
    # GDAL leaves its note of a gzip file's size only beside one that is not small.
    files = chain(10, 4)
    files[0].feature("LandArea", information={"text": random.Random(1).randbytes(40000).hex()})
    archive = tgz_of(encoded(*files) | {"notes.bin": random.Random(2).randbytes(300000)})
    put(tmp_path, gzipped(*files) | {"week2.tar.gz": archive})
    before = sorted(tmp_path.iterdir())
    # Some notes are written only as the program ends.
    listed = run("ogrinfo", "-ro", "-q", f"S101:{path.format(tmp_path)}", "Wreck_Point").stdout
    assert sorted(tmp_path.iterdir()) == before
    assert "valueOfSounding (Real) = 4" in listed


def test_gdals_settings_are_left_as_they_were(tmp_path):
    assert_clean(open_chart(put(tmp_path, {"c.tar.gz": tgz_of(encoded(*chain(10, 4)))})), 4)
    assert gdal.GetConfigOption("CPL_VSIL_GZIP_WRITE_PROPERTIES") is None
