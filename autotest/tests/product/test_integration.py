"""QGIS, PostGIS, Fiona and GeoPandas, with the real programs."""

import os
import shutil
import sys

import pytest

from support import SAMPLE, offscreen, open_chart, run, run_tests
from written import assert_same, essence

pytestmark = pytest.mark.integration


def test_in_qgis(tmp_path):
    """QGIS changes GDAL's settings for the whole process, so it gets one of its own."""
    run_tests(sys.executable, "tests/qgis", env=os.environ | offscreen(tmp_path))


def ask(connection, query):
    return run("psql", connection, "-At", "-c", query).stdout.split()


def test_postgis(postgis, show):
    shutil.copytree(SAMPLE.parent, show.parent, dirs_exist_ok=True)
    assert run("ogr2ogr", "-f", "PostgreSQL", f"PG:{postgis}", show.parent).stderr == ""
    assert ask(
        postgis,
        "SELECT rhythmoflight->>'signalPeriod' FROM lightallaround WHERE cell = '101AA00SHOW'",
    ) == ["2.5"]
    assert ask(postgis, "SELECT count(*) FROM lateralbuoy WHERE colour::jsonb @> '[3]'") == ["3"]
    assert ask(postgis, "SELECT min(ST_ZMin(wkb_geometry)) FROM sounding") == ["-0.3"]


def test_a_postgis_copy_is_written(postgis, tmp_path):
    base, source = tmp_path / SAMPLE.name, f"PG:{postgis}"
    run("ogr2ogr", "-f", "PostgreSQL", source, SAMPLE)
    write = "ogr2ogr", "-f", "S101", "-oo", "LIST_ALL_TABLES=YES", "-dsco", "STRICT=YES"
    run(*write, base, source)
    assert_same(essence(open_chart(base)), essence(open_chart(SAMPLE)))

    ask(postgis, "UPDATE wreck_point SET valueofsounding = 1.5 WHERE valueofsounding = 6.4")
    run(*write, base.with_suffix(".001"), source, "-dsco", f"BASE={base}")
    assert open_chart(base, CHANGES="YES").only("Changes")["after"]["valueOfSounding"] == 1.5


def test_fiona_and_geopandas(show):
    script = """if True:
        import sys, fiona, geopandas
        assert "LateralBuoy" in fiona.listlayers(sys.argv[1])
        with fiona.open(sys.argv[1], layer="LateralBuoy", allow_unsupported_drivers=True) as layer:
            print(next(iter(layer))["properties"]["colour"])
        fiona.supported_drivers["S101"] = "r"
        table = geopandas.read_file(sys.argv[1], layer="Sounding", SPLIT_MULTIPOINT="YES")
        print(list(table.depth), list(table.geometry.z), table.crs.to_epsg())
    """
    output = run(sys.executable, "-c", script, show).stdout.replace(" ", "").split()
    assert output == ["[3,1]", "[5.5,-0.3,12.0,7.0]" * 2 + "4326"]
