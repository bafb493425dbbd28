# Set-up that the project's scripts share. They source it, with $root set to the checkout.

build_packages=(g++ cmake make dpkg-dev file libgdal-dev libssl-dev zlib1g-dev gdal-bin python3-gdal)

# Installs the Debian packages that are missing. On other systems that is left to the user.
install_packages() {
    command -v apt-get >/dev/null || return 0
    local package missing=() sudo=()
    for package in "$@"; do
        [ "$(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
            missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    [ "$(id -u)" -eq 0 ] || sudo=(sudo)
    echo "Installing ${missing[*]}"
    "${sudo[@]}" apt-get update -qq
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# build_plugin FOLDER [CMake arguments...]
build_plugin() {
    echo "Building in $1"
    cmake -S "$root" -B "$@" >/dev/null
    cmake --build "$1" --parallel "$(getconf _NPROCESSORS_ONLN)" >/dev/null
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
