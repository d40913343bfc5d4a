-- Loop-induced processes. Their values are in induced.txt.
process { name = "induced_gg_h_mb", reaction = "g g > h", nf = 4, loop_induced = true }
process { name = "induced_gg_aa", reaction = "g g > a a", loop_induced = true }
process { name = "induced_gg_hg", reaction = "g g > h g", loop_induced = true }
process { name = "induced_ug_hu", reaction = "u g > h u", loop_induced = true }
process { name = "induced_gg_hh", reaction = "g g > h h", loop_induced = true }
process { name = "induced_gg_zg", reaction = "g g > z g", loop_induced = true }
process { name = "induced_gg_zh", reaction = "g g > z h", loop_induced = true }
process { name = "induced_gg_zz", reaction = "g g > z z", loop_induced = true }
process { name = "induced_gg_wpwm", reaction = "g g > w+ w-", loop_induced = true }
process { name = "induced_gg_emepmummup", reaction = "g g > e- e+ mu- mu+", complex_mass_scheme = true, loop_induced = true }
process { name = "induced_gg_hgg", reaction = "g g > h g g", loop_induced = true }
