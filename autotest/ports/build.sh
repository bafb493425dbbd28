# Builds with the two other compilers, for ../tests/ports. ../run.sh sources it.

port_packages=(doctest-dev locales clang libc++-dev libc++abi-dev g++-mingw-w64-x86-64-posix wine wine64)
port_settings=(-DS101_WERROR=ON -DCMAKE_BUILD_TYPE=None)

# Debian has none of the libraries for Windows. So this lays out their headers, and empty archives in
# their place: all compiles, and what calls none of them links.
lay_out_windows_headers() {
    local include=$1/include system=/usr/include name
    mkdir -p "$include" "$1/lib"
    cp -rpL "$system"/gdal/* "$system"/lua5.1/* "$system"/{archive,archive_entry,zlib,zconf}.h \
        "$system"/{doctest,openssl} "$system/$(c++ -dumpmachine)"/{openssl,lua5.1-deb-multiarch.h} "$include"
    sed -i -E 's/(SIZEOF_UNSIGNED_LONG) 8/\1 4/; s/(VSI_STAT64_T) .*/\1 _stat64/' "$include/cpl_config.h"
    touch -r "$system/gdal/cpl_config.h" "$include/cpl_config.h"
    for name in gdal archive crypto lua5.1 sqlite3 z; do
        [ -f "$1/lib/lib$name.a" ] || x86_64-w64-mingw32-ar rc "$1/lib/lib$name.a"
    done

    cp -rpL "$system"/{cairo,glib-2.0,harfbuzz,pango-1.0,gdk-pixbuf-2.0,librsvg-2.0}/* \
        "$system"/{microhttpd,sqlite3}.h "$include"
    sed -E 's/(signed long) (g[a-z]*(int64|size|ptr));/\1 long \2;/; s/G_OS_UNIX/G_OS_WIN32/' \
        "$(pkg-config --variable=libdir glib-2.0)/glib-2.0/include/glibconfig.h" >"$include/glibconfig.h"
    touch -r "$system/glib-2.0/glib.h" "$include/glibconfig.h"
    for name in cairo pangocairo librsvg-2.0 libmicrohttpd; do
        printf 'Name: %s\nDescription:\nVersion: %s\nCflags: -isystem %s\n' "$name" \
            "$(pkg-config --modversion "$name")" "$(cd "$include" && pwd)" >"$1/lib/$name.pc"
    done
}

# build_ports FOLDER
build_ports() {
    local programs=(s101_platform_test s101_dump_cells)
    configure "$1" # again, as it may have been configured before doctest was installed
    build_targets "$1" "${programs[@]}" s101_dump_portfolio

    # As on a Mac: its library, and a processor that can fuse a product and a sum.
    local as_apple=-stdlib=libc++
    if grep -qw fma /proc/cpuinfo; then as_apple+=" -mfma"; fi
    # libc++ is linked privately, as Debian's GEOS cannot throw an exception through its runtime.
    configure "$1/libc++" "${port_settings[@]}" -DCMAKE_CXX_COMPILER=clang++ \
        -DCMAKE_CXX_FLAGS="$as_apple" \
        -DCMAKE_EXE_LINKER_FLAGS="-static-libstdc++ -Wl,--exclude-libs,ALL"
    build_targets "$1/libc++" ogr_S101 s101_commands "${programs[@]}" s101_dump_portfolio

    lay_out_windows_headers "$1/windows/libraries"
    PKG_CONFIG_LIBDIR=$1/windows/libraries/lib configure "$1/windows" "${port_settings[@]}" -DCMAKE_SYSTEM_NAME=Windows \
        -DCMAKE_CXX_COMPILER=x86_64-w64-mingw32-g++-posix -DCMAKE_CXX_FLAGS="-Og -Wa,-mbig-obj" \
        -DCMAKE_{EXE,MODULE}_LINKER_FLAGS=-static \
        -DCMAKE_FIND_ROOT_PATH="$(cd "$1/windows/libraries" && pwd)" \
        -DCMAKE_FIND_ROOT_PATH_MODE_{INCLUDE,LIBRARY,PACKAGE}=ONLY
    build_targets "$1/windows" s101_driver s101_drawing_code s101_commands "${programs[@]}"
}
