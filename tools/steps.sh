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
        tail -n 80 "$log" | awk '{ print "     | " $0 }'
        echo "FAIL $name ($((SECONDS - started)) s)"
    fi
    rm -f "$log"
}

# JOBS COMMAND NAME...  A step `COMMAND NAME` for each name, so many at once, each shown with its place among `total`.
parallel_steps() {
    local jobs=$1 command=$2 line
    shift 2
    while IFS= read -r line; do
        case $line in
        ok*) passed=$((passed + 1)) ;;
        FAIL*) failed=$((failed + 1)) ;;
        *) echo "$line" && continue ;;
        esac
        echo "$line [$((passed + failed))/$total]"
    done < <(
        export -f step "$command"
        # A report is gathered first, so that two do not mix.
        printf '%s\n' "$@" | xargs -r -P "$jobs" -n 1 bash -c 'echo "$(step "$1" "$0" "$1")"' "$command"
    )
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
