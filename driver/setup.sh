# Set-up that the project's scripts share. They source it, with $root set to the checkout.

build_packages=(g++ cmake make dpkg-dev file libgdal-dev libarchive-dev libssl-dev zlib1g-dev
    liblua5.1-0-dev gdal-bin python3-gdal pkgconf libcairo2-dev libpango1.0-dev librsvg2-dev
    fonts-open-sans libmicrohttpd-dev libsqlite3-dev libjs-leaflet)

# Installs the Debian packages that are missing. On other systems that is left to the user.
install_packages() (
    command -v apt-get >/dev/null || return 0
    # Scripts that run side by side take turns.
    exec 9</var/lib/dpkg
    flock 9
    local package missing=() sudo=()
    for package in "$@"; do
        [ "$(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
            missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    [ "$(id -u)" -eq 0 ] || sudo=(sudo)
    echo "Installing ${missing[*]}"
    local apt=("${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -y -qq -o APT::Status-Fd=1)
    "${sudo[@]}" apt-get update -qq
    with_progress Downloading '^dlstatus:[0-9]+:([0-9]+)' \
        "${apt[@]}" install --no-install-recommends --download-only "${missing[@]}"
    with_progress Unpacking '^pmstatus:[^ ]*:([0-9]+)[.,]' \
        "${apt[@]}" install --no-install-recommends "${missing[@]}"
    flock --unlock 9 # or a service that was started could keep it
)

# with_progress TITLE PATTERN COMMAND...
# Counts to 100 as GDAL does, by the percentage that PATTERN captures in the command's output, with a
# dot at least every five seconds. The output itself is shown only if the command fails.
with_progress() {
    local title=$1 pattern=$2 log status=0
    log=$(mktemp)
    printf '%s: 0' "$title"
    "${@:3}" 2>&1 | tee "$log" | {
        local line began shown=0 last=$SECONDS
        # In the Bash of macOS, only the clock tells a silence from the end.
        while began=$SECONDS && { IFS= read -r -t 1 line || ((SECONDS > began)); }; do
            if [[ $line =~ $pattern ]]; then
                while ((shown < 90 && shown + 10 <= BASH_REMATCH[1])); do
                    printf '...%d' $((shown += 10))
                    last=$SECONDS
                done
            fi
            if ((SECONDS - last >= 5)); then
                printf .
                last=$SECONDS
            fi
        done
    } || status=$?
    if [ $status -eq 0 ]; then
        echo "...100 - done."
    else
        echo " - failed."
        grep -Ev "$pattern" "$log" | tail -n 100 >&2
    fi
    rm "$log"
    return $status
}

project_version() {
    sed -n 's/^project(.* VERSION \([0-9.]*\) .*/\1/p' "$root/CMakeLists.txt"
}

# Prints the path of micromamba, mamba or conda. Where they are shell functions, a variable has it.
conda_program() {
    local program
    for program in micromamba mamba "${MAMBA_EXE:-}" conda "${CONDA_EXE:-}"; do
        if type -P "$program"; then return; fi
    done
    return 1
}

# make_conda_environment FOLDER [-c CHANNEL] PACKAGES...
# The packages come from conda-forge. An environment that is there already is replaced.
make_conda_environment() {
    [ ! -d "$1/conda-meta" ] || rm -rf "$1"
    mkdir -p "$(dirname "$1")"
    with_progress "Making the conda environment $1" '^$' "$(conda_program)" create --yes --quiet \
        --prefix "$(cd "$(dirname "$1")" && pwd)/$(basename "$1")" --override-channels "${@:2}" \
        -c conda-forge
}

is_configured() {
    [ -f "$1/Makefile" ] || [ -f "$1/build.ninja" ]
}

# configure FOLDER [CMake arguments...]
configure() {
    echo "Configuring $1"
    cmake -S "$root" -B "$@" >/dev/null
}

# build_targets FOLDER TARGETS...
build_targets() {
    NINJA_STATUS='[%p] ' with_progress "Building what has changed" '^\[ *([0-9]+)%\]' \
        cmake --build "$1" --parallel "$(getconf _NPROCESSORS_ONLN)" --target "${@:2}"
}

# build_plugin FOLDER [CMake arguments...]
build_plugin() {
    local before products=("$1"/{ogr_S101Plugin.so,s101/s101_drawing.so,s101-map,s101_chart.zip})
    before=$(cksum "${products[@]}" 2>&1 || true)
    if [ $# -gt 1 ] || ! is_configured "$1"; then
        configure "$@"
    fi
    build_targets "$1" all
    if [ "$before" = "$(cksum "${products[@]}" 2>&1)" ]; then
        echo "The build in $1 was up to date."
    fi
}

# Prints the Python that has GDAL's bindings, which need not be the first on the PATH.
gdal_python() {
    local python
    for python in /usr/bin/python3 python3; do
        if "$python" -c 'import osgeo.ogr' 2>/dev/null; then
            echo "$python"
            return
        fi
    done
    echo "No Python with GDAL's bindings was found. Install them (Debian: python3-gdal)." >&2
    return 1
}
