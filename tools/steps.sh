# Runs named steps, shows the output of those that fail, and counts. For bash; sourced by the test and CI scripts.
passed=0 failed=0

# NAME COMMAND...
step() {
    local name=$1 started=$SECONDS log
    shift
    log=$(mktemp)
    if "$@" >"$log" 2>&1 </dev/null; then
        passed=$((passed + 1))
        echo "ok   $name ($((SECONDS - started)) s)"
    else
        failed=$((failed + 1))
        tail -n 80 "$log" | sed 's/^/     | /'
        echo "FAIL $name ($((SECONDS - started)) s)"
    fi
    rm -f "$log"
}

# COMMAND...  For a command that reports in the same way: its counts are added to these.
steps_of() {
    local log status=0 good bad
    log=$(mktemp)
    "$@" 2>&1 </dev/null | tee "$log" | grep --line-buffered -vE '^[0-9]+ passed, [0-9]+ failed$'
    status=${PIPESTATUS[0]}
    read -r good bad < <(sed -nE '$s/^([0-9]+) passed, ([0-9]+) failed$/\1 \2/p' "$log")
    if [ "$status" != 0 ] && [ "${bad:-0}" = 0 ]; then
        bad=1
        echo "FAIL $*: exit status $status"
    fi
    passed=$((passed + ${good:-0})) failed=$((failed + ${bad:-0}))
    rm -f "$log"
}

finish() {
    echo "$passed passed, $failed failed"
    [ "$passed" -gt 0 ] && [ "$failed" = 0 ]
}
