# The man page is well formed, and names every command and option that --help does.
. tests/shell.sh
sh tools/man-page.sh "$CUTLER" >"$work/cutler.1"
groff -man -ww -z "$work/cutler.1" 2>"$work/err"
[ ! -s "$work/err" ] || fail "$(cat "$work/err")"
sed 's/\\-/-/g' "$work/cutler.1" >"$work/page"
commands=$("$CUTLER" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p' | grep -v '^help$')
[ -n "$commands" ] || fail "--help lists no command"
for command in $commands; do
    expect_text "$work/page" ".SS $command"
    "$CUTLER" "$command" --help >"$work/help"
    expect_text "$work/help" Examples
    for option in $(grep -oE -- '^ +(-., )?--[a-z-]+' "$work/help" | grep -oE -- '--[a-z-]+'); do
        grep -qE -- "$option([^a-z-]|\$)" "$work/page" || fail "the man page lacks $option of $command"
    done
done
