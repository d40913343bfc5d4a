# The largest process, as a shared library within a fixed budget that needs nothing but libc and libm.
. tests/shell.sh
cd "$work"
megabyte=1000000
grep five_jets "$root/processes/large.lua" >largest.lua
"$CUTLER" generate largest.lua --no-self-test -o largest
[ "$(cat largest/generated/* | wc -c)" -lt $((100 * megabyte)) ] || fail "the sources are too large to ship"
CUTLER_ISA=portable ninja -C largest libfive_jets.so
# Branches on aarch64 reach 128 MB.
[ "$(stat -c %s largest/libfive_jets.so)" -lt $((100 * megabyte)) ] || fail "the library is too large"
readelf -d largest/libfive_jets.so | sed -n 's/.*NEEDED.*\[\(.*\)\]/\1/p' >needed
expect_text needed libm.so
if grep -vE '^(libc|libm|ld-linux.*)\.so' needed; then fail "the library needs more than libc and libm"; fi
