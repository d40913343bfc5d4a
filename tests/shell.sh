# What the shell tests share. They run from the repository's root, and stop at the first failure.
set -eu
root=$PWD
CUTLER=$(realpath "${CUTLER:-build/cutler}")
work=$(mktemp -d)
trap 'chmod -R u+w "$work"; rm -rf "$work"' EXIT
trap 'exit 1' INT TERM
export CUTLER CUTLER_CACHE="${CUTLER_CACHE:-$root/build/cache}"

fail() {
    echo "FAIL: $*" >&2
    exit 1
}

# STATUS COMMAND...  Leaves what the command printed in $work/out and $work/err.
expect_status() {
    expected_status=$1 actual_status=0
    shift
    "$@" >"$work/out" 2>"$work/err" || actual_status=$?
    [ "$actual_status" = "$expected_status" ] && return
    tail -n 30 "$work/out" "$work/err" >&2
    fail "exit status $actual_status, not $expected_status: $*"
}

# FILE TEXT
expect_text() { grep -qF -- "$2" "$1" || fail "\"$2\" is not in $1: $(head -n 30 "$1")"; }

# FILE TEXT COUNT  The number of lines that hold the text.
expect_count() { [ "$(grep -cF -- "$2" "$1")" = "$3" ] || fail "$3 lines should hold \"$2\": $(head -n 30 "$1")"; }

# KEY [FILE]  The first number under this key in each line of JSON.
json_number() { sed -n "s/\"$1\": \[*/\n/; s/.*\n\([^],}]*\).*/\1/p" "${2:-$work/out}"; }

# GOT WANTED [RELATIVE_TOLERANCE]
expect_near() {
    awk -v got="$1" -v wanted="$2" -v tolerance="${3:-1e-9}" \
        'BEGIN { exit !(got ~ /^-?[0-9]/ && (got - wanted) ^ 2 <= (tolerance * wanted) ^ 2) }' || fail "got $1, not $2"
}
