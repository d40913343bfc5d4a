#!/bin/sh
# The folder of cutler olp builds, tests and installs itself, and the manual's link line gives a program that runs.
. tests/shell.sh
cd "$work"
printf 'AmplitudeType Tree\n2 -2 -> 1 -1\n' >order.lh
printf '#include "blha.h"\nint main(int argc, char **argv) { int s = argc; OLP_Start(argv[1], &s); return s != 1; }\n' >generator.c

CC=/nowhere/cc expect_status 0 "$CUTLER" olp order.lh -o olp
expect_text err 'the self-test gets no points'
expect_status 0 "$CUTLER" olp order.lh -o olp
expect_text olp/README.md 'Next steps'
export CUTLER_ISA=portable CFLAGS='-O0 -Werror'
expect_status 0 ninja -C olp libolp.so check
expect_text out '2 of 2 stored points agree'

eval "$(grep -m 1 '^cc generator.c' "$root/docs/blha.md")"
mkdir elsewhere
(cd elsewhere && expect_status 0 ../a.out ../order.lh)

expect_status 0 env PREFIX="$work/installed" ninja -C olp install
rm -r olp
cc generator.c $(PKG_CONFIG_PATH=installed/lib/pkgconfig pkg-config --cflags --libs olp) -o installed_caller
expect_status 0 env LD_LIBRARY_PATH=installed/lib ./installed_caller installed/share/olp/contract.olc

# No other library carries this code.
expect_status 0 "$CUTLER" generate 'u u~ > d d~' --no-self-test -o plain
[ ! -e plain/runtime/blha ] && [ ! -e plain/runtime/openloops ] || fail "a plain library ships the generators' interfaces"
