# A reaction in quotes in place of a file, a drawn point, and the page of cuts.
. tests/shell.sh
cd "$work"

echo "The drawn point is always the same, and reads back to the same result"
expect_status 0 "$CUTLER" eval "g g > t t~"
mv out first
"$CUTLER" eval "g g > t t~" | cmp - first
grep -E '^[ 0-9.e+-]+$' first >point.txt
expect_status 0 "$CUTLER" eval "g g > t t~" --json
expect_text out '"momenta": [[500, 0, 0, 500], [500, 0, 0, -500], ['
drawn=$(json_number finite)
echo 'process { name = "gg_ttx", reaction = "g g > t t~" }' >tops.lua
expect_status 0 "$CUTLER" eval tops.lua --points point.txt --json
[ "$(json_number finite)" = "$drawn" ] || fail "$(cat out) is not $drawn"
expect_status 0 "$CUTLER" eval "g g > t t~" --set mt=2000 --seed 2
expect_status 1 "$CUTLER" eval "g g > t t~" --energy 300
expect_text err threshold

echo "A Born alone has an estimate too, and a decay's point reads back"
expect_status 0 "$CUTLER" eval "t > b w+" --born-only
grep -E '^[ 0-9.e+-]+$' out >decay.txt
cat decay.txt decay.txt >decays.txt
expect_status 0 "$CUTLER" eval "t > b w+" --born-only --points decays.txt --json
expect_count out '"status": "ok"' 2
expect_count out finite 0
expect_near "$(json_number accuracy | tail -n 1)" 1e-10 0.999999
expect_near "$(json_number born | tail -n 1)" "$(awk -v alpha="$(json_number alpha | tail -n 1)" 'BEGIN {
    w = 80.41900244575616 ^ 2; t = 173 ^ 2
    printf "%.15g", atan2(0, -1) * alpha / (1 - w / 91.188 ^ 2) * (t - w) * (t + 2 * w) / w }')"

echo "Flags set the fields, in every command"
expect_status 0 "$CUTLER" generate "u u~ > d d~" --nf 4 --scheme dred --no-heavy-loops --no-self-test -o library
expect_text library/description.lua 'name = "uux_ddx", reaction = "u u~ > d d~", nf = 4, heavy_loops = false, scheme = "dred"'
expect_status 0 "$CUTLER" cuts "g+ g+ g- g- g- g-" --field part=cut --json
expect_text out '"boxes": 15, "triangles": 20, "bubbles": 9'
expect_status 0 "$CUTLER" cuts 'amplitude { name = "inline", legs = "g+ g+ g- g-" }'
expect_text out 'inline: g+ g+ g- g-'
expect_status 2 "$CUTLER" eval tops.lua --nf 4
expect_text err '--nf goes with a reaction in quotes'
expect_status 2 "$CUTLER" integrate tops.lua --energy 500
expect_text err '--energy goes with a reaction in quotes'
expect_status 2 "$CUTLER" eval g g
expect_text err 'a reaction needs quotes'
expect_status 1 "$CUTLER" eval 'g g > t "tt'
expect_text err 'command line:1: '
expect_status 1 "$CUTLER" eval "g g > t t~" --scheme drd
expect_text err 'did you mean "dred"'

echo "The page has every cut, and replaces only a page"
expect_status 0 "$CUTLER" cuts "g g > t t~" --svg cuts.svg --json
expect_count cuts.svg 'class="box"' "$(json_number boxes)"
expect_count cuts.svg 'class="triangle"' "$(json_number triangles)"
expect_text cuts.svg '>mt<'
expect_text cuts.svg '>4 t~<'
python3 -c 'import xml.dom.minidom as dom; dom.parse("cuts.svg")'
expect_status 0 "$CUTLER" cuts "g+ g+ g- g- g- g-" --svg cuts.svg
expect_count cuts.svg 'class="bubble"' 9
expect_status 1 "$CUTLER" cuts "g g > t t~" --svg tops.lua
expect_text tops.lua gg_ttx

echo "The examples of --help name no file of the source tree"
for command in $("$CUTLER" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p'); do
    if "$CUTLER" "$command" --help | grep -E ' (processes|examples|models|tests)/'; then fail "in cutler $command --help"; fi
done
