-- Cross sections at the LHC. Pick one with --name; the PDF set must be in $LHAPDF_DATA_PATH.
local function even(low, high, bins)
    local edges = {}
    for i = 0, bins do edges[i + 1] = low + (high - low) * i / bins end
    return edges
end

local function lhc(fields)
    fields.energy, fields.pdf = 13000, "CT10nlo"
    cross_section(fields)
end

local jets = { algorithm = "anti-kt", radius = 0.4, min_pt = 30 }

lhc { name = "z", reaction = "p p > e- e+", mur = "mz", cuts = { "66 < m(e-, e+) < 116" },
    histograms = { { name = "rapidity", value = "abs(y(e-, e+))", edges = even(0, 4.5, 9) } } }

lhc { name = "tt", reaction = "p p > t t~", mur = "ht / 4",
    histograms = {
        { name = "pt", value = "pt(t)", edges = even(0, 600, 15) },
        { name = "mass", value = "m(t, t~)", edges = even(350, 1350, 20) },
    } }

lhc { name = "aa", reaction = "p p > a a", mur = "m(a1, a2)", isolation = { radius = 0.4, epsilon = 0.5, n = 1 },
    cuts = { "pt(a1) > 40", "pt(a2) > 25", "max(abs(eta(a1)), abs(eta(a2))) < 2.5", "dr(a1, a2) > 0.4" },
    histograms = { { name = "mass", value = "m(a1, a2)", edges = even(100, 500, 16) } } }

lhc { name = "wj", reaction = "p p > e+ ve j", jets = jets, cuts = { "pt(e+) > 25", "abs(eta(e+)) < 2.5" },
    histograms = { { name = "hardest", value = "pt(j1)", edges = even(30, 230, 10) } } }

lhc { name = "wjj", reaction = "p p > e+ ve j j", jets = jets,
    histograms = { { name = "second", value = "pt(j2)", edges = even(30, 230, 10) } } }

lhc { name = "tth", reaction = "p p > t t~ h", mur = "mt + mh / 2",
    histograms = { { name = "higgs", value = "pt(h)", edges = even(0, 500, 10) } } }
