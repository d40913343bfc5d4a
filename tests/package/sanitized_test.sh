# The runtime and generated code under AddressSanitizer and UBSan, in the portable build that other tests pass by.
. tests/shell.sh
cd "$work"
cat >mixed.lua <<'END'
amplitude { name = "five", legs = "g- g+ g- g+ g+" }
process { name = "hexagons", reaction = "u u~ > t t~ d d~" }
process { name = "boson", reaction = "u g > e+ e- u" }
END
"$CUTLER" generate mixed.lua -o mixed
flags='-O1 -fsanitize=address,undefined -fno-sanitize-recover=all'
CUTLER_ISA=portable CC=gcc CFLAGS=$flags LDFLAGS=$flags ninja -C mixed check >log || fail "$(tail -n 40 log)"
expect_text log "6 of 6 stored points agree"
