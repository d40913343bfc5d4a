# An order whose poles need loops that cutler lacks is refused with file, line and cause; its neighbours are served.
. tests/shell.sh
cd "$work"

describe() { printf '%s\n' '-- a comment, so that the line is not the first' "process { name = 'p', $1 }" >scope.lua; }

served() {
    describe "$1"
    expect_status 0 "$CUTLER" cuts scope.lua
}

refused() {
    describe "$1"
    expect_status 1 "$CUTLER" cuts scope.lua
    expect_text err scope.lua:2
    expect_text err "$2"
}

# Identical quarks let the gluon's Born interfere with the boson's.
refused 'reaction = "u u > u u", orders = { qcd = 0, qed = 2 }' 'electroweak loops'
served 'reaction = "u u > u u", orders = { qcd = 0, qed = 2 }, born_only = true'
served 'reaction = "u c > u c", orders = { qcd = 0, qed = 2 }'

# A boson between two quark lines enters the loops once a gluon can cross beside it.
served 'reaction = "u b > d t g"'
served 'reaction = "u d > d u h"'
refused 'reaction = "u d > d u h h"' 'loops with electroweak bosons'
refused 'reaction = "b b > b b h"' 'nf = 4'
served 'reaction = "u s > d c h h"'

refused 'reaction = "g g > h"' loop_induced
refused 'reaction = "g g > h h", model = "heft"' 'two scalars'
served 'reaction = "g g > h g", model = "heft"'
