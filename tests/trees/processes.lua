process { name = "compton", reaction = "u g > u g", heavy_loops = false, polarised = true }
process { name = "top_decay", reaction = "t > b w+" }
process { name = "w", reaction = "u d~ > w+" }
process { name = "z_jet", reaction = "u u~ > e- e+ g", heavy_loops = false }
process { name = "tops", reaction = "t t~ > g g g", born_only = true }
process { name = "higgs", reaction = "g g > h", loop_induced = true }
process { name = "top_pair", reaction = "u u~ > t t~", heavy_loops = false }
process { name = "three_jets", reaction = "u g > u g g", heavy_loops = false }
process { name = "hexagons", reaction = "u u~ > d d~ g a", heavy_loops = false }
process { name = "four_leptons", reaction = "u u~ > e- e+ e- e+", complex_mass_scheme = true }
process { name = "off_shell_top", reaction = "u u~ > w+ w- b b~", complex_mass_scheme = true, nf = 4 }
process { name = "induced", reaction = "g g > z g g", loop_induced = true }
