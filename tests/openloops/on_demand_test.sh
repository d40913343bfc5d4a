#!/bin/bash
# Processes that the prefix lacks are generated into the cache, however many jobs ask and however they end.
. tests/shell.sh
cd "$work"

# An empty cache, but for the runtime's objects.
expect_status 0 "$CUTLER" eval 'u u~ > e- e+'
layout=$(basename "$CUTLER_CACHE"/cutler-cache-*)
mkdir -p "cache/$layout"
ln -s "$(realpath "$CUTLER_CACHE/$layout/objects")" "cache/$layout/objects"
touch "cache/$layout/last-pruned"
export CUTLER_CACHE=$work/cache

FC=/nowhere/fortran expect_status 0 "$CUTLER" openloops -o prefix
expect_text err 'Fortran modules'
[ -f prefix/lib_src/openloops/src/openloops.f90 ] || fail "the modules' sources are missing"
chmod -R a-w prefix
cc -std=c11 -I"$root/tests" -I"$root/templates" "$root/tests/openloops/job.c" -Lprefix/lib -lopenloops \
    -Wl,-rpath,"$work/prefix/lib" -lm -o job

expect_status 2 ./job '2 -2 -> 11 -11; touch pwned $(touch pwned) `touch pwned` | tee pwned'
expect_status 2 ./job '2 -2 > pwned'
[ ! -e pwned ] || fail "a process string reached a shell"
expect_status 2 ./job '21 21 -> 23 21'
[ ! -s err ] || fail "a process that does not exist draws a message"
CUTLER_PROGRAM=/nowhere/cutler expect_status 2 ./job
expect_text err 'cannot be started'
CC=/nowhere/cc expect_status 2 ./job
expect_text err 'no C compiler'

# A compiler that notes each link but a closed form's probe, and then does as the file `on_link` says.
mkdir bin
cat >bin/cc <<END
#!/bin/sh
case "\$*" in *probe.so*) ;; *-shared*) echo link >>"$work/links" && . "$work/on_link" ;; esac
PATH='$PATH' exec cc "\$@"
END
chmod +x bin/cc
PATH=$work/bin:$PATH

echo 'exit 1' >on_link
expect_status 3 ./job
expect_text err 'linking failed'

# Killed with its cutler, as a batch system does it.
echo "echo \$\$ >'$work/linker'; exec sleep 60" >on_link
set -m
./job 2>killed.err &
set +m
killed=$!
until [ -s linker ]; do
    kill -0 "$killed" || fail "the job ended before its link: $(cat killed.err)"
    sleep 0.05
done
kill -KILL -- "-$killed" "$(cat linker)"
wait "$killed" 2>/dev/null || true

# Two at once: the link waits until both have asked, and happens once.
: >links
echo "until grep -q generating '$work/first.err' && grep -q generating '$work/second.err'; do sleep 0.05; done" >on_link
touch first.err second.err
timeout 600 ./job 2>first.err &
first=$!
timeout 600 ./job 2>second.err || fail "the second job failed: $(cat second.err)"
wait "$first" || fail "the first job failed: $(cat first.err)"
expect_text first.err 'generating and compiling u u~ > e- e+ and 1 more'
[ "$(wc -l <links)" = 1 ] || fail "the library was linked $(wc -l <links) times"

# From now on there is no need for cutler, for any order of the legs.
CUTLER_PROGRAM=/nowhere/cutler expect_status 0 ./job '1 -1 -> 11 -11'
[ ! -s err ] || fail "a cached process draws a message"

truncate -s 4096 "cache/$layout"/libraries/*.so
expect_status 0 ./job
