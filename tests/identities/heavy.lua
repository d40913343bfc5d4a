process { name = "massive_tops", reaction = "g g > t t~" }
process { name = "massive_annihilation", reaction = "u u~ > t t~" }
process { name = "massive_jet", reaction = "g g > t t~ g" }
process { name = "massive_quark_jet", reaction = "u g > t t~ u" }
process { name = "massive_bottoms", reaction = "u u~ > t t~ b b~", nf = 4 }
process { name = "massive_loop", reaction = "g g > g g" }
process { name = "no_loop", reaction = "g g > g g", heavy_loops = false }
process { name = "six_flavours", reaction = "g g > g g", nf = 6 }
process { name = "quarks", reaction = "u u~ > d d~" }
process { name = "quarks_no_loop", reaction = "u u~ > d d~", heavy_loops = false }
process { name = "tops_dred", reaction = "g g > t t~", scheme = "dred" }
process { name = "tops_split", reaction = "u g > t t~ u", born_only = true }
