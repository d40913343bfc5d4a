#!/bin/sh
# usage: packages.sh GROUP...
# Installs the Debian packages that are missing for: build, test, lint. Elsewhere it names them.
set -eu

packages_for() {
    case $1 in
    build) echo gcc libc6-dev ninja-build liblua5.4-dev libgsl-dev zlib1g-dev ;;
    test)
        echo libcunit1-dev clang g++ gfortran make cmake pkg-config python3 python3-numpy git groff-base locales openmpi-bin libfastjet-dev
        if [ "$(uname -m)" = x86_64 ]; then echo qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross; fi
        ;;
    lint) echo clang-format clang-tidy mypy ;;
    esac
}

wanted=$(for group; do packages_for "$group"; done)
if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    echo "This is not Debian. If the next step fails, install your system's counterparts of:" $wanted >&2
    exit 0
fi

missing=
for package in $wanted; do
    dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

as_root=
if [ "$(id -u)" != 0 ]; then as_root=sudo; fi
apt_get() { $as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 "$@" >&2; }
echo "Installing$missing" >&2
apt_get update || true # the lists at hand may do
apt_get install -y --no-install-recommends $missing && exit 0
echo "Could not install them. As root, run: apt-get install$missing" >&2
exit 1
