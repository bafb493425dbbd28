"""GDAL has room for one S101 driver, and since 3.14 has one of its own."""

import os
import re
import shutil
import sys
from pathlib import Path

import pytest
from osgeo import gdal

from encoder import s57
from support import BUILD, SAMPLE, VERSION, open_chart, run

PLUGIN = BUILD / "ogr_S101Plugin.so"

# Gives the name S101 to another driver first, as GDAL does for a plugin of its own.
AFTER_ANOTHER = """if True:
    import ctypes, sys
    from osgeo import gdal

    gdal.UseExceptions()
    if builtin := gdal.GetDriverByName("S101"):
        builtin.Deregister()
    other = gdal.GetDriverByName("GeoJSON")
    opened = gdal.OpenEx('{"type": "Point", "coordinates": [1, 2]}')
    other.Deregister()
    other.SetDescription("S101")
    other.SetMetadataItem("PLUGIN_VERSION", sys.argv[2] or None)
    other.Register()
    ctypes.CDLL(sys.argv[1]).RegisterOGRS101Plugin()
    drivers = [gdal.GetDriver(i) for i in range(gdal.GetDriverCount())]
    print(*(driver.LongName for driver in drivers if driver.ShortName == "S101"))
    assert opened.GetDriver().LongName == "GeoJSON"
"""


def ogrinfo(*arguments, **settings):
    return run("ogrinfo", *arguments, env=os.environ | settings).stdout


def test_the_driver_and_what_it_opens_have_the_version():
    assert f"PLUGIN_VERSION={VERSION}" in ogrinfo("--format", "S101")
    assert open_chart(SAMPLE).metadata["PLUGIN_VERSION"] == VERSION


def test_the_driver_does_not_deny_having_geometry():
    assert gdal.GetDriverByName("S101").GetMetadataItem("DCAP_NONSPATIAL") is None


def test_the_built_in_driver_can_be_had_back(tmp_path):
    assert "IHO S-101 Electronic Navigational Chart" in ogrinfo("--formats")
    without = ogrinfo("--formats", GDAL_DRIVER_PATH=str(tmp_path))
    assert ogrinfo("--formats", GDAL_DRIVER_PATH=str(BUILD), OGR_S101_USE_BUILTIN="YES") == without


@pytest.mark.parametrize(
    "version, wins", [("", "IHO"), ("1.0.0", "IHO"), (VERSION, "GeoJSON"), ("10.0.0", "GeoJSON")]
)
def test_it_takes_the_place_of_any_driver_but_a_version_as_late(version, wins):
    alone = os.environ | {"GDAL_DRIVER_PATH": "disable"}
    result = run(sys.executable, "-c", AFTER_ANOTHER, PLUGIN, version, env=alone)
    assert result.stdout.startswith(wins) and result.stderr == ""


# Loads a copy of GDAL under another name, as a wheel does, and keeps it apart as Python does.
IN_A_COPY = """if True:
    import ctypes, os, sys

    copy = ctypes.CDLL(sys.argv[1])
    copy.GDALAllRegister()
    os._exit(copy.GDALGetDriverByName(b"GPKG") == 0)
"""


@pytest.mark.integration
def test_another_gdal_of_the_same_version_hears_why_it_has_no_driver(tmp_path):
    name, path = re.search(r"(libgdal\S*) => (\S+)", run("ldd", PLUGIN).stdout).groups()
    other = name.replace("gdal", "copy")
    (tmp_path / other).write_bytes(Path(path).read_bytes().replace(name.encode(), other.encode()))
    said = run(sys.executable, "-c", IN_A_COPY, tmp_path / other).stderr
    assert said.count("ERROR") == 1 and f"another GDAL ({gdal.VersionInfo('RELEASE_NAME')})" in said


def test_it_works_under_its_second_name_alone(tmp_path):
    if not (BUILD / "ogr_S101.so").exists():
        assert int(gdal.VersionInfo()) >= 3140000
        pytest.skip("this GDAL has a plugin of that name")
    shutil.copy(BUILD / "ogr_S101.so", tmp_path)
    assert "PLUGIN_VERSION" in ogrinfo("--format", "S101", GDAL_DRIVER_PATH=str(tmp_path))


def test_s57_is_converted_in_the_order_that_gdal_gives_its_drivers(tmp_path):
    """An installed plugin lies beside drivers.ini, which since GDAL 3.14 has S101 after S57."""
    shutil.copy(PLUGIN, tmp_path)
    listed = "S57\nS101\n" if int(gdal.VersionInfo()) >= 3140000 else "S57\n"
    (tmp_path / "drivers.ini").write_text(f"[order]\n{listed}")
    cell = s57.Cell()
    cell.feature("WRECKS", cell.point(1, 1), VALSOU=4.5)
    path, installed = cell.write(tmp_path / "cells"), {"GDAL_DRIVER_PATH": str(tmp_path)}
    assert "driver `S57'" in ogrinfo("-ro", path, **installed)
    assert "Wreck_Point" in ogrinfo("-ro", path, "-oo", "S57=CONVERT", **installed)
    assert "driver `S101'" in ogrinfo("-ro", path, OGR_S101_S57="CONVERT", **installed)
    skipped = ogrinfo("-ro", path, OGR_S101_S57="CONVERT", GDAL_SKIP="S101", **installed)
    assert "driver `S57'" in skipped
