#!/bin/sh
# The steps that build.ninja and the Makefile share. SPDX-License-Identifier: MIT
# They follow CC, CFLAGS, LDFLAGS, LDLIBS, AR, CUTLER_ISA, PREFIX and DESTDIR in the environment; see README.md.
set -eu
name=LIBRARY
: "${CC:=cc}" "${AR:=ar}" "${CFLAGS=}" "${LDFLAGS=}" "${LDLIBS=}" "${PREFIX:=/usr/local}" "${DESTDIR=}"

# Sets isa to the one instruction set to build, or to "all", and isa_flags to match.
choose_isa() {
    isa=${CUTLER_ISA:-all} isa_flags=
    case $isa in
    all) case $($CC $CFLAGS -dM -E - </dev/null) in *__x86_64__*) return ;; *) isa=portable ;; esac ;;
    native)
        case $($CC $CFLAGS -march=native -dM -E - </dev/null) in
        *__AVX512DQ__*) isa=avx512 ;; *__AVX2__*) isa=avx2 ;; *) isa=portable ;;
        esac
        isa_flags=-march=native
        ;;
    esac
    case $isa in
    portable) isa_flags="$isa_flags -DCUTLER_ONLY_ISA=0" ;;
    avx2) isa_flags="$isa_flags -DCUTLER_ONLY_ISA=1" ;;
    avx512) isa_flags="$isa_flags -DCUTLER_ONLY_ISA=2" ;;
    *) echo "CUTLER_ISA must be all, native, portable, avx2 or avx512" >&2 && exit 2 ;;
    esac
}

# SOURCE OBJECT ISA FLAG...  A variant for an instruction set that is not built becomes an empty object.
compile() {
    source=$1 object=$2 variant_isa=$3
    shift 3
    mkdir -p objects
    choose_isa
    case $variant_isa-$isa in wide-avx*) variant_isa=$isa ;; esac
    if [ "$isa" = all ] || [ "$variant_isa" = any ] || [ "$variant_isa" = "$isa" ]; then
        $CC @flags.list -I. -Iruntime -Wall -Wextra $isa_flags "$@" $CFLAGS -MMD -MP -MF "$object.d" -MT "$object" \
            -c "$source" -o "$object.part"
    else
        echo "$object: $source" >"$object.d"
        echo 'typedef int unused;' | $CC $CFLAGS -x c -c - -o "$object.part"
    fi
    mv "$object.part" "$object"
}

archive() {
    rm -f objects/archive.part
    xargs $AR qc objects/archive.part <objects.list
    $AR s objects/archive.part
    mv objects/archive.part "lib$name.a"
}

# The new file takes the old one's place, so a program that has it loaded runs on.
link() {
    $CC $CFLAGS $LDFLAGS -shared -Wl,-soname,"lib$name.so" @objects.list $LDLIBS -lm -o objects/shared.part
    mv objects/shared.part "lib$name.so"
}

selftest() { $CC -std=c11 -O1 -Wall -Wextra -Iinclude $CFLAGS $LDFLAGS selftest/selftest.c "lib$name.a" $LDLIBS -lm -o selftest/selftest; }

install() {
    root=$DESTDIR$PREFIX
    command install -d "$root/include" "$root/lib/pkgconfig" "$root/lib/cmake/$name" "$root/share/$name"
    command install -m 644 include/*.h "$root/include"
    command install -m 644 "lib$name.a" "$root/lib"
    command install -m 755 "lib$name.so" "$root/lib"
    sed -e 's|^prefix=.*|&/../..|' -e 's|^libdir=.*|&/lib|' "$name.pc" >"$root/lib/pkgconfig/$name.pc"
    command install -m 644 config.cmake "$root/lib/cmake/$name/${name}Config.cmake"
    for file in LICENSE README.md manifest.json *.olc fortran/*.f90 python/*.py; do
        if [ -f "$file" ]; then command install -m 644 "$file" "$root/share/$name"; fi
    done
}

"$@"
