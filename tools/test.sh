#!/usr/bin/env bash
# usage: test.sh [PATTERN]
# Builds and runs the test programs and the shell tests whose paths match the extended regular expression.
# BUILD_FILE names another ninja file than build.ninja, and SKIP is a pattern of tests to leave out.
set -u
cd "$(dirname "$0")/.." || exit
. tools/steps.sh

build_file=${BUILD_FILE:-build.ninja}
builddir=$(sed -n 's/^builddir = //p' "$build_file")
export CUTLER=$PWD/$builddir/cutler CUTLER_CACHE=${CUTLER_CACHE:-$PWD/build/cache}

mapfile -t targets < <(ninja -f "$build_file" -t targets all | sed -n "s|^\($builddir/tests/[^:]*\): .*|\1|p")
ninja -f "$build_file" "$builddir/cutler" "${targets[@]}" || exit

for test in $(printf '%s\n' "${targets[@]}" tests/*/*_test.sh | grep -E '_test(\.sh)?$' | grep -E "${1:-}" | grep -vE "${SKIP:-^$}"); do
    case $test in
    *.sh) step "$test" bash "$test" ;;
    *) step "$test" "$test" ;;
    esac
done
finish
