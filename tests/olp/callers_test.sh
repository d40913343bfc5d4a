#!/bin/sh
# From an order to libolp.so, called from C and from Fortran.
. tests/shell.sh
cd "$work"
cp "$root/tests/olp/mixed.lh" order.lh

# FLAG...
build_caller() {
    expect_status 0 ninja -C olp libolp.so
    cp olp/contract.olc .
    cc -std=c11 -D_XOPEN_SOURCE=700 "$@" -I"$root/tests" "$root/tests/olp/caller.c" "$root/tests/harness.c" \
        "$root/tests/identities/kinematics.c" -Lolp -lolp -Wl,-rpath,"$work/olp" -lcunit -lpthread -lm -o caller
}

# STATUS FILE
expect_start() { expect_status "$1" env OLP_FILE="$2" ./caller starts; }

expect_status 2 "$CUTLER" olp order.lh -o olp --caller sherpah
expect_text err '"sherpa"'
printf 'AlphaPower 2\n21 21 -> 25\n' >higgs.lh
expect_status 1 "$CUTLER" olp higgs.lh -o olp
expect_text olp/contract.olc '21 21 -> 25 | Error'

expect_status 1 "$CUTLER" olp order.lh -o olp
expect_text err "order.lh:$(wc -l <order.lh): 2 1 -> 2 1: electroweak"
[ "$(grep -c Error olp/contract.olc)" = 1 ] || fail "more than one line is refused"
build_caller
for test in $(./caller); do
    expect_status 0 env OLP_FILE=contract.olc ./caller "$test"
done
gfortran "$root/tests/olp/caller.f90" "$root/tests/olp/powheg_start.f90" -Lolp -lolp -Wl,-rpath,"$work/olp" -o fortran
expect_status 0 ./fortran

# The library starts with its own contract or order, however it was saved, and with nothing else.
expect_start 0 order.lh
cmp order.lh "$root/tests/olp/mixed.lh"
sed 's/$/\r/' contract.olc | iconv -t UTF-16 >saved.olc
expect_start 0 saved.olc
sed 's/| 1 4$/| 1 5/' contract.olc >relabelled.olc
expect_start 1 relabelled.olc
expect_text err "relabelled.olc:$(grep -n '| 1 4$' contract.olc | cut -d: -f1): "
sed '1s/format 1/format 2/' contract.olc >future.olc
expect_start 1 future.olc
expect_text err 'format 1 only'
head -n 20 contract.olc >short.olc
expect_start 1 short.olc

# As OpenLoops is called: by pointer, and with the order in place of the contract.
expect_status 1 "$CUTLER" olp order.lh -o olp --caller herwig-openloops --set ModelFile=card.dat
build_caller -DAS_FOR_OPENLOOPS
expect_status 0 ./caller loops_are_normalised_as_ordered
expect_status 0 ./caller spin_correlations_give_the_collinear_limit
{ echo 'extra answerfile answer.lh' && cat order.lh; } >named.lh
expect_start 0 named.lh
cmp answer.lh contract.olc
expect_start 0 order.lh
cmp order.lh contract.olc
expect_start 0 order.lh

printf 'Block MASS\n  6 1.7e2 # top\nDECAY 6 1.5\n' >card.dat
expect_status 0 env OLP_FILE=contract.olc OLP_TOP_MASS=170 ./caller starts
cp "$root/tests/olp/card.dat" .
expect_start 1 contract.olc
expect_text err 'card.dat:7: 4.5 is refused'
