#!/bin/bash
# Builds the conda package gdal-plugin-s101 into a folder, which is then a channel:
#   conda.sh [--gdal VERSION]... FOLDER
# A package serves one version of GDAL. It needs conda, mamba or micromamba, and fetches the rest.
set -euo pipefail
unset CDPATH
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/driver/setup.sh"
build=${S101_BUILD_DIR:-$root/build}
# The latest, and the one before it, which conda-forge's QGIS and Fiona keep for some months.
default_versions=(3.13 3.12)

usage="Usage: $0 [--gdal VERSION]... FOLDER"

refuse() {
    echo "$1 $usage" >&2
    exit 2
}

# Prints 313 for 3.13.
rank_of() {
    echo $((10#${1%.*} * 100 + 10#${1#*.}))
}

versions=()
folder=
while [ $# -gt 0 ]; do
    case $1 in
    --gdal=*) set -- --gdal "${1#*=}" "${@:2}" ;;
    --gdal)
        [[ ${2:-} =~ ^([0-9]+)\.([0-9]+)(\.[0-9]+)?$ ]] || refuse "--gdal takes a version, such as 3.13."
        version=${BASH_REMATCH[1]}.${BASH_REMATCH[2]}
        (($(rank_of "$version") >= 309)) ||
            refuse "The package needs conda-forge's libgdal-core, which began with GDAL 3.9."
        versions+=("$version")
        shift 2
        ;;
    -h | --help) echo "$usage" && exit ;;
    -*) refuse "There is no option $1." ;;
    *)
        [ -z "$folder" ] || refuse "Name one folder."
        folder=$1
        shift
        ;;
    esac
done
[ -n "$folder" ] || refuse "Name a folder for the package."
[ ! -e "$folder" ] || [ -d "$folder" ] || refuse "$folder is a file."
[ ${#versions[@]} -gt 0 ] || versions=("${default_versions[@]}")
if ! conda=$(conda_program); then
    echo "This needs conda, mamba or micromamba, and none is on the PATH. Install one of them;" \
        "Miniforge has the first two." >&2
    exit 1
fi
mkdir -p "$folder"
folder=$(cd "$folder" && pwd)

# The compilers and the versions of libraries are those that conda-forge builds with. But it does not
# build an earlier GDAL again for a later libarchive, so that is left to follow GDAL.
tools=$build/conda-tools
[ -f "$tools/conda_build_config.yaml" ] ||
    make_conda_environment "$tools" rattler-build conda-forge-pinning
rattler=$(PATH=$tools/bin:$tools/Library/bin && type -P rattler-build)

# Of the builds of one version, conda prefers the highest number. That must be the one for the latest
# GDAL, and then the one that was made last.
minute=$(($(date +%s) / 60))

# The folder changes only when every package has passed its tests.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
for version in "${versions[@]}"; do
    with_progress "Building for GDAL $version" '\[ *([0-9]+)%\] ' \
        "$rattler" build --recipe "$root/driver/packaging/conda" \
        --variant-config "$tools/conda_build_config.yaml" \
        --variant "libgdal_core=$version" --variant libarchive=3 \
        --build-num "$(rank_of "$version")$minute" --output-dir "$work" --log-style plain --color never
done
chmod a+r "$work"/*-*/*.conda # which rattler-build leaves private
mkdir -p "$folder/noarch"
[ -f "$folder/noarch/repodata.json" ] || echo '{"packages": {}}' >"$folder/noarch/repodata.json"
with_progress Indexing '^$' "$rattler" publish --force --to "$folder" "$work"/*-*/*.conda

cat <<END

$folder now has gdal-plugin-s101 $(project_version) for GDAL ${versions[*]}. To install it:
    $(basename "$conda") install -c $(printf %q "$folder") -c conda-forge gdal-plugin-s101
END
if [[ $folder == *[\ \#%?]* ]]; then
    echo "First move the folder to a path with no space, #, % or ?, as conda takes it for an address."
fi
