"""ogr2ogr's common flags and formats, over a cell and over a set."""

import shutil

import pytest
from osgeo import gdal

from encoder import Dataset
from support import open_chart, run

NAMES = ["101AA00A", "101AA00B", "101AA00C"]


def wrecks_of(number):
    """Longitude, depth and name of each wreck that a cell is given."""
    return [(10 * number + n, n + number / 4, f"Wreck {number}.{n}") for n in (1, 2, 3)]


@pytest.fixture(params=["cell", "set"])
def source(request, tmp_path):
    """The path, and the wrecks in it."""
    for number, name in enumerate(NAMES):
        cell = Dataset(name)
        cell.feature("DataCoverage", cell.box(10 * number, 0, 10 * number + 5, 5))
        for x, depth, text in wrecks_of(number):
            cell.feature(
                "Wreck", cell.point(x, 1), valueOfSounding=depth, interoperabilityIdentifier=text
            )
        cell.feature("LateralBuoy", cell.point(10 * number, 2), colour=[3, 1])
        cell.write(tmp_path / "set")
    if request.param == "cell":
        return tmp_path / "set/101AA00A.000", wrecks_of(0)
    return tmp_path / "set", [wreck for number in range(3) for wreck in wrecks_of(number)]


def convert(target, path, *flags):
    assert run("ogr2ogr", target, path, *flags).stderr == ""
    return open_chart(target)


def found(layer, depth="valueOfSounding"):
    return sorted((row.GetGeometryRef().GetX(), float(row[depth])) for row in layer)


def places(wrecks):
    return [wreck[:2] for wreck in wrecks]


@pytest.mark.parametrize(
    "driver, name, flags, layer, depth",
    [
        ("GPKG", "out.gpkg", [], "Wreck_Point", "valueOfSounding"),
        ("SQLite", "out.sqlite", [], "wreck_point", "valueofsounding"),
        (
            "OpenFileGDB",
            "out.gdb",
            ["-mapFieldType", "Integer64=Real"],
            "Wreck_Point",
            "valueOfSounding",
        ),
        ("KML", "out.kml", ["-mapFieldType", "Integer64=Real"], "Wreck_Point", "valueOfSounding"),
        ("GML", "out.gml", [], "Wreck_Point", "valueOfSounding"),
        ("FlatGeobuf", "out", ["Wreck_Point", "LateralBuoy"], "Wreck_Point", "valueOfSounding"),
        ("GeoJSON", "out.json", ["Wreck_Point"], "Wreck_Point", "valueOfSounding"),
        ("CSV", "out", ["-lco", "GEOMETRY=AS_WKT"], "Wreck_Point", "valueOfSounding"),
        ("ESRI Shapefile", "out", ["-oo", "PROFILE=SHAPEFILE"], "Wreck_Point", "VALSOU"),
    ],
)
def test_formats(source, tmp_path, driver, name, flags, layer, depth):
    if driver == "KML" and not gdal.GetDriverByName("LIBKML"):
        pytest.skip("this GDAL has no LIBKML, without which it reads no fields of KML")
    path, wrecks = source
    copy = convert(tmp_path / name, path, "-f", driver, *flags)
    assert found(copy[layer], depth) == places(wrecks)


@pytest.mark.parametrize(
    "flags, kept",
    [
        (["-where", "valueOfSounding >= 2"], lambda x, depth: depth >= 2),
        (["-spat", "1.5", "0", "12.5", "5"], lambda x, depth: 1.5 < x < 12.5),
        (["-clipsrc", "1.5", "0", "12.5", "5"], lambda x, depth: 1.5 < x < 12.5),
        (["-limit", "2"], lambda x, depth: x <= 2),
        (["-select", "valueOfSounding"], lambda x, depth: True),
        (["-preserve_fid", "-gt", "2"], lambda x, depth: True),
        (["-explodecollections", "-makevalid", "-t_srs", "OGC:CRS84"], lambda x, depth: True),
    ],
    ids=lambda value: value[0] if isinstance(value, list) else "",
)
def test_flags(source, tmp_path, flags, kept):
    path, wrecks = source
    copy = convert(tmp_path / "out.gpkg", path, "Wreck", *flags)
    assert found(copy["Wreck"]) == [place for place in places(wrecks) if kept(*place)]


def test_one_feature_by_its_id(source, tmp_path):
    path, wrecks = source
    *_, last = open_chart(path)["Wreck_Point"]
    copy = convert(tmp_path / "out.gpkg", path, "Wreck_Point", "-fid", last.GetFID())
    assert found(copy["Wreck_Point"]) == places(wrecks[-1:])


def test_two_layers_into_one(source, tmp_path):
    path, wrecks = source
    flags = ["-nln", "marks", "-append", "-addfields", "Wreck_Point", "LateralBuoy"]
    rows = convert(tmp_path / "out.gpkg", path, *flags).rows("marks")
    assert [row["valueOfSounding"] for row in rows[: len(wrecks)]] == [w[1] for w in wrecks]
    assert [row["colour"] for row in rows[len(wrecks) :]] == [[3, 1]] * (len(wrecks) // 3)


def test_list_fields_split(source, tmp_path):
    path, wrecks = source
    flags = ["-oo", "LISTS=NATIVE", "-splitlistfields"]
    rows = convert(tmp_path / "out.gpkg", path, *flags).rows("LateralBuoy")
    assert [(row["colour1"], row["colour2"]) for row in rows] == [(3, 1)] * (len(wrecks) // 3)


@pytest.mark.parametrize("dialect", ["OGRSQL", "SQLITE"])
def test_sql(source, tmp_path, dialect):
    path, wrecks = source
    query = "SELECT * FROM Wreck_Point WHERE valueOfSounding < 2"
    copy = convert(tmp_path / "out.gpkg", path, "-dialect", dialect, "-sql", query, "-nln", "shoal")
    assert found(copy["shoal"]) == [place for place in places(wrecks) if place[1] < 2]


def test_one_dataset_translated_twice(source):
    path, wrecks = source
    chart = open_chart(path)
    for _ in range(2):
        copy = gdal.VectorTranslate("", chart.dataset, format="Memory")
        assert found(copy.GetLayerByName("Wreck_Point")) == places(wrecks)


@pytest.mark.parametrize("driver, name", [("OpenFileGDB", "out.gdb"), ("GPKG", "out.gpkg")])
def test_a_public_set_keeps_every_row(corpus, tmp_path, driver, name):
    path = corpus / "exchange-sets/Overlap"
    run("ogr2ogr", "-f", driver, tmp_path / name, path)
    assert open_chart(tmp_path / name).counts() == open_chart(path).counts()


@pytest.mark.skipif(not shutil.which("test_ogrsf"), reason="this GDAL has no test_ogrsf")
def test_gdal_s_own_checks(source):
    output = run("test_ogrsf", "-ro", source[0]).stdout
    assert "INFO" in output and "ERROR" not in output
