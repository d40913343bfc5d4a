# Builds libolp.so around the cache's copy of the processes, since the folder's own build compiles the whole runtime.

# STATUS ORDER [OPTION...]  Answers the order into ./olp, and leaves what cutler said in ./answer.err.
answer_and_link() {
    status=$1
    shift
    expect_status "$status" env LD_DEBUG=files LD_DEBUG_OUTPUT="$work/loaded" "$CUTLER" olp "$@" -o olp
    cp err answer.err
    processes=$(sed -n 's/.*calling init: \(.*\/libraries\/.*\)/\1/p' "$work"/loaded.*)
    rm "$work"/loaded.*
    renames=$(nm -D "$processes" | sed -n 's/.* T cached_\(.*\)/-Dolp_\1=cached_\1/p')
    mkdir -p linked
    [ -f linked/blha.o ] || cc ${FLAGS:-} @olp/flags.list -Iolp/runtime -r -nostdlib olp/runtime/blha/*.c -o linked/blha.o
    cc ${FLAGS:-} @olp/flags.list -Wall -Wextra -Werror $renames -Iolp -Iolp/runtime \
        -shared olp/olp/*.c linked/blha.o "$processes" -lm -o linked/libolp.so
    cp olp/contract.olc .
}
