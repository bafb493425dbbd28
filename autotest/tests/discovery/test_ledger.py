"""Every file is accounted for: in the table Files, in the dataset's file list, and after a fork."""

import multiprocessing
import os
import re
import shutil
from pathlib import Path

import pytest
from osgeo import gdal, ogr

from deliveries import (
    ARCHIVES,
    NAME,
    assert_clean,
    assert_current,
    cancellation,
    catalogue,
    chain,
    encoded,
    exchange_set,
    half,
    is_named,
    listing,
    put,
    said,
    status,
    write,
    zip_of,
)
from encoder import Dataset, exchange, iso8211, openssl
from encoder.showcase import showcase, showcase_catalogue
from support import configured, fields_of, open_chart

BASE, FIRST, SECOND, THIRD = (f"{NAME}.{number:03}" for number in range(4))
OTHER = "101AA00OTHER"
KINDS = {"BASE", "UPDATE", "CATALOGUE", "SUPPORT", "ARCHIVE", "FOLDER", "OTHER"}
QUIET = {"USED", "SUPERSEDED", "DUPLICATE", "IGNORED"}
LOUD = {"REJECTED", "MISSING", "UNREADABLE"}
SENTENCE_BREAK = re.compile(r"[.!?]\s+[A-Z]|\n")


def ledger(chart, folder):
    """The rows of Files by path within the folder, checked for what holds of every row."""
    rows = chart.rows("Files")
    assert len({row["path"] for row in rows}) == len(rows)
    for row in rows:
        assert row["kind"] in KINDS and row["outcome"] in QUIET | LOUD, row
        assert " " in row["reason"] and not SENTENCE_BREAK.search(row["reason"]), row
        if row["outcome"] in LOUD:
            assert is_named(chart, os.path.basename(row["path"])), (row, said(chart))
    # An archive's member is spelled with or without braces around the archive.
    places = {row["path"].replace("}", "").partition(f"{folder}/")[2]: row for row in rows}
    return {place: row for place, row in places.items() if place}


def outcomes(folder, **options):
    rows = ledger(open_chart(folder, FILES="YES", **options), folder)
    return {place: row["outcome"] for place, row in rows.items() if row["kind"] != "FOLDER"}


@pytest.mark.parametrize("opened", ["", BASE], ids=["folder", "cell"])
def test_the_table_is_there_only_if_asked_for(tmp_path, opened):
    path = write(tmp_path, *chain(10, 4)) / opened
    plain, chart = open_chart(path), open_chart(path, FILES="YES")
    assert "Files" not in plain.names and set(chart.names) == {*plain.names, "Files"}
    assert chart["Files"].GetGeomType() == ogr.wkbNone
    text, number = ogr.OFTString, ogr.OFTInteger
    expected = dict.fromkeys(["path", "kind", "cell", "outcome", "reason"], text)
    expected |= {"edition": number, "updateNumber": number}
    types = {name: field.GetType() for name, field in fields_of(chart["Files"]).items()}
    assert types.items() >= expected.items()
    with configured(OGR_S101_FILES="YES"):
        assert open_chart(path).rows("Files") == chart.rows("Files")


def test_the_option_is_declared_and_checked(show):
    options = gdal.GetDriverByName("S101").GetMetadataItem(gdal.DMD_OPENOPTIONLIST)
    assert re.search("name=.FILES.", options)
    open_chart(show, FILES="PERHAPS").fails("FILES")


def test_a_row_for_every_file_and_folder(tmp_path):
    new, first, second = chain(8, 6, 4, edition=2, date="20260601")
    put(tmp_path / "old", encoded(*chain(10, 9)))
    put(tmp_path / "new", exchange_set(new, first, support={"101AA00NOTE.TXT": b"Foul"}))
    put(tmp_path, {"week3.zip": zip_of(encoded(second)), "README.md": b"Charts"})
    (tmp_path / "empty").mkdir()
    chart = open_chart(tmp_path, FILES="YES")
    assert_clean(chart, 4)
    rows = ledger(chart, tmp_path)
    assert {place for place, row in rows.items() if row["kind"] == "FOLDER"} == {
        str(path.relative_to(tmp_path)) for path in tmp_path.rglob("*") if path.is_dir()
    }
    files = {place: row for place, row in rows.items() if row["kind"] != "FOLDER"}
    assert {place: (row["kind"], row["outcome"]) for place, row in files.items()} == {
        f"old/{BASE}": ("BASE", "SUPERSEDED"),
        f"old/{FIRST}": ("UPDATE", "SUPERSEDED"),
        "new/CATALOG.XML": ("CATALOGUE", "USED"),
        f"new/S-101/DATASET_FILES/{BASE}": ("BASE", "USED"),
        f"new/S-101/DATASET_FILES/{FIRST}": ("UPDATE", "USED"),
        "new/S-101/SUPPORT_FILES/101AA00NOTE.TXT": ("SUPPORT", "USED"),
        "week3.zip": ("ARCHIVE", "USED"),
        f"week3.zip/{SECOND}": ("UPDATE", "USED"),
        "README.md": ("OTHER", "IGNORED"),
    }
    numbers = {
        place: (row.get("cell"), row.get("edition"), row.get("updateNumber"))
        for place, row in rows.items()
    }
    assert numbers[f"old/{BASE}"] == (NAME, 1, 0)
    assert numbers[f"week3.zip/{SECOND}"] == (NAME, 2, 2)
    assert numbers["README.md"] == numbers["empty"] == (None, None, None)


@pytest.mark.parametrize("kind", ARCHIVES)
def test_gdal_can_open_each_path(tmp_path, kind):
    base, update = chain(10, 4)
    put(write(tmp_path, base), {f"week 2.{kind}": ARCHIVES[kind](encoded(update))})
    found = {}
    for row in open_chart(tmp_path, FILES="YES").rows("Files"):
        assert gdal.VSIStatL(row["path"]) is not None, row
        if row["kind"] in ("BASE", "UPDATE"):
            file = gdal.VSIFOpenL(row["path"], "rb")
            found[row["kind"]] = bytes(gdal.VSIFReadL(1, 100000, file))
            gdal.VSIFCloseL(file)
    assert found == {"BASE": base.encode(), "UPDATE": update.encode()}


def test_of_equal_files_one_is_used(tmp_path):
    base, update = chain(10, 4)
    put(write(tmp_path, base, update), {f"{NAME} (1).001": update.encode(), "b/x": update.encode()})
    found = outcomes(tmp_path)
    assert found.pop(BASE) == "USED"
    assert sorted(found.values()) == ["DUPLICATE", "DUPLICATE", "USED"]


def test_a_reissue_supersedes_what_it_includes(tmp_path):
    write(tmp_path / "a", *chain(10, 7))
    write(tmp_path / "b", *chain(7, 4, update=1, date="20260110"))
    assert outcomes(tmp_path) == {
        f"a/{BASE}": "SUPERSEDED",
        f"a/{FIRST}": "SUPERSEDED",
        f"b/{FIRST}": "USED",
        f"b/{SECOND}": "USED",
    }


def test_files_that_an_option_leaves_out(tmp_path):
    write(tmp_path, *chain(10, 7, 4), *chain(30, name=OTHER))
    assert outcomes(tmp_path, UPDATES=1, CELLS=NAME) == {
        BASE: "USED",
        FIRST: "USED",
        SECOND: "IGNORED",
        f"{OTHER}.000": "IGNORED",
    }


@pytest.mark.parametrize("opened", ["", BASE], ids=["folder", "cell"])
def test_a_faulty_update_and_those_after_it_are_rejected(tmp_path, opened):
    files = chain(10, 8, 6, 4)
    files[2].records[0].id = 99
    chart = open_chart(write(tmp_path, *files) / opened, FILES="YES")
    assert status(chart) == "OUTDATED"
    assert {place: row["outcome"] for place, row in ledger(chart, tmp_path).items()} == {
        BASE: "USED",
        FIRST: "USED",
        SECOND: "REJECTED",
        THIRD: "REJECTED",
    }


def test_what_is_listed_and_absent_is_missing(tmp_path):
    base, update = chain(10, 4)
    put(write(tmp_path, base), catalogue(listing(base), listing(update)))
    chart = open_chart(tmp_path, FILES="YES")
    row = ledger(chart, tmp_path)[FIRST]
    expected = {"kind": "UPDATE", "cell": NAME, "edition": 1, "updateNumber": 1}
    assert row.items() > (expected | {"outcome": "MISSING"}).items()
    assert status(chart) == chart.only("Cells")["status"] == "OUTDATED"


def test_a_missing_support_file_holds_no_later_state(tmp_path):
    (base,) = chain(10)
    put(write(tmp_path, base), catalogue(listing(base), exchange.entry("SupportFile", "NOTE.TXT")))
    chart = open_chart(tmp_path, FILES="YES")
    row = ledger(chart, tmp_path)["NOTE.TXT"]
    assert (row["kind"], row["outcome"]) == ("SUPPORT", "MISSING")
    assert_current(chart, 10)


def test_each_of_many_troubles_has_its_row_and_its_warning(tmp_path):
    base, update = chain(10, 4)
    troubles = {f"week{number}.zip": half(zip_of(encoded(update))) for number in range(12)}
    put(write(tmp_path, base), troubles)
    (tmp_path / "link.zip").symlink_to(tmp_path / "unmounted")
    chart = open_chart(tmp_path, FILES="YES")
    rows = ledger(chart, tmp_path)
    assert {name: rows[name]["outcome"] for name in rows if name.endswith(".zip")} == dict.fromkeys(
        [*troubles, "link.zip"], "UNREADABLE"
    )
    assert rows["week0.zip"]["kind"] == "ARCHIVE" and status(chart) == "OUTDATED"
    assert open_chart(tmp_path).warnings == chart.warnings


def test_the_trouble_of_one_cell_leaves_the_others_valid(tmp_path):
    base, _, second = chain(10, 7, 4)
    chart = open_chart(write(tmp_path, base, second, *chain(30, 25, name=OTHER)), FILES="YES")
    assert ledger(chart, tmp_path)[SECOND]["outcome"] == "REJECTED"
    assert {row["cell"]: row["status"] for row in chart.rows("Cells")} == {
        NAME: "OUTDATED",
        OTHER: "VALID",
    }


def test_a_row_for_every_file_of_the_public_sets(corpus):
    for name in ("PowerUp", "DualFuelSimple"):
        folder = corpus / "exchange-sets" / name
        rows = ledger(open_chart(folder, FILES="YES"), folder)
        assert set(rows) == {str(path.relative_to(folder)) for path in folder.rglob("*")}
        for place, row in rows.items():
            if row["kind"] != "FOLDER":
                assert row["outcome"] == ("IGNORED" if "ENC_ROOT" in place else "USED"), row


@pytest.mark.parametrize("with_file", [True, False])
@pytest.mark.parametrize("successors", [["101AA00EAST.000"], ["101AA00EAST.000", "101AA00WEST"]])
def test_the_successors_of_a_cancelled_cell(tmp_path, successors, with_file):
    (base,) = chain(10)
    put(tmp_path / "week1", exchange_set(base, *chain(4, name="101AA00EAST")))
    last = cancellation(base)
    entry = listing(last, FIRST if with_file else BASE, replacedData="true")
    named = "".join(exchange.element("dataReplacement", name) for name in successors)
    entry = entry.replace("</XC:replacedData>", f"</XC:replacedData>{named}")
    put(tmp_path / "week2", catalogue(entry) | (encoded(last) if with_file else {}))
    chart = open_chart(tmp_path)
    assert {r["cell"]: (r["status"], r.get("dataReplacement")) for r in chart.rows("Cells")} == {
        "101AA00EAST": ("VALID", None),
        NAME: ("CANCELLED", ["101AA00EAST", "101AA00WEST"][: len(successors)]),
    }


APPLE_DOUBLE = b"\x00\x05\x16\x07\x00\x02\x00\x00Mac OS X        " + bytes(200)
HDF5 = b"\x89HDF\r\n\x1a\n" + bytes(200)


def with_clutter(folder):
    """Adds what desktops, suppliers and other products leave among charts."""
    charts = [path.relative_to(folder) for path in folder.rglob("*.*") if path.is_file()]
    for place in {Path(), *(path.parent for path in charts)}:
        put(
            folder / place,
            {
                "Thumbs.db": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500),
                ".DS_Store": b"\x00\x00\x00\x01Bud1" + bytes(500),
                "desktop.ini": b"[.ShellClassInfo]\r\n",
                "README.TXT": b"S-101 charts. Load 101AA00TEST.000 first.\r\n",
                "Notices week 12.pdf": b"%PDF-1.7\n%%EOF\n",
                "Licence.docx": zip_of({"[Content_Types].xml": b"<Types/>"}),
            },
        )
    for path in charts:
        for top in (folder, folder / "__MACOSX"):
            put(top / path.parent, {f"._{path.name}": APPLE_DOUBLE})
    other = {"productSpecification": {"productIdentifier": "S-102"}}
    entries = [exchange.entry("Dataset", f"102AA00{name}.H5", **other) for name in ("A", "ABSENT")]
    put(folder / "bathymetry", {"102AA00A.H5": HDF5} | catalogue(*entries))
    other_product = Dataset("401AA00RIVER").encode().replace(b"INT.IHO.S-101", b"INT.IHO.S-401")
    s57 = iso8211.frame([("0000", b"0000;&   "), iso8211.describe("0001", "", "(b12)")], True)
    return put(folder, {"111AA00A.h5": HDF5, "401AA00RIVER.000": other_product, "CATALOG.031": s57})


def copied(source, target):
    """A copy that can be written to, whatever the permissions of the source."""
    files = (path for path in source.rglob("*") if path.is_file())
    return put(target, {path.relative_to(source): path.read_bytes() for path in files})


@pytest.mark.parametrize("pack", [encoded, exchange_set])
@pytest.mark.parametrize("opened", ["folder", "cell", "zip"])
def test_clutter_is_no_cause_for_alarm(tmp_path, opened, pack):
    files = pack(*chain(10, 7, 4))
    folder = with_clutter(put(tmp_path / "charts", files))
    if opened == "zip":
        path = shutil.make_archive(str(tmp_path / "charts"), "zip", folder)
    else:
        path = folder if opened == "folder" else next(folder.rglob(BASE))
    assert_clean(open_chart(path), 4)


def test_clutter_is_ignored_in_the_table(tmp_path):
    found = outcomes(with_clutter(write(tmp_path, *chain(10, 4))))
    assert (found.pop(BASE), found.pop(FIRST)) == ("USED", "USED")
    assert found.pop("bathymetry/CATALOG.XML") in QUIET
    assert set(found.values()) == {"IGNORED"} and f"._{FIRST}" in found


GOOD = [
    *(f"updates/{name}" for name in ("coordinate-edit", "five-ed1.1", "five-ed2.0")),
    *(
        f"exchange-sets/{name}"
        for name in "Chart1Dev DualFuelSimple Ed11Base GoodBaseCells IHO_V12 InvalidObjects "
        "Overlap PolarData PowerUp ScaleMinimum Settings".split()
    ),
    "exchange-sets/Ed11Base+exchange-sets/Ed11Updates",
    "exchange-sets/Overlap+exchange-sets/S124NAVWARNSelection",
]
# Its catalogue's signature fails, and one of its cells uses a code that it does not define.
FLAWS = {"exchange-sets/IHO_V12": ["CATALOG.XML", "101AA00DS0013.000"]}


@pytest.mark.parametrize("name", GOOD)
def test_no_false_alarm_on_public_deliveries(corpus, tmp_path, name):
    for part in name.split("+"):
        copied(corpus / part, tmp_path / Path(part).name)
    tidy = open_chart(tmp_path)
    cluttered = open_chart(with_clutter(tmp_path))
    for chart in (tidy, cluttered):
        assert status(chart) == "VALID", said(chart)
        flaws = FLAWS.get(name, [])
        assert len(said(chart)) == len(flaws), said(chart)
        assert all(is_named(chart, flaw) for flaw in flaws), said(chart)
    assert cluttered.rows("Cells") == tidy.rows("Cells")


@pytest.mark.parametrize(
    "name, last", [("coordinate-edit", "1"), ("five-ed1.1", "5"), ("five-ed2.0", "5")]
)
def test_no_false_alarm_on_a_public_cell(corpus, tmp_path, name, last):
    folder = with_clutter(copied(corpus / "updates" / name, tmp_path))
    chart = open_chart(folder / "10100AA_X01SW.000")
    assert (status(chart), chart.metadata["UPDATE_NUMBER"], said(chart)) == ("VALID", last, [])


def listed_files(chart, folder):
    """The files, as against folders, that the dataset names."""
    paths = chart.dataset.GetFileList()
    assert len(set(paths)) == len(paths) and all(map(os.path.exists, paths)), paths
    return {os.path.relpath(path, folder) for path in paths if not os.path.isdir(path)}


def result(chart):
    rows = {name: chart.rows(name) for name in chart.names}
    for row in rows.get("Cells", []) + rows.get("SupportFiles", []):
        row.pop("path", None)
    return chart.metadata, rows, len(said(chart))


def assert_a_copy_reads_alike(folder, opened, copy, **options):
    chart = open_chart(folder / opened, **options)
    put(copy, {name: (folder / name).read_bytes() for name in listed_files(chart, folder)})
    assert result(open_chart(copy / opened, **options)) == result(chart)
    return listed_files(chart, folder)


@pytest.mark.parametrize("opened", ["", "CATALOG.XML"])
def test_the_file_list_of_a_set(tmp_path, opened):
    signer = openssl.Signer(tmp_path, "producer")
    files = exchange_set(*showcase(), support={"A.TXT": b"Foul"}, signer=signer)
    files["S-101/CATALOGUES/fc.xml"] = showcase_catalogue().encode()
    folder = put(tmp_path / "set", files | {"Notices.pdf": b"%PDF-1.7\n"})
    assert assert_a_copy_reads_alike(folder, opened, tmp_path / "copy") == set(files)


def test_the_file_list_of_one_cell(tmp_path):
    files = encoded(*showcase()) | {"A.TXT": b"The note that the chart refers to"}
    folder = put(tmp_path / "set", files | encoded(*chain(10, 4)) | {"Notices.pdf": b"%PDF-1.7\n"})
    assert assert_a_copy_reads_alike(folder, "101AA00SHOW.000", tmp_path / "copy") == set(files)


def test_the_file_list_of_one_cell_that_is_verified(tmp_path):
    signer = openssl.Signer(tmp_path, "producer")
    files = exchange_set(*chain(10, 4), signer=signer)
    folder, cell = put(tmp_path / "set", files), f"S-101/DATASET_FILES/{BASE}"
    options = {"VERIFY": "REQUIRE", "TRUSTED_CERTIFICATES": signer.pem}
    assert assert_a_copy_reads_alike(folder, cell, tmp_path / "copy", **options) == set(files)


@pytest.mark.parametrize("kind", ARCHIVES)
def test_the_file_list_names_an_archive_and_not_its_members(tmp_path, kind):
    base, first, second = chain(10, 7, 4)
    inner = encoded(first) | {"in.zip": zip_of(encoded(second))}
    files = encoded(base) | {f"week2.{kind}": ARCHIVES[kind](inner)}
    folder = put(tmp_path / "set", files)
    assert assert_a_copy_reads_alike(folder, "", tmp_path / "copy") == set(files)


def test_the_file_list_of_an_archive(tmp_path):
    put(tmp_path, {"charts.zip": zip_of(exchange_set(*chain(10, 4)))})
    assert open_chart(tmp_path / "charts.zip").dataset.GetFileList() == [f"{tmp_path}/charts.zip"]


def test_a_copy_of_an_outdated_chart_is_outdated_too(tmp_path):
    base, update = chain(10, 4)
    files = encoded(base) | {"week2.zip": half(zip_of(encoded(update)))}
    folder = put(tmp_path / "set", files)
    assert assert_a_copy_reads_alike(folder, "", tmp_path / "copy") == set(files)


def test_the_file_list_of_a_public_set(corpus):
    folder = corpus / "exchange-sets/PowerUp"
    assert listed_files(open_chart(folder), folder) == {
        str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file()
    }


@pytest.fixture(scope="module")
def slow_cells(tmp_path_factory):
    """Six cells of one wreck each, with enough else that decoding one takes a while."""
    folder, cell = tmp_path_factory.mktemp("slow"), chain(10, name="101AA00N0")[0]
    line = cell.curve([(x / 1000, x % 2) for x in range(5000)])
    for _ in range(3000):
        cell.feature("Coastline", line)
    data = cell.encode()
    names = [f"101AA00N{number}" for number in range(6)]
    put(folder, {f"{name}.000": data.replace(b"101AA00N0", name.encode()) for name in names})
    return folder, names


@pytest.mark.parametrize("child_does", ["go on", "start again", "close"])
def test_a_dataset_that_was_read_works_after_a_fork(slow_cells, child_does):
    folder, names = slow_cells
    with configured(GDAL_NUM_THREADS="4", OGR_S101_CACHE_SIZE="0"):
        chart = open_chart(folder)
    layer = chart.dataset.GetLayerByName("Wreck_Point")

    def rest():
        return [feature["cell"] for feature in iter(layer.GetNextFeature, None)]

    def in_child():
        if child_does == "go on":
            assert rest() == names[2:]
        elif child_does == "start again":
            layer.ResetReading()
            assert rest() == names
        chart.dataset = None

    child = multiprocessing.get_context("fork").Process(target=in_child)
    # The cells that come next are now being decoded ahead of the reader.
    assert [layer.GetNextFeature()["cell"] for _ in range(2)] == names[:2]
    child.start()
    child.join(30)
    ended = child.exitcode
    child.kill()
    child.join()
    assert ended == 0, "the child hangs" if ended is None else "the child failed"
    assert rest() == names[2:]


@pytest.mark.parametrize("packing", [None, "tar"])
@pytest.mark.parametrize("profile", [{}, {"PROFILE": "SHAPEFILE"}])
def test_a_file_name_in_latin_1_is_given_as_utf_8(tmp_path, packing, profile):
    base, update = encoded(*chain(10, 4, name=OTHER)).values()
    folder, name = os.fsdecode(b"\xeele"), os.fsdecode(b"101AA00R\xc9")
    files = encoded(*chain(7)) | {
        f"{folder}/{name}.000": base[:100],
        f"{folder}/{name}2.001": update[:100],
    }
    put(tmp_path, {"set.tar": ARCHIVES[packing](files)} if packing else files)
    chart = open_chart(f"S101:{tmp_path}", VALIDATE="YES", FILES="YES", **profile)
    assert any("île/101AA00RÉ.000" in warning for warning in chart.warnings), chart.warnings
    assert "101AA00RÉ" in chart.column("Cells", "cell")
    for layer in ("Cells", "Files", "Validation"):
        texts = [text for row in chart.rows(layer) for text in row.values()]
        assert any("RÉ" in str(text) for text in texts)
        assert not any("\\udc" in ascii(text) for text in texts)
