-- The subprocesses with the most gluons of the largest processes.
process { name = "five_jets", reaction = "g g > g g g g g", heavy_loops = false }
process { name = "tt_three_jets", reaction = "g g > t t~ g g g" }
process { name = "ttbb_jet", reaction = "g g > t t~ b b~ g" }
process { name = "w_four_jets", reaction = "u d~ > e+ ve g g g g" }
