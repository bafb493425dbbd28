"""GDAL 3.13, pyogrio, Arrow and GeoParquet, as conda-forge has them."""

import pytest

from support import SAMPLE, open_chart, run

pytestmark = pytest.mark.integration

SOURCES = ["sample", "cells/ed1.2/101US005VA17M.000", "exchange-sets/PowerUp"]

# Each layer must be the same through Arrow and GeoParquet as it is feature by feature.
EVERY_LAYER = """if True:
    import sys
    import pyogrio
    from osgeo import gdal

    gdal.UseExceptions()
    path, count = sys.argv[1], 0
    chart = gdal.OpenEx(path)

    def column(table, name):
        values = table[name].astype(object).where(table[name].notna(), None)
        return [value.tolist() if hasattr(value, "tolist") else value for value in values]

    for name, _ in pyogrio.list_layers(path):
        layer, parquet = chart.GetLayerByName(name), f"{name}.parquet"
        gdal.VectorTranslate(parquet, chart, options=["-q"], layers=[name])
        direct = pyogrio.read_dataframe(path, layer=name, use_arrow=True)
        stored = pyogrio.read_dataframe(parquet, use_arrow=True)
        rows = list(layer)
        for field in layer.schema:
            if field.GetTypeName() not in ("Integer", "Integer64", "Real"):
                continue
            codes = [row[field.name] for row in rows]
            assert column(stored, field.name) == codes, (name, field.name)
            if direct[field.name].dtype == "category":
                labels = chart.GetFieldDomain(field.GetDomainName()).GetEnumeration()
                codes = [code if code is None else labels[str(code)] for code in codes]
                count += 1
            assert column(direct, field.name) == codes, (name, field.name)
        shapes = [row.GetGeometryRef() for row in rows]
        for table in (direct, stored) if any(shapes) else ():
            assert [s and s.has_z for s in table.geometry] == [s and bool(s.Is3D()) for s in shapes]
    print(count)
"""


@pytest.fixture(params=SOURCES)
def source(request):
    if request.param == "sample":
        return SAMPLE
    return request.getfixturevalue("corpus") / request.param


def test_arrow_and_geoparquet_need_no_option(conda, source, tmp_path):
    result = run("python", "-c", EVERY_LAYER, source, env=conda, cwd=tmp_path)
    assert int(result.stdout) > 0 and result.stderr == ""


def test_a_geopackage_for_arrow(conda, source, tmp_path):
    run("ogr2ogr", tmp_path / "a.gpkg", source, "-oo", "DOMAINS=NO", env=conda)
    assert run("python", "-c", EVERY_LAYER, "a.gpkg", env=conda, cwd=tmp_path).stdout == "0\n"


def test_relationships_reach_a_geopackage(conda, source, tmp_path):
    path, options = tmp_path / "a.gpkg", {"RELATIONSHIPS": "YES"}
    assert run("ogr2ogr", path, source, "-oo", "RELATIONSHIPS=YES", env=conda).stderr == ""
    tables = run("sqlite3", path, "SELECT mapping_table_name FROM gpkgext_relations").stdout.split()
    assert tables and sorted(tables) == open_chart(source, **options).dataset.GetRelationshipNames()
    for table in tables:
        left, right = table.split("_to_")
        joined = f"""SELECT count(*) FROM {table} JOIN {left} a ON a.recordKey = base_id
            JOIN {right} b ON b.recordKey = related_id; SELECT count(*) FROM {table}"""
        found, expected = run("sqlite3", path, joined).stdout.split()
        assert found == expected != "0", table
