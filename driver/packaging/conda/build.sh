#!/bin/bash
set -euxo pipefail

lua=$SRC_DIR/liblua5.1$SHLIB_EXT
cp -L "$PREFIX/lib/liblua$SHLIB_EXT" "$lua"
sed -n '/^\* Copyright (C)/,/^\*\*\*/p' "$PREFIX/include/lua.h" >LICENSE.lua
if [[ $target_platform == linux-* ]]; then
    # Only Lua's own prompt uses these.
    for needed in $(patchelf --print-needed "$lua" | grep -E 'readline|history'); do
        patchelf --remove-needed "$needed" "$lua"
    done
fi

# shellcheck disable=SC2086 # it is a list of words
cmake -S . -B build -G Ninja $CMAKE_ARGS -DCMAKE_BUILD_TYPE=Release \
    -DCMAKE_INSTALL_PREFIX="$PREFIX" -DS101_PLUGIN_DIR="$PREFIX/lib/gdalplugins" \
    -DS101_PRIVATE_LUA="$lua"
NINJA_STATUS='[%p] ' cmake --build build --parallel "$CPU_COUNT" --target all s101_platform_test
if [ "${CONDA_BUILD_CROSS_COMPILATION:-0}" != 1 ]; then
    build/autotest/ports/s101_platform_test
fi

cmake --install build --strip
cmake --install build --component qgis
cmake --install build --component manual
