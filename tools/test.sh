#!/usr/bin/env bash
# usage: test.sh [PATTERN]
# Builds and runs the test programs and the shell tests whose paths match the extended regular expression.
# BUILD_FILE names another ninja file than build.ninja, SKIP is a pattern of tests to leave out, and TEST_JOBS is how
# many run at once (by default one for each core).
set -u
cd "$(dirname "$0")/.." || exit
. tools/steps.sh

build_file=${BUILD_FILE:-build.ninja}
builddir=$(sed -n 's/^builddir = //p' "$build_file")
export CUTLER=$PWD/$builddir/cutler CUTLER_CACHE=${CUTLER_CACHE:-$PWD/build/cache}

mapfile -t targets < <(ninja -f "$build_file" -t targets all | sed -n "s|^\($builddir/tests/[^:]*\): .*|\1|p")
ninja -f "$build_file" "$builddir/cutler" "${targets[@]}" || exit

mapfile -t tests < <(printf '%s\n' "${targets[@]}" tests/*/*_test.sh | grep -E '_test(\.sh)?$' | grep -E "${1:-}" | grep -vE "${SKIP:-^$}")
matching() { printf '%s\n' "${tests[@]}" | grep -E "$@"; }

run_test() {
    case $1 in
    *.sh) bash "$1" ;;
    *) "$1" ;;
    esac
}

# The first of these fills the cache with the runtime, which the others would else all compile at once. The last
# empties the cache of its libraries.
first=promises_test last=install_test
total=${#tests[@]}
parallel_steps 1 run_test $(matching $first)
parallel_steps "${TEST_JOBS:-$(nproc)}" run_test $(matching -v "$first|$last")
parallel_steps 1 run_test $(matching $last)
[ $((passed + failed)) = "$total" ] || step "every test ran" false
finish
