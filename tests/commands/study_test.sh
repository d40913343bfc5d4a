#!/usr/bin/env bash
# A study's files, and that neither they nor eval's results depend on threads or MPI ranks.
. tests/shell.sh
lua=tests/commands/amplitudes.lua
events=300 # the last chunk is not full, and a tight target makes some need rescue
study=(study "$lua" --events $events --accuracy 1e-10)

expect_status 0 "$CUTLER" "${study[@]}" --threads 1 -o "$work/one"
expect_text "$work/out" "reported good but off by more than the target 1e-10"
python3 tests/commands/check_study.py "$CUTLER" "$lua" "$work/one" $events

expect_same_study() {
    diff -r -x index.html -x study.json -x .cutler-output "$work/one" "$work/$1" || fail "the study differs with $1"
    untimed() { sed 's/"us_per_point": [^,]*//' "$work/$1/study.json"; }
    [ "$(untimed one)" = "$(untimed "$1")" ] || fail "the summary differs with $1"
}
expect_status 0 "$CUTLER" "${study[@]}" --threads 3 -o "$work/threads"
expect_same_study threads

expect_status 0 "$CUTLER" study "$lua" --events 5 --seed 2 --no-cuts --min-dr 1 -o "$work/threads"
expect_text "$work/threads/study.json" '"cuts": {"min_et": 0, "max_eta": null, "min_dr": 1}'
expect_status 1 "$CUTLER" study "$lua" --min-et 0.45 -o "$work/none"
expect_text "$work/err" "passed the cuts"
[ ! -e "$work/none" ] || fail "a failed study left a folder"

mkdir "$work/mine"
echo precious >"$work/mine/index.html"
expect_status 1 "$CUTLER" "${study[@]}" -o "$work/mine"
expect_text "$work/mine/index.html" precious

# Open MPI keeps memory to the end, which is not cutler's leak.
mpi() {
    ASAN_OPTIONS=detect_leaks=0 OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 \
        timeout 120 mpirun --oversubscribe --host localhost -n 2 "$CUTLER" "$@"
}
expect_status 0 mpi "${study[@]}" -o "$work/ranks"
[ "$(grep -c "events," "$work/out")" = 2 ] || fail "each of the two summaries should be printed once"
expect_same_study ranks

# Three batches, with an invalid point in the one that rank 1 gets.
cat "$work"/one/{gluon,quark,gluon}-worst.txt >"$work/points.txt"
printf '1 0 0 1\n1 0 0 -1\n1 1 0 0\n1 0 1 0\n1 0 0 1\n\n' >>"$work/points.txt"
cat "$work"/one/{gluon,quark}-worst.txt >>"$work/points.txt"
expect_status 1 "$CUTLER" eval "$lua" --points "$work/points.txt" --json
mv "$work/out" "$work/alone.json"
python3 -m json.tool --json-lines "$work/alone.json" >/dev/null
expect_status 1 mpi eval "$lua" --points - --json <"$work/points.txt"
expect_text "$work/err" "point 91"
sed "s|$work/points.txt|standard input|" "$work/alone.json" | cmp - "$work/out" || fail "eval differs under MPI"

expect_status 1 mpi eval "$lua" --points "$work/points.txt" --set mt=-1
[ "$(grep -c "mt=-1" "$work/err")" = 1 ] || fail "a refusal should be printed once"

# Corners: those that apply, each with its plot and its table of depths.
expect_status 0 "$CUTLER" study "$lua" --name gluon --corner all --events 64 -o "$work/corners"
python3 - "$work/corners" <<'END'
import json, sys
from pathlib import Path
from xml.etree import ElementTree
folder = Path(sys.argv[1])
studies = json.loads((folder / "study.json").read_text())["studies"]
assert [s["corner"] for s in studies] == ["soft", "collinear", "beam-collinear", "forward", "low-pt", "boosted"]
for study in studies:
    svg = (folder / f"gluon-{study['corner']}-depths.svg").read_text(encoding="utf-8")
    assert ElementTree.fromstring(svg).tag.endswith("svg") and "nan" not in svg
    assert svg in (folder / "index.html").read_text(encoding="utf-8")
    assert sum(row["events"] for row in study["depths"]) == 64
    assert max(row["worst_good"] for row in study["depths"]) < study["target"] < study["before"]["finite"]["worst"]
    assert study["good_past_target"] == study["unstable"] == study["unchecked"] == 0
END
expect_status 1 "$CUTLER" study "$lua" --corner threshold -o "$work/none"
expect_text "$work/err" "has no threshold corner"
expect_status 2 "$CUTLER" study "$lua" --corner colinear -o "$work/none"
expect_text "$work/err" 'did you mean "collinear"'
