-- The Higgs boson in the heavy-top limit. Their values are in heft.txt.
process { name = "heft_gg_h", reaction = "g g > h", heavy_loops = false, model = "heft" }
process { name = "heft_gg_hg", reaction = "g g > h g", heavy_loops = false, model = "heft" }
process { name = "heft_ug_hu", reaction = "u g > h u", heavy_loops = false, model = "heft" }
process { name = "heft_gg_hgg", reaction = "g g > h g g", heavy_loops = false, model = "heft" }
process { name = "heft_uux_hddx", reaction = "u u~ > h d d~", heavy_loops = false, model = "heft" }
