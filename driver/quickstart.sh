#!/bin/bash
# Installs what is needed, builds the plugin and converts a chart: quickstart.sh [chart] [output]
# An output that ends in .gpkg is a GeoPackage; any other is a folder of Shapefiles.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
. "$root/driver/setup.sh"
build=${S101_BUILD_DIR:-$root/build}
chart=${1:-$root/data/sample/101AA00SAMPLE.000}
output=${2:-chart.gpkg}

if [ ! -e "$chart" ] && [[ $chart != /vsi* && $chart != S101:* ]]; then
    echo "There is no chart at $chart. Usage: $0 [chart] [output]" >&2
    exit 2
fi
install_packages "${build_packages[@]}"
build_plugin "$build"
export GDAL_DRIVER_PATH=$build

format=(-f "ESRI Shapefile" -oo PROFILE=SHAPEFILE -lco ENCODING=UTF-8)
[[ ${output,,} != *.gpkg ]] || format=(-f GPKG)
ogr2ogr "${format[@]}" "$output" "$chart"
layers=$(ogrinfo -ro -q "$output" | grep -c '^[0-9]*: ' || true)
python=$(gdal_python)

cat <<END

Wrote $layers layers to $output. Not for navigation.

To read charts directly, first:
    export GDAL_DRIVER_PATH=$(printf %q "$build")
ogrinfo:
    ogrinfo -ro $(printf %q "$chart")
Python:
    $python -c 'import sys; from osgeo import ogr; print([layer.GetName() for layer in ogr.Open(sys.argv[1])])' $(printf %q "$chart")
QGIS:
    qgis $(printf %q "$output")
    For chart styling, install $build/s101_chart.zip (Plugins > Manage and Install Plugins >
    Install from ZIP), and choose Layer > Add Layer > Add S-101 Chart.
To have the driver everywhere, with no variable:
    sudo cmake --install $(printf %q "$build")
END
