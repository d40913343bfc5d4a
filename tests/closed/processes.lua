-- Each kernel comes in more than one crossing where it can.
local reactions = {
    { "gluons", "g g > g g" },
    { "identical", "u u > u u" },
    { "annihilation", "u u~ > u u~" },
    { "top_pair", "g g > t t~" },
    { "top_compton", "g t > g t" },
    { "top_annihilation", "t t~ > g g" },
    { "drell_yan", "u u~ > e- e+" },
    { "deep_inelastic", "e- u > e- u" },
    { "z_jet", "u g > z u" },
    { "z_decay", "z > u u~ g" },
    { "w_pair", "u u~ > w+ w-" },
    { "w_compton", "u w- > u w-" },
    { "w_photon", "u d~ > w+ a" },
    { "photoproduction", "a u > w+ d" },
    { "single_top", "u b > d t" },
    { "top_decay", "t > b e+ ve" },
    { "w_pair_of_leptons", "u d~ > e+ ve g" },
    { "w_pair_of_leptons_crossed", "g u > e+ ve d" },
    { "z_pair_of_leptons", "u u~ > e- e+ g" },
    { "three_jets", "e+ e- > u u~ g" },
    { "deep_inelastic_jet", "e- g > e- u u~" },
}
for _, row in ipairs(reactions) do process { name = row[1], reaction = row[2] } end
process { name = "higgs_jet", reaction = "g g > h g", model = "heft", heavy_loops = false }
process { name = "higgs_decay", reaction = "h > g g g", model = "heft", heavy_loops = false }
process { name = "mixed", reaction = "u s~ > t b~", ckm = true, complex_mass_scheme = true, scheme = "dred" }
process { name = "born_alone", reaction = "u u~ > t t~", born_only = true }
