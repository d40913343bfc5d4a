# --card and --set: each value is used, or named in a warning, or refused before any work.
. tests/shell.sh
cp tests/commands/faults/* tests/fuzz/cards/param_card.dat "$work"
cd "$work"
tops() { expect_status "$1" "$CUTLER" eval "g g > t t~" --json "${@:2}"; }
leptons() { expect_status "$1" "$CUTLER" eval "u u~ > e- e+" --json "${@:2}"; }
expect_silence() { [ ! -s err ] || fail "$(cat err)"; }

echo "eval says what it used"
expect_status 0 "$CUTLER" eval "g g > t t~" --set mt=172.5
expect_text out '# gg_ttx: nf = 5, CDR, alphas = 0.118, mt = 172.5'
expect_text out '# 2 Re(M0* M1) = born alphas/(2 pi)'
tops 0 --set mt=172.5 --set alphas=0.1
expect_text out '"parameters": {"alphas": 0.1, "mt": 172.5}'
cp out expected

echo "Other programs' names"
tops 0 --set MT=172.5 --set aS=0.1
cmp out expected
tops 0 --set 'mass(6)=172.5' --set alpha_s=0.1
cmp out expected
leptons 0 --set Gf=1.2e-5 --set mw=80 --set mz=100
expect_near "$(json_number alpha)" "$(awk 'BEGIN { printf "%.15g", sqrt(2) * 1.2e-5 * 6400 * 0.36 / atan2(0, -1) }')"
expect_silence
leptons 0 --set Gf=1.2e-5 --set aEWM1=128
expect_text err 'warning: --set Gf=1.2e-5: gf = 1.2e-05 is not used'

echo "A mistake needs no compiler"
refused() {
    CC=no-compiler tops 1 "${@:2}"
    expect_text err "$1"
}
refused 'unknown parameter "mtopp"; did you mean' --set mtopp=1
refused 'the scale is --mu' --set mur=100
refused 'sw2 is derived' --set sw2=0.23
refused 'alphas must be a positive number' --set aS=-1
: >empty.dat
refused 'empty.dat:1: the card is empty' --card empty.dat
sed '/MT/q' param_card.dat | head -c -13 >short.dat
refused 'short.dat:8: the file ends within "1.725": the card is cut short' --card short.dat
gzip -c param_card.dat | head -c 150 >short.gz
refused 'short.gz:' --card short.gz
refused 'scales-tag.lhe:3: the banner has no parameter card' --card scales-tag.lhe
for setting in $(sed -n 's/^ *{"\([a-z_]*\)", offsetof(cutler_context.*/\1/p' "$root/runtime/api/parameters.c"); do
    refused 'needs a C compiler' --set "$setting=1"
done

echo "A mass that nf leaves out"
tops 0 --set mb=4.75
expect_text err 'warning: --set mb=4.75 has no effect: with nf = 5 the b quark is massless'
tops 0 --set mb=0 --set mw=80
expect_silence

echo "A card, gzipped too; --set beats it"
gzip -c param_card.dat >card.gz
tops 0 --card card.gz --set as=0.1
cmp out expected
expect_text err 'card.gz:7: MASS 5 (mb = 4.7) has no effect: with nf = 5'
expect_text err 'card.gz:13: DECAY 6 (wt = 1.4915) has no effect: t is external'
leptons 1 --card param_card.dat
expect_text err 'param_card.dat:15: DECAY 24 is Auto'
leptons 0 --card param_card.dat --set ww=2
expect_count err 'is not used' 0

echo "A card with more inputs than there are parameters, and with a mass left to derive"
printf '%s\n' 'Block NEW' ' 1 0.5' >>card-mw-ckm.dat
leptons 0 --card card-mw-ckm.dat
[ "$(json_number mw)" = 80.385 ] || fail "$(cat out)"
expect_near "$(json_number alpha)" "$(awk 'BEGIN { printf "%.15g", 1 / 132.507 }')"
expect_text err 'card-mw-ckm.dat:3: SMINPUTS 2: gf = 1.16639e-05 is not used'
expect_text err 'WOLFENSTEIN 1 (ckm_lambda = 0.2253) has no effect: quarks mix only with ckm'
expect_text err 'card-mw-ckm.dat:10: the model has no parameter for NEW 1'
printf '%s\n' 'Block SMINPUTS' ' 1 127.9' ' 2 1.16637e-5' ' 4 91.1876' >inputs.dat
leptons 0 --card inputs.dat
expect_silence
expect_near "$(json_number mw)" "$(awk 'BEGIN { z = 91.1876 ^ 2; a = atan2(0, -1) / (sqrt(2) * 127.9 * 1.16637e-5)
    printf "%.15g", sqrt(z / 2 + sqrt(z * z / 4 - a * z)) }')"

echo "A banner with another top mass"
tops 1 --points banner-mt.lhe banner-mt.lhe
expect_count err 'banner-mt.lhe:5: the events were made with other parameters: mt = 172.5 (here 173)' 1
expect_count err warning 1
tops 0 --points banner-mt.lhe --card banner-mt.lhe
expect_silence
