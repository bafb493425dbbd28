#!/bin/bash
# Makes the conda package, the Debian package and the QGIS plugin's zip, in one folder:
#   release.sh [--gdal VERSION]... FOLDER
set -euo pipefail
here=$(dirname "$0")
if [ $# -eq 0 ] || [[ ${!#} == -* || ${*: -2:1} == --gdal ]]; then
    echo "Usage: $0 [--gdal VERSION]... FOLDER" >&2
    exit 2
fi
"$here/conda.sh" "$@"
echo
"$here/deb.sh" "${!#}"
