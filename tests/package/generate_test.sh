# What `generate` writes, and what it refuses.
. tests/shell.sh
cd "$work"
cat >two-things.lua <<'END'
amplitude { name = "mhv", legs = "g+ g+ g- g-" }
amplitude { name = "other", legs = "g+ g- g+ g-", part = "cut" }
END
head -n 1 two-things.lua >one.lua

"$CUTLER" generate one.lua -o first
mkdir elsewhere
(cd elsewhere && umask 077 && TZ=Asia/Tokyo LC_ALL=C.UTF-8 "$CUTLER" generate - -o "a second" <../one.lua)
diff -r first "elsewhere/a second"
if grep -rlF -e "$work" -e "$root/" -e "$(date +%Y-%m)" first; then fail "the output holds a path or a date"; fi
(cd first && sed 1d .cutler-output | sha256sum --check --quiet)
if find first -name 'massive*.c' | grep .; then fail "a massless library carries massive integrals"; fi

# Its own description gives the same library again, and the manifest says what it is.
"$CUTLER" generate first/description.lua -o third
diff -r first third
python3 - "$("$CUTLER" --version)" <<'END'
import json, sys
manifest = json.load(open("first/manifest.json"))
assert f"{manifest['generator']} {manifest['generator_version']}" == sys.argv[1]
assert manifest["name"] == "mhv" and "FDH" in manifest["conventions"]["amplitude"]
assert manifest["descriptions"][0]["lua"] in open("first/description.lua").read()
assert manifest["descriptions"][0]["multiplications"] > 0
END

CC=no-such-compiler "$CUTLER" generate two-things.lua --no-self-test -o both
[ -f both/include/two_things.h ] || fail "several descriptions take the file's name"
for name in '../x' 'a b' 'x;y' 7up '' math cutler "$(printf 'n%.0s' {1..41})"; do
    expect_status 2 "$CUTLER" generate one.lua --name "$name" -o refused
done
cp two-things.lua 2.lua
expect_status 1 "$CUTLER" generate 2.lua -o refused
expect_text err "--name"
CC=false expect_status 1 "$CUTLER" generate one.lua -o refused
[ ! -e refused ] || fail "a failed run left a folder"

echo 'amplitude { name = "mhv", legs = "g+ g+ g-" }' >bad.lua
expect_status 1 "$CUTLER" generate bad.lua -o third
diff -r first third
expect_status 1 "$CUTLER" generate one.lua -o .
expect_text err "did not write"
