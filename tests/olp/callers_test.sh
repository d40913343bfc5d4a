#!/bin/sh
# From an order to libolp.so, called from C and from Fortran.
. tests/shell.sh
. tests/olp/link.sh
cd "$work"
cp "$root/tests/olp/mixed.lh" order.lh

# FLAG...
build_caller() {
    cc -std=c11 -D_XOPEN_SOURCE=700 "$@" -I"$root/tests" "$root/tests/olp/caller.c" "$root/tests/harness.c" \
        "$root/tests/identities/kinematics.c" -Llinked -lolp -Wl,-rpath,"$work/linked" -lcunit -lpthread -lm -o caller
}

# STATUS FILE
expect_start() { expect_status "$1" env OLP_FILE="$2" ./caller starts; }

expect_status 2 "$CUTLER" olp order.lh -o olp --caller sherpah
expect_text err '"sherpa"'
printf 'AlphaPower 2\n21 21 -> 25\n' >higgs.lh
expect_status 1 "$CUTLER" olp higgs.lh -o olp
expect_text olp/contract.olc '21 21 -> 25 | Error'

answer_and_link 1 order.lh
expect_text answer.err "order.lh:$(wc -l <order.lh): 2 2 -> 2 2: "
expect_text answer.err 'electroweak loops'
[ "$(grep -c Error olp/contract.olc)" = 1 ] || fail "more than one line is refused"
build_caller
for test in $(./caller); do
    expect_status 0 env OLP_FILE=contract.olc ./caller "$test"
done
gfortran "$root/tests/olp/caller.f90" "$root/tests/olp/powheg_start.f90" -Llinked -lolp -Wl,-rpath,"$work/linked" -o fortran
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
sed 's/| 1 4$/| Error: an older cutler lacked it/' contract.olc >older.olc
expect_start 0 older.olc
head -n 20 contract.olc >short.olc
expect_start 1 short.olc

# As OpenLoops is called: by pointer, and with the order in place of the contract.
answer_and_link 1 order.lh --caller herwig-openloops
build_caller -DAS_FOR_OPENLOOPS
expect_start 1 contract.olc
expect_text err '2 2 -> 2 2 | Process not found'
sed -i '$d' order.lh
answer_and_link 0 order.lh --caller herwig-openloops --set ModelFile=card.dat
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
