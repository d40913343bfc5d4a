-- Ordered gluons, jets and top pairs. Their values are in qcd.txt.
amplitude { name = "gluon_loop_pppp", legs = "g+ g+ g+ g+", loop = "gluon" }
amplitude { name = "gluon_loop_mpppp", legs = "g- g+ g+ g+ g+", loop = "gluon" }
amplitude { name = "gluon_loop_pmpm", legs = "g+ g- g+ g-", loop = "gluon" }
amplitude { name = "gluon_loop_mpmpp", legs = "g- g+ g- g+ g+", loop = "gluon" }
amplitude { name = "gluon_loop_mpmpmp", legs = "g- g+ g- g+ g- g+", loop = "gluon" }
amplitude { name = "quark_loop_mpmp", legs = "g- g+ g- g+", loop = "quark" }
amplitude { name = "quark_loop_mpmpp", legs = "g- g+ g- g+ g+", loop = "quark" }
amplitude { name = "quark_loop_ppppp", legs = "g+ g+ g+ g+ g+", loop = "quark" }
process { name = "gg_gg_nf0", reaction = "g g > g g", nf = 0, heavy_loops = false }
process { name = "gg_gg", reaction = "g g > g g", heavy_loops = false }
process { name = "ug_ug", reaction = "u g > u g", heavy_loops = false }
process { name = "uu_uu", reaction = "u u > u u", heavy_loops = false }
process { name = "uux_ddx", reaction = "u u~ > d d~", heavy_loops = false }
process { name = "gg_ggg", reaction = "g g > g g g", heavy_loops = false }
process { name = "uux_ggg", reaction = "u u~ > g g g", heavy_loops = false }
process { name = "uu_uug", reaction = "u u > u u g", heavy_loops = false }
process { name = "uux_ddxgg", reaction = "u u~ > d d~ g g", heavy_loops = false }
process { name = "uux_uuxuux", reaction = "u u~ > u u~ u u~", heavy_loops = false }
process { name = "gg_ttx", reaction = "g g > t t~" }
process { name = "uux_ttx", reaction = "u u~ > t t~" }
process { name = "gg_ttxg", reaction = "g g > t t~ g" }
process { name = "uux_ttxg", reaction = "u u~ > t t~ g" }
process { name = "uux_ttxbbx", reaction = "u u~ > t t~ b b~" }
