#!/bin/bash
# Installs what the tests need, builds the plugin and runs them: run.sh [mode] [pytest arguments]
#   --quick    leaves out the tests that need QGIS, PostGIS, Fiona, rasterio, MapServer, Chromium,
#              Dask or the packages
#   --ports    builds for Windows and with libc++, and runs the tests of those builds
#   --asan     runs the core tests under AddressSanitizer and UndefinedBehaviorSanitizer
#   --tsan     runs the tests that use threads under ThreadSanitizer
set -euo pipefail
unset CDPATH
root=$(cd "$(dirname "$0")/.." && pwd)
. "$root/driver/setup.sh"
. "$root/autotest/ports/build.sh"
build=$(realpath -m "${S101_BUILD_DIR:-$root/build}")
packages=("${build_packages[@]}" python3-pytest python3-pytest-xdist python3-numpy openssl locales sqlite3)
# A new flag would compile everything again, so a folder that is there keeps its own.
settings=()
is_configured "$build" || settings=(-DS101_WERROR=ON)
launcher=()

# sanitize NAME SANITIZERS RUNTIME
sanitize() {
    build=$build/$1
    settings=(-DS101_SANITIZE="$2" -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS=-Og)
    runtime=$3
}

# Builds the conda packages and installs them, unless nothing in them has changed since. conda-forge's
# QGIS and Fiona are a version of GDAL behind, and so have an environment of their own. To save time,
# only the package for the latest GDAL is optimised, as a user's is.
set_up_conda() {
    if ! conda_program >/dev/null; then
        echo "There is no conda, mamba or micromamba, so the conda package is not tested."
        return
    fi
    export S101_CONDA=$build/conda S101_CONDA_QGIS=$build/conda-qgis
    local channel=$build/channel sources
    sources=$(cd "$root" && find CMakeLists.txt autotest/{run.sh,ports} data driver frmts_s101 -type f \
        -not -name '*.pyc' -exec cksum {} + | sort | cksum)
    [ "$sources" != "$(cat "$channel/sources" 2>/dev/null)" ] || return 0
    rm -rf "$channel"
    S101_UNOPTIMISED_GDAL=3.12 "$root/driver/packaging/conda.sh" "$channel"
    make_conda_environment "$S101_CONDA" -c "$channel" gdal-plugin-s101 gdal=3.13 'lua>=5.4' \
        libgdal-arrow-parquet pyogrio geopandas-base pyproj pyarrow pytest
    make_conda_environment "$S101_CONDA_QGIS" -c "$channel" gdal-plugin-s101 qgis=3.44 fiona pytest
    echo "$sources" >"$channel/sources"
}

case ${1:-} in
--quick)
    selection=(-m "not integration")
    shift
    ;;
--ports)
    selection=(tests/ports)
    wants_ports=yes
    packages+=("${port_packages[@]}")
    shift
    ;;
--asan)
    sanitize asan address,undefined libasan.so
    selection=(-m "not integration and not capped" -k "not (geopackage or shapefile_has or on_the_corpus or manual)")
    shift
    ;;
--tsan)
    sanitize tsan thread libtsan.so
    selection=(-k "threads or interleaved or folder_catalogue_and_zip or public_signatures or test_scale")
    # ThreadSanitizer cannot cope with the wide address randomisation of recent kernels.
    if setarch -R true 2>/dev/null; then launcher=(setarch -R); fi
    # Without TZ, glibc reads the zone again for each member of a zip, under a lock that the
    # sanitizer cannot see.
    export TZ=UTC
    shift
    ;;
*)
    selection=()
    wants_conda=yes
    packages+=(qgis python3-qgis fonts-dejavu-core postgresql postgresql-postgis)
    packages+=(python3-fiona python3-geopandas python3-distributed liblua5.4-0 lintian strace)
    packages+=(python3-rasterio cgi-mapserver chromium chromium-driver python3-selenium)
    ;;
esac

install_packages "${packages[@]}"
build_plugin "$build" "${settings[@]}"
[ -z "${wants_conda:-}" ] || set_up_conda
[ -z "${wants_ports:-}" ] || build_ports "$build"
python=$(gdal_python)
export GDAL_DRIVER_PATH=$build S101_BUILD_DIR=$build PYTHONDONTWRITEBYTECODE=1
if [ -n "${runtime:-}" ]; then
    # Python is not built with the sanitizer, so its runtime and C++'s have to be loaded first.
    # Python's own leaks would hide any of the plugin's; the fuzzers look for those.
    launcher+=(env LD_PRELOAD="$(c++ -print-file-name="$runtime") $(c++ -print-file-name=libstdc++.so)")
    export ASAN_OPTIONS=detect_leaks=0
    export TSAN_OPTIONS="halt_on_error=1 suppressions=$root/autotest/tsan.supp"
    selection+=(--capture=sys) # or a report would die with its process
fi
cd "$root/autotest"
exec "${launcher[@]}" "$python" -m pytest -n auto "${selection[@]}" "$@"
