# cutler integrate: threads, ranks, checkpoints, the output folder and the refusals.
. tests/shell.sh

"$(dirname "$CUTLER")/tests/integrate/write_toy_pdf" "$work/sets"
export LHAPDF_DATA_PATH=$work/sets
cd "$work"

cat >tops.lua <<'LUA'
cross_section { name = "tops", reaction = "e+ e- > t t~", energy = 500,
    histograms = { { name = "pt", value = "pt(t)", edges = { 0, 60, 120, 250 } } } }
cross_section { name = "width", reaction = "t > b w+", order = "nlo" }
LUA
tops() { "$CUTLER" integrate tops.lua --name tops --json "$@"; }

tops --precision 6e-3 --threads 1 >one.json
tops --precision 6e-3 --threads 3 | cmp - one.json || fail "threads change the result"
[ "$(tops --precision 6e-3 --seed 2 | json_number nlo -)" != "$(json_number nlo one.json)" ] || fail "the seed does nothing"
ASAN_OPTIONS=detect_leaks=0 mpirun --allow-run-as-root --oversubscribe --mca btl self,vader --mca mpi_yield_when_idle 1 -n 3 \
    "$CUTLER" integrate tops.lua --name tops --json --precision 6e-3 | cmp - one.json || fail "ranks change the result"

# A run that is killed at its first checkpoint ends as if it had not been.
"$CUTLER" integrate tops.lua --name tops --precision 6e-3 --threads 1 -o run >/dev/null 2>&1 &
until [ -e run/tops.checkpoint ] || ! kill -0 $! 2>/dev/null; do sleep 0.01; done
kill -KILL $! 2>/dev/null || true
wait $! 2>/dev/null || true
expect_status 0 tops --precision 6e-3 -o run
expect_text err "resumes from its checkpoint"
cmp out one.json && cmp run/tops.json one.json || fail "a resumed run differs"
tops --precision 1e-2 -o run 2>/dev/null | cmp - one.json || fail "a finished run went on"
expect_status 0 tops --precision 4e-3 -o run
[ "$(json_number points)" -gt "$(json_number points one.json)" ] || fail "a finer precision added no points"
expect_near "$(json_number nlo)" "$(json_number nlo one.json)" 1e-3

# The folder keeps both cross sections, and its formats agree.
expect_status 0 "$CUTLER" integrate tops.lua --name width --precision 1e-2 -o run
expect_text out "GeV"
expect_count run/index.html "<section" 2
expect_count run/index.html "<svg" 1
python3 - <<'PYTHON' || fail "the formats disagree"
import csv, json, math
result = json.load(open("run/tops.json"))
bins = result["histograms"]["pt"]
assert math.isclose(sum(bins["nlo"]), result["nlo"]) and math.isclose(sum(bins["lo"]), result["lo"])
assert [(s["mur"], s["muf"]) for s in result["scales"]] == [(1, 1), (2, 2), (.5, .5), (2, 1), (.5, 1), (1, 2), (1, .5)]
rows = list(csv.DictReader(open("run/tops-pt.csv")))
yoda = open("run/tops.yoda").read().split("Path: /tops/pt_NLO\n")[1].split("yerr+\n")[1].splitlines()
for row, line, value in zip(rows, yoda[:3], bins["nlo"], strict=True):
    point = [float(word) for word in line.split()]
    assert math.isclose(float(row["nlo"]), value, rel_tol=1e-8) and math.isclose(2 * point[1] * point[3], value, rel_tol=1e-8)
PYTHON

cp run/tops.checkpoint kept
expect_status 1 tops --set mt=170 -o run
expect_text err 'it has "mt = 173" where this one has "mt = 170"'
cmp kept run/tops.checkpoint
echo >>run/tops.checkpoint
expect_status 1 tops -o run
expect_text err "run/tops.checkpoint has changed"

# FIELDS MESSAGE
refused() {
    echo "cross_section { name = 'x', $1 }" >bad.lua
    expect_status 1 "$CUTLER" integrate bad.lua --precision 0.1
    expect_text err "bad.lua:1: "
    expect_text err "$2"
}
wj="reaction = 'p p > w+ j', energy = 2000, pdf = 'toy'"
jets="jets = { radius = 0.4, min_pt = 30 }"
refused "$wj" "define jets"
refused "$wj, jets = { radius = 0.4 }" "min_pt"
refused "$wj, $jets, cuts = { 'pt(j1) > 5000' }" 'gets past the cut "pt(j1) > 5000"'
refused "$wj, $jets, mur = 'pt(j2)'" "the scales must be positive"
refused "$wj, $jets, cuts = { 'thrust > 0.9' }" 'the cut "thrust > 0.9" is not infrared safe'
refused "$wj, jets = { radius = 0.4 }, cuts = { 'pt(w+) > 30' }, histograms = { { name = 'n', value = 'njets', edges = { 1, 2, 3 } } }" \
    'the histogram of "njets" is not infrared safe'
refused "reaction = 'p p > t t~', energy = 2000, pdf = 'absent'" "$work/sets"
refused "reaction = 'e+ e- > t t~', energy = 300" "300 GeV are not enough"
refused "reaction = 'e+ e- > u u~ g', energy = 91" "write j for the massless partons"
refused "reaction = 'p p > a a', energy = 2000, pdf = 'toy', cuts = { 'pt(a2) > 20' }" "a photon without isolation"
refused "reaction = 'p p > e+ e-', energy = 2000, pdf = 'toy', order = 'lo'" 'add a cut such as "m(e+, e-) > 20"'
refused "reaction = 'e+ e- > t t~ a', energy = 500, order = 'lo'" "a photon is soft or collinear"

# A jet without a cut is no divergence where something else keeps it hard.
echo "cross_section { name = 'x', $wj, order = 'nlo', nf = 5, cuts = { 'pt(w+) > 50' } }" >recoil.lua
expect_status 0 "$CUTLER" integrate recoil.lua --precision 0.1
