-- What the library cached was generated from, with every default spelt out.
amplitude { name = "gluons", legs = "g+ g+ g- g-", loop = "gluon", part = "full" }
amplitude { name = "top_loop", legs = "g+ g+ g- g-", loop = "quark", loop_mass = "t", part = "full" }
amplitude { name = "primitive", legs = "u+ g+ g- u~-", loop = "gluon", part = "cut" }
process { name = "tops", reaction = "g g > t t~", nf = 5, heavy_loops = true, scheme = "cdr" }
process { name = "leading", reaction = "u g > u g", nf = 5, heavy_loops = false, scheme = "dred", colour = "leading" }
process { name = "leptons", reaction = "d d~ > mu- mu+", nf = 2, heavy_loops = false, scheme = "cdr" }
process { name = "w_jet", reaction = "p p > e+ ve j", nf = 2, heavy_loops = false, scheme = "cdr", born_only = true }
process { name = "z_jet", reaction = "d d~ > z g", nf = 2, heavy_loops = false, scheme = "cdr" }
