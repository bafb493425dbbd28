#!/bin/bash
# Installs what is needed, builds the plugin and converts a chart: quickstart.sh [chart] [output]
# An output that ends in .gpkg is a GeoPackage; any other is a folder of Shapefiles.
# An earlier output is kept beside the new one, as chart.old1.gpkg and so on.
set -euo pipefail
unset CDPATH
root=$(cd "$(dirname "$0")/.." && pwd)
. "$root/driver/setup.sh"
build=${S101_BUILD_DIR:-$root/build}
chart=${1:-$root/data/sample/101AA00SAMPLE.000}
output=${2:-chart.gpkg}
geopackage=

refuse() {
    echo "$1 Usage: $0 [chart] [output]" >&2
    exit 2
}

[[ -e $chart || $chart == /vsi* || $chart == S101:* ]] || refuse "There is no chart at $chart."
[[ ${output,,} != *.gpkg ]] || geopackage=yes
if [ -n "$geopackage" ]; then
    [ ! -d "$output" ] || refuse "$output is a folder."
elif [ -e "$output" ]; then
    [ -d "$output" ] || refuse "$output is a file, and Shapefiles need a folder."
    shopt -s nullglob dotglob
    for file in "$output"/*; do
        [[ -f $file && $file =~ \.(shp|shx|dbf|prj|cpg|qix)$ ]] ||
            refuse "$output holds more than Shapefiles. Name a new folder."
    done
fi
[ ! -e "$output-wal" ] || refuse "$output is open in another program. Close it, or name another output."
[[ $output != /vsi* ]] || refuse "The output must be on the disk; ogr2ogr can write to $output."

install_packages "${build_packages[@]}"
build_plugin "$build"
build=$(cd "$build" && pwd)
export GDAL_DRIVER_PATH=$build
python=$(gdal_python)

# S-57, and a delivery that GDAL passes over, need the prefix. A source of another format has none.
chart=$("$python" - "$chart" <<'END'
import sys
from osgeo import gdal

gdal.DontUseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")
driver = gdal.IdentifyDriverEx(sys.argv[1], gdal.OF_VECTOR)
prefix = "" if driver and driver.ShortName != "S57" else "S101:"
sys.stdout.buffer.write((prefix + sys.argv[1]).encode(errors="surrogateescape"))
END
)

# The output takes its place only when it is whole.
place=$(realpath -m -- "$output")
mkdir -p "$(dirname "$place")"
work=$(mktemp -d "$place.part-XXXXXX")
trap 'rm -rf "$work"' EXIT
new=$work/chart${geopackage:+.gpkg}
format=(-f "ESRI Shapefile" -oo PROFILE=SHAPEFILE -oo MAX_FIELDS=255 -lco ENCODING=UTF-8)
[ -z "$geopackage" ] || format=(-f GPKG)
echo "Converting $chart"
if ! ogr2ogr -progress "${format[@]}" "$new" "$chart"; then
    echo "The conversion failed, and nothing was written to $output." >&2
    exit 1
fi

summary=$("$python" - "$new" "$chart" <<'END'
import sys
from osgeo import gdal

gdal.DontUseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")  # the conversion has given the warnings
written = gdal.OpenEx(sys.argv[1], gdal.OF_VECTOR)
layers = [written.GetLayer(i) for i in range(written.GetLayerCount() if written else 0)]
# Shapefiles have no metadata.
facts = written and written.GetMetadata() or gdal.OpenEx(sys.argv[2], gdal.OF_VECTOR).GetMetadata()
rows = sum(layer.GetFeatureCount() for layer in layers)
print(facts.get("STATUS", "unknown"), len(layers), rows, facts.get("CELL_COUNT", 1))
END
)
read -r status layers rows cells <<<"$summary"
case $status in
VALID) meaning="Every update that was found is applied." ;;
OUTDATED) meaning="A later state of a chart is missing or could not be used; see the warnings above." ;;
CANCELLED) meaning="Its producer has withdrawn the chart." ;;
*) meaning="The source is not an S-101 chart." ;;
esac

kept=
if [ -f "$place" ] || [ -n "$(ls -A "$place" 2>/dev/null)" ]; then
    stem=${place%"${geopackage:+${place: -5}}"}
    for ((n = 1; ; n++)); do
        kept=$stem.old$n${geopackage:+.gpkg}
        [ -e "$kept" ] || break
    done
fi
if [ -n "$geopackage" ]; then
    [ -z "$kept" ] || mv "$place" "$kept"
    mv "$new" "$place"
else
    mkdir -p "$place" ${kept:+"$kept"}
    [ -z "$kept" ] || mv "$place"/* "$kept"
    find "$new" -type f -exec mv -t "$place" {} +
fi

echo
echo "Wrote $layers layers to $output: $rows rows from $cells cell$([ "$cells" = 1 ] || echo s)."
[ -z "$kept" ] || echo "What was there before is kept as $kept."
cat <<END
Status: $status. $meaning Not for navigation.

To look at it:
    qgis $(printf %q "$output")
    For chart styling, install $build/s101_chart.zip (Plugins > Manage and Install Plugins >
    Install from ZIP), and choose Layer > Add Layer > Add S-101 Chart.
Or as a web map:
    $(printf %q "$build/s101-map") serve $(printf %q "$chart")
To read charts directly, first:
    export GDAL_DRIVER_PATH=$(printf %q "$build")
ogrinfo:
    ogrinfo -ro $(printf %q "$chart")
Python:
    $python -c 'import sys; from osgeo import ogr; ogr.UseExceptions(); print([layer.GetName() for layer in ogr.Open(sys.argv[1])])' $(printf %q "$chart")
To have the driver and the QGIS plugin everywhere, with no variable, make and install their package:
    $(printf %q "$root/driver/packaging/deb.sh") packages
END
