"""What OGR promises of any layer."""

import random
import shutil
import threading
import zipfile

import pytest
from osgeo import gdal, ogr

from encoder import Dataset
from support import SAMPLE, configured, fields_of, messages, open_chart, row_of, run

ALL_LAYERS = {
    "RETURN_PRIMITIVES": "YES",
    "ASSOCIATIONS": "YES",
    "CHANGES": "YES",
    "VALIDATE": "YES",
}


@pytest.fixture(
    params=[{}, {"SPLIT_MULTIPOINT": "YES", "LAYERS": "BY_TYPE"}], ids=["plain", "split"]
)
def options(request):
    return request.param | ALL_LAYERS


@pytest.fixture(params=["cell", "set"])
def path(request, show):
    if request.param == "cell":
        return SAMPLE
    return shutil.copytree(SAMPLE.parent, show.parent, dirs_exist_ok=True)


def test_counts_extents_and_random_reads(path, options):
    chart = open_chart(path, **options)
    for layer in chart.layers:
        features = {feature.GetFID(): feature for feature in layer}
        assert layer.TestCapability(ogr.OLCFastFeatureCount)
        assert layer.GetFeatureCount(force=0) == len(features)
        layer.ResetReading()
        for fid in features:
            assert layer.GetFeature(max(features)).Equal(features[max(features)])
            assert layer.GetFeature(fid).Equal(features[fid])
            assert layer.GetNextFeature().GetFID() == fid
        for absent in (-1, 0, 2**31, 2**62):
            assert layer.GetFeature(absent) is None
        boxes = [f.GetGeometryRef().GetEnvelope() for f in features.values() if f.GetGeometryRef()]
        if boxes:
            west, east, south, north = zip(*boxes)
            assert layer.GetExtent() == (min(west), max(east), min(south), max(north))


def test_spatial_filters_equal_a_plain_test(path, options):
    chance = random.Random(5)
    chart, hits = open_chart(path, **options), 0
    for layer in chart.layers:
        shapes = {f.GetFID(): f.GetGeometryRef().Clone() for f in layer if f.GetGeometryRef()}
        for _ in range(6 if shapes else 0):
            centre = f"POINT ({61.5 + chance.random() / 15} {-32.5 + chance.random() / 27})"
            area = ogr.CreateGeometryFromWkt(centre).Buffer(chance.random() / 50, 1)
            layer.SetSpatialFilter(area)
            expected = [fid for fid, shape in shapes.items() if shape.Intersects(area)]
            assert [feature.GetFID() for feature in layer] == expected
            assert layer.GetFeatureCount() == len(expected)
            assert not layer.TestCapability(ogr.OLCFastFeatureCount)
            hits += len(expected)
    assert hits > 100


def test_filters_see_what_is_ignored():
    layer = open_chart(SAMPLE)["Wreck_Point"]
    layer.SetIgnoredFields(["valueOfSounding", "foid", "OGR_GEOMETRY"])
    assert all({"valueOfSounding", "foid", "wkt"}.isdisjoint(row_of(f)) for f in layer)
    layer.SetAttributeFilter("valueOfSounding < 10")
    layer.SetSpatialFilterRect(61, -33, 62, -32)
    (row,) = map(row_of, layer)
    assert row["surroundingDepth"] == 10 and {"valueOfSounding", "wkt"}.isdisjoint(row)


@pytest.mark.parametrize("dialect", ["OGRSQL", "SQLITE"])
def test_sql(show, dialect):
    dataset = open_chart(show).dataset
    result = dataset.ExecuteSQL(
        "SELECT recordId FROM LandArea WHERE recordId > 7 ORDER BY recordId", None, dialect
    )
    assert [feature["recordId"] for feature in result] == [8, 10]
    dataset.ReleaseResultSet(result)


def test_nothing_can_be_written(show):
    chart = open_chart(show)
    assert not chart.dataset.TestCapability(ogr.ODsCCreateLayer)
    assert not chart["Sounding"].TestCapability(ogr.OLCSequentialWrite)
    with messages() as heard:
        assert (
            gdal.OpenEx(str(show), gdal.OF_VECTOR | gdal.OF_UPDATE | gdal.OF_VERBOSE_ERROR) is None
        )
    assert "read-only" in heard[0][1]
    assert list(show.parent.iterdir()) == [show]


def test_virtual_file_systems(tmp_path):
    expected = open_chart(SAMPLE).content()
    with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for file in SAMPLE.parent.iterdir():
            archive.write(file, f"in/{file.name}")
            gdal.FileFromMemBuffer(f"/vsimem/chart/{file.name}", file.read_bytes())
    assert open_chart(f"/vsizip/{tmp_path}/a.zip/in/{SAMPLE.name}").content() == expected
    assert open_chart(f"/vsimem/chart/{SAMPLE.name}").content() == expected
    assert open_chart("S101:/vsimem/chart").content() == expected
    gdal.RmdirRecursive("/vsimem/chart")


@pytest.mark.parametrize("name", ["chart.bin", "noextension", "lower.000"])
def test_recognised_by_content(cell, tmp_path, name):
    cell.feature("LandArea")
    assert open_chart(cell.write(tmp_path, name)).only("LandArea")["cell"] == "101AA00TEST"


def test_other_s100_products_are_not_claimed(cell, tmp_path):
    cell.feature("LandArea")
    path = tmp_path / "101.000"
    path.write_bytes(cell.encode().replace(b"S-101", b"S-401"))
    assert gdal.IdentifyDriverEx(str(path), allowed_drivers=["S101"]) is None


def test_large_record_ids(cell, read):
    cell.feature("LandArea", id=2**32 - 2)
    assert read(cell)["LandArea"].GetFeature(2**32 - 2)["recordId"] == 2**32 - 2


def test_cells_append_and_reproject(tmp_path):
    output = tmp_path / "out.gpkg"
    for name, attributes in (
        ("101AA00A", {}),
        ("101AA00B", {"featureName": [{"name": "A"}], "reportedDate": "1939"}),
    ):
        cell = Dataset(name)
        cell.feature("Sounding", cell.multipoint([(1, 0, 7.3)]), **attributes)
        run("ogr2ogr", "-append", "-t_srs", "EPSG:3857", output, cell.write(tmp_path))
    chart = open_chart(output)
    assert chart.column("Sounding", "featureName") == [None, [{"name": "A"}]]
    assert chart.column("Sounding", "reportedDate") == [None, "1939"]
    for feature in chart["Sounding"]:
        point = feature.GetGeometryRef().GetGeometryRef(0).GetPoint()
        assert point == (pytest.approx(111319.49), pytest.approx(0), 7.3)


def test_options_are_declared_and_checked(show):
    declared = gdal.GetDriverByName("S101").GetMetadataItem(gdal.DMD_OPENOPTIONLIST)
    for name, valid in [
        ("UPDATES", "APPLY or IGNORE"),
        ("STRICT", "NO or YES"),
        ("LAYERS", "BY_GEOMETRY or BY_TYPE"),
        ("ENUMS", "CODES or LABELS"),
        ("LISTS", "JSON or NATIVE"),
        ("NAMES", "S101 or SHORT"),
        ("PROFILE", "DEFAULT or SHAPEFILE"),
        ("VERIFY", "AUTO or NO or REQUIRE"),
        ("SCALE", "22000"),
    ]:
        assert f"name='{name}'" in declared
        open_chart(show, **{name: "-1"}).fails(name, valid)


def test_configuration_options_yield_to_open_options(show):
    with configured(OGR_S101_ENUMS="labels"):
        assert fields_of(open_chart(show)["LateralBuoy"])["buoyShape"].GetType() == ogr.OFTString
        assert open_chart(show, ENUMS="CODES").only("LateralBuoy")["buoyShape"] == 2


def test_datasets_on_separate_threads(path):
    expected, results = open_chart(path, **ALL_LAYERS).content(), []
    threads = [
        threading.Thread(target=lambda: results.append(open_chart(path, **ALL_LAYERS).content()))
        for _ in range(4)
    ]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert results == [expected] * 4
