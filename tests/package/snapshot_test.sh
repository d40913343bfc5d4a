# `record` and `compare`: the three verdicts, and what they name.
. tests/shell.sh
cd "$work"
echo 'amplitude { name = "mhv", legs = "g+ g+ g- g-" }' >a.lua
"$CUTLER" record a.lua -o baseline --events 2 --seed 7
"$CUTLER" record a.lua -o again --events 2 --seed 7
diff -r baseline again
verdict() { [ "$(head -n 1 out)" = "$1" ] || fail "expected \"$1\": $(cat out)"; }

expect_status 0 "$CUTLER" compare a.lua baseline --strict
verdict "same source"

# AWK_PROGRAM STATUS [OPTION]...  Compares with the baseline as the program changes it.
compare_with_edit() {
    awk -v CONVFMT=%.12g "$1 1" baseline/snapshot.txt >edited.txt
    expect_status "$2" "$CUTLER" compare a.lua edited.txt "${@:3}"
}
compare_with_edit '/^source runtime.cutler_types/ { $NF = "0" }' 0
verdict "different source, same numbers"
expect_text out "source runtime/cutler_types.h: changed"
expect_status 1 "$CUTLER" compare a.lua edited.txt --strict

cut=$(awk '/^cut .* kept$/ { print $2; exit }' baseline/snapshot.txt)
compare_with_edit "/^cut $cut / { \$NF = \"removed\" }" 0
expect_text out "cut $cut of mhv: was removed, is kept"

compare_with_edit '/^value finite at point 2/ { $NF += 1e-6 * $(NF - 2) }' 1
verdict "different numbers"
expect_text out "finite at point 2 of mhv"
[ "$(wc -l <out)" = 2 ] || fail "only one value differs: $(cat out)"
expect_status 0 "$CUTLER" compare a.lua edited.txt --tolerance 1e-5

# The recorded momenta count, not the seed.
compare_with_edit '/^seed/ { $NF = 8 }' 0 --strict

sed 's/ }/, loop = "quark" }/' a.lua >quark.lua
expect_status 1 "$CUTLER" compare quark.lua baseline
verdict "different numbers"
expect_text out "term $cut at point 1 of mhv"
sed 's/mhv/renamed/' a.lua >renamed.lua
expect_status 1 "$CUTLER" compare renamed.lua baseline
expect_text out gone

compare_with_edit 'NR == 1 { $NF = 2 }' 1
expect_text err "edited.txt:1: this version of cutler reads only snapshots of format 1"
compare_with_edit 'NR == 20 { exit }' 1
expect_text err "cut short"
compare_with_edit '/^value/ { $NF = "nan" }' 1
expect_text err "expected a scale"
compare_with_edit '/^momenta/ { $NF = "" }' 1
expect_text err damaged
