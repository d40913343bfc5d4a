# The cache under interruption, sharing and damage.
. tests/shell.sh
cd "$work"
echo 'amplitude { name = "a", legs = "g+ g+ g- g-", part = "cut" }' >a.lua
sed 's/"a"/"b"/' a.lua >b.lua
printf '%s\n' '500 0 0 500' '500 0 0 -500' '500 300 0 400' '500 -300 0 -400' >point.txt
evaluate() { "$CUTLER" eval "$1" --points point.txt --json; }
compilations() { grep -c -- ' -c ' calls || true; }
count() { find cache/*/"$1" -mindepth 1 -maxdepth 1 -name "$2" | wc -l; }

# From here on `cc` logs each call and can hang. To be quick, it copies objects from the cache that all tests share.
unset CC
evaluate a.lua >first
shared_cache=$CUTLER_CACHE
mkdir bin
cat >bin/cc <<END
#!/bin/bash
echo "\$*" >>"$work/calls"
if [ -e "$work/hang" ] && [ \$(wc -l <"$work/calls") -gt 4 ]; then echo \$\$ >>"$work/hung"; exec sleep 60; fi
output=\${*: -1}
cp -- "$CUTLER_CACHE"/*/objects/"\${output##*/}" "\$output" 2>/dev/null || exec "$(command -v cc)" "\$@"
END
printf '#!/bin/sh\n[ "$1" = --version ] || { echo out of ink; exit 3; }\n' >bin/broken
chmod +x bin/*
export PATH=$work/bin:$PATH CUTLER_CACHE=$work/cache CUTLER_PRECOMPILED=$work/precompiled

CC=bin/broken expect_status 1 evaluate a.lua
expect_text err "out of ink"
CC=no-such-compiler expect_status 1 evaluate a.lua
expect_text err "needs a C compiler"
CUTLER_CACHE=$work/point.txt expect_status 1 evaluate a.lua
expect_text err "set CUTLER_CACHE"

# SIGNAL: sends it once a compiler hangs.
interrupt() {
    : >calls
    : >hung
    touch hang
    CUTLER_JOBS=1 "$CUTLER" eval a.lua --points point.txt &
    until [ -s hung ]; do kill -0 $! || fail "the run ended by itself"; sleep 0.05; done
    kill "-$1" $!
    if wait $!; then fail "an interrupted run claims success"; fi
    rm hang
}
interrupt TERM
if kill -0 "$(cat hung)" 2>/dev/null; then fail "a compiler outlived the run"; fi
[ "$(count work '*')" = 0 ] || fail "an interrupted run left its work folder"
interrupt KILL
kill "$(cat hung)"
kept=$(count objects '*.o')
[ "$kept" = 6 ] || fail "two runs of three compilations each kept $kept objects"

# Two runs at once build one library between them, from where the others stopped.
: >calls
evaluate a.lua >second &
evaluate a.lua | cmp - first
wait $!
cmp first second
expect_text first '"ok"'
[ "$(compilations)" = $(($(count objects '*.o') - kept)) ] || fail "something was compiled twice"
[ "$(grep -c -- -shared calls)" = 1 ] || fail "both runs linked"

: >calls
evaluate a.lua | cmp - first
[ ! -s calls ] || fail "a hit called the compiler"

# A library cut short is linked again, and a damaged object compiled again.
truncate -s 5000 cache/*/libraries/*.so
evaluate a.lua | cmp - first
[ "$(compilations)" = 0 ] || fail "intact objects were compiled again"
rm cache/*/libraries/*.so
echo damaged >"$(ls cache/*/objects/*.o | head -n 1)"
evaluate a.lua | cmp - first

# Another name shares the runtime and the corners. Building prunes what is long unused, and nothing else.
: >calls
layout=$(echo cache/*)
touch -d '40 days ago' "$layout/objects/old.o" "$layout/last-pruned" cache/mine
evaluate b.lua | sed 's/"b"/"a"/' | cmp - first
if grep -e " runtime/" -e corners.c calls; then fail "shared files were compiled again"; fi
[ ! -e "$layout/objects/old.o" ] && [ -e cache/mine ] && [ "$(count libraries '*.so')" = 2 ] || fail "pruning"

mv cache cutler
: >calls
CUTLER_CACHE= XDG_CACHE_HOME=$work evaluate a.lua | cmp - first
[ ! -s calls ] || fail "the XDG cache folder was not used"

# What was precompiled serves an empty cache. Precompiling removes its own stale files, and no others.
mkdir precompiled
stale=precompiled/$(printf '%064d' 0).o
touch "$stale" precompiled/mine.o
CUTLER_CACHE=$shared_cache PATH=${PATH#*:} "$CUTLER" precompile
[ ! -e "$stale" ] && [ -e precompiled/mine.o ] || fail "precompile removed the wrong files"
: >calls
expect_status 0 "$CUTLER" eval "d d~ > t t~"
expect_status 0 "$CUTLER" eval "g g > h h" --loop-induced
[ "$(compilations)" -gt 0 ] || fail "a new process has code of its own"
if grep " runtime/" calls; then fail "the runtime was compiled again"; fi
