#!/bin/sh
# Input as people have it, through the command: the clean file's result, or a message with file and line.
. tests/shell.sh
cd "$work"

echo 'amplitude { name = "four", legs = "g+ g+ g- g-", part = "cut" }' >clean.lua
cat >clean.txt <<END
500 0 0 500
500 0 0 -500
500 142.85714285714286 428.57142857142856 -214.28571428571428
500 -142.85714285714286 -428.57142857142856 214.28571428571428
END

# STATUS DESCRIPTION POINTS [OPTION...]
evaluate() {
    status=$1 description=$2 points=$3
    shift 3
    expect_status "$status" "$CUTLER" eval "$description" --points "$points" --json "$@"
}
expect_clean() { cmp -s out expected || fail "$1 changed the result: $(cat out)"; }
# The real part of "finite" in each line of results.
finite() { sed -n 's/.*"finite": *\[\([^,]*\),.*/\1/p' "$1"; }

evaluate 0 clean.lua clean.txt --mu 250
expect_text out '"finite"'
cp out expected

windows() { sed 's/-\([0-9]\)/−\1/g; s/$/\r/' | iconv -f UTF-8 -t UTF-16; }
windows <clean.lua >windows.lua
{ echo 'n,E,px,py,pz'; awk '{ print NR "," $1 "," $2 "," $3 "," $4 }' clean.txt; } | windows >windows.csv
evaluate 0 windows.lua windows.csv --mu 250
expect_clean "UTF-16 with a header and an index"

sed 's/500/0.5D+03/g; s/$/ 0.0/' clean.txt | gzip >fortran.gz
evaluate 0 clean.lua - --mu 250 <fortran.gz
expect_clean "gzipped standard input with a mass column"

awk 'BEGIN { print "<LesHouchesEvents>\n<event>\n5 1 1.0 250 0.0078 0.118\n25 2 1 2 0 0 0 0 0 1000 1000 0 9" }
     { print 21, (NR < 3 ? -1 : 1), "0 0 501 502", $2, $3, $4, $1, "0 0 9" }
     END { print "</event>\n</LesHouchesEvents>" }' clean.txt >events.lhe
evaluate 0 clean.lua events.lhe
expect_clean "an event with its own scale"

awk '{ printf "%.7e %.7e %.7e %.7e\n", $1, $2, $3, $4 }' clean.txt >short.txt
evaluate 0 clean.lua short.txt --mu 250
awk -v got="$(finite out)" -v want="$(finite expected)" \
    'BEGIN { exit !(want != 0 && (got / want - 1) ^ 2 < 1e-12) }' || fail "eight digits gave $(cat out)"

{ sed '2s/-500/-5OO/' clean.txt; echo; sed '3s/^500/501/' clean.txt; echo; cat clean.txt; } >damaged.txt
evaluate 1 clean.lua damaged.txt --mu 250
expect_text err 'damaged.txt:2: "-5OO" is not a number'
expect_text err 'damaged.txt:8: '
[ "$(grep -c '"invalid"' out)" = 2 ] || fail "two points should be invalid: $(cat out)"
[ "$(finite out | tail -n 1)" = "$(finite expected)" ] || fail "the point after the damage was lost: $(cat out)"

printf 'print("noise")\namplitude { name = "four", legs = "g+ g+ g- g-", prat = "cut" }\n' >misspelt.lua
evaluate 1 misspelt.lua clean.txt
expect_text err 'misspelt.lua:2: unknown field "prat" in an amplitude; did you mean "part"?'
expect_text err noise
[ ! -s out ] || fail "print reached standard output"

echo 'for i = 1, 1e6 do print(("x"):rep(999)) end' >noisy.lua
evaluate 1 noisy.lua clean.txt
expect_text err 'noisy.lua:1: the description printed more than its limit'

echo 'amplitude { name = "a", legs = "g+ g+ g- g-", tree_function = "f", tree_source = "f.c" }' >stranger.lua
echo '#error this must not be compiled' >f.c
evaluate 1 stranger.lua clean.txt
expect_text err 'add --trust-c'
