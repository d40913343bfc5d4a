-- What the callers find built into the prefix.
process { name = "top_pair", reaction = "g g > t t~" }
process { name = "w_jet", reaction = "u d~ > e+ ve g", complex_mass_scheme = true }
process { name = "w_jet_mixed", reaction = "u s~ > e+ ve g", complex_mass_scheme = true, ckm = true }
process { name = "lepton_beams", reaction = "e- e+ > t t~" }
process { name = "higgs", reaction = "g g > h", model = "heft", complex_mass_scheme = true }
process { name = "real_emission", reaction = "d g > t t~ d", born_only = true }
process { name = "four_quarks", reaction = "u u~ > d d~", born_only = true }
process { name = "bottom_pair", reaction = "u u~ > b b~", born_only = true }
process { name = "massive_bottom_pair", reaction = "u u~ > b b~", born_only = true, nf = 4 }
process { name = "fusion", reaction = "g g > h", loop_induced = true, complex_mass_scheme = true }
