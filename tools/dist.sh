#!/bin/sh
# usage: dist.sh BUILD_FOLDER
# Packs the sources, the same bytes for the same files. In a git checkout these are the tracked files.
set -eu
export LC_ALL=C
name=cutler-$(sed -n 's/^#define CUTLER_VERSION "\(.*\)"/\1/p' generator/support/version.h)
mkdir -p "$1"
if [ -e .git ]; then
    git ls-files -z >"$1/dist.list"
else
    find . -path ./build -prune -o -name __pycache__ -prune -o ! -type d -printf '%P\0' | sort -z >"$1/dist.list"
fi
tar --create --file "$1/$name.tar" --transform "s|^|$name/|S" --owner=0 --group=0 --numeric-owner \
    --mode=u+w,go-w,a+rX --mtime="@${SOURCE_DATE_EPOCH:-946684800}" --null --files-from "$1/dist.list"
gzip -9nf "$1/$name.tar"
echo "wrote $1/$name.tar.gz"
