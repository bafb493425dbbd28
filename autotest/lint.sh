#!/bin/bash
# Installs and runs the linters: clang-format, clang-tidy and flake8 on all code, mypy on Python
# other than the tests.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
. "$root/driver/setup.sh"
build=${S101_BUILD_DIR:-$root/build}/lint
install_packages "${build_packages[@]}" git clang clang-format clang-tidy libclang-rt-dev flake8 mypy
python=$(gdal_python)
cd "$root"

git ls-files '*.cpp' '*.h' | xargs clang-format --dry-run --Werror
"$python" -m flake8
git ls-files '*.py' ':!autotest/tests' | xargs "$python" -m mypy --config-file .mypy.ini

# GDAL's reader needs a header that only GDAL's source has; name its folder to lint that too.
cmake -S . -B "$build" -DCMAKE_CXX_COMPILER=clang++ -DS101_FUZZERS=ON \
    -DS101_ISO8211_DIR="${S101_ISO8211_DIR:-}" >/dev/null
git ls-files '*.cpp' | while read -r file; do
    if grep -q "/$file" "$build/compile_commands.json"; then echo "$file"; fi
done | xargs -n 1 -P "$(getconf _NPROCESSORS_ONLN)" clang-tidy -p "$build" --quiet 2> >(grep -v 'warnings generated' >&2)
echo "The linters found nothing."
