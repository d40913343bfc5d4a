-- Beside those of tests/reference/electroweak.lua.
process { name = "any_mixing", reaction = "d s~ > w+ w-", ckm = true }
process { name = "any_fusion_identical", reaction = "u u > u u h" }
process { name = "any_fusion_mixed", reaction = "u d > u d h" }
process { name = "any_single_top_jet", reaction = "u b > d t g" }
process { name = "any_tops_w", reaction = "u d~ > t t~ w+" }
process { name = "any_tops_photon", reaction = "u u~ > t t~ a" }
process { name = "any_incoming_photon", reaction = "a g > t t~" }
process { name = "any_w_photon", reaction = "u d~ > w+ a" }
process { name = "any_taus", reaction = "u d~ > ta+ vt g", massive_leptons = "ta-" }
process { name = "any_radiative_decay", reaction = "t > b w+ g" }
process { name = "any_z_decay", reaction = "z > u u~ g" }
process { name = "off_shell_tops", reaction = "u u~ > w+ w- b b~", complex_mass_scheme = true }

-- With `polarised`, no helicity is taken from its mirror image.
for i, reaction in ipairs { "u u~ > a a g", "u u~ > d d~ a" } do
    process { name = "mirrored_" .. i, reaction = reaction }
    process { name = "unmirrored_" .. i, reaction = reaction, polarised = true }
end

process { name = "w_photon_reversed", reaction = "w+ a > u d~" }
process { name = "w_photon_conjugate", reaction = "u~ d > w- a" }
process { name = "incoming_photon_reversed", reaction = "t t~ > a g" }
process { name = "single_top_jet_conjugate", reaction = "u~ b~ > d~ t~ g" }
process { name = "tops_w_conjugate", reaction = "u~ d > t~ t w-" }
process { name = "fusion_mixed_conjugate", reaction = "u~ d~ > u~ d~ h" }
process { name = "mixing_reversed", reaction = "w+ w- > d s~", ckm = true }
process { name = "unmixed", reaction = "u d~ > e+ ve" }
process { name = "mixed", reaction = "u b~ > e+ ve", ckm = true }

process { name = "top_decay", reaction = "t > b w+" }
process { name = "higgs_decay", reaction = "h > b b~", nf = 4 }
process { name = "z_decay", reaction = "z > u u~" }
process { name = "muons", reaction = "e- e+ > mu- mu+" }
process { name = "taus", reaction = "e- e+ > ta- ta+", massive_leptons = "ta-" }
process { name = "four_higgs", reaction = "h h > h h" }

for i, reaction in ipairs {
    "w+ w- > w+ w-", "w+ w- > z z", "w+ w- > h h", "w+ w- > z a", "w+ w- > a a", "w+ w- > z h", "z z > h h",
    "w+ w- > t t~", "e- e+ > w+ w-", "b b~ > w+ w-",
} do
    process { name = "bounded_" .. i, reaction = reaction, born_only = true, ckm = reaction:sub(1, 1) == "b" }
end
