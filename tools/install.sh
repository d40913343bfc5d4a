#!/bin/sh
# usage: [PREFIX=/usr/local] [DESTDIR=] install.sh BUILD_FOLDER
# The program holds its runtime and templates, so it needs none of the other files and may be moved.
set -eu
root=${DESTDIR:-}${PREFIX:-/usr/local}
install -d "$root/bin" "$root/share/man/man1" "$root/share/cutler" "$root/share/doc/cutler"
install -m 755 "$1/cutler" "$root/bin"
# With a cache of its own, unless one is named, so that `sudo` leaves nothing of root's in a user's.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
CUTLER_CACHE=${CUTLER_CACHE:-$scratch} "$1/cutler" precompile -o "$root/lib/cutler/precompiled"
sh tools/man-page.sh "$1/cutler" >"$1/cutler.1"
install -m 644 "$1/cutler.1" "$root/share/man/man1"
for part in processes examples; do
    if [ -d $part ]; then cp -R $part "$root/share/cutler"; fi
done
cp -R docs ./*.md COPYING "$root/share/doc/cutler"
chmod -R u+w,go+rX "$root/lib/cutler" "$root/share/cutler" "$root/share/doc/cutler"
echo "installed $root/bin/cutler"
