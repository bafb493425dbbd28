#!/bin/bash
# Builds the Debian package gdal-plugin-s101, and the QGIS plugin's zip, into a folder: deb.sh FOLDER
# The package serves the release of Debian that it is built on.
set -euo pipefail
unset CDPATH
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/driver/setup.sh"
build=${S101_BUILD_DIR:-$root/build}/debian

if [ $# -ne 1 ] || [[ $1 == -* ]]; then
    echo "Usage: $0 FOLDER" >&2
    exit 2
fi
if ! command -v apt-get >/dev/null; then
    echo "A Debian package can be built only on Debian, or a system made from it." >&2
    exit 1
fi
mkdir -p "$1"
folder=$(cd "$1" && pwd)

# An active conda environment would lend its own GDAL and compiler.
export PATH=/usr/sbin:/usr/bin:/sbin:/bin
unset CC CXX CPPFLAGS CXXFLAGS LDFLAGS CMAKE_PREFIX_PATH CONDA_PREFIX
install_packages "${build_packages[@]}"
CXXFLAGS="$(dpkg-buildflags --get CPPFLAGS) -fstack-protector-strong" \
    LDFLAGS=$(dpkg-buildflags --get LDFLAGS) build_plugin "$build" -DCMAKE_BUILD_TYPE=Release \
    -DCMAKE_INSTALL_PREFIX=/usr
build_targets "$build" package

version=$(project_version)
package=gdal-plugin-s101_${version}_$(dpkg --print-architecture).deb
cp "$build/$package" "$folder"
cp "$build/s101_chart.zip" "$folder/s101_chart-$version.zip"
cat <<END

$folder now has $package, and the QGIS plugin by itself as s101_chart-$version.zip. To install the first:
    sudo apt install --reinstall $(printf %q "$folder/$package")
END
