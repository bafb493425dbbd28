"""Folders, zip files and exchange catalogues."""

import collections
import shutil
import zipfile

import pytest
from osgeo import gdal

from encoder import Dataset, exchange
from encoder.showcase import showcase, showcase_catalogue
from support import SET_LAYERS, WITHOUT_CHART, fields_of, in_corpus, open_chart, run


def feature_counts(chart):
    return collections.Counter(
        {name: n for name, n in chart.counts().items() if name not in SET_LAYERS}
    )


def zipped(folder, path):
    return shutil.make_archive(str(path), "zip", folder)


def together(folder, *sources):
    for source in sources:
        shutil.copytree(source, folder / source.name)
    return folder


@pytest.mark.parametrize("name", in_corpus("exchange-sets/*"))
def test_public_sets_as_folder_catalogue_and_zip(corpus, name, tmp_path):
    folder = corpus / name
    catalogues = [p for p in folder.rglob("*") if p.name.upper() == "CATALOG.XML"]
    paths = [folder, zipped(folder, tmp_path / "set"), min(catalogues, key=lambda p: len(p.parts))]
    if folder.name in WITHOUT_CHART:
        for path in paths:
            open_chart(f"S101:{path}").fails(WITHOUT_CHART[folder.name])
        return
    cells = {path.name: path for path in sorted(folder.rglob("101*.000"))}
    expected = sum(
        (feature_counts(open_chart(path)) for path in cells.values()), collections.Counter()
    )
    for path in paths:
        chart = open_chart(path)
        assert feature_counts(chart) == expected
        assert len(chart.rows("Cells")) == max(len(cells), 1)


def test_public_updates_arrive_in_a_later_set(corpus, tmp_path):
    sets = corpus / "exchange-sets"
    chart = open_chart(together(tmp_path, sets / "Ed11Base", sets / "Ed11Updates"), STRICT="YES")
    for name, rows in open_chart(corpus / "updates/five-ed1.1/10100AA_X01SW.000").content().items():
        assert [row for row in chart.rows(name) if row["cell"] == "10100AA_X01SW"] == rows


def test_public_cancellation(corpus, tmp_path):
    sets = corpus / "exchange-sets"
    chart = open_chart(together(tmp_path, sets / "Ed11Base", sets / "Ed11Cancellation")).warns(
        "cancelled"
    )
    before = set(open_chart(sets / "Ed11Base").column("DataCoverage", "cell"))
    assert before - set(chart.column("DataCoverage", "cell")) == {"10100AA_X0000"}
    assert [row["cell"] for row in chart.rows("Cells") if row["status"] == "CANCELLED"] == [
        "10100AA_X0000"
    ]


def test_public_support_files(corpus):
    chart = open_chart(corpus / "exchange-sets/PowerUp")
    files = {row["name"]: row for row in chart.rows("SupportFiles")}
    on_disk = {p.name: p for p in (corpus / "exchange-sets/PowerUp").rglob("SUPPORT_FILES/*")}
    assert set(files) == set(on_disk)
    assert files["101AA00DEVARE.TXT"]["content"] == on_disk[
        "101AA00DEVARE.TXT"
    ].read_bytes().decode("utf-8-sig")
    assert gdal.Open(files["101AA00TESTPC.TIF"]["path"]).RasterXSize > 0


def covered(name, west=0, east=1, scales=(90000, 22000), has_skin=False, **settings):
    cell = Dataset(name, **settings)
    finest = "optimum" if cell.product >= "1.2" else "maximum"
    values = {"minimumDisplayScale": scales[0], f"{finest}DisplayScale": scales[1]}
    cell.feature("DataCoverage", cell.box(west, 0, east, 1), **values)
    cell.feature("Wreck", cell.point(west, 0.5))
    if has_skin:  # else it is an overlay
        cell.feature("DepthArea", cell.box(west, 0, east, 1))
    return cell


def write_catalogue(folder, *entries, name="CATALOG.XML", encoding="utf-8"):
    folder.mkdir(parents=True, exist_ok=True)
    (folder / name).write_text(exchange.catalogue(entries), encoding=encoding)
    return folder / name


def test_newest_edition_wins_and_finds_its_updates(tmp_path):
    old, new = covered("101AA00A"), covered("101AA00A", edition=2, date="20260601")
    update = new.next_update(date="20260701")
    update.feature("LandArea")
    for folder, dataset in (
        ("z/1", old),
        ("z/2", old.next_update()),
        ("m", new),
        ("a/b/c/d/e", update),
    ):
        dataset.write(tmp_path / folder)
    chart = open_chart(tmp_path, STRICT="YES")
    assert feature_counts(chart) == {"DataCoverage": 1, "Wreck_Point": 1, "LandArea_NoGeom": 1}
    row = chart.only("Cells")
    assert row.pop("path") == str(tmp_path / "m/101AA00A.000")
    assert row == {
        "cell": "101AA00A",
        "title": "Test cell",
        "edition": 2,
        "updateNumber": 1,
        "issueDate": "20260601",
        "updateDate": "20260701",
        "producer": "AA00",
        "producerCode": "AA00",
        "productEdition": "2.0",
        "minimumDisplayScale": 90000,
        "optimumDisplayScale": 22000,
        "status": "VALID",
        "signature": "unsigned",
        "compilationScale": 22000,
        "overlay": True,
        "product": "S-101",
        "sheet": 1,
        "sheetIsExact": True,
        "wkt": "MULTIPOLYGON (((0 0,0 1,1 1,1 0,0 0)))",
    }


def test_an_unreadable_newer_base_is_not_passed_over_in_silence(tmp_path):
    covered("101AA00A").write(tmp_path / "old")
    covered("101AA00A", edition=2).write(tmp_path / "new").write_bytes(b"")
    assert open_chart(tmp_path).warns("may be outdated", "empty").metadata["STATUS"] == "OUTDATED"


def test_one_schema_across_editions(tmp_path):
    # Edition 1.0 has stationNumber as an integer, and Edition 2 as text.
    for name, product, value in (("101AA00A", "1.0", 7), ("101AA00B", "2.0", "7b")):
        cell = Dataset(name, product=product)
        cell.feature("TidalStreamPanelData", cell.point(1, 1), stationNumber=value)
        cell.write(tmp_path)
    chart = open_chart(tmp_path, STRICT="YES")
    assert chart.column("TidalStreamPanelData_Point", "stationNumber") == ["7", "7b"]


def test_ids_are_unique_and_stay_when_cells_come(tmp_path):
    def ids():
        return {
            feature["cell"]: feature.GetFID() for feature in open_chart(tmp_path)["Wreck_Point"]
        }

    covered("101AA00B").write(tmp_path)
    covered("101AA00C").write(tmp_path)
    before = ids()
    covered("101AA00A").write(tmp_path)
    covered("101AA00A").write(tmp_path, "COPY.000")
    after = ids()
    assert before.items() < after.items() and len(set(after.values())) == 4 and "COPY" in after


def test_one_bad_cell_costs_only_itself(tmp_path):
    covered("101AA00A").write(tmp_path)
    bad = covered("101AA00B").write(tmp_path)
    bad.write_bytes(bad.read_bytes()[:-9])
    (tmp_path / "backup.7z.001").write_bytes(b"7z")
    chart = open_chart(tmp_path).warns("101AA00B.000", "left out", "cut short")
    assert chart.column("Cells", "status") == ["VALID", "UNREADABLE"]
    assert chart.column("Wreck", "cell") == ["101AA00A"]
    open_chart(tmp_path, STRICT="YES").fails("101AA00B.000")


@pytest.mark.parametrize(
    "listed",
    [
        "file:/S-101/DATASET_FILES/{}",
        "file:/S100_ROOT/S-101/DATASET_FILES/{}",
        "S-101\\DATASET_FILES\\{}",
        "file::{}",
        "s-101/dataset%5Ffiles/{}",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "latin-1"])
def test_spellings_in_a_catalogue(tmp_path, listed, encoding):
    cell = covered("101AA00A")
    cell.write(tmp_path / "S-101/DATASET_FILES", cell.file_name.lower())
    entry = exchange.entry(
        "Dataset", listed.format(cell.file_name), producingAgency={"name": "Hydrô"}
    )
    path = write_catalogue(tmp_path, entry, name="catalog.xml", encoding=encoding)
    assert open_chart(path, STRICT="YES").only("Cells")["producer"] == "Hydrô"


def test_catalogue_of_edition_1_0(tmp_path):
    covered("101AAA", product="1.0").write(tmp_path / "AA")
    (tmp_path / "S101ed1.CAT").write_text(
        "<S101_ExchangeCatalogue><S101_DatasetDiscoveryMetadata><fileName>101AAA.000</fileName>"
        "<filePath>AA</filePath><producingAgency>Office</producingAgency>"
        "</S101_DatasetDiscoveryMetadata></S101_ExchangeCatalogue>"
    )
    assert open_chart(tmp_path / "S101ed1.CAT", STRICT="YES").only("Cells")["producer"] == "Office"


@pytest.mark.parametrize("positions", ["10 20 11 20 11 22", "20 10 20 11 22 11"])
def test_a_missing_cell_has_the_coverage_of_its_listing(tmp_path, positions):
    covered("101AA00A").write(tmp_path)
    box = {
        "westBoundLongitude": 20,
        "eastBoundLongitude": 22,
        "southBoundLatitude": 10,
        "northBoundLatitude": 11,
    }
    coverage = {"boundingPolygon": {"posList": positions}}
    write_catalogue(
        tmp_path, exchange.entry("Dataset", "101AA00B.000", boundingBox=box, dataCoverage=coverage)
    )
    row = open_chart(tmp_path).warns("101AA00B.000", "missing").rows("Cells")[1]
    assert row["wkt"] == "MULTIPOLYGON (((20 10,20 11,22 11,20 10)))"


def test_a_listed_update_that_is_missing(tmp_path):
    covered("101AA00A").write(tmp_path)
    write_catalogue(
        tmp_path, exchange.entry("Dataset", "101AA00A.001", editionNumber=1, updateNumber=1)
    )
    assert open_chart(tmp_path).warns("101AA00A.001", "missing").metadata["STATUS"] == "OUTDATED"


def test_cancellation_without_a_file(tmp_path):
    for name in ("101AA00A", "101AA00B"):
        covered(name).write(tmp_path / "1")
    entry = exchange.entry(
        "Dataset", "101AA00A.000", purpose="cancellation", issueDate="2026-05-01"
    )
    write_catalogue(tmp_path / "2", entry)
    assert open_chart(tmp_path).warns("101AA00A", "cancelled").column("Wreck", "cell") == [
        "101AA00B"
    ]


def test_a_broken_catalogue_does_not_hide_the_cells(tmp_path):
    covered("101AA00A").write(tmp_path)
    (tmp_path / "CATALOG.XML").write_text("<S100_ExchangeCatalogue>")
    assert len(open_chart(tmp_path).warns("CATALOG.XML", "well-formed").rows("Wreck")) == 1


def test_a_delivered_feature_catalogue_is_used(tmp_path):
    showcase()[0].write(tmp_path / "S-101/DATASET_FILES")
    (tmp_path / "S-101/CATALOGUES").mkdir()
    (tmp_path / "S-101/CATALOGUES/fc.xml").write_text(showcase_catalogue())
    chart = open_chart(tmp_path, ENUMS="LABELS")
    assert chart.metadata["CATALOGUE_VERSION"] == "2.7.0"
    assert chart.only("LateralBuoy")["colour"] == ["Blood", "Snow"]


TEXTS = ["Depths in metres.\r\n", "é", "Глубины", "Βάθη σε μέτρα", "ความลึก", "水深はメートルで示す", "수심 주의"]


@pytest.mark.parametrize(
    "text, encoding",
    [(text, encoding) for text in TEXTS for encoding in ("utf-16-le", "utf-16-be", "utf-8")]
    + [(text, "cp1252") for text in ("Été à Noël", "Ålö", "«Größe» 5° ±2’")],
)
def test_a_support_text_with_no_byte_order_mark(tmp_path, text, encoding):
    covered("101AA00A").write(tmp_path)
    (tmp_path / "A.TXT").write_bytes(text.encode(encoding))
    write_catalogue(tmp_path, exchange.entry("SupportFile", "A.TXT"))
    assert open_chart(tmp_path).only("SupportFiles")["content"] == text


def test_support_files_are_replaced_and_deleted(tmp_path):
    showcase()[0].write(tmp_path / "b")
    for folder, date, files in (
        (
            "b",
            "2026-01-01",
            {"a.txt": ("new", b"old"), "B.TXT": ("new", b"b"), "C.TXT": ("new", b"caf\xe9")},
        ),
        (
            "a",
            "2026-02-01",
            {"a.txt": ("replacement", "né".encode("utf-16")), "B.TXT": ("deletion", None)},
        ),
    ):
        entries = [
            exchange.entry("SupportFile", name, revisionStatus=status, issueDate=date)
            for name, (status, _) in files.items()
        ]
        write_catalogue(tmp_path / folder, *entries)
        for name, (_, content) in files.items():
            if content:
                (tmp_path / folder / name).write_bytes(content)
    chart = open_chart(tmp_path, STRICT="YES")
    # The chart refers to A.TXT, so that is the spelling to join on.
    assert {row["name"]: row["content"] for row in chart.rows("SupportFiles")} == {
        "A.TXT": "né",
        "C.TXT": "café",
    }


def test_no_name_or_link_reaches_outside_the_set(tmp_path):
    secret, folder = tmp_path / "secret.TXT", tmp_path / "set"
    secret.write_text("private")
    covered("101AA00OUT").write(tmp_path)
    cell = covered("101AA00A")
    cell.information("NauticalInformation", {"information": [{"fileReference": "../secret.TXT"}]})
    cell.write(folder)
    (folder / "LINK.TXT").symlink_to(secret)
    (folder / "101UNLISTED.TXT").symlink_to(secret)
    names = ["../secret.TXT", f"file:{secret}", "LINK.TXT"]
    write_catalogue(
        folder,
        exchange.entry("Dataset", "../101AA00OUT.000"),
        *(exchange.entry("SupportFile", name) for name in names),
    )
    chart = open_chart(folder)
    assert chart.rows("SupportFiles") == [] and chart.column("Wreck", "cell") == ["101AA00A"]
    assert sum("outside" in warning for warning in chart.warnings) == 2


@pytest.mark.parametrize(
    "scale, expected",
    [
        (10000, ["HARBOUR", "WEST", "WIDE"]),
        (22000, ["WEST", "WIDE"]),
        (89999, ["WEST", "WIDE"]),
        (90000, ["HIDDEN", "WIDE"]),
        (350000, ["WIDE"]),
        (1000, ["HARBOUR", "WEST", "WIDE"]),
    ],
)
def test_scale(tmp_path, scale, expected):
    covered("HARBOUR", 0, 1, (22000, 8000), True).write(tmp_path)
    covered("WEST", 0, 2, (90000, 22000), True, product="1.1").write(tmp_path)
    covered("HIDDEN", 0, 2, (180000, 90000), True).write(tmp_path)
    covered("WIDE", 0, 9, (700000, 180000), True).write(tmp_path)
    chart = open_chart(tmp_path, SCALE=scale, STRICT="YES")
    assert chart.column("Cells", "cell") == chart.column("Wreck", "cell") == expected
    assert open_chart(tmp_path, SCALE=700000).warns("SCALE").rows("Cells") == []


@pytest.fixture
def many(tmp_path):
    for number in range(9):
        covered(f"101AA00N{number}", 2 * number, 2 * number + 1).write(tmp_path / "many")
    return tmp_path / "many"


def test_cells_by_name(many):
    assert open_chart(many, CELLS="101aa00n7, 101AA00N2").column("Wreck", "cell") == [
        "101AA00N2",
        "101AA00N7",
    ]
    open_chart(many, CELLS="101AA00N2,OTHER").fails("no cell 'OTHER'")


def test_ogr2ogr_of_a_set(many, tmp_path):
    run("ogr2ogr", tmp_path / "all.gpkg", many)
    assert open_chart(tmp_path / "all.gpkg").counts() == open_chart(many).counts()
    run("ogr2ogr", tmp_path / "one.gpkg", many, "Wreck", "-spat", "3", "0", "7", "1")
    chart = open_chart(tmp_path / "one.gpkg")
    assert chart.counts() == {"Wreck": 2} and "valueOfSounding" in fields_of(chart["Wreck"])


def test_zips_of_one_cell_and_of_zips(many, tmp_path):
    with zipfile.ZipFile(tmp_path / "one.zip", "w") as archive:
        archive.write(many / "101AA00N0.000", "101AA00N0.000")
    (tmp_path / "outer").mkdir()
    zipped(many, tmp_path / "outer/inner")
    for path, count in (
        (tmp_path / "one.zip", 1),
        (f"/vsizip/{tmp_path}/one.zip", 1),
        (tmp_path / "outer", 9),
        (zipped(tmp_path / "outer", tmp_path / "nested"), 9),
    ):
        assert len(open_chart(path, STRICT="YES").rows("Wreck")) == count


def test_other_drivers_keep_their_folders_and_zips(many, tmp_path):
    run("ogr2ogr", "-f", "ESRI Shapefile", tmp_path / "shapes", many, "Wreck_Point")
    shutil.copy(many / "101AA00N0.000", tmp_path / "shapes")
    assert open_chart(tmp_path / "shapes").dataset.GetDriver().ShortName == "ESRI Shapefile"
    archive = zipped(tmp_path / "shapes", tmp_path / "shapes")
    assert open_chart(f"/vsizip/{archive}").dataset.GetDriver().ShortName == "ESRI Shapefile"
    (tmp_path / "other").mkdir()
    (tmp_path / "other/data.001").write_text("a,b")
    for path in (archive, tmp_path / "other", zipped(tmp_path / "other", tmp_path / "other")):
        assert gdal.IdentifyDriverEx(str(path), allowed_drivers=["S101"]) is None
    assert len(open_chart(f"S101:{tmp_path}/shapes").rows("Wreck")) == 1
