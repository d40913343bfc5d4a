# A shipped folder in its receiver's hands: every build tool, compiler and language, with no cutler at hand.
. tests/shell.sh
cd "$work"
echo 'process { name = "gggg", reaction = "g g > g g", heavy_loops = false }' >process.lua
echo 'amplitude { name = "mhv", legs = "g+ g+ g- g-" }' >amplitude.lua
"$CUTLER" generate process.lua -o gggg
"$CUTLER" generate amplitude.lua -o mhv
cp -R gggg gggg-clean
cp -R mhv mhv-clean
printf '%s\n' '500 0 0 500' '500 0 0 -500' '500 300 0 400' '500 -300 0 -400' >point.txt
"$CUTLER" eval process.lua --points point.txt --mu 100 --json >gggg.json
"$CUTLER" eval amplitude.lua --points point.txt --mu 100 --json >mhv.json
jobs=$(nproc)

# NAME COMMAND...  The command must print the finite part that `cutler eval` gives.
agrees() {
    "${@:2}" <"$work/point.txt" >"$work/printed"
    python3 - "$work/$1.json" "$work/printed" <<'END' || fail "${*:2} printed $(cat "$work/printed")"
import json, sys
finite = json.load(open(sys.argv[1]))["finite"]
expected = complex(*finite) if isinstance(finite, list) else finite
printed = complex(*map(float, open(sys.argv[2]).read().split("finite")[1].split()))
assert abs(printed - expected) <= 1e-8 * abs(expected)
END
}

echo "Ninja with gcc, and Make with clang"
CC=gcc CFLAGS=-Werror ninja -C gggg libgggg.so check
make -s -C mhv -j"$jobs" CC=clang CFLAGS='-Werror -O0' all check
for name in gggg mhv; do
    if nm -g --defined-only $name/lib$name.a 2>/dev/null | grep ' [A-Z] ' | grep -v " ${name}_"; then fail "a symbol lacks the prefix"; fi
    nm -D --defined-only $name/lib$name.so | awk '{ print $3 }' | sort >exported
    grep -oE "\b${name}_[a-z_]+\(" $name/include/$name.h | tr -d '(' | sort -u | diff - exported
done

echo "The self-test notices a wrong value and a damaged file"
awk '/^[0-9]/ && ++n == 6 { $4 += 0.01 } 1' gggg/selftest/points.txt >wrong.txt
expect_status 1 gggg/selftest/selftest wrong.txt
expect_text out "FAIL point 1"
sed '$d' gggg/selftest/points.txt >short.txt
expect_status 1 gggg/selftest/selftest short.txt
expect_text out damaged

echo "The examples, by the commands in the shipped README"
for name in gggg mhv; do
    grep '< point.txt' $name/README.md | sed 's/ < point.txt//' >commands
    [ "$(wc -l <commands)" = 4 ] || fail "the README should run four examples"
    while read -r command; do (cd $name && agrees $name sh -c "$command"); done <commands
done
c++ -std=c++11 -Wall -Wextra -Wpedantic -Werror -Imhv/include -fsyntax-only mhv/examples/example.cpp
gfortran -std=f2018 -Wall -Werror mhv/fortran/cutler_types.f90 {mhv/fortran/cutler_mhv,gggg/fortran/cutler_gggg}.f90 \
    "$root/tests/package/wrapper.f90" mhv/libmhv.a gggg/libgggg.a -o wrapper
./wrapper
PYTHONPATH=mhv/python:gggg/python python3 -B "$root/tests/package/wrapper.py"

echo "Regenerating compiles only what changed"
sed -i 's/"gggg"/"renamed"/' process.lua
"$CUTLER" generate process.lua --name gggg -o gggg
CC=gcc CFLAGS=-Werror ninja -C gggg >rebuilt
expect_text rebuilt generated-entries
if grep -e objects/runtime -e _kernels rebuilt; then fail "unchanged files were compiled again"; fi
"$CUTLER" generate process.lua --name gggg -o gggg
ninja -C gggg | grep -q 'no work to do' || fail "an unchanged library is built again"
make -q -C mhv all || fail "make has work left"

echo "Installed, moved, with the build tree gone, from a read-only folder"
DESTDIR=$work/stage PREFIX=/opt/x ninja -C gggg install
mv stage/opt/x moved
rm -rf gggg stage
export PKG_CONFIG_PATH=$work/moved/lib/pkgconfig
cc gggg-clean/examples/example.c $(pkg-config --cflags --libs gggg) -Wl,-rpath,'$ORIGIN/lib' -o moved/example
chmod -R a-w moved
find moved -printf '%p %T@\n' >before
(cd moved && agrees gggg env -i ./example)
(cd moved && agrees gggg env PYTHONPATH=share/gggg python3 -B ../gggg-clean/examples/example.py)
find moved -printf '%p %T@\n' | cmp - before

# NAME PREFIX SOURCES
found_by_cmake() {
    mkdir "finds-$1"
    printf '%s\n' 'cmake_minimum_required(VERSION 3.16)' 'project(finder C)' "find_package($1 REQUIRED)" \
        "add_executable(static $work/$3/examples/example.c)" "target_link_libraries(static cutler::$1)" \
        "add_executable(shared $work/$3/examples/example.c)" "target_link_libraries(shared cutler::$1_shared)" \
        >"finds-$1/CMakeLists.txt"
    cmake -S "finds-$1" -B "finds-$1/build" -G Ninja -DCMAKE_PREFIX_PATH="$work/$2"
    cmake --build "finds-$1/build"
    agrees "$1" "finds-$1/build/static"
    agrees "$1" "finds-$1/build/shared"
}
found_by_cmake gggg moved gggg-clean

echo "Two libraries in one CMake project"
cat >CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.16)
project(receiver C)
add_subdirectory(gggg-clean)
add_subdirectory(mhv-clean)
add_executable(both both.c)
target_link_libraries(both cutler::gggg cutler::mhv)
END
cat >both.c <<'END'
#define main process_main
#define print_result process_result
#include "gggg-clean/examples/example.c"
#undef main
#undef print_result
#define main amplitude_main
#include "mhv-clean/examples/example.c"
#undef main
int main(int argc, char **argv) { return argc > 1 && argv[1][0] == 'p' ? process_main() : amplitude_main(); }
END
# The launcher drops optimisation, which only the first build above needs to exercise.
printf '#!/bin/sh\nexec "$@" -O0\n' >quick
chmod +x quick
cmake -B cmake-build -G Ninja -DCUTLER_ISA=native -DCMAKE_C_COMPILER=clang -DCMAKE_C_COMPILER_LAUNCHER="$work/quick" \
    -DCMAKE_C_FLAGS='-Wall -Wextra -Werror -ffast-math'
cmake --build cmake-build -t all mhv_check
agrees gggg cmake-build/both process
agrees mhv cmake-build/both amplitude
cmake --install cmake-build --prefix installed
cc mhv/examples/example.c $(PKG_CONFIG_PATH=$(dirname "$(find installed -name mhv.pc)") pkg-config --cflags --libs mhv) -o example
agrees mhv env LD_LIBRARY_PATH="$(dirname "$(find installed -name libmhv.so)")" ./example
found_by_cmake mhv installed mhv

if [ "$(uname -m)" = x86_64 ]; then
    echo "For aarch64, under qemu"
    CC=aarch64-linux-gnu-gcc AR=aarch64-linux-gnu-ar CFLAGS=-Werror RUNNER='qemu-aarch64 -L /usr/aarch64-linux-gnu' \
        ninja -C gggg-clean libgggg.so check
fi
