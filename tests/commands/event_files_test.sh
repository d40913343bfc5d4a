# Event files as users have them, through eval.
. tests/shell.sh
cp tests/commands/faults/*.lhe "$work"
cd "$work"
tops() { expect_status "$1" "$CUTLER" eval "g g > t t~" --json "${@:2}"; }

echo "The renormalisation scale is taken, and not SCALUP"
tops 0 --points scales-tag.lhe
[ "$(json_number mu)" = 173 ] && [ ! -s err ] || fail "$(cat out err)"
finite=$(json_number finite)

echo "A job died between two events"
tops 1 --points truncated.lhe
expect_near "$(json_number finite)" "$finite"
expect_text err 'truncated.lhe:15: the events end after 1, without </LesHouchesEvents>'

echo "No scale at all gets one warning, unless --mu gives one"
sed -e '/<scales/d' -e 's/ 20\. / -1. /' scales-tag.lhe >unscaled.lhe
tops 0 --points unscaled.lhe unscaled.lhe
expect_count err 'warning: unscaled.lhe:10: event 1 has no positive scale' 1
expect_count err warning 1
tops 0 --points unscaled.lhe --mu 173
[ ! -s err ] || fail "$(cat err)"

echo "Several files are read in turn, past one that is cut short"
tops 1 --points truncated.lhe scales-tag.lhe --points unscaled.lhe
[ "$(json_number point | xargs)" = "1 2 3" ] && [ "$(json_number mu | xargs)" = "173 173 91.188" ] || fail "$(cat out)"
expect_status 0 "$CUTLER" eval --points scales-tag.lhe scales-tag.lhe "g g > t t~" --json
expect_count out '"ok"' 2

echo "HepMC3, and one point to a line"
awk 'BEGIN { print "HepMC::Version 3.02.05\nHepMC::Asciiv3-START_EVENT_LISTING\nE 1 1 4\nA 0 event_scale 173" }
     NF == 13 { if (++n == 3) print "V -1 0 [1,2]"; print "P", n, -(n > 2), $1, $7, $8, $9, $10, $11, (n > 2 ? 1 : 4) }
     END { print "HepMC::Asciiv3-END_EVENT_LISTING" }' scales-tag.lhe >event.hepmc
awk 'NF == 13 { printf "%s %s %s %s ", $10, $7, $8, $9 }' scales-tag.lhe >line.txt
tops 0 --points event.hepmc
expect_near "$(json_number finite)" "$finite"
tops 0 --points line.txt --mu 173
expect_near "$(json_number finite)" "$finite"

echo "Shower masses are mapped away, with one notice"
printf '%s\n' '45.00121 0 0 45.00121' '45.00121 0 0 -45.00121' \
    '45.00121 27.000726 0 36.000968' '45.00121 -27.000726 0 -36.000968' >massless.txt
expect_status 0 "$CUTLER" eval "u u~ > e- e+" --points massless.txt --mu 91 --json
born=$(json_number born)
expect_status 0 "$CUTLER" eval "u u~ > e- e+" --points shower-masses.lhe shower-masses.lhe --json
expect_near "$(json_number born | tail -n 1)" "$born" 1e-6
expect_count err 'note: shower-masses.lhe:8: leg 1 has a mass of 0.33 GeV' 1
expect_count err cutler 1
sed 's/ 2.70007260e+01/ 2.80007260e+01/' shower-masses.lhe >damaged.lhe
expect_status 1 "$CUTLER" eval "u u~ > e- e+" --points damaged.lhe

echo "An event that matches no description is invalid once"
expect_status 1 "$CUTLER" eval "$root/tests/commands/processes.lua" --points shower-masses.lhe --json
expect_count out '"invalid"' 1
expect_text err 'event 1 is u u~ > e- e+, which is not among'
