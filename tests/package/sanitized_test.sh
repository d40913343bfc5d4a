# The runtime and generated code at every vector width, under AddressSanitizer and UBSan.
. tests/shell.sh
cd "$work"
cat >mixed.lua <<'END'
amplitude { name = "five", legs = "g- g+ g- g+ g+" }
process { name = "hexagons", reaction = "u u~ > t t~ d d~" }
process { name = "boson", reaction = "u g > e+ e- u" }
END
"$CUTLER" generate mixed.lua -o mixed
flags='-O0 -fsanitize=address,undefined -fno-sanitize-recover=all'
CC=gcc CFLAGS=$flags LDFLAGS=$flags ninja -C mixed check >log || fail "$(tail -n 40 log)"
expect_text log "6 of 6 stored points agree"
