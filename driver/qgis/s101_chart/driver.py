"""Whether QGIS's GDAL has the S101 driver of this project, and how to get it if not."""

import configparser
import sys
from pathlib import Path

from osgeo import gdal

PACKAGE = "gdal-plugin-s101"
METADATA = Path(__file__).with_name("metadata.txt")


def driver_version() -> str:
    """Empty also for GDAL's own driver, which since 3.14 has this name, but other layers."""
    driver = gdal.GetDriverByName("S101")
    return driver and driver.GetMetadataItem("PLUGIN_VERSION") or ""


def has_driver() -> bool:
    return bool(driver_version())


def gdal_version() -> str:
    return ".".join(gdal.VersionInfo("RELEASE_NAME").split(".")[:2])


def how_to_get_driver() -> str:
    """Says what is missing, and what to do about it."""
    builtin = gdal.GetConfigOption("OGR_S101_USE_BUILTIN", "NO")
    if builtin.upper() not in ("NO", "OFF", "FALSE", "0"):
        return "OGR_S101_USE_BUILTIN turns the S101 driver off. Unset it, and start QGIS again."
    for option in ("GDAL_SKIP", "OGR_SKIP"):
        if "S101" in gdal.GetConfigOption(option, "").upper().replace(",", " ").split():
            return (
                f"{option} turns the S101 driver off. Take S101 out of it, or tick that driver "
                "under Settings > Options > GDAL. Then start QGIS again."
            )
    has = "only its own, plain S101 driver" if gdal.GetDriverByName("S101") else "no S101 driver"
    return f"The GDAL {gdal_version()} of this QGIS has {has}. {what_to_install()}{what_hides_it()}"


def driver_warnings() -> list[str]:
    """One if the driver is older than this plugin. In a checkout, that has no version."""

    def numbers(version: str) -> list[int]:
        return [int(part) for part in version.split(".") if part.isdigit()]

    metadata = configparser.ConfigParser()
    metadata.read(METADATA, encoding="utf-8")
    own, theirs = metadata.get("general", "version", fallback=""), driver_version()
    if numbers(theirs) >= numbers(own):
        return []
    return [
        f"The S101 driver {theirs} is older than this plugin, {own}. "
        f"{what_to_install()}{what_hides_it()}"
    ]


def what_to_install() -> str:
    # To conda and apt, a bare name is not a folder, but a channel or package on the internet.
    folder, version = "/path/to/packages", gdal_version()
    if list(Path(sys.base_prefix, "conda-meta").glob("libgdal-core-*.json")):
        return (
            f'Run: conda install --prefix "{sys.base_prefix}" -c {folder} -c conda-forge {PACKAGE} '
            f"libgdal-core={version} (in the source of ogr_S101, driver/packaging/conda.sh "
            f"--gdal {version} {folder} makes that package). Then start QGIS again."
        )
    if sys.base_prefix == "/usr" and Path("/etc/debian_version").exists():
        return (
            f"Run: sudo apt install --reinstall {folder}/{PACKAGE}_*.deb (in the source of "
            f"ogr_S101, driver/packaging/deb.sh {folder} makes that package on this system). "
            "Then start QGIS again."
        )
    return (
        f"No package fits this build of QGIS. Use a current QGIS of conda-forge's with the package "
        f"{PACKAGE}, or build ogr_S101 against this GDAL {version}, as its docs/install.md says. "
        "A GeoPackage that was converted elsewhere needs no driver."
    )


def what_hides_it() -> str:
    searched = gdal.GetConfigOption("GDAL_DRIVER_PATH")
    of_conda = [Path(sys.base_prefix, lib, "gdalplugins") for lib in ("lib", "Library/lib")]
    if not searched or Path(searched) in of_conda:
        return ""
    return f" GDAL looks for plugins only in GDAL_DRIVER_PATH, which is {searched}."
