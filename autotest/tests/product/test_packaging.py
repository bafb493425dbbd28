"""What the build makes and installs, and the Debian package."""

import os
import zipfile
from pathlib import Path

import pytest

from support import BUILD, ROOT, SAMPLE, VERSION, run


def test_the_plugin_stands_alone_and_exports_only_its_entry_points():
    plugin = BUILD / "ogr_S101Plugin.so"
    assert all(path.samefile(plugin) for path in BUILD.iterdir() if path.suffix in (".so", ".a"))
    symbols = run("nm", "-D", "--defined-only", "--format=just-symbols", plugin).stdout
    assert symbols.split() == ["RegisterOGRS101", "RegisterOGRS101Plugin"]


def test_the_qgis_plugin_has_the_version_of_the_project():
    metadata = zipfile.ZipFile(BUILD / "s101_chart.zip").read("s101_chart/metadata.txt")
    assert f"\nversion={VERSION}\n" in metadata.decode()


@pytest.mark.integration
def test_a_plain_installation_is_where_gdal_looks(tmp_path):
    run("cmake", "--install", BUILD, env=os.environ | {"DESTDIR": str(tmp_path)})
    installed = {path.name: path for path in tmp_path.rglob("*") if path.is_file()}
    assert installed.keys() == {"ogr_S101Plugin.so", "s101_drawing.so", "s101-map"}
    place = Path("/", installed["ogr_S101Plugin.so"].relative_to(tmp_path))
    assert place.parent.name == "gdalplugins" and list(place.parents[1].glob("libgdal.so*"))
    run(installed["s101-map"], "tiles", SAMPLE, tmp_path / "chart.mbtiles", env={})


@pytest.mark.integration
def test_the_debian_package(tmp_path):
    run("cpack", "-B", tmp_path, cwd=BUILD)
    (package,) = tmp_path.glob(f"gdal-plugin-s101_{VERSION}_*.deb")
    run("lintian", "--fail-on", "error", package)
    depends = run("dpkg-deb", "-f", package, "Depends").stdout
    for name in "libgdal libssl libarchive liblua5.1 librsvg libmicrohttpd fonts-open-sans".split():
        assert name in depends

    # dpkg itself installs and removes it, in a root of its own.
    root = tmp_path / "root"
    (root / "var/lib/dpkg").mkdir(parents=True)
    dpkg = ["dpkg", f"--root={root}", f"--log={tmp_path}/log"]
    dpkg += ["--force-depends,not-root,bad-path,script-chrootless"]
    run(*dpkg, "--install", package)
    (plugin,) = root.glob("usr/lib/*/gdalplugins/*.so")
    listed = run("ogrinfo", "--format", "S101", env={"GDAL_DRIVER_PATH": plugin.parent}).stdout
    assert plugin.name == "ogr_S101Plugin.so" and f"PLUGIN_VERSION={VERSION}" in listed
    run("gdal_translate", SAMPLE, tmp_path / "chart.png", env={"GDAL_DRIVER_PATH": plugin.parent})
    run(root / "usr/bin/s101-map", "tiles", SAMPLE, tmp_path / "chart.mbtiles", env={})
    for source, place in (
        ("docs", "usr/share/doc/gdal-plugin-s101/docs"),
        ("driver/qgis/s101_chart", "usr/share/qgis/python/plugins/s101_chart"),
    ):
        names = {p.name.removesuffix(".in") for p in (ROOT / source).iterdir() if p.is_file()}
        assert {path.name for path in (root / place).iterdir()} == names
    run("python3", "-m", "compileall", root / place)
    run(*dpkg, "--remove", "gdal-plugin-s101")
    assert [path.name for path in root.iterdir()] == ["var"]
