# Each kind of description makes a whole library by itself, with nothing that another kind would bring.
. tests/shell.sh
cd "$work"
printf '%s\n' '500 0 0 500' '500 0 0 -500' '500 300 0 400' '500 -300 0 -400' >point.txt
while read -r description; do
    echo "$description" >lone.lua
    expect_status 0 "$CUTLER" eval lone.lua --points point.txt --json
    expect_text out '"status": "ok"'
done <<'END'
process { name = "born", reaction = "u u~ > g g", born_only = true }
amplitude { name = "nothing_to_cut", legs = "g+ g+ g+ g+", part = "cut" }
amplitude { name = "rational", legs = "g+ g+ g+ g+", part = "rational" }
amplitude { name = "scalar", legs = "g+ g+ g- g-", loop = "scalar" }
amplitude { name = "few_loops", legs = "u+ u~- g+ g-", loop = "quark" }
END
