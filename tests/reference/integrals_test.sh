# The scalar integrals against other programs' values.
. tests/shell.sh
grep '^[A-D]0' tests/reference/integrals.txt >"$work/rows"
sed 's/  .*//' "$work/rows" | "$CUTLER" integrals >"$work/results"
paste "$work/rows" "$work/results" | awk -F '\t' '{
    known = split($1, expected, " ") - 6
    error = size = 0
    whole = split($2, got, " ") == 6 && $2 !~ /nan|inf/
    for (i = 1; i <= 6; i++) { error += (got[i] - expected[known + i]) ^ 2; size += expected[known + i] ^ 2 }
    if (!whole || error > 1e-18 * size) { print $1 " gave " $2; failed = 1 }
} END { exit failed || NR == 0 }'
