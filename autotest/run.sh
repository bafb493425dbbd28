#!/bin/bash
# Installs what the tests need, builds the plugin and runs them: run.sh [mode] [pytest arguments]
#   --quick    leaves out the tests that need QGIS, PostGIS, Fiona, Dask or conda
#   --asan     runs the core tests under AddressSanitizer and UndefinedBehaviorSanitizer
#   --tsan     runs the tests that use threads under ThreadSanitizer
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
. "$root/driver/setup.sh"
build=${S101_BUILD_DIR:-$root/build}
packages=("${build_packages[@]}" python3-pytest python3-pytest-xdist openssl locales sqlite3)
# A new flag would compile everything again, so a folder that is there keeps its own.
settings=()
is_configured "$build" || settings=(-DS101_WERROR=ON)
launcher=()

# sanitize NAME SANITIZERS RUNTIME
sanitize() {
    build=$build/$1
    settings=(-DS101_SANITIZE="$2" -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS=-O1)
    runtime=$3
}

# conda-forge has a newer GDAL, with Arrow and Parquet. The plugin is installed as the manual says.
set_up_conda() {
    local tool prefix=$build/conda
    if [ ! -x "$prefix/bin/ogr2ogr" ]; then
        tool=$(type -P micromamba mamba conda | head -n 1) || true
        if [ -z "$tool" ] || ! with_progress "Making a conda environment" '^$' \
            "$tool" create -y -q -p "$prefix" --override-channels -c conda-forge \
            gdal=3.13 libgdal-arrow-parquet pyogrio geopandas-base pyproj pyarrow; then
            echo "There is no conda environment, so the tests that need GDAL 3.13 are skipped."
            return
        fi
    fi
    S101_CONDA=$(cd "$prefix" && pwd)
    export S101_CONDA
    build_plugin "$build/for-conda" -DCMAKE_PREFIX_PATH="$S101_CONDA" -DCMAKE_BUILD_TYPE=None
    cmake --install "$build/for-conda" >/dev/null
}

case ${1:-} in
--quick)
    selection=(-m "not integration")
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
    packages+=(python3-fiona python3-geopandas python3-distributed liblua5.4-0)
    ;;
esac

install_packages "${packages[@]}"
build_plugin "$build" "${settings[@]}"
[ -z "${wants_conda:-}" ] || set_up_conda
python=$(gdal_python)
export GDAL_DRIVER_PATH=$build PYTHONDONTWRITEBYTECODE=1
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
