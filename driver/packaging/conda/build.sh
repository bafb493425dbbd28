#!/bin/bash
set -euxo pipefail

lua=$SRC_DIR/liblua5.1$SHLIB_EXT
if [[ $target_platform == linux-* ]]; then
    headers=$PREFIX/include
    cp -L "$PREFIX/lib/liblua.so" "$lua"
    # Only Lua's own prompt uses these.
    for needed in $(patchelf --print-needed "$lua" | grep -E 'readline|history'); do
        patchelf --remove-needed "$needed" "$lua"
    done
else
    headers=$SRC_DIR/lua/src
    rm "$headers"/{lua,luac,print}.c
    cp lua/etc/lua.hpp "$headers"
    # A fused product would round the rules' % in another way than on Linux.
    # shellcheck disable=SC2086 # they are lists of words
    $CC $CFLAGS $LDFLAGS -ffp-contract=off -DLUA_USE_POSIX -dynamiclib \
        -install_name @rpath/liblua5.1.dylib -o "$lua" "$headers"/*.c
fi
sed -n '/^\* Copyright (C)/,/^\*\*\*/p' "$headers/lua.h" >LICENSE.lua

npm pack --loglevel error leaflet@1.9.4
tar -xzf leaflet-*.tgz
cp package/LICENSE LICENSE.leaflet

# shellcheck disable=SC2086 # it is a list of words
cmake -S . -B build -G Ninja $CMAKE_ARGS \
    -DCMAKE_BUILD_TYPE="$S101_BUILD_TYPE" -DCMAKE_CXX_FLAGS_DEBUG=-Og \
    -DCMAKE_INSTALL_PREFIX="$PREFIX" -DS101_PLUGIN_DIR="$PREFIX/lib/gdalplugins" \
    -DS101_LEAFLET_DIR="$SRC_DIR/package/dist" \
    -DS101_PRIVATE_LUA="$lua" -DLUA_LIBRARY="$lua" -DLUA_INCLUDE_DIR="$headers"
NINJA_STATUS='[%p] ' cmake --build build --parallel "$CPU_COUNT" --target all s101_platform_test
if [ "${CONDA_BUILD_CROSS_COMPILATION:-0}" != 1 ]; then
    build/autotest/ports/s101_platform_test
fi

cmake --install build --strip
cmake --install build --component qgis
cmake --install build --component manual
