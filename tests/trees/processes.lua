process { name = "compton", reaction = "u g > u g", heavy_loops = false, polarised = true }
process { name = "top_decay", reaction = "t > b w+" }
process { name = "w", reaction = "u d~ > w+" }
process { name = "z_jet", reaction = "u u~ > e- e+ g", heavy_loops = false }
process { name = "tops", reaction = "t t~ > g g g", born_only = true }
process { name = "higgs", reaction = "g g > h", loop_induced = true }
process { name = "top_pair", reaction = "u u~ > t t~", heavy_loops = false }
