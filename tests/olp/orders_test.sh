#!/bin/sh
# Orders as generators write them at their defaults, and model files behind them.
. tests/shell.sh
. tests/olp/link.sh
cd "$work"
cp "$root"/tests/olp/orders/* .
cc -std=c11 -I"$root/tests" -I"$root/templates" "$root/tests/olp/orders_caller.c" "$root/tests/openloops/references.c" \
    "$root/tests/harness.c" "$root/tests/identities/kinematics.c" -r -nostdlib -o caller.o

# TEST ORDER [OPTION...]
serve() {
    test=$1
    shift
    answer_and_link 0 "$@"
    cc caller.o -Llinked -lolp -Wl,-rpath,"$work/linked" -lcunit -lm -o caller
    expect_status 0 ./caller "$test"
}

serve herwig_default_dy herwig-default-dy.lh
expect_text err 'NaN until mass(5)'
serve whizard_gmu whizard-gmu.lh
expect_text answer.err 'for caller whizard'
printf 'AmplitudeType sTree\n21 21 -> 6 -6\n' >>sctree2.lh
serve sctree2 sctree2.lh
serve sherpa sherpa.lh
for said in 'measured CKM matrix' 'heavy-top limit' 'OLE_contract.lh' 'loop of ZERO'; do expect_text answer.err "$said"; done

printf 'mass(6) 173\nmass(24) 80.419\nAmplitudeType LoopInduced\n21 21 -> 25\n' >induced.lh
serve induced induced.lh

mkdir locales
localedef -i de_DE -f ISO-8859-1 locales/de_DE.ISO-8859-1
LOCPATH=$work/locales serve card_mw_ckm card-mw-ckm.lh --caller powheg
expect_text answer.err 'not used: MASS 24 = 80.385'
expect_text err 'not used: MASS 24 = 80.385'
expect_text parameters.txt 'ckm_lambda   0.2253 '
! grep -q '[0-9],[0-9]' parameters.txt || fail "OLP_PrintParameter writes decimal commas"

# A card that goes bad after the library is built fails its start, and one that is bad already leaves no folder.
echo 'DECAY 24 Auto' >>card-mw-ckm.dat
expect_status 1 ./caller card_mw_ckm
expect_text err 'card-mw-ckm.dat:9: the width is Auto'
gzip -c "$root/tests/olp/orders/card-mw-ckm.dat" >card-mw-ckm.dat
expect_status 1 "$CUTLER" olp card-mw-ckm.lh -o none
expect_text err 'card-mw-ckm.dat:1: the card is gzipped'
[ ! -e none ] || fail "a bad card left a folder"

expect_status 1 "$CUTLER" olp ignored-extras.lh -o extras
expect_text extras/contract.olc 'Extra NJetNc 4 | Error'
expect_text extras/contract.olc '21 21 -> 21 21 | Error'
