#!/bin/sh
# cutler integrals, end to end.
set -eu
cutler=${CUTLER:-build/cutler}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
    echo "integrals_test: $*" >&2
    exit 1
}

# The answer to a line must be the six numbers, to a relative 1e-11.
expect_values() {
    got=$(echo "$1" | "$cutler" integrals) || fail "refused: $1"
    echo "$got $2" | awk 'NF != 12 || /nan/ { exit 1 }
        { for (i = 1; i <= 6; i++) { error += ($i - $(i + 6)) ^ 2; size += $(i + 6) ^ 2 } exit (error > 1e-22 * size) }' ||
        fail "$1 gave $got, not $2"
}

expect_refusal() {
    status=0
    printf '# a comment\n%s\nA0 1 1 0\n' "$1" | "$cutler" integrals >"$work/out" 2>"$work/err" || status=$?
    [ "$status" = 1 ] || fail "exit status $status for: $1"
    grep -q "standard input:2: .*$2" "$work/err" || fail "$1 gave the message: $(cat "$work/err")"
    printf 'nan nan nan nan nan nan\n0 0 1 0 1 0\n' | cmp -s - "$work/out" || fail "the line after \"$1\" lost its place"
}

massless='0 0 0 0 0 0 0 0'
expect_values 'A0 4 4 0' '0 0 4 0 4 0'
expect_values 'A0 1 0 0' '0 0 0 0 0 0'
expect_values 'B0 2.5D+00 2.5 0 0 0 0 # timelike' '0 0 1 0 2 3.14159265358979'
expect_values 'B0 1e200 4e200 1e200 0 1e200 0' '0 0 1 0 2 0'
expect_values 'C0 2 0 2 2 0 0 0 0 2 0' '0 0 -0.25 0 0.5 0'
expect_values "D0 1 0 0 0 0 -1 -1 $massless" '4 0 0 0 -9.86960440108936 0'
expect_values "D0 1 -1 0 -1 0 0 0 $massless" '4 0 0 0 -9.86960440108936 0'
expect_values "D0 1 0 -1 0 -1 0 0 $massless" '4 0 0 0 -9.86960440108936 0'
expect_values "D0 1 2 3 5 7 0 11 $massless" "$(echo "D0 1 0 3 11 7 2 5 $massless" | "$cutler" integrals)"

expect_refusal 'E0 1 1 0' 'unknown integral "E0"'
expect_refusal 'B0 1 2 3 0' 'B0 takes 6 numbers.*not 4'
expect_refusal 'A0 1 2 0 0' 'A0 takes 3 numbers.*not 4'
expect_refusal 'A0 1 word 0' '"word" is not a finite number'
expect_refusal 'A0 1 nan 0' '"nan" is not a finite number'
expect_refusal 'A0 0 1 0' 'mu2 must be positive'
expect_refusal 'A0 1 -1 0' 'negative real part'
expect_refusal 'A0 1 1 0.1' 'positive imaginary part'
expect_refusal 'B0 1 1e-40 1 0 1 0' 'apart'
expect_refusal 'C0 1 1 4 1 0 0 1 0 1 0' 'singular'
expect_refusal "D0 1e-200 0 0 0 0 1e-200 1e-200 $massless" 'range'

printf '\357\273\277A0\t1 1 0\r\n\r\nA0 4 4 0' >"$work/windows.txt"
[ "$("$cutler" integrals "$work/windows.txt" | tr '\n' ,)" = '0 0 1 0 1 0,0 0 4 0 4 0,' ] || fail "a Windows file is misread"
