#!/usr/bin/env bash
# A user's model survives in what cutler stores, and the commands serve decays and Borns alone.
. tests/shell.sh
cd "$work"

mkdir models
cat >models/scalar.lua <<'LUA'
extends "sm" -- neither */ nor ??/ nor "\" may break what holds this text: μ
parameter { name = "ms0", default = 500 }
particle { name = "s0", pdg = 35, spin = 0, mass = "ms0" }
vertex { particles = "t~ t s0", coupling = "0.5", yukawa = true }
LUA
cat >models/run.lua <<'LUA'
process { name = "decay", reaction = "s0 > t t~", model = "scalar.lua" }
process { name = "muons", reaction = "e+ e- > mu+ mu-" }
LUA

expect_status 0 "$CUTLER" eval models/run.lua --name decay --json
# 2 Nc y^2 (m^2 - 4 mt^2)
expect_near "$(json_number born)" $((6 * (500 * 500 - 4 * 173 * 173) / 4))
expect_status 0 "$CUTLER" bench models/run.lua --seconds 0.01 --json
expect_count out us_single 2

expect_status 0 "$CUTLER" record models/run.lua -o baseline
expect_status 0 "$CUTLER" generate models/run.lua -o shipped
python3 -c 'import json; print(*(d["lua"] for d in json.load(open("shipped/manifest.json"))["descriptions"]), sep="\n")' >stored.lua
for copy in stored.lua shipped/description.lua; do
    expect_status 0 "$CUTLER" compare "$copy" baseline --strict
done

sed -i 's/"0.5"/"1"/' models/scalar.lua
expect_status 1 "$CUTLER" compare models/run.lua baseline
expect_text out "different numbers"
expect_status 0 "$CUTLER" eval models/run.lua --name decay --json
expect_near "$(json_number born)" $((6 * (500 * 500 - 4 * 173 * 173)))

expect_status 1 "$CUTLER" eval models/run.lua --name decay --set ms0=300
expect_text err "threshold of 346"
sed -i 's/t~ t s0/t~ b s0/' models/scalar.lua
expect_status 1 "$CUTLER" eval models/run.lua
expect_text err 'models/run.lua:1: models/scalar.lua:4: the vertex "t~ b s0" does not conserve electric charge'

expect_status 0 "$CUTLER" cuts "$root/examples/models/processes.lua"
expect_text out "masses mtp mtp mtp"
