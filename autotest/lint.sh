#!/bin/bash
# Installs and runs the linters: clang-format, clang-tidy and flake8 on all code, mypy on Python
# other than the tests, and actionlint on the workflow.
set -euo pipefail
unset CDPATH
root=$(cd "$(dirname "$0")/.." && pwd)
. "$root/driver/setup.sh"
build=${S101_BUILD_DIR:-$root/build}/lint
install_packages "${build_packages[@]}" git clang clang-format clang-tidy libclang-rt-dev flake8 mypy \
    doctest-dev libc++-dev g++-mingw-w64-x86-64-posix
python=$(gdal_python)
cd "$root"

git ls-files '*.cpp' '*.h' | xargs clang-format --dry-run --Werror
"$python" -m flake8
git ls-files '*.py' ':!autotest/tests' | xargs "$python" -m mypy --config-file .mypy.ini
if conda_program >/dev/null; then
    [ -x "$build/tools/bin/actionlint" ] || make_conda_environment "$build/tools" actionlint shellcheck
    PATH=$build/tools/bin:$PATH actionlint .github/workflows/*.yml
else
    echo "There is no conda, mamba or micromamba to fetch actionlint, so the workflow is not checked."
fi

quietly() {
    "$@" 2> >(grep -v 'warnings generated' >&2)
}

# GDAL's reader needs a header that only GDAL's source has; name its folder to lint that too.
cmake -S . -B "$build" -DCMAKE_CXX_COMPILER=clang++ -DS101_FUZZERS=ON -DCMAKE_UNITY_BUILD=ON \
    -DS101_ISO8211_DIR="${S101_ISO8211_DIR:-}" >/dev/null
# A folder at a time, as most of the time goes to the headers.
"$python" - "$build/compile_commands.json" <<'END' |
import json, sys
units = {unit["file"]: unit for unit in json.load(open(sys.argv[1]))}
json.dump(list(units.values()), open(sys.argv[1], "w"))
print(*(name for name in units if not name.endswith(("embedded.cpp", "page_files.cpp"))), sep="\0", end="")
END
    quietly xargs -0 -n 1 -P "$(getconf _NPROCESSORS_ONLN)" clang-tidy -p "$build" --quiet \
        --config-file="$root/.clang-tidy" --extra-arg=-include \
        --extra-arg="$root/autotest/ports/apple_integers.h"

# In such a unit, a file can get by on what another includes.
read -ra libraries < <(pkg-config --cflags gdal lua5.1 librsvg-2.0 pangocairo)
git ls-files 'driver/*.cpp' 'frmts_s101/*.cpp' ':!*/gdal_reader.cpp' |
    xargs -n 16 -P "$(getconf _NPROCESSORS_ONLN)" clang++ -std=c++17 -fsyntax-only -Idriver -Ifrmts_s101 \
        -DS101_{VERSION,LUA_LIBRARY,DRAWING_MODULE,PLUGINS_FROM_PROGRAMS}='""' "${libraries[@]}"

# The Windows side of the platform layer, and the side for libc++.
mingw=$(x86_64-w64-mingw32-g++-posix -print-file-name=include/c++)
quietly clang-tidy --quiet frmts_s101/platform/*.cpp -- -std=c++17 -Ifrmts_s101 --target=x86_64-w64-mingw32 \
    -DS101_PLUGINS_FROM_PROGRAMS='"."' \
    -nostdinc++ -isystem "$mingw" -isystem "$mingw/x86_64-w64-mingw32"
quietly clang-tidy --quiet frmts_s101/platform/numbers.cpp -- -std=c++17 -Ifrmts_s101 -stdlib=libc++
echo "The linters found nothing."
