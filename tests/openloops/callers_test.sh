#!/bin/sh
# Each generator's calls, on a prefix that is moved and read-only, with no cutler, no compiler and no cache.
. tests/shell.sh
cd "$work"
here=$root/tests/openloops

echo 'process { name = "x", reaction = "g g > g g", scheme = "dred" }' >dred.lua
expect_status 1 "$CUTLER" openloops dred.lua -o made
expect_text err 'dred.lua:1: '
[ ! -e made ] || fail "a refused file left a prefix"

expect_status 0 "$CUTLER" openloops "$here/processes.lua" -o made
mv made 'moved prefix'
prefix="$work/moved prefix"
chmod -R a-w "$prefix"
[ -f "$prefix/proclib/channels_public.rinfo" ] || fail "Sherpa would not configure"
! readelf -d "$prefix/lib/libopenloops.so" | grep -q gfortran || fail "callers in C would need libgfortran"
listing() { find "$prefix" -printf '%p %s %T@\n' | sort; }
listing >before

for caller in native accord; do
    cc -std=c11 -I"$root/tests" -I"$root/templates" "$here/$caller.c" "$here/references.c" "$root/tests/harness.c" \
        "$root/tests/identities/kinematics.c" -L"$prefix/lib" -lopenloops -lcunit -lm -o "$caller"
done
gfortran -I"$prefix/lib_src/openloops/mod" "$here/powheg.f90" -L"$prefix/lib" -lopenloops -o powheg
gfortran -Wall -Werror -std=f2008 -fcheck=all "$prefix"/lib_src/openloops/src/*.f90 "$here/powheg.f90" \
    -L"$prefix/lib" -lopenloops -o powheg_from_sources

alone() { env -i LD_LIBRARY_PATH="$prefix/lib" PATH=/nowhere CUTLER_PROGRAM=/nowhere/cutler "$@"; }
for caller in native accord; do
    for test in $(alone "./$caller"); do
        expect_status 0 alone "./$caller" "$test"
        cp err "$test.err"
    done
done
expect_status 0 alone ./powheg_from_sources
expect_status 0 alone ./powheg
expect_text err 'This is cutler'

[ ! -s sherpa_gets_loops_at_its_defaults.err ] || fail "Sherpa's defaults draw a message"
[ ! -s sherpa_gets_the_heavy_top_limit.err ] || fail "trying for a squared loop draws a message"
expect_text quarks_mix_as_told.err 'the measured matrix is assumed'
expect_text electroweak_loops_are_refused.err 'would need electroweak loops'
expect_text a_refusal_spoils_what_it_matters_to.err 'NaN until width(24)'
expect_text a_refusal_spoils_what_it_matters_to.err 'misses the target'
listing | cmp - before
