# From the tarball, through a git clone, to an installed program that is moved and has lost its sources.
. tests/shell.sh
sh tools/dist.sh "$work/dist"
sh tools/dist.sh "$work/again"
cmp "$work"/dist/*.tar.gz "$work"/again/*.tar.gz
cd "$work"
mkdir unpacked
tar -xzf dist/*.tar.gz -C unpacked --strip-components=1
git -C unpacked init -q
git -C unpacked add -A
git -C unpacked -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit -qm sources
git clone -q "file://$work/unpacked" clone
diff -r -x .git unpacked clone

# Another compiler and no optimisation: quick, and the output below must not notice.
sed -i -e 's/^cc = .*/cc = clang -Werror/' -e 's/ -O2 -g / -O0 /' clone/build.ninja
DESTDIR=$work/stage PREFIX=/opt/cutler ninja -C clone install >log || fail "$(tail -n 30 log)"
mv stage/opt/cutler "moved here"
rm -rf clone unpacked stage
chmod -R a-w "moved here"
cd "moved here"
[ -f share/man/man1/cutler.1 ] && [ -f share/doc/cutler/COPYING ] || fail "the manual or the licence is missing"

rm -rf "$CUTLER_CACHE"/*/libraries # so that this program generates it
bin/cutler eval share/cutler/processes/six-gluons.lua --points share/cutler/processes/six-gluons.txt --json >"$work/result"
expect_text "$work/result" '"ok"'

# The precompiled runtime has moved with the program, and the models are inside it.
printf '#!/bin/sh\necho "$*" >>"%s"\nexec "%s" "$@"\n' "$work/calls" "$(command -v cc)" >"$work/cc"
chmod +x "$work/cc"
PATH=$work:$PATH CUTLER_CACHE=$work/empty expect_status 0 bin/cutler eval "g g > t t~"
if [ -z "${CC:-}" ] && grep ' -c runtime/' "$work/calls"; then fail "the installed runtime was compiled again"; fi
expect_status 0 bin/cutler eval "g g > h" --model heft --born-only
expect_status 0 bin/cutler integrate "e+ e- > t t~" --energy 500 --mur "sqrts / 2" --precision 1e-2 --json
expect_near "$(json_number lo)" 0.55 0.05
FC=/nowhere/fortran expect_status 0 bin/cutler openloops -o "$work/prefix"
cc -std=c11 -I"$root/tests" -I"$root/templates" "$root/tests/openloops/job.c" -L"$work/prefix/lib" -lopenloops \
    -Wl,-rpath,"$work/prefix/lib" -lm -o "$work/job"
expect_status 0 "$work/job"

cat >"$work/mixed.lua" <<'END'
amplitude { name = "five", legs = "g+ g- g+ g- g-" }
process { name = "top", reaction = "g g > t t~" }
process { name = "w", reaction = "u d~ > e+ ve g" }
END
bin/cutler generate "$work/mixed.lua" --no-self-test -o "$work/theirs"
"$CUTLER" generate "$work/mixed.lua" --no-self-test -o "$work/ours"
diff -r "$work/theirs" "$work/ours"
