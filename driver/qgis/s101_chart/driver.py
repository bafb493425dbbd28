"""Whether QGIS's GDAL has the S101 driver of this project, and how to get it if not."""

import sys
from pathlib import Path

from osgeo import gdal

PACKAGE = "gdal-plugin-s101"


def has_driver() -> bool:
    """GDAL's own driver has the same name since 3.14, but other layers and options."""
    driver = gdal.GetDriverByName("S101")
    return driver is not None and driver.GetMetadataItem("PLUGIN_VERSION") is not None


def how_to_get_driver() -> str:
    """Says what is missing, and what to do about it."""
    version = ".".join(gdal.VersionInfo("RELEASE_NAME").split(".")[:2])
    if gdal.GetConfigOption("OGR_S101_USE_BUILTIN", "NO").upper() not in (
        "NO",
        "OFF",
        "FALSE",
        "0",
    ):
        return "OGR_S101_USE_BUILTIN turns the S101 driver off. Unset it, and start QGIS again."
    has = "only its own, plain S101 driver" if gdal.GetDriverByName("S101") else "no S101 driver"
    advice = [f"The GDAL {version} of this QGIS has {has}.", what_to_install(version)]
    searched = gdal.GetConfigOption("GDAL_DRIVER_PATH")
    if searched and not searched.startswith(sys.prefix):
        advice.append(f"GDAL looks for plugins only in GDAL_DRIVER_PATH, which is {searched}.")
    return " ".join(advice)


def what_to_install(version: str) -> str:
    if Path(sys.prefix, "conda-meta").is_dir():
        return (
            f'Run: conda install --prefix "{sys.prefix}" -c FOLDER -c conda-forge {PACKAGE} '
            f"(in the source of ogr_S101, driver/packaging/conda.sh --gdal {version} FOLDER makes "
            "that package). Then start QGIS again."
        )
    if sys.prefix == "/usr" and Path("/etc/debian_version").exists():
        return (
            f"Run: sudo apt install FOLDER/{PACKAGE}_*.deb (in the source of ogr_S101, "
            "driver/packaging/deb.sh FOLDER makes that package on this system). "
            "Then start QGIS again."
        )
    return (
        f"No package fits this build of QGIS. Use conda-forge's QGIS with the package {PACKAGE}, or "
        f"build ogr_S101 against this GDAL {version}, as its docs/install.md says. "
        "A GeoPackage that was converted elsewhere needs no driver."
    )
