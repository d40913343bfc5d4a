#!/bin/bash
# usage: interface-cost.sh
# What OpenLoops' interface and the accord add to a call, for the cheapest loop, u u~ > e- e+.
cd "$(dirname "$0")/.." || exit
. tests/shell.sh
. tests/olp/link.sh
cd "$work"
expect_status 0 "$CUTLER" openloops 'process { name = "dy", reaction = "u u~ > e- e+", complex_mass_scheme = true }' -o prefix
printf 'WidthScheme ComplexMass\n2 -2 -> 11 -11\n' >order.lh
FLAGS=-O2 answer_and_link 0 order.lh
cc -O2 -std=c11 -D_XOPEN_SOURCE=700 -I"$root/runtime" "$root/tests/openloops/cost.c" -ldl -o cost
${RUNNER:-} ./cost "$work/prefix/proclib/processes.so" "$work/prefix/lib/libopenloops.so" "$work/linked/libolp.so"
