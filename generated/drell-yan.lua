process { name = "drell_yan", reaction = "d d~ > e+ e-", heavy_loops = false }
