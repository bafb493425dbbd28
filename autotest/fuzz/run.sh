#!/bin/bash
# Builds the fuzzers with ASan and UBSan, and runs them side by side: run.sh [seconds] [target...]
# With 0 seconds, each only replays its seeds and the inputs in regressions/.
set -euo pipefail
unset CDPATH
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/driver/setup.sh"
build=${S101_BUILD_DIR:-$root/build}/fuzz
seconds=${1:-1200}
targets=("${@:2}")
[ ${#targets[@]} -gt 0 ] || targets=(cell update feature_catalogue exchange_catalogue permit instructions
    s57_cell s57_update s57_catalogue archive layers)

length=-max_total_time=$seconds level=-O1
# A replay takes less time than optimising for it would.
[ "$seconds" -gt 0 ] || length=-runs=0 level=-O0 build=$build-replay

install_packages "${build_packages[@]}" clang libclang-rt-dev openssl python3
build_plugin "$build" -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS=$level \
    -DS101_FUZZERS=ON -DS101_SANITIZE=address,undefined
python3 "$root/autotest/make_seeds.py" "$build/corpus"

jobs=()
for target in "${targets[@]}"; do
    inputs=("$build/corpus/$target")
    [ ! -d "$root/autotest/fuzz/regressions/$target" ] || inputs+=("$root/autotest/fuzz/regressions/$target")
    "$build/autotest/fuzz/s101_fuzz" --target="$target" "$length" -timeout=25 -max_len=16384 \
        -print_final_stats=1 -artifact_prefix="$build/$target-" "${inputs[@]}" >"$build/$target.log" 2>&1 &
    jobs+=($!)
done
status=0
for i in "${!targets[@]}"; do
    log=$build/${targets[i]}.log
    if wait "${jobs[i]}"; then
        echo "${targets[i]}: no finding; $(grep '^Done' "$log")"
    else
        tail -n 40 "$log"
        status=1
    fi
done
exit $status
