"""What the plugin tells a user whose QGIS lacks the driver."""

import sys
from pathlib import Path
from unittest import mock

import pytest
from osgeo import gdal

from s101_chart import driver as drivers
from s101_chart.chart import ChartError, Portrayal, Request, add_chart
from support import SAMPLE, VERSION, configured, run

GDAL = "{}.{}".format(*divmod(int(gdal.VersionInfo()) // 10000, 100))


def with_driver(driver):
    return mock.patch.object(gdal, "GetDriverByName", lambda name: driver)


def refusal(project, driver=None):
    with with_driver(driver), pytest.raises(ChartError) as caught:
        add_chart(Request(str(SAMPLE)), project, lambda *_: True)
    assert not project.mapLayers()
    return str(caught.value)


def test_it_names_the_package_for_this_qgis(project, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "prefix", str(tmp_path))  # as in a virtual environment
    said = refusal(project)
    assert f"The GDAL {GDAL} of this QGIS has no S101 driver" in said
    if Path(sys.base_prefix, "conda-meta").is_dir():
        assert f'conda install --prefix "{sys.base_prefix}" -c /' in said
        assert f"libgdal-core={GDAL} " in said and f"--gdal {GDAL} " in said
    else:
        assert "apt install --reinstall /path/to/packages/gdal-plugin-s101_" in said


@pytest.mark.parametrize("has", ["bin/gdal", "conda-meta/libgdal-3.8.1-h0_0.json"])
def test_a_qgis_with_its_own_or_an_old_gdal_has_no_package(project, tmp_path, monkeypatch, has):
    (tmp_path / has).parent.mkdir()
    (tmp_path / has).touch()
    monkeypatch.setattr(sys, "base_prefix", str(tmp_path))
    assert f"build ogr_S101 against this GDAL {GDAL}" in refusal(project)


def test_gdals_own_driver_is_not_taken_for_ours(project):
    assert "only its own, plain S101 driver" in refusal(project, gdal.GetDriverByName("GPKG"))


def test_a_setting_that_hides_the_driver_is_named(project):
    with configured(OGR_S101_USE_BUILTIN="YES"):
        assert "OGR_S101_USE_BUILTIN turns" in refusal(project)
    for option, value in (("GDAL_SKIP", "netCDF S101"), ("OGR_SKIP", "S57,s101")):
        with configured(**{option: value}):
            assert f"{option} turns" in refusal(project)
    with configured(OGR_SKIP="S101_S57"):
        assert "has no S101 driver" in refusal(project)
    with configured(GDAL_DRIVER_PATH=f"{sys.prefix}/local"):
        assert f"GDAL_DRIVER_PATH, which is {sys.prefix}/local" in refusal(project)


def test_a_geopackage_is_added_with_the_advice(project, tmp_path):
    run("ogr2ogr", tmp_path / "chart.gpkg", SAMPLE)
    request = Request(str(tmp_path / "chart.gpkg"), portrayal=Portrayal(str(tmp_path)))
    with with_driver(None):
        (warning,) = add_chart(request, project, lambda *_: True).warnings
    assert "plain style" in warning and "gdal-plugin-s101" in warning


@pytest.mark.parametrize("own, count", [(VERSION, 0), ("1.0.0", 0), ("10.0.0", 1)])
def test_a_driver_that_is_older_than_the_plugin(project, tmp_path, monkeypatch, own, count):
    monkeypatch.setattr(drivers, "METADATA", tmp_path / "metadata.txt")
    drivers.METADATA.write_text(f"[general]\nversion={own}\n")
    warnings = add_chart(Request(str(SAMPLE)), project, lambda *_: True).warnings
    assert [f"driver {VERSION} is older" in text for text in warnings] == [True] * count
