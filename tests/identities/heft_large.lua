process { name = "higgs_three_jets", reaction = "g g > h g g g", model = "heft", heavy_loops = false }
