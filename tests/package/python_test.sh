# The Python wrapper as NumPy users call it. The cache's library stands in for a shipped one, which saves a build.
. tests/shell.sh
cd "$work"
cat >library.lua <<'END'
process { name = "jets", reaction = "u p > j j", nf = 2, heavy_loops = false }
process { name = "dred", reaction = "u d > u d", nf = 2, heavy_loops = false, scheme = "dred" }
amplitude { name = "mhv", legs = "g+ g+ g- g-" }
END
# A cache with no other library. Objects are renamed from `work`, so both folders must be on one file system.
mkdir -p cache/cutler-cache-1 "$CUTLER_CACHE"/cutler-cache-1/{objects,work}
ln -s "$CUTLER_CACHE"/cutler-cache-1/{objects,work} cache/cutler-cache-1/
CUTLER_CACHE=$work/cache "$CUTLER" generate library.lua --name cached -o library
cp cache/*/libraries/*.so library/libcached.so

# The package python3-numpy serves the system's Python, which need not be the first on the path.
for python in python3 /usr/bin/python3; do
    if $python -c 'import numpy' 2>/dev/null; then break; fi
done
PYTHONPATH=library/python $python -B "$root/tests/package/arrays.py"
